/* An INI file read to the end and judged: the step that loading and checking share. */
#ifndef IO_INI_DOCUMENT_H
#define IO_INI_DOCUMENT_H

#include "io/ini/restore.h"
#include "io/load.h"

/* Start from {0}, and call document_free even after a failure. */
typedef struct {
    const Instance *instance;
    bool has_schedule;
    Checked checked;
} Document;

/* `fallback` supplies an hs or MG that the file leaves out, and may be NULL. */
bool document_read(Source *source, const Overrides *fallback, Document *document, Error *error);
bool document_open(const char *path, const Overrides *fallback, Document *document, Error *error);
void document_free(Document *document);

#endif
