/* Keeps the schedule on screen in step with the values in force, through one background job at a time. */
#ifndef UI_STATE_SOLVING_H
#define UI_STATE_SOLVING_H

#include "ui/state/app.h"

/* Puts an edition in force, or with NULL none; then choose its values. `start` is any schedule to solve from,
 * or NULL. */
void solving_enter(App *app, Edition *edition, const Schedule *start);
/* Goes back to a run: its edition, its values and its schedule. */
void solving_resume(App *app, const Run *run);
/* Makes these the values in force: their run comes back at once, or a solve starts. */
void solving_choose(App *app, const Params *params, Method method);
/* The same with the schedule's method. Their run takes the schedule unless it has a better one; one made
 * under other values is only a start. The caller keeps its reference. */
void solving_adopt(App *app, const Params *params, const Schedule *schedule);
/* The same for a schedule from a file, which stays as it is until solving_continue. */
void solving_restore(App *app, const Params *params, const Schedule *schedule);
/* Gives the values in force the whole time limit once more. */
void solving_continue(App *app);
/* Ends the current solve and keeps its best schedule. */
void solving_stop(App *app);
/* The run whose schedule is on screen, even if that is stale; or NULL. */
Run *solving_shown_run(const App *app);
/* Settles that run: it holds on to the very schedule that is on screen, and takes no better one until
 * solving_continue. */
void solving_settle(App *app);

/* Starts a solve that is due, and takes in what the job has found. */
void solving_progress(App *app);
/* The same, but a solve that has no schedule yet starts at once and gets a moment to find one. */
void solving_catch_up(App *app);
/* When solving_progress is next needed, by clock_now; INFINITY for never. */
double solving_deadline(void);

bool solving_is_busy(void);
/* Seconds of the present solve, and those it may take in all (0 for no limit). */
double solving_elapsed(void);
double solving_allowance(void);
/* Why the values in force have no schedule and no solve; else "". */
const char *solving_failure(void);

#endif
