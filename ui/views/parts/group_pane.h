/* The lines that describe the group under the cursor and, in a network, the link in sight and the route of
 * that group. */
#ifndef UI_VIEWS_PARTS_GROUP_PANE_H
#define UI_VIEWS_PARTS_GROUP_PANE_H

#include "ui/state/app.h"
#include "ui/term/draw.h"

enum { ROUTE_LINES = 2 };

/* Names the link on a line that it takes off the top of the area, if there are routes. */
void group_pane_draw_link(const App *app, Area *area);
/* The group's latency and its hops, on ROUTE_LINES lines, or on one if that is all there is. */
void group_pane_draw_route(const App *app, Area area);

/* The number that a group of one link has in the whole schedule, and so in every export. */
int group_pane_number(const Schedule *shown, int group);
/* Its period, offset, size and sender take a line, and on CAN its name, id and response another. */
int group_pane_summary_lines(const App *app);
void group_pane_draw_summary(const App *app, Area area);
/* The same, then its route, and then as many of its signals as fit. */
void group_pane_draw(const App *app, Area area);
/* The signals within a whole message, if the group is one and they are known. */
void group_pane_draw_inner_signals(const App *app, Area area);

#endif
