/* What reading the file had to tell: an import's report, a repair, or warnings. */
#ifndef UI_DIALOGS_REPORT_H
#define UI_DIALOGS_REPORT_H

#include "ui/state/reading.h"

bool report_exists(const App *app);
void report_show(App *app);
/* An import's report is shown when the file is first opened, and any other notes each time. */
void report_show_if_news(App *app, Reading reading);

#endif
