/* The prompt of `/`, and the way from one match to the next. */
#ifndef UI_DIALOGS_FIND_H
#define UI_DIALOGS_FIND_H

#include "ui/state/app.h"

void find_ask(App *app);
/* Moves the cursor to the next match, or with -1 the previous. */
void find_step(App *app, int direction);
/* Picks out one signal. */
void find_signal(App *app, int signal);

#endif
