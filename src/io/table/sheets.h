/* The one sheet of a file that holds the matrix. A CSV file has one sheet, and a Markdown file one for each
 * table. */
#ifndef IO_TABLE_SHEETS_H
#define IO_TABLE_SHEETS_H

#include "io/file/source.h"
#include "io/table/columns/columns.h"

/* Start from {0}, with the book's `file` and `arena` and the picks. */
typedef struct {
    Book book;
    ColumnPick picks[ROLE_COUNT];
    bool holds_matrix[GRID_MOST_SHEETS];
    /* It holds a matrix or a part of one, such as signals without periods. */
    bool is_tabular[GRID_MOST_SHEETS];
    Columns columns; /* of the chosen sheet */
} Sheets;

/* The source holds a workbook's raw bytes, or else text. */
bool sheets_read(Sheets *sheets, Source *source, Error *error);
/* Finds the headings of the sheet with this name or number, or if that is NULL, of the one that holds a
 * matrix. Where the user must choose, the error names the sheets, and the likeliest is taken meanwhile. */
bool sheets_choose(Sheets *sheets, const char *name, Error *error);
/* What a user can type to choose this sheet again: its name, or its number where the name would not do. */
void sheets_name(const Sheets *sheets, char *out, size_t size);

#endif
