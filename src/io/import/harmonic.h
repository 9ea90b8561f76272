/* Chooses the harmonic periods to which others are rounded down. */
#ifndef IO_IMPORT_HARMONIC_H
#define IO_IMPORT_HARMONIC_H

#include "model/params.h"

/* All the signals of one period. */
typedef struct {
    Ticks period;
    Ticks payload;
    int signal_count;
} Demand;

/* Ascending, each a multiple of the one before. */
typedef struct {
    Ticks periods[MAX_LEVELS];
    int count;
} Chain;

/* `demands` ascend, and there is at least one. Periods that are harmonic and within the limit on intervals
 * are their own chain. False without memory. */
bool harmonic_choose(const Demand *demands, int count, Chain *chain);

/* The longest member that is at most `period`, or 0. */
Ticks harmonic_round(const Chain *chain, Ticks period);

#endif
