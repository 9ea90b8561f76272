/* Where a signal lies in its message, and the size that follows from that. Rows are given by their index in
 * the grid. */
#ifndef IO_TABLE_POSITIONS_H
#define IO_TABLE_POSITIONS_H

#include "io/table/columns/columns.h"
#include "model/instance.h"

/* The number in the message of a signal's first or last bit, or UNSET. A bit past 7 is taken to count from
 * the message's start, whatever byte is given. */
Ticks positions_bit(const Columns *columns, int row, bool last);
/* Both are false where the table does not say. */
bool positions_big_endian(const Columns *columns, int row);
bool positions_little_endian(const Columns *columns, int row);
/* `above` is the row of the signal before it in its message, or -1. */
bool positions_size(const Columns *columns, int row, int above, Ticks *size, Error *error);

#endif
