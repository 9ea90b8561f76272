/* Takes the terminal over, follows its signals, and gives it back as it was. A frame here is one drawing of
 * the screen. Other threads and signal handlers wake the event loop through a pipe. */
#ifndef UI_TERM_TERMINAL_H
#define UI_TERM_TERMINAL_H

#include <stdbool.h>

#include "ui/term/draw.h"

/* Ends terminal_wait. It never blocks, and fits JobOptions.notify; the context is not used. Call it as often
 * as you like: the loop limits how often it draws. */
void terminal_wake(void *context);

/* Keys come from standard input, or from /dev/tty when the instance does. */
bool terminal_is_present(bool input_is_taken);
bool terminal_open(bool input_is_taken, Error *error);
/* After a SIGTERM or the like, it ends the process by that signal. */
void terminal_close(void);

/* Runs a program on the terminal and waits for it. Returns its exit status, or -1 if it had none. */
int terminal_lend(char *const *arguments);

typedef struct {
    bool typed;
    bool woken;   /* through terminal_wake */
    bool spoiled; /* the screen must be redrawn, after a resize or a return from Ctrl-Z */
    bool ended;   /* by a signal, or because the terminal has gone */
} TerminalEvents;

/* Sleeps until something happens, or for `seconds` unless they are negative. With `keys_only` it leaves
 * wake-ups in the pipe, so that a busy solver cannot keep the loop turning. */
TerminalEvents terminal_wait(double seconds, bool keys_only);

/* Blanks the next frame and returns the whole screen. */
Area terminal_begin_frame(void);
/* A frame that does not place the caret hides it. */
void terminal_place_caret(int y, int x);
/* A frame that `yields` is left unfinished when a key arrives, so that the key is answered sooner. */
void terminal_end_frame(bool yields);
/* Says on the last line, at once, why the next frame may be long in coming. */
void terminal_announce(const char *activity, const char *name);
/* Sends all of the next frame, rather than what changed. */
void terminal_repaint(void);

#endif
