/* A table's first rows as a spreadsheet shows them, with letters, row numbers, and what each column gives. */
#ifndef UI_DIALOGS_SHEET_ROWS_H
#define UI_DIALOGS_SHEET_ROWS_H

#include "io/table/preview.h"
#include "ui/term/draw.h"
#include "ui/term/input.h"

enum { MOST_COLUMNS_SHOWN = 128 };

/* Start from {0}. */
typedef struct {
    int first; /* the first column in sight */
    /* As last drawn: */
    Area area;
    int count;
    int ends[MOST_COLUMNS_SHOWN]; /* on the screen */
} SheetRows;

/* "" in a row that is not there. */
const char *sheet_rows_cell(const TablePreview *preview, int row, int column);
/* The `selected` column, unless it is -1, is lit and brought into sight. */
void sheet_rows_draw(SheetRows *rows, Area area, const TablePreview *preview, int selected);
/* Or -1. */
int sheet_rows_column_at(const SheetRows *rows, Mouse mouse);

#endif
