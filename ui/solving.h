/* Keeps the schedule on screen in step with the values in force, through one background job at a time. */
#ifndef UI_SOLVING_H
#define UI_SOLVING_H

#include "ui/app.h"

/* Makes `params` and the schedule's method the values in force, and their run the current one. The run takes
 * the schedule, which must be valid under them, unless it has a better one; the caller keeps its reference.
 * Solving goes on from there unless it is optimal. */
void solving_adopt(App *app, const Params *params, const Schedule *schedule);
/* Makes these the values in force: their run comes back at once, or a solve starts. */
void solving_choose(App *app, const Params *params, Method method);
/* Ends the current solve and keeps its best schedule. */
void solving_stop(App *app);

#endif
