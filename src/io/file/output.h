/* Writes a result so that a failure or a kill leaves an earlier file whole. A path of NULL or "-" is
 * standard output. Ignore SIGPIPE and SIGXFSZ to have those failures reported like the others. */
#ifndef IO_FILE_OUTPUT_H
#define IO_FILE_OUTPUT_H

#include "base/buffer.h"

/* A regular file is replaced in one step and keeps its permissions; a symbolic link is followed; a device, a
 * pipe or /dev/stdout is written to. Content whose allocation failed is refused. */
bool output_write(const char *path, const Buffer *content, Error *error);
/* The same, but a pipe that nobody reads is an error instead of a wait. For the screen. */
bool output_write_now(const char *path, const Buffer *content, Error *error);
/* Finds, before a long solve, a missing or read-only folder or file. It creates nothing. */
bool output_probe(const char *path, Error *error);

/* Whether writing would replace a regular file. */
bool output_exists(const char *path);
/* Whether writing would destroy `input` (a path, or "-" for standard input), by whatever name or link. */
bool output_same_file(const char *path, const char *input);

#endif
