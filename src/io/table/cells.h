/* Turns a table's periods and sizes into ticks. Only the error of cells_settle_units says where it is. */
#ifndef IO_TABLE_CELLS_H
#define IO_TABLE_CELLS_H

#include "io/import/intake.h"
#include "io/table/columns/columns.h"

typedef struct {
    Intake *intake;
    const Columns *columns;
    Unit units[ROLE_COUNT]; /* for a cell that has none */
    ColumnRole size_role;   /* ROLE_SIZE, or ROLE_LENGTH where the messages' lengths are the only sizes */
    char mark;              /* the decimal mark, or 0 */
    bool comma_separated;
} CellReader;

/* The one decimal mark that the cells of these roles show, or 0. `any_comma` may be NULL. */
char cells_shown_mark(const Columns *columns, ColumnRole first, ColumnRole last, bool *any_comma);
/* Fills in the reader. */
bool cells_settle_units(CellReader *reader, Intake *intake, const Columns *columns, Error *error);

typedef struct {
    Ticks ticks;   /* 0 where the cell gives none */
    bool sporadic; /* it says "event" or the like instead */
    bool noted;    /* and adds a note with a number, as in "Event (20 ms repeat)" */
    bool shortest; /* of several, as in "100/20" */
} CellPeriod;

/* An unsigned number, by the table's decimal mark. */
NumberReading cells_number(const CellReader *reader, const GridCell *cell, Decimal *number);
bool cells_period(const CellReader *reader, const GridCell *cell, ColumnRole role, CellPeriod *period,
                  Error *error);
bool cells_size(const CellReader *reader, const GridCell *cell, ColumnRole role, Ticks *bits, Error *error);
/* The same for a cell that may not matter: UNSET where it cannot be read, and nothing is asked. */
Ticks cells_size_or_unset(const CellReader *reader, const GridCell *cell, ColumnRole role);

#endif
