/* Lines of text for people. A note is a warning or a line of a report: unlike an error it does not end the
 * work, so notes are gathered for the caller to show. */
#ifndef IO_FILE_NOTE_H
#define IO_FILE_NOTE_H

#include "base/buffer.h"

/* Said once wherever a CAN bus is imported or solved. */
#define NOTE_ON_CLOCKS                                                                                       \
    "CAN nodes share no clock: Cmax holds only under a common time base (a sync\n"                           \
    "  frame, TTCAN); without one, go by the responses\n"

/* Appends one line, safe for a terminal. It starts as error_at's text does, unless `file` is NULL. */
void note_at(Buffer *notes, const char *file, int line, const char *format, ...) PRINTF_LIKE(4, 5);

/* Steps through such lines: copies the next into `line`, without its end. *rest may be NULL for none. */
bool note_next(const char **rest, Buffer *line);

/* "" for one, else "s". */
const char *note_plural(int count);

/* The two below fill lines of this width. A word that is longer stays whole. */
enum { PAGE_WIDTH = 80 };

/* Appends a space, then users' text made safe, then `suffix`. If the current line has no room for them, a new
 * line and `indent` spaces take the place of the space. */
void wrap_word(Buffer *out, int indent, const char *word, const char *suffix);
/* Appends whole lines of text, broken at spaces. */
void wrap_lines(Buffer *out, const char *text);

#endif
