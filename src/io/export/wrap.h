/* Text for people, in lines of 80 columns. A word that is longer stays whole. */
#ifndef IO_EXPORT_WRAP_H
#define IO_EXPORT_WRAP_H

#include "base/buffer.h"

enum { PAGE_WIDTH = 80 };

/* Appends a space, then users' text made safe, then `suffix`. If the current line has no room for them, a new
 * line and `indent` spaces take the place of the space. */
void wrap_word(Buffer *out, int indent, const char *word, const char *suffix);
/* Appends whole lines of text, broken at spaces. */
void wrap_lines(Buffer *out, const char *text);

#endif
