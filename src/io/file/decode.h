/* Turns text as people save it into the one form that the readers know, and back. */
#ifndef IO_FILE_DECODE_H
#define IO_FILE_DECODE_H

#include "io/file/source.h"

/* Replaces the raw bytes in source->text by valid UTF-8 with no NUL, no byte-order mark and LF line ends.
 * `encoding` is a name that iconv knows, for a file without a byte-order mark, or NULL. */
bool decode_source(Source *source, const char *encoding, Error *error);
/* The same for bytes in memory, which it copies into the source. */
bool decode_bytes(Source *source, const char *name, const char *bytes, size_t count, const char *encoding,
                  Error *error);
bool decode_knows(const char *encoding);

/* How a file was saved. {0} is UTF-8 with LF. */
typedef struct {
    const char *encoding; /* as the user named it, or NULL */
    bool single_bytes;    /* Windows-1252, or any other code page that was taken byte for byte */
    bool crlf;
} TextForm;

/* Like decode_source, but so that decode_reverse gives back the same bytes, whatever their code page. */
bool decode_reversibly(Source *source, const char *encoding, TextForm *form, Error *error);
/* Appends the text in that form, with a '?' for what it cannot hold. */
void decode_reverse(const char *text, TextForm form, Buffer *out);
bool decode_fits_single_bytes(const char *text);

#endif
