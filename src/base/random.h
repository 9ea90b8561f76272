/* Seeded random numbers (SplitMix64), the same on every machine. Start from {seed}. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <assert.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_next(Random *random) {
    uint64_t mixed = random->state += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EBU;
    return mixed ^ (mixed >> 31);
}

/* In 0 .. count - 1. */
static inline int random_below(Random *random, int count) {
    return (int)(((random_next(random) >> 32) * (uint64_t)count) >> 32);
}

/* In low .. high, both included. */
static inline int64_t random_between(Random *random, int64_t low, int64_t high) {
    uint64_t count = (uint64_t)(high - low + 1);
    assert(count > 0);
    return low + (int64_t)(random_next(random) % count);
}

/* In [0, 1). */
static inline double random_unit(Random *random) {
    return (double)(int64_t)(random_next(random) >> 11) * 0x1p-53;
}

#endif
