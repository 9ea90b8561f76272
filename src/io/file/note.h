/* Warnings and reports, gathered as lines for the caller to show, where an error would end the work. */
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

#endif
