/* Turns a table's periods and sizes into ticks. The errors do not say where they are. */
#ifndef IO_TABLE_CELLS_H
#define IO_TABLE_CELLS_H

#include "io/table/units.h"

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
