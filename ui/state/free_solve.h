/* Solves the signals freely while a run is kept, to tell what keeping it costs. */
#ifndef UI_STATE_FREE_SOLVE_H
#define UI_STATE_FREE_SOLVE_H

#include "ui/state/app.h"

/* Keeps one job going for the run on screen, until its schedule's free_result is settled. */
void free_solve_progress(App *app);
void free_solve_close(void);

#endif
