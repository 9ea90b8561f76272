/* The lines above every view: the values in force and how their schedule stands, and then all that limits the
 * verdict. */
#ifndef UI_STATUS_H
#define UI_STATUS_H

#include "ui/state/app.h"
#include "ui/term/draw.h"

/* The first line. */
void status_draw(const App *app, Pen pen);

/* The rest takes the lines it needs off the top of the area; the paper's problem needs none. */
void status_draw_notices(const App *app, Area *area);

#endif
