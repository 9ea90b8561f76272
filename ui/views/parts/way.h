/* With routes: the link in sight, and the way of the cursor's group through the network. */
#ifndef UI_VIEWS_PARTS_WAY_H
#define UI_VIEWS_PARTS_WAY_H

#include "ui/state/app.h"
#include "ui/term/draw.h"

enum { WAY_LINES = 2 };

/* Takes a line off the top of the area, if there are routes. */
void way_draw_link(const App *app, Area *area);
/* Its latency and its hops, on WAY_LINES lines, or on one if that is all there is. */
void way_draw(const App *app, Area area);

#endif
