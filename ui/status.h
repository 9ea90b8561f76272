/* The values in force and how their schedule stands, with any warning about what is on screen. */
#ifndef UI_STATUS_H
#define UI_STATUS_H

#include "ui/state/app.h"
#include "ui/term/draw.h"

/* Takes the lines it needs off the top of the area. */
void status_draw(const App *app, Area *area);

#endif
