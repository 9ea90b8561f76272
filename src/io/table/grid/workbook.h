/* An Excel workbook (.xlsx or .xlsm, as ECMA-376 has them). */
#ifndef IO_TABLE_GRID_WORKBOOK_H
#define IO_TABLE_GRID_WORKBOOK_H

#include "base/buffer.h"
#include "io/table/grid/grid.h"

/* Adds a grid for each sheet. */
bool workbook_read(Book *book, const Buffer *bytes, Error *error);

#endif
