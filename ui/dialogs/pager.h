/* Text that covers the view until it has been read, and two such texts: the report of reading the file, and
 * the help. */
#ifndef UI_DIALOGS_PAGER_H
#define UI_DIALOGS_PAGER_H

#include "ui/state/reading.h"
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

/* What reading the file had to tell: an import's report, a repair, or warnings. */
void report_show(App *app);
/* An import's report is shown when the file is first opened, and any other notes each time. */
void report_show_if_news(App *app, ReadingKind reading);

/* The terms and the list of keys. */
PagerContent help_draw;

#endif
