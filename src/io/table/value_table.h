/* Many tables repeat a signal for each entry of its value table, which stands in columns that are not read.
 */
#ifndef IO_TABLE_VALUE_TABLE_H
#define IO_TABLE_VALUE_TABLE_H

#include "io/table/rows.h"

/* Whether `row` is one more entry for `signal`, the last signal above it or NULL. */
bool value_table_continues(const Columns *columns, const Row *row, const Row *signal);

#endif
