/* Rows under headings, with a cursor. Columns take the width they need; the last go when there is no room. */
#ifndef UI_WIDGETS_TABLE_H
#define UI_WIDGETS_TABLE_H

#include "ui/widgets/scroll.h"

enum { MAX_COLUMNS = 32 };

/* A short text with its look, in a table or on a status line. */
typedef struct {
    char text[256];
    Role role;
} Cell;

typedef struct {
    const char *title; /* NULL leaves the column out */
    bool is_text;      /* aligned left, and cut short before columns are dropped */
    bool rises;        /* when it is first sorted by */
} Column;

typedef struct {
    Column columns[MAX_COLUMNS];
    int row_count;
    const int *order; /* the rows from the top; NULL for their own order, and then no column is marked */
    int sorted_by;
    bool descending;
    const void *context;
    void (*fill)(const void *context, int row, int column, Cell *cell);
    /* What a sorted table orders by. */
    double (*key)(const void *context, int row, int column);
    /* Draws a bar in the room that the columns leave, if that is enough; may be NULL. */
    void (*decorate)(const void *context, int row, Area bar);
} TableContent;

typedef struct {
    Scroll scroll;
    Area area;               /* as last drawn, */
    int widths[MAX_COLUMNS]; /* with 0 for a column that was not */
} Table;

void cell_printf(Cell *cell, const char *format, ...) PRINTF_LIKE(2, 3);
void cell_ticks(Cell *cell, Ticks value);

void table_draw(Table *table, Area area, const TableContent *content);
/* Moves the cursor to a click. True when it was there already. */
bool table_click(Table *table, int row_count, int y);

/* A table whose rows are put in order by any column, by key or by a click on its heading. Callers know a row
 * by its own number, wherever it stands. Start from {0}: by the first column, rising. */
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
