/* What the colours and marks of the stack mean. */
#ifndef UI_VIEWS_PARTS_LEGEND_H
#define UI_VIEWS_PARTS_LEGEND_H

#include "model/schedule.h"
#include "ui/term/draw.h"

/* Returns the lines it needs, even where the area has fewer. With a bit rate, periods are given as times, and
 * if `in_full` as ticks too. */
int legend_draw(Area area, const Schedule *schedule, bool in_full);
/* A period's letter on its colour. */
void legend_draw_swatch(Pen *pen, int level);

#endif
