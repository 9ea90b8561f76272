/* Figures for each interval, and a way down to its groups and their signals. */
#ifndef UI_VIEWS_INTERVALS_INTERVALS_VIEW_H
#define UI_VIEWS_INTERVALS_INTERVALS_VIEW_H

#include "ui/state/app.h"

/* Brings the view into sight at the signals of the cursor's group. */
void intervals_view_show_signals(App *app);

#endif
