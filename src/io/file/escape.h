/* Appends users' text so that it stays text in each format. */
#ifndef IO_FILE_ESCAPE_H
#define IO_FILE_ESCAPE_H

#include "base/buffer.h"

/* A whole string, quotes included. */
void escape_json(Buffer *out, const char *text);
void escape_c(Buffer *out, const char *text);
/* One cell. What a spreadsheet would run as a formula gets a leading apostrophe. */
void escape_csv(Buffer *out, const char *text);
/* Element content or a quoted attribute's value. What XML cannot hold becomes '?'. */
void escape_xml(Buffer *out, const char *text);
/* A signal's name or a value, in quotes only where it would be misread without. */
void escape_ini(Buffer *out, const char *text);

#endif
