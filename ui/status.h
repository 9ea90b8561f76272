/* The lines above every view: the values in force and how their schedule stands, and then notices of whatever
 * qualifies the verdict, such as signals left out or late messages. */
#ifndef UI_STATUS_H
#define UI_STATUS_H

#include "ui/state/app.h"
#include "ui/term/draw.h"

/* The first line. */
void status_draw(const App *app, Pen pen);

/* The notices take the lines they need off the top of the area; the paper's problem has none. */
void status_draw_notices(const App *app, Area *area);

#endif
