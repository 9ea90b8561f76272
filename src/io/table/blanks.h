/* Fills the blanks that a person leaves where a cell would only repeat another. */
#ifndef IO_TABLE_BLANKS_H
#define IO_TABLE_BLANKS_H

#include "io/table/rows.h"

/* Gives each row its message's cells, marks what is struck out, and brings each message's rows together. */
void blanks_fill(Rows *rows, const Columns *columns, Tallies *tallies);

#endif
