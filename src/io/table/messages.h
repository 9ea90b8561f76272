/* Turns a table's rows into messages with signals. */
#ifndef IO_TABLE_MESSAGES_H
#define IO_TABLE_MESSAGES_H

#include "io/import/matrix.h"
#include "io/table/cells.h"
#include "io/table/rows.h"

/* The rows must have their blanks filled. */
bool table_messages(const CellReader *cells, const Rows *rows, Matrix *matrix, Tallies *tallies,
                    Error *error);

#endif
