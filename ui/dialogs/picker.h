/* The prompt for a file to open, under a list of the examples and of the files that match what is typed. */
#ifndef UI_DIALOGS_PICKER_H
#define UI_DIALOGS_PICKER_H

#include "ui/state/app.h"

void picker_open(App *app);
/* Frees the list. */
void picker_close(void);

#endif
