/* Improves what Cmax does not notice: it merges groups that need not be apart, and evens out the links of a
 * network. */
#ifndef SOLVE_POLISH_H
#define SOLVE_POLISH_H

#include "solve/plan.h"

/* Never raises Cmax. Returns the steps that it took. Without memory it changes nothing. */
int64_t polish_plan(const Problem *problem, Plan *plan);

#endif
