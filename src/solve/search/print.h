/* A 128-bit fingerprint, by which a search recognises a state that it has seen. Sums of them stand for sets.
 */
#ifndef SOLVE_SEARCH_PRINT_H
#define SOLVE_SEARCH_PRINT_H

#include <stdbool.h>

#include "base/random.h"

typedef struct {
    uint64_t low;
    uint64_t high;
} Print;

static inline Print print_mix(Print print, uint64_t value) {
    uint64_t low = random_next(&(Random){print.low + random_next(&(Random){value})});
    return (Print){low, random_next(&(Random){(print.high ^ value * 0xD1342543DE82EF95U) + (low >> 29)})};
}

static inline void print_add(Print *sum, Print term, int sign) {
    sum->low += term.low * (uint64_t)sign;
    sum->high += term.high * (uint64_t)sign;
}

static inline bool print_equal(Print a, Print b) {
    return a.low == b.low && a.high == b.high;
}

#endif
