/* A tick is the unit of every period, size and load: the time of one bit, where there is a bit rate. */
#ifndef BASE_TICKS_H
#define BASE_TICKS_H

#include <inttypes.h>

typedef int64_t Ticks;
#define PRI_TICKS PRId64

static inline Ticks ticks_min(Ticks a, Ticks b) {
    return a < b ? a : b;
}

static inline Ticks ticks_max(Ticks a, Ticks b) {
    return a > b ? a : b;
}

/* For amount >= 0 and divisor > 0. */
static inline Ticks ticks_divide_up(Ticks amount, Ticks divisor) {
    return amount / divisor + (amount % divisor != 0);
}

static inline Ticks ticks_gcd(Ticks a, Ticks b) {
    while (b != 0) {
        Ticks rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static inline Ticks ticks_lcm(Ticks a, Ticks b) {
    Ticks divisor = ticks_gcd(a, b);
    return divisor == 0 ? 0 : a / divisor * b;
}

/* The sign of a - b, for qsort. */
static inline int ticks_compare(Ticks a, Ticks b) {
    return (a > b) - (a < b);
}

#endif
