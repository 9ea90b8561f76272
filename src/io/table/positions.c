#include "io/table/positions.h"

#include <stdlib.h>

#include "base/text.h"

Ticks positions_bit(const Columns *columns, int row, bool last) {
    bool own_column = last && columns->of[ROLE_END_BIT] >= 0;
    Ticks bits[2], bytes[2];
    int bit_ends =
        table_positions(columns_cell(columns, row, own_column ? ROLE_END_BIT : ROLE_START_BIT)->text, bits);
    ColumnRole byte_role = last && columns->of[ROLE_END_BYTE] >= 0 ? ROLE_END_BYTE : ROLE_START_BYTE;
    int byte_ends = table_positions(columns_cell(columns, row, byte_role)->text, bytes);
    if (bit_ends == 0 || (byte_ends == 0 && columns->of[byte_role] >= 0))
        return UNSET;
    Ticks bit = bits[last ? bit_ends - 1 : 0];
    bool absolute = byte_ends == 0 || bits[0] > 7 || bits[bit_ends - 1] > 7;
    return absolute ? bit : 8 * bytes[last ? byte_ends - 1 : 0] + bit;
}

static bool order_says(const Columns *columns, int row, const char *maker, const char *end) {
    const char *text = columns_cell(columns, row, ROLE_BYTE_ORDER)->text;
    if (*text == '\0')
        return false;
    return text_contains_folded(text, maker) || text_contains_folded(text, end) ||
           (text_fold((unsigned char)text[0]) == (uint32_t)maker[0] && text[1] == '\0');
}

bool positions_big_endian(const Columns *columns, int row) {
    return order_says(columns, row, "motorola", "big");
}

bool positions_little_endian(const Columns *columns, int row) {
    return order_says(columns, row, "intel", "little");
}

bool positions_size(const Columns *columns, int row, int above, Ticks *size, Error *error) {
    Ticks first = positions_bit(columns, row, false), last = positions_bit(columns, row, true);
    if (first == UNSET || last == UNSET)
        return error_set(error, "the row has no first and last bit; fill them in, or remove the row");
    if (above >= 0 && first == positions_bit(columns, above, true) &&
        first > positions_bit(columns, above, false) && last > first)
        return error_set(error, "the signal starts where the one above ends, so the end may be the bit past "
                                "the last; give the last bit, or add a column of sizes");
    *size = llabs(last - first) + 1;
    bool backwards = last < first && (columns->of[ROLE_END_BIT] >= 0 || columns->of[ROLE_START_BYTE] >= 0);
    return first / 8 == last / 8 || !(backwards || positions_big_endian(columns, row)) ||
           error_set(
               error,
               "a big-endian signal's size does not follow from its first and last bit, since those are "
               "counted in several ways; add a column of sizes");
}
