/* What must be seen beside the status: all that limits the verdict, the link, and any warning about what is
 * on screen. */
#ifndef UI_NOTICES_H
#define UI_NOTICES_H

#include "ui/state/app.h"
#include "ui/term/draw.h"

/* Takes the lines it needs off the top of the area; the paper's problem needs none. */
void notices_draw(const App *app, Area *area);

#endif
