/* Refuses columns that lack a name, a period or a size, or whose sizes may be those of whole messages. */
#ifndef IO_TABLE_COLUMNS_ESSENTIALS_H
#define IO_TABLE_COLUMNS_ESSENTIALS_H

#include "io/table/columns/columns.h"

/* The error says what to pick, but not where it is. `example` gets a choice of columns to start from. */
bool essentials_check(const Columns *columns, bool has_default_period, Buffer *example, Error *error);

/* Whether signals' sizes follow from their first and last bits. */
bool essentials_sized_by_position(const Columns *columns);

#endif
