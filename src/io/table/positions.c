/* Tables number bits in two ways. In one, a signal's bits have consecutive numbers. In the other, that of a
 * CAN database, a big-endian signal runs down each byte and then jumps up to the next, so that 7 to 8 is 16
 * bits. Only there does a signal run one way across bytes while others run the other way within a byte, which
 * is how the two are told apart. */
#include "io/table/positions.h"

#include <stdlib.h>

#include "base/text.h"

bool positions_count_bytes(const Columns *columns) {
    const ColumnSurvey *bits =
        columns->of[ROLE_START_BIT] >= 0 ? &columns->surveys[columns->of[ROLE_START_BIT]] : NULL;
    return columns->of[ROLE_START_BYTE] >= 0 &&
           (!bits || bits->highest < 8 || (bits->highest == 8 && bits->lowest > 0));
}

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
    if (byte_ends == 0 || !positions_count_bytes(columns))
        return bit;
    /* A last bit past 7, as in 0-15, counts on from the signal's first byte. */
    if (last && bit > 7 && table_positions(columns_cell(columns, row, ROLE_START_BYTE)->text, bytes) > 0)
        return 8 * bytes[0] + bit;
    return 8 * bytes[last ? byte_ends - 1 : 0] + bit;
}

ByteOrder positions_order(const Columns *columns, int row) {
    static const char *const big[] = {"motorola", "big", "msb first", "大端", "摩托罗拉"};
    static const char *const little[] = {"intel", "little", "lsb first", "小端", "英特尔"};
    static const char *const short_forms[] = {"m", "be", "moto", "msb", "i", "le", "l", "lsb"};
    const char *text = columns_cell(columns, row, ROLE_BYTE_ORDER)->text;
    if (*text == '\0')
        return ORDER_UNSAID;
    int form = text_find_folded(text, short_forms, COUNT_OF(short_forms));
    if (form >= 0)
        return form < COUNT_OF(short_forms) / 2 ? ORDER_BIG : ORDER_LITTLE;
    return text_contains_any_folded(text, big, COUNT_OF(big))         ? ORDER_BIG
           : text_contains_any_folded(text, little, COUNT_OF(little)) ? ORDER_LITTLE
                                                                      : ORDER_UNSAID;
}

Direction positions_direction(const Columns *columns) {
    bool up = false, down = false;
    for (int row = columns->header.row + 1; row < columns->header.grid->row_count; row++) {
        Ticks first = positions_bit(columns, row, false), last = positions_bit(columns, row, true);
        if (first == UNSET || last == UNSET || first / 8 != last / 8 ||
            positions_order(columns, row) == ORDER_LITTLE)
            continue;
        up = up || first < last;
        down = down || first > last;
    }
    return up == down ? RUNS_UNKNOWN : up ? RUNS_UP : RUNS_DOWN;
}

static bool ask_for_sizes(Error *error) {
    return error_set(error, "a big-endian signal's size does not follow from its first and last bit, since "
                            "those are counted in several ways; add a column of sizes");
}

bool positions_size(const Columns *columns, int row, int above, Direction within_bytes, Ticks *size,
                    Error *error) {
    Ticks first = positions_bit(columns, row, false), last = positions_bit(columns, row, true);
    if (first == UNSET || last == UNSET)
        return error_set(error, "the row has no first and last bit; fill them in, or remove the row");
    if (above >= 0 && first == positions_bit(columns, above, true) &&
        first > positions_bit(columns, above, false) && last > first)
        return error_set(error, "the signal starts where the one above ends, so the end may be the bit past "
                                "the last; give the last bit, or add a column of sizes");
    *size = llabs(last - first) + 1;
    /* A range in one cell, such as 15:8, may be written either way round. */
    bool ordered = columns->of[ROLE_END_BIT] >= 0 || columns->of[ROLE_START_BYTE] >= 0;
    bool big_endian = positions_order(columns, row) == ORDER_BIG;
    if (first / 8 == last / 8 || !(ordered || big_endian))
        return true;
    if (within_bytes == RUNS_UNKNOWN || positions_order(columns, row) == ORDER_LITTLE)
        return (first < last && !big_endian) || ask_for_sizes(error);
    if ((first < last) == (within_bytes == RUNS_UP))
        return true;
    Ticks low = ticks_min(first, last), high = ticks_max(first, last);
    *size = 8 * (high / 8 - low / 8) + low % 8 - high % 8 + 1;
    /* With no byte order given, 8 to 23 is more likely two little-endian bytes than two bits. */
    return big_endian || low % 8 != 0 || high % 8 != 7 || ask_for_sizes(error);
}
