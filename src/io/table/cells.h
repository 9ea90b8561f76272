/* Turns a table's period and size cells into ticks, and asks where a unit or a decimal mark is in doubt. */
#ifndef IO_TABLE_CELLS_H
#define IO_TABLE_CELLS_H

#include "io/import/intake.h"
#include "io/table/columns/header.h"

typedef struct {
    const char *period;
    const char *size;
} TableCells;

/* Sets the period and size of each signal in the listing from its `cells`. */
bool table_cells_read(Intake *intake, const TableHeader *header, const TableCells *cells, Error *error);

#endif
