/* Says why the schedule on screen does not fit, and which keys would help; see model/diagnosis.h. */
#ifndef UI_VIEWS_PARTS_ADVICE_H
#define UI_VIEWS_PARTS_ADVICE_H

#include "ui/state/app.h"
#include "ui/term/draw.h"

/* The lines to give it, up to `most`, between margins in an area of this width: 0 when the schedule fits. */
int advice_lines(const App *app, int width, int most);
/* Draws why it does not fit and what would help. Returns the lines that all of it would take. */
int advice_draw(const App *app, Area area);
/* Lets go of the schedule that was diagnosed last. */
void advice_close(void);

#endif
