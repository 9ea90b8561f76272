/* Messages on standard error. Control characters in users' text never reach the terminal. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "base/buffer.h"

/* One line, which takes the place of any progress line. */
void report_line(const char *format, ...) PRINTF_LIKE(1, 2);
/* Whole lines that a reader has already made safe. */
void report_notes(const Buffer *notes);

/* A line that the next replaces; nothing unless standard error is a terminal. */
void report_progress(const char *format, ...) PRINTF_LIKE(1, 2);
void report_progress_end(void);

#endif
