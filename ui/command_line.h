/* On quitting, the program prints a command that would bring back what was on screen. */
#ifndef UI_COMMAND_LINE_H
#define UI_COMMAND_LINE_H

#include "ui/state/app.h"

/* Appends it under a heading, quoted for a shell and safe for a terminal. A schedule that the command needs
 * and no file holds is saved among the temporary files. Call it last: it may change the run in force. */
void command_line_write(App *app, Buffer *out);

#endif
