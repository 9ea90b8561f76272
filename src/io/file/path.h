/* The parts of a file's name. */
#ifndef IO_FILE_PATH_H
#define IO_FILE_PATH_H

#include <stdbool.h>

/* What follows the last slash. */
const char *path_base(const char *path);
/* What follows the last dot of the base name, or "". */
const char *path_extension(const char *path);
/* True for NULL and "-". */
bool path_is_standard(const char *path);

#endif
