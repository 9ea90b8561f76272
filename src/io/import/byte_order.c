/* Keeps signals apart whose byte orders might not fit one frame together.
 *
 * A little-endian signal that ends within a byte leaves its high bits free, and a big-endian one that goes on
 * from there needs its low bits. So two signals of 12 bits and opposite orders do not fit three bytes in any
 * way, though their sizes say so. Signals of whole bytes or of one bit never cause this. Where a sender has
 * other signals of both orders at one period, those of the rarer order get a sender of their own. Then every
 * group that the solver may form can be laid out in its frame, and the database that is written is the
 * schedule that was proven. */
#include "io/import/intake.h"

#include <stdlib.h>

#include "base/symbol.h"
#include "base/text.h"
#include "io/file/note.h"

/* What is added to the name of a sender for the signals that are kept apart. */
#define BIG_ENDIAN_SUFFIX "/big-endian"
#define LITTLE_ENDIAN_SUFFIX "/little-endian"

typedef struct {
    Signal *signal;
    bool big_endian;
} Member;

static int compare_members(const void *left, const void *right) {
    const Signal *a = ((const Member *)left)->signal, *b = ((const Member *)right)->signal;
    return a->period != b->period ? ticks_compare(a->period, b->period)
                                  : text_compare_folded(a->sender, b->sender);
}

/* The members share a sender and a period. Returns how many were set apart. */
static int separate(Member *members, int count, Arena *arena) {
    Ticks payload[2] = {0, 0};
    bool ragged[2] = {false, false};
    for (int i = 0; i < count; i++) {
        Ticks size = members[i].signal->size;
        payload[members[i].big_endian] += size;
        ragged[members[i].big_endian] |= size > 1 && size % 8 != 0;
    }
    if (!ragged[false] || !ragged[true])
        return 0;
    bool rarer = payload[true] <= payload[false];
    const char *sender =
        symbol_join(arena, members->signal->sender, "", rarer ? BIG_ENDIAN_SUFFIX : LITTLE_ENDIAN_SUFFIX);
    int moved = 0;
    for (int i = 0; i < count; i++) {
        if (members[i].big_endian == rarer) {
            members[i].signal->sender = sender;
            moved++;
        }
    }
    return moved;
}

bool byte_order_separate(Intake *intake, Error *error) {
    Listing *listing = &intake->listing;
    Member *members = calloc((size_t)listing->parts.signal_count, sizeof *members);
    if (!members)
        return error_no_memory(error);
    int count = 0, moved = 0;
    for (int i = 0; i < listing->parts.signal_count; i++)
        if (!listing->parts.signals[i].whole)
            members[count++] = (Member){&listing->parts.signals[i], intake->big_endian[i]};
    qsort(members, (size_t)count, sizeof *members, compare_members);
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && compare_members(&members[first], &members[end]) == 0)
            end++;
        moved += separate(members + first, end - first, &listing->arena);
    }
    free(members);
    if (moved > 0)
        intake_detail(intake,
                      "kept apart: %d signal%s (of the other byte order, so under a sender such as "
                      "NAME" BIG_ENDIAN_SUFFIX ")",
                      moved, note_plural(moved));
    return !listing->arena.failed || error_no_memory(error);
}
