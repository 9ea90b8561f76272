/* Turns a table's periods and sizes into ticks. The errors do not say where they are. */
#ifndef IO_TABLE_CELLS_H
#define IO_TABLE_CELLS_H

#include "io/table/units.h"

/* The period is 0 where the cell gives none. `sporadic` is set where it says "event" or the like. */
bool cells_period(const CellReader *reader, const Cell *cell, ColumnRole role, Ticks *period, bool *sporadic,
                  Error *error);
bool cells_size(const CellReader *reader, const Cell *cell, ColumnRole role, Ticks *bits, Error *error);
/* The same for a cell that may not matter: UNSET where it cannot be read, and nothing is asked. */
Ticks cells_size_or_unset(const CellReader *reader, const Cell *cell, ColumnRole role);

#endif
