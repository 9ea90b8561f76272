/* Delimited text, as RFC 4180 has it but with any delimiter. A spreadsheet quotes a cell or not as it sees
 * fit, so quoted cells are trimmed like any other. */
#ifndef IO_TABLE_GRID_CSV_H
#define IO_TABLE_GRID_CSV_H

#include "io/table/grid/grid.h"

/* Adds one grid, which ends once `most_rows` rows hold something. */
bool csv_read(Book *book, const char *text, char delimiter, int most_rows, Error *error);

#endif
