/* Evens out the links of a network that do not decide Cmax. */
#ifndef SOLVE_EVENING_H
#define SOLVE_EVENING_H

#include "solve/plan.h"

/* Moves whole groups, and never raises Cmax. Returns the steps that it took. With one link, or without
 * memory, it changes nothing. */
int64_t evening_improve(const Problem *problem, Plan *plan);

#endif
