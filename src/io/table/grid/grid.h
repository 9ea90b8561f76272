/* A file's cells by row and column, whatever its format. Empty cells and rows take no room. */
#ifndef IO_TABLE_GRID_GRID_H
#define IO_TABLE_GRID_GRID_H

#include <stdint.h>

#include "base/error.h"
#include "base/memory.h"

enum { GRID_MOST_COLUMNS = 16384, GRID_MOST_CELLS = 1 << 23, GRID_MOST_SHEETS = 1024 };

typedef enum {
    CELL_NUMBER = 1,    /* a workbook stores it as a number, so its point is a decimal point */
    CELL_STRUCK = 2,    /* struck out */
    CELL_MERGED = 4,    /* a copy of the merged cell above */
    CELL_NO_VALUE = 8,  /* a formula that failed, or whose value was not saved */
    CELL_QUOTED = 16,   /* in a CSV file */
    CELL_UNCLOSED = 32, /* its quotes do not pair up */
    CELL_ENDS_ROW = 64  /* the last in a row of a CSV file, which is kept even if it is empty */
} CellFlag;

typedef struct {
    const char *text; /* trimmed */
    int row;          /* from 1, as a spreadsheet counts */
    uint16_t column;  /* from 0 */
    uint16_t flags;
} GridCell;

typedef struct {
    int number; /* as a spreadsheet counts */
    int first;  /* of the grid's cells */
    int count;
} GridRow;

/* One sheet of a workbook, one table of a Markdown file, or a whole CSV file. */
typedef struct {
    const char *name; /* "" where the format has no names */
    bool hidden;
    int joined;     /* the index of a later grid that holds these rows among others, or 0 */
    char delimiter; /* of a CSV file, else 0 */
    GridCell *cells;
    int cell_count;
    int cell_capacity;
    GridRow *rows; /* those that hold something */
    int row_count;
} Grid;

/* All the grids of a file. Start with `file` and `arena`; the texts last as long as the arena. */
typedef struct {
    const char *file;
    Arena *arena;
    Grid *grids;
    int grid_count;
    int grid_capacity;
    int cell_count;
    size_t text_size;
    char *spare; /* the unused end of the newest block of text */
    size_t spare_size;
} Book;

/* The new grid stays where it is until the next is added. NULL on failure. */
Grid *book_add_grid(Book *book, const char *name, Error *error);
/* Adds `cell`, in any order, with a trimmed copy of its text. Fails as soon as a limit is passed. */
bool book_add_cell(Book *book, Grid *grid, GridCell cell, Error *error);
void book_free(Book *book);

/* Puts the cells in order and finds the rows. Cells may be added afterwards, if this is called again. */
bool grid_finish(Grid *grid, Error *error);
/* The index of the first row whose number is at least this. */
int grid_row_from(const Grid *grid, int number);
/* The cells of the row with this index, and the number of columns up to its last one. */
const GridCell *grid_row_cells(const Grid *grid, int row);
int grid_row_width(const Grid *grid, int row);
/* By the index of its row. Where there is none, as for an index or a column of -1, the cell is empty. */
const GridCell *grid_cell(const Grid *grid, int row, int column);

typedef struct {
    char text[4];
} GridLetters;

/* "A" for column 0, "AA" for 26. */
GridLetters grid_letters(int column);
/* Reads such letters, in either case, and steps past them. -1 if they name no column. */
int grid_read_letters(const char **text);

#endif
