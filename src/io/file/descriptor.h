/* Reading and writing that wait, even on a descriptor that was inherited in non-blocking mode. */
#ifndef IO_FILE_DESCRIPTOR_H
#define IO_FILE_DESCRIPTOR_H

#include <sys/types.h>

/* Like read. */
ssize_t descriptor_read(int descriptor, char *bytes, size_t room);
/* Writes all of it. Gives 0 or an errno. */
int descriptor_write(int descriptor, const char *bytes, size_t count);

#endif
