/* Indices ordered by a key, with ties broken by index so that every C library sorts them alike. */
#ifndef BASE_RANKED_H
#define BASE_RANKED_H

#include "base/ticks.h"

typedef struct {
    Ticks key;
    int index;
} Ranked;

/* Largest key first. The sorted array is also a heap. */
void ranked_sort(Ranked *entries, int count);
/* Restores a heap with the largest key on top, after the top's key fell. */
void ranked_sink_top(Ranked *heap, int count);

#endif
