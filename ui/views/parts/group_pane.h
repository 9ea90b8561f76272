/* Tells of the group under the cursor. */
#ifndef UI_VIEWS_PARTS_GROUP_PANE_H
#define UI_VIEWS_PARTS_GROUP_PANE_H

#include "ui/state/app.h"
#include "ui/term/draw.h"

/* Its period, offset, size and sender, on one line. */
void group_pane_draw_summary(const App *app, Pen pen);
/* The same, and then as many of its signals as fit. */
void group_pane_draw(const App *app, Area area);

#endif
