/* The open file. A file that cannot be read leaves the one before it as it was. */
#ifndef UI_DIALOGS_FILE_H
#define UI_DIALOGS_FILE_H

#include "ui/state/app.h"

/* Both succeed too when they have opened a prompt for what an import lacks. */
bool file_open(App *app, const char *path, Error *error);
/* The file, hs and MG of the command line. It draws nothing, so it may come before the terminal. */
bool file_open_first(App *app, Error *error);
void file_reload(App *app);
void file_close(App *app);

const char *file_path(void);
bool file_is_saved_schedule(void);
void file_show_report(App *app);

#endif
