/* Turns a table's periods and sizes into ticks, and asks where a unit or a decimal mark is in doubt. */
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

/* Settles the units and the decimal mark. Unlike those of the functions below, its error says where it is. */
bool cells_begin(CellReader *reader, Intake *intake, const Columns *columns, Error *error);

/* The period is 0 where the cell gives none. `sporadic` is set where it says "event" or the like. */
bool cells_period(const CellReader *reader, const Cell *cell, ColumnRole role, Ticks *period, bool *sporadic,
                  Error *error);
bool cells_size(const CellReader *reader, const Cell *cell, ColumnRole role, Ticks *bits, Error *error);
/* The same for a cell that may not matter: UNSET where it cannot be read, and nothing is asked. */
Ticks cells_size_or_unset(const CellReader *reader, const Cell *cell, ColumnRole role);

#endif
