/* Gives the signals of one frame their start bits, so that none overlap, whatever their byte orders. */
#ifndef IO_DBC_WRITE_LAYOUT_H
#define IO_DBC_WRITE_LAYOUT_H

#include <stdbool.h>

enum { DBC_MOST_BITS = 512 };

typedef struct {
    int size;
    bool big_endian;
    int start_bit; /* the result, as a DBC counts it */
} DbcField;

/* Fields of one byte order follow each other without a gap. False if they do not fit `bits`, which cannot
 * happen for sizes that add up to no more, unless both orders have a field that is neither whole bytes nor
 * one bit. */
bool dbc_lay_out(DbcField *fields, int count, int bits);
/* Whether the start bits that the fields have keep them within `bits`, and apart. */
bool dbc_is_laid_out(const DbcField *fields, int count, int bits);

#endif
