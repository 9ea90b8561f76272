/* The diagnosis of the schedule on screen. */
#ifndef UI_VIEWS_PARTS_ADVICE_H
#define UI_VIEWS_PARTS_ADVICE_H

#include "ui/state/app.h"
#include "ui/term/draw.h"

/* Draws why it does not fit, and if asked what would help. Returns the lines it needs: 0 when it fits. */
int advice_draw(const App *app, Area area, bool with_help);
/* Lets go of the schedule that was diagnosed last. */
void advice_close(void);

#endif
