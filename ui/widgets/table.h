/* Rows under headings, with a cursor. Columns take the width they need; the last go when there is no room. */
#ifndef UI_WIDGETS_TABLE_H
#define UI_WIDGETS_TABLE_H

#include "ui/widgets/scroll.h"

enum { MAX_COLUMNS = 32 };

typedef struct {
    char text[256];
    Role role;
} Cell;

typedef struct {
    const char *title; /* NULL leaves the column out */
    bool is_text;      /* aligned left, and cut short before columns are dropped */
} Column;

typedef struct {
    Column columns[MAX_COLUMNS];
    int row_count;
    bool is_sorted;
    int sorted_by;
    bool descending;
    const void *context;
    void (*fill)(const void *context, int row, int column, Cell *cell);
    /* Draws in the room that the columns leave; may be NULL. */
    void (*decorate)(const void *context, int row, Pen pen);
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
/* The column whose heading is there, or -1. */
int table_heading_at(const Table *table, int y, int x);

#endif
