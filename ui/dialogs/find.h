/* The signals that `/` has picked out. */
#ifndef UI_DIALOGS_FIND_H
#define UI_DIALOGS_FIND_H

#include "ui/state/app.h"

void find_ask(App *app);
/* Moves the cursor to the next match, or with -1 the previous. */
void find_step(App *app, int direction);
/* Picks out one signal. */
void find_signal(App *app, int signal);
void find_clear(void);

bool find_is_active(void);
bool find_matches(int signal);
bool find_matches_group(const Schedule *schedule, int group);
bool find_matches_row(const Schedule *schedule, int row);

#endif
