/* Where a signal lies in its message, and what follows from that: its size, the message's length, and whether
 * the signals can be taken apart, which they cannot if they are multiplexed or overlap. Rows are given by
 * their index in the grid. */
#ifndef IO_TABLE_POSITIONS_H
#define IO_TABLE_POSITIONS_H

#include "io/import/matrix.h"
#include "io/table/cells.h"
#include "io/table/rows.h"

typedef enum { ORDER_UNSAID, ORDER_LITTLE, ORDER_BIG } ByteOrder;

ByteOrder positions_order(const Columns *columns, int row);

/* Which way signals run, from their first bit to their last. */
typedef enum { RUNS_UNKNOWN, RUNS_UP, RUNS_DOWN } Direction;

/* That of the signals within one byte that are not little-endian, if they all agree. */
Direction positions_direction(const Columns *columns);
/* `above` is the row of the signal before it in its message, or -1, and `within_bytes` is what
 * positions_direction gave. The error does not say where it is. */
bool positions_size(const Columns *columns, int row, int above, Direction within_bytes, Ticks *size,
                    Error *error);

bool positions_is_multiplexed(const Columns *columns, int row);
/* Gives signals their start bits, marks the messages that are multiplexed or overlap, and gives a length to
 * those that have none. False without memory. */
bool positions_examine(const CellReader *cells, Matrix *matrix, Tallies *tallies);

#endif
