/* Where a message's signals lie, and whether they can be taken apart: not if they are multiplexed or overlap.
 */
#ifndef IO_TABLE_PAYLOAD_H
#define IO_TABLE_PAYLOAD_H

#include "io/import/matrix.h"
#include "io/table/cells.h"
#include "io/table/rows.h"

/* `row` is an index in the grid. */
bool payload_is_multiplexed(const Columns *columns, int row);
/* Gives signals their start bits, marks such messages, and gives a length to those that have none. False
 * without memory. */
bool payload_examine(const CellReader *cells, Matrix *matrix, Tallies *tallies);

#endif
