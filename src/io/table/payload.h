/* What a table says of where signals lie in their message. Sheets count bits in several ways and rarely say
 * which, so only what holds under all of them is concluded. Rows are given by their index in the grid. */
#ifndef IO_TABLE_PAYLOAD_H
#define IO_TABLE_PAYLOAD_H

#include "io/import/matrix.h"
#include "io/table/columns/columns.h"

/* The size of a signal from its first and last bit. `above` is the row of the signal before it in its
 * message, or -1. The error does not say where it is. */
bool payload_size(const Columns *columns, int row, int above, Ticks *size, Error *error);
/* Whether a row is a multiplexer, or a signal that one selects. */
bool payload_is_multiplexed(const Columns *columns, int row);
/* Finds whether a message is multiplexed or has signals that overlap, and gives it a length if it then needs
 * one. False if memory runs out. */
bool payload_examine(const Columns *columns, Matrix *matrix, MatrixMessage *message);

#endif
