/* The numbers and units in a table's cells, however a spreadsheet spelled them. */
#ifndef IO_TABLE_GRID_VALUE_H
#define IO_TABLE_GRID_VALUE_H

#include "base/quantity.h"
#include "model/provenance.h"

typedef struct {
    enum { UNIT_NONE, UNIT_TIME, UNIT_HERTZ, UNIT_BITS, UNIT_BYTES } kind; /* a bit is a tick */
    int shift;                                                             /* to nanoseconds or hertz */
} Unit;

/* UNIT_NONE for any other word. */
Unit table_period_unit(const char *word);
Unit table_size_unit(const char *word);

/* Whether a cell is empty, or holds only a dash, a slash or n/a. */
bool table_is_blank(const char *cell);
/* Whether it stands for the cell above. */
bool table_is_ditto(const char *cell);
/* Reads a type such as signed, uint8, int16_t, bool or float32. */
bool table_type(const char *cell, ValueType *type);
/* Reads a position such as 3, or a range such as 0-7, 0..7 or [7:0]. Returns how many ends it has, or 0. */
int table_positions(const char *cell, Ticks ends[2]);

/* The decimal mark that a cell proves, as 2,5 or 1,000.5 do; else 0. */
char table_decimal_mark(const char *cell);

typedef enum { NUMBER_READ, NUMBER_AMBIGUOUS, NUMBER_MALFORMED } NumberReading;

/* `mark` settles 1,000 and 1.000, which are ambiguous while it is 0. The unit points into the cell. */
NumberReading table_number(const char *cell, char mark, Decimal *number);
double table_value(Decimal number);
/* With a point and no needless zeros, and with an exponent only where it would have very many. */
void table_write_number(Decimal number, char *out, size_t size);

#endif
