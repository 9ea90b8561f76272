/* The pipe through which other threads and signal handlers wake the event loop. */
#ifndef UI_TERM_WAKE_H
#define UI_TERM_WAKE_H

#include <stdbool.h>

/* Returns the end to poll, or -1. The pipe is never closed, so a late wake_notify is harmless. */
int wake_open(void);
/* Never blocks, and fits JobOptions.notify; the context is not used. Call it as often as you like: the loop
 * limits how often it draws. */
void wake_notify(void *context);
void wake_drain(void);

#endif
