/* Text that covers the view until it has been read. */
#ifndef UI_DIALOGS_PAGER_H
#define UI_DIALOGS_PAGER_H

#include "ui/state/app.h"
#include "ui/term/draw.h"
#include "ui/widgets/action.h"

/* Draws from `line` on, which is negative once scrolled, and returns the lines that there are in all. */
typedef int PagerContent(const App *app, Area area, int line);

void pager_open(PagerContent *content);
bool pager_is_open(void);
void pager_draw(const App *app, Area area);
void pager_draw_keys(Pen pen);
/* Scrolls or closes it. False for any other action, which closes it too and should then be done. */
bool pager_request(Action action);

#endif
