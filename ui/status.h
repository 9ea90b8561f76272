/* The values in force and how their schedule stands, on one line. */
#ifndef UI_STATUS_H
#define UI_STATUS_H

#include "ui/state/app.h"
#include "ui/term/draw.h"

void status_draw(const App *app, Pen pen);

#endif
