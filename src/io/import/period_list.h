/* The periods to which an import rounds all others down, and the two ways to choose them. */
#ifndef IO_IMPORT_PERIOD_LIST_H
#define IO_IMPORT_PERIOD_LIST_H

#include "model/params.h"

/* All the signals of one period. */
typedef struct {
    Ticks period;
    Ticks payload;
    int signal_count;
} PeriodTraffic;

typedef struct {
    Ticks periods[MAX_LEVELS + 1]; /* rising; the last place is for one that turns out to be too many */
    int count;
} PeriodList;

/* The longest member that is at most `period`, or 0. */
static inline Ticks period_list_round(const PeriodList *list, Ticks period) {
    Ticks rounded = 0;
    for (int i = 0; i < list->count && list->periods[i] <= period; i++)
        rounded = list->periods[i];
    return rounded;
}

/* For both of these, `traffic` has at least one period and rises by period. They give false without memory.
 */

/* The chain that adds the least load. Periods that are harmonic and within the limit on intervals are their
 * own chain. */
bool harmonic_choose(const PeriodTraffic *traffic, int count, PeriodList *chain);
/* The list that rounds the fewest signals, and those by the least, within the limit on intervals and with a
 * T0 of at least `least_base`, which is at most the shortest period. */
bool original_choose(const PeriodTraffic *traffic, int count, Ticks least_base, PeriodList *list);

#endif
