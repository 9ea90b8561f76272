/* The rules that build, repair and tidy a plan without any search. */
#ifndef SOLVE_CONSTRUCT_H
#define SOLVE_CONSTRUCT_H

#include "solve/plan.h"

/* Gives each waiting signal a group and each waiting group a node. A group's id must be one of its signals.
 * Returns the plan's Cmax, or NONE without memory. */
Ticks construct_complete(const Problem *problem, Plan *plan);
/* The same for one link, but from the leaves up, and each level uses only its first `widths[level]` nodes. */
Ticks construct_upwards(const Problem *problem, Plan *plan, const int *widths);

/* For the easy case: one link, and groups that are already formed, with sizes that divide one another. Fills
 * the plan and returns its Cmax, which is the least there is. In any other case, or without memory, it
 * returns NONE. Some plan must be known to reach `reached`. */
Ticks divisible_solve(const Problem *problem, Ticks reached, Plan *plan);

/* Improves what Cmax does not notice: it merges groups that need not be apart, and evens out the links of a
 * network. Never raises Cmax. Returns the steps that it took. Without memory it changes nothing. */
int64_t polish_plan(const Problem *problem, Plan *plan);

#endif
