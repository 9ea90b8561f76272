/* The command that opens the same file again, with the settings in force. */
#ifndef UI_COMMAND_LINE_H
#define UI_COMMAND_LINE_H

#include "ui/state/app.h"

/* Appends it, quoted for a shell and safe for a terminal. A lock made on screen is saved for it to name. */
void command_line_write(const App *app, Buffer *out);

#endif
