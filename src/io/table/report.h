/* Tells the user how a table was read. */
#ifndef IO_TABLE_REPORT_H
#define IO_TABLE_REPORT_H

#include "io/table/cells.h"
#include "io/table/rows.h"
#include "io/table/sheets.h"

/* Which sheet was taken, and which column gave what. */
void table_report_columns(const Sheets *sheets, const CellReader *cells);
/* Which rows were skipped, and which blanks filled. */
void table_report_rows(const CellReader *cells, const Tallies *tallies);

#endif
