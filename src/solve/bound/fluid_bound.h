/* Raises the bound on Cmax by refuting targets in the fluid relaxation. */
#ifndef SOLVE_BOUND_FLUID_BOUND_H
#define SOLVE_BOUND_FLUID_BOUND_H

#include "solve/bound/branch_and_price.h"

typedef struct {
    bool closes; /* it aims just below the best schedule, instead of climbing from the bound */
    /* Gets solutions of the plain variant, since a schedule that meets the target may well be near. It may be
     * NULL. */
    void (*on_solution)(Turn *turn, const Branching *branching, Ticks target);
} Approach;

/* Takes a turn of a strategy that keeps its memory from turn to turn. It has nothing to do on a tied
 * problem. */
Outcome fluid_bound_refute(Turn *turn, Approach approach);

#endif
