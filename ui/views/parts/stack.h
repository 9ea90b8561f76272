/* A stack is the bars of intervals, one under another. This draws them to scale, with what is selected, found
 * or past T0 marked, and the legend of those marks. */
#ifndef UI_VIEWS_PARTS_STACK_H
#define UI_VIEWS_PARTS_STACK_H

#include "model/schedule.h"
#include "ui/term/draw.h"
#include "ui/widgets/scale.h"

/* As many lines high as the area, the middle one labelled. `selected` is a group's index, or -1. A bar that
 * is `ruled` has a dark line along its foot, to part it from one right below. */
void stack_draw_interval(Area area, const Scale *scale, const Schedule *schedule, int interval, int selected,
                         bool ruled);
/* One interval with no ruler above it, to a scale that holds `span`. */
void stack_draw_lone_interval(Area line, Ticks span, const Schedule *schedule, int interval, int selected);
/* An interval with each period as one block, headers and all. */
void stack_draw_shares(Area area, const Scale *scale, const Schedule *schedule, int interval);
/* A bar that is thick up to the mean load and thin from there to the peak. */
void stack_draw_gauge(Area line, Ticks base_period, Ticks extent, double mean, Ticks peak);

/* How a load is written: it stands out if it is Cmax, and more so if it is past T0. */
Role stack_load_role(const Schedule *schedule, Ticks load);

/* Returns the lines it needs, even where the area has fewer. With a bit rate, periods are given as times, and
 * if `in_full` as ticks too. */
int legend_draw(Area area, const Schedule *schedule, bool in_full);
/* A period's letter on its colour. */
void legend_draw_swatch(Pen *pen, int level);

#endif
