/* The rows below a table's headings, each with the cells of its message, wherever those were given. */
#ifndef IO_TABLE_ROWS_H
#define IO_TABLE_ROWS_H

#include "io/table/columns/columns.h"

typedef struct {
    const GridCell *cells[ROLE_USUAL_COUNT];
    int index;   /* in the grid */
    int number;  /* as the spreadsheet counts */
    int message; /* the index in the grid of its message's first row */
    bool struck;
} Row;

enum { TALLY_SHOWN = 6 };

/* Rows to tell the user about. */
typedef struct {
    int count;
    int numbers[TALLY_SHOWN]; /* of the first ones */
} Tally;

void tally_add(Tally *tally, int number);

typedef struct {
    Tally remarks; /* bare text */
    Tally struck;
    Tally struck_values; /* rows that count although their period, size or sender is struck out */
    Tally nameless;
    Tally repeats;
    Tally no_sender;
    Tally several_periods;
    Tally unlisted; /* messages whose signals share bits */
    Tally unplaced; /* messages whose start bits make no sense */
    Tally noted_events;
    Tally id_ranges;                /* rows that may stand for several messages */
    Tally coded;                    /* rows whose DLC may be a CAN FD code */
    Tally muxed;                    /* rows that are multiplexed, in no known message */
    Tally filled[ROLE_USUAL_COUNT]; /* from above, with no message to confirm it */
} Tallies;

/* Start from {0}. */
typedef struct {
    Row *rows;
    int count;
    int capacity;
} Rows;

/* Leaves out titles, repeated headings and rows with nothing of interest. */
bool rows_read(Rows *rows, const Columns *columns, const char *file, Tallies *tallies, Error *error);
/* The cell of any role. */
const GridCell *rows_cell(const Columns *columns, const Row *row, ColumnRole role);
/* How many of the cells of the row with this index hold something. */
int rows_filled_cells(const Grid *grid, int index);

/* Gives each row its message's cells, marks what is struck out, and brings each message's rows together. */
void rows_fill_blanks(Rows *rows, const Columns *columns, Tallies *tallies);

#endif
