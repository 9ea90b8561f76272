#include "base/ranked.h"

#include <stdlib.h>

static int compare(const void *left, const void *right) {
    const Ranked *a = left, *b = right;
    return a->key != b->key ? ticks_compare(b->key, a->key) : a->index - b->index;
}

void ranked_sort(Ranked *entries, int count) {
    qsort(entries, (size_t)count, sizeof *entries, compare);
}

void ranked_sink_top(Ranked *heap, int count) {
    Ranked top = heap[0];
    int at = 0;
    for (int child = 1; child < count; child = 2 * at + 1) {
        child += child + 1 < count && compare(&heap[child + 1], &heap[child]) < 0;
        if (compare(&top, &heap[child]) < 0)
            break;
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = top;
}
