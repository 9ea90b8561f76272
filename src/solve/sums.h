/* The sums that subsets of some sizes make, as a bit for each. Start with only the bit for 0. */
#ifndef SOLVE_SUMS_H
#define SOLVE_SUMS_H

#include <stdbool.h>

#include "base/ticks.h"

static inline bool sums_have(const uint64_t *sums, Ticks sum) {
    return sums[sum / 64] >> (sum % 64) & 1;
}

/* Sums past the last word are dropped. */
static inline void sums_add(uint64_t *sums, int words, Ticks size) {
    int skip = (int)ticks_min(size / 64, words), shift = (int)(size % 64);
    for (int w = words - 1; w >= skip; w--)
        sums[w] |= sums[w - skip] << shift | (shift && w > skip ? sums[w - skip - 1] >> (64 - shift) : 0);
}

#endif
