/* Branch and bound for an integer program whose 0-1 columns settle all the others. */
#ifndef SOLVE_PAPER_SEARCH_H
#define SOLVE_PAPER_SEARCH_H

#include "model/milp/milp.h"

#define NO_SOLUTION INT64_MAX

typedef struct {
    bool (*should_stop)(void *context, int64_t work_done); /* work since the last call, in job units */
    /* Given which 0-1 columns are 1, judges them exactly and returns the best objective so far. */
    Ticks (*evaluate)(void *context, const bool *is_set);
    void (*proved)(void *context, Ticks lower_bound);
    void *context;
} SearchListener;

/* Runs until it has seen every branch or should_stop. False when GLPK fails or memory runs out. */
bool paper_search(const Milp *milp, const SearchListener *listener, int megabytes);

#endif
