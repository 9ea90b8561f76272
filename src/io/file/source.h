/* The one way in for every reader: a file's bytes, within the size limit, as UTF-8 with LF line ends. */
#ifndef IO_FILE_SOURCE_H
#define IO_FILE_SOURCE_H

#include "base/buffer.h"

enum { MAX_FILE_MIB = 64, MAX_FILE_SIZE = MAX_FILE_MIB << 20 };

/* Start from {0}, and call source_free even after a failure. */
typedef struct {
    const char *name; /* for messages */
    Buffer text;      /* readers cut it up in place, and keep pointers into it */
    int guessed_line; /* the first that was taken for Windows-1252, or 0 */
} Source;

/* The bytes as they are, for decode_source; `path` may be "-". Of a file past the limit, only a little more
 * than that is read. */
bool source_read(Source *source, const char *path, Error *error);
void source_free(Source *source);

/* Ends the line at *cursor with a NUL, returns it, and moves to the next. */
char *source_cut_line(char **cursor);
/* Places at `line` an error that does not yet say where it is. Returns false. */
bool source_blame(const Source *source, int line, Error *error);

#endif
