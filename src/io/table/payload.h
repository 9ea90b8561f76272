/* Whether a message's signals can be taken apart: not if they are multiplexed or overlap. */
#ifndef IO_TABLE_PAYLOAD_H
#define IO_TABLE_PAYLOAD_H

#include "io/import/matrix.h"
#include "io/table/columns/columns.h"

/* `row` is an index in the grid. */
bool payload_is_multiplexed(const Columns *columns, int row);
/* Marks such a message, and gives it a length if it has none. False without memory. */
bool payload_examine(const Columns *columns, Matrix *matrix, MatrixMessage *message);

#endif
