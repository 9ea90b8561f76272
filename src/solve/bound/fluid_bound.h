/* Raises the bound by refuting targets in the fluid relaxation, which every schedule obeys. */
#ifndef SOLVE_BOUND_FLUID_BOUND_H
#define SOLVE_BOUND_FLUID_BOUND_H

#include "solve/bound/branch_and_price.h"

typedef struct {
    bool closes; /* it aims just below the best schedule, instead of climbing from the bound */
    /* Gets each status that meets a target, since a schedule may well be near. May be NULL. */
    void (*on_solution)(Turn *turn, const Branching *branching, Ticks target);
} Approach;

/* Takes a turn of a solitary strategy. */
Outcome fluid_bound_refute(Turn *turn, Approach approach);

#endif
