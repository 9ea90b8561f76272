/* A table whose rows are put in order by any column, by key or by a click on its heading. Callers know a row
 * by its own number, wherever it stands. */
#ifndef UI_WIDGETS_SORTED_TABLE_H
#define UI_WIDGETS_SORTED_TABLE_H

#include "ui/widgets/table.h"

/* Start from {0}: by the first column, rising. */
typedef struct {
    Table table;
    int sorted_by;
    bool descending;
    int *order; /* NULL until it is needed */
} SortedTable;

void sorted_table_draw(SortedTable *sorted, Area area, TableContent *content, int selected);
/* These may change `selected`. False for an action that is no move and no sort. */
bool sorted_table_request(SortedTable *sorted, const TableContent *content, Action action, int *selected);
/* True for a click on the row that was selected already. */
bool sorted_table_click(SortedTable *sorted, const TableContent *content, int y, int x, int *selected);
/* Call it when the figures have changed, and at the end. */
void sorted_table_forget(SortedTable *sorted);

#endif
