/* The cells of one sheet of a workbook, with the values that were last shown in them. */
#ifndef IO_TABLE_GRID_WORKSHEET_H
#define IO_TABLE_GRID_WORKSHEET_H

#include "io/table/grid/grid.h"
#include "io/table/grid/rich_text.h"

/* What a workbook's sheets share. */
typedef struct {
    Package package;
    SharedStrings strings;
    Buffer styles;
    Book *book;
} Workbook;

/* A cell that is merged downwards is given to each of its rows, in its first column. */
bool worksheet_read(Workbook *workbook, const char *part, Grid *grid, Error *error);

#endif
