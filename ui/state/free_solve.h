/* Solves the signals of a locked edition without the lock, to tell what the lock costs. */
#ifndef UI_STATE_FREE_SOLVE_H
#define UI_STATE_FREE_SOLVE_H

#include "ui/state/app.h"

/* Keeps one job going for the run on screen, until its schedule's free_result is settled. */
void free_solve_progress(App *app);
void free_solve_close(void);

#endif
