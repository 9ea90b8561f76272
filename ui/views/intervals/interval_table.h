/* The sortable table of intervals, with the totals above it. Its cursor is App.interval. */
#ifndef UI_VIEWS_INTERVALS_INTERVAL_TABLE_H
#define UI_VIEWS_INTERVALS_INTERVAL_TABLE_H

#include "ui/views/parts/view.h"

void interval_table_draw(App *app, Area area);
bool interval_table_request(App *app, Action action);
/* True for a click on the interval that was selected already. */
bool interval_table_click(App *app, int y, int x);
void interval_table_close(void);

#endif
