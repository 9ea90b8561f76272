/* Tells what kind of file there is, from its name and its content. */
#ifndef IO_IMPORT_KIND_H
#define IO_IMPORT_KIND_H

#include "io/file/source.h"
#include "io/import/settings.h"

/* The kind that a name's extension stands for, or 0. */
FileKind kind_by_name(const char *path);

/* Takes the raw bytes, and decodes them unless they are a workbook's. It fails for a format that is known but
 * cannot be read, and tells how to convert it. */
bool kind_recognise(Source *source, const char *encoding, FileKind *kind, Error *error);

#endif
