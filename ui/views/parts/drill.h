/* The way down from an interval or a sender to its groups, and from a group to its signals. App.depth says
 * how far. */
#ifndef UI_VIEWS_PARTS_DRILL_H
#define UI_VIEWS_PARTS_DRILL_H

#include "ui/views/parts/view.h"

/* In place of a sender's number: the groups of the cursor's interval. */
enum { DRILL_INTERVAL = -1 };

/* Comes back up if a new schedule has left nothing to list. Returns whether the view is below its top. */
bool drill_is_down(App *app);
/* One step down; from a signal, to its place in the schedule. */
void drill_down(App *app, int sender);
/* The rest is for when drill_is_down. */
void drill_draw(App *app, Area area, int sender);
bool drill_request(App *app, Action action, int sender);
void drill_click(App *app, int y, int sender);
/* The cursor stops following a signal that was only passed over. */
void drill_leave(App *app);

#endif
