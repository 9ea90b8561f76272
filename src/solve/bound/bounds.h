/* Lower bounds that take no search. */
#ifndef SOLVE_BOUND_BOUNDS_H
#define SOLVE_BOUND_BOUNDS_H

#include "solve/packing.h"

/* Groups that the class needs in any schedule. */
int bound_groups(const Problem *problem, const Class *class);

/* The least that all nodes of a level carry together, headers included. */
Ticks bound_level_load(const Packings *packings, int level);
/* On Cmax, in the problem's units. */
Ticks bound_cmax(const Packings *packings);

#endif
