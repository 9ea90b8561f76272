/* The numbers and units in a table's cells, however a spreadsheet spelled them. */
#ifndef IO_TABLE_GRID_VALUE_H
#define IO_TABLE_GRID_VALUE_H

#include "base/quantity.h"

typedef struct {
    enum { UNIT_NONE, UNIT_TIME, UNIT_HERTZ, UNIT_BITS, UNIT_BYTES } kind; /* a bit is a tick */
    int shift;                                                             /* of a time, to nanoseconds */
} Unit;

/* UNIT_NONE for any other word. */
Unit table_period_unit(const char *word);
Unit table_size_unit(const char *word);

/* The decimal mark that a cell proves, as 2,5 or 1,000.5 do; else 0. */
char table_decimal_mark(const char *cell);

typedef enum { NUMBER_READ, NUMBER_AMBIGUOUS, NUMBER_MALFORMED } NumberReading;

/* `mark` settles 1,000 and 1.000, which are ambiguous while it is 0. The unit points into the cell. */
NumberReading table_number(const char *cell, char mark, Decimal *number);

#endif
