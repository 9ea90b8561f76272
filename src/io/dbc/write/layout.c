/* Each field takes the first place where its own order of bits finds room. That is tried in the order given.
 * Mixed orders may then leave holes; if so, whole bytes go first, then each order as one run, and single bits
 * fill what is left. */
#include "io/dbc/write/layout.h"

#include "io/import/matrix.h"

enum { WHOLE_BYTES, LITTLE_ENDIAN_RUN, BIG_ENDIAN_RUN, SINGLE_BITS, TURN_COUNT };

static int bit_at(const DbcField *field, int position) {
    return field->big_endian ? (int)matrix_mirror(position) : position;
}

static bool place(DbcField *field, bool *used, int bits) {
    for (int position = 0, run = 0; position < bits; position++) {
        run = used[bit_at(field, position)] ? 0 : run + 1;
        if (run < field->size)
            continue;
        field->start_bit = bit_at(field, position + 1 - run);
        for (; run > 0; run--)
            used[bit_at(field, position + 1 - run)] = true;
        return true;
    }
    return false;
}

static int turn_of(const DbcField *field) {
    if (field->size % 8 == 0 || field->size == 1)
        return field->size == 1 ? SINGLE_BITS : WHOLE_BYTES;
    return field->big_endian ? BIG_ENDIAN_RUN : LITTLE_ENDIAN_RUN;
}

static bool place_all(DbcField *fields, int count, int bits, bool by_turns) {
    bool used[DBC_MOST_BITS] = {false};
    for (int turn = 0; turn < (by_turns ? TURN_COUNT : 1); turn++)
        for (int i = 0; i < count; i++)
            if ((!by_turns || turn_of(&fields[i]) == turn) && !place(&fields[i], used, bits))
                return false;
    return true;
}

bool dbc_lay_out(DbcField *fields, int count, int bits) {
    return place_all(fields, count, bits, false) || place_all(fields, count, bits, true);
}

bool dbc_is_laid_out(const DbcField *fields, int count, int bits) {
    bool used[DBC_MOST_BITS] = {false};
    for (const DbcField *field = fields; field < fields + count; field++) {
        int first = bit_at(field, field->start_bit);
        if (field->start_bit < 0 || field->size > bits - first)
            return false;
        for (int position = first; position < first + field->size; position++) {
            if (used[bit_at(field, position)])
                return false;
            used[bit_at(field, position)] = true;
        }
    }
    return true;
}
