/* A 128-bit fingerprint, by which a search recognises a state that it has seen. Sums of them stand for sets.
 */
#ifndef SOLVE_SEARCH_FINGERPRINT_H
#define SOLVE_SEARCH_FINGERPRINT_H

#include <stdbool.h>

#include "base/random.h"

typedef struct {
    uint64_t low;
    uint64_t high;
} Fingerprint;

static inline Fingerprint fingerprint_mix(Fingerprint print, uint64_t value) {
    uint64_t low = random_next(&(Random){print.low + random_next(&(Random){value})});
    return (Fingerprint){low,
                         random_next(&(Random){(print.high ^ value * 0xD1342543DE82EF95U) + (low >> 29)})};
}

/* Makes a fingerprint that is a sum fit to be a term of another sum. */
static inline Fingerprint fingerprint_scramble(Fingerprint print) {
    return (Fingerprint){random_next(&(Random){print.low}), random_next(&(Random){print.high})};
}

static inline void fingerprint_add(Fingerprint *sum, Fingerprint term, int64_t times) {
    sum->low += term.low * (uint64_t)times;
    sum->high += term.high * (uint64_t)times;
}

static inline bool fingerprint_equal(Fingerprint a, Fingerprint b) {
    return a.low == b.low && a.high == b.high;
}

#endif
