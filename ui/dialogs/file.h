/* The keys and flags that open, reload and edit the file, and keep its schedule. */
#ifndef UI_DIALOGS_FILE_H
#define UI_DIALOGS_FILE_H

#include "ui/state/app.h"

/* Both succeed too when they have opened the form for what an import lacks. */
bool file_open(App *app, const char *path, Error *error);
/* As the command line asks. It draws nothing, so it may come before the terminal. */
bool file_open_first(App *app, Error *error);
void file_reload(App *app);
/* In $VISUAL or $EDITOR, and then reloads it. */
void file_edit(App *app);
void file_toggle_keep(App *app);

#endif
