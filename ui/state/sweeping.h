/* Keeps one background sweep in step with the instance, the periods' own MG and the ranges typed. */
#ifndef UI_STATE_SWEEPING_H
#define UI_STATE_SWEEPING_H

#include "solve/sweep/sweep.h"
#include "ui/state/app.h"

/* Starts a sweep, unless there is one that still suits the values in force. */
void sweeping_open(const App *app);
/* Asks the questions at the values in force if those have changed, and shares the schedule on screen. */
void sweeping_follow(const App *app);
/* Starts afresh with one range changed; "" means its default. On failure the sweep goes on as it was. */
bool sweeping_set_range(const App *app, RangeKind kind, const char *text, Error *error);
void sweeping_close(void);

/* NULL when none could start, and then sweeping_failure says why. */
Sweep *sweeping_sweep(void);
const char *sweeping_failure(void);
/* What the sweep knows now, or NULL without one. It lasts until the next call of any function here. */
const Tradeoff *sweeping_results(void);

#endif
