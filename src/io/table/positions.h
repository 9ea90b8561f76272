/* Where a signal lies in its message, and the size that follows from that. Rows are given by their index in
 * the grid. */
#ifndef IO_TABLE_POSITIONS_H
#define IO_TABLE_POSITIONS_H

#include "io/table/columns/columns.h"
#include "model/instance.h"

/* The number in the message of a signal's first or last bit, or UNSET. If any start bit is past 8, all count
 * from the message's start, whatever byte is given. */
Ticks positions_bit(const Columns *columns, int row, bool last);
/* Whether those numbers take in a column of bytes. */
bool positions_count_bytes(const Columns *columns);

typedef enum { ORDER_UNSAID, ORDER_LITTLE, ORDER_BIG } ByteOrder;

ByteOrder positions_order(const Columns *columns, int row);

/* Which way signals run, from their first bit to their last. */
typedef enum { RUNS_UNKNOWN, RUNS_UP, RUNS_DOWN } Direction;

/* That of the signals within one byte that are not little-endian, if they all agree. */
Direction positions_direction(const Columns *columns);
/* `above` is the row of the signal before it in its message, or -1, and `within_bytes` is the direction
 * above. The error does not say where it is. */
bool positions_size(const Columns *columns, int row, int above, Direction within_bytes, Ticks *size,
                    Error *error);

#endif
