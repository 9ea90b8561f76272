/* Turns text as people save it into the one form that the readers know. */
#ifndef IO_FILE_DECODE_H
#define IO_FILE_DECODE_H

#include "io/file/source.h"

/* Replaces the raw bytes in source->text by valid UTF-8 with no NUL, no byte-order mark and LF line ends. */
bool decode_source(Source *source, const char *encoding, Error *error);
bool decode_knows(const char *encoding);

#endif
