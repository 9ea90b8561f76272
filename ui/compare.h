/* Two runs side by side: their figures, and their stacks to one scale. */
#ifndef UI_COMPARE_H
#define UI_COMPARE_H

#include "ui/app.h"
#include "ui/scroll.h"

/* `scroll` is over the intervals. */
void compare_draw(const App *app, Area area, const Run *left, const Run *right, Scroll *scroll);

#endif
