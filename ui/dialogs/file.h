/* The keys and flags that pick, open, reload and edit the file, and keep its schedule. */
#ifndef UI_DIALOGS_FILE_H
#define UI_DIALOGS_FILE_H

#include "ui/state/app.h"

/* As the command line asks. It draws nothing, so it may come before the terminal. */
bool file_open_first(App *app, Error *error);
void file_reload(App *app);
/* In $VISUAL or $EDITOR, and then reloads it. */
void file_edit(App *app);
void file_toggle_keep(App *app);

/* Asks for a file, under a list of the examples and of the files that match what is typed. */
void file_picker_open(App *app);
/* Frees the list. */
void file_picker_close(void);

#endif
