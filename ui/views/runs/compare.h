/* Two runs side by side: their figures, and their stacks to one scale. */
#ifndef UI_VIEWS_RUNS_COMPARE_H
#define UI_VIEWS_RUNS_COMPARE_H

#include "ui/state/app.h"
#include "ui/widgets/scroll.h"

int compare_interval_count(const Run *left, const Run *right);
/* `scroll` is over the intervals. */
void compare_draw(const App *app, Area area, const Run *left, const Run *right, Scroll *scroll);

#endif
