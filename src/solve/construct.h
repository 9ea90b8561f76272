/* The greedy rules that give a first schedule at once, and repair an old one. */
#ifndef SOLVE_CONSTRUCT_H
#define SOLVE_CONSTRUCT_H

#include "solve/plan.h"

/* Gives each waiting signal a group and each waiting group a node. A group's id must be one of its signals.
 * Returns the plan's Cmax, or NONE without memory. */
Ticks construct_complete(const Problem *problem, Plan *plan);
/* The same for one link, but from the leaves up, and each level uses only its first `widths[level]` nodes. */
Ticks construct_upwards(const Problem *problem, Plan *plan, const int *widths);

#endif
