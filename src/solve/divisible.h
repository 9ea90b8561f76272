/* The case that is easy: groups that are already formed, with sizes that divide one another. */
#ifndef SOLVE_DIVISIBLE_H
#define SOLVE_DIVISIBLE_H

#include "solve/plan.h"

/* In that case, on one link, fills the plan and returns its Cmax, which is the least there is. Else, or
 * without memory, it returns NONE. Some plan must be known to reach `reached`. */
Ticks divisible_solve(const Problem *problem, Ticks reached, Plan *plan);

#endif
