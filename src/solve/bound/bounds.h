/* Lower bounds that take no search. */
#ifndef SOLVE_BOUND_BOUNDS_H
#define SOLVE_BOUND_BOUNDS_H

#include "solve/packing.h"

/* Proves for every class the groups and the load that it needs in any schedule. */
void bound_classes(Packings *packings);
/* The least that all nodes of a level carry together, headers included, if the problem has one link. */
Ticks bound_level_load(const Packings *packings, int level);
/* On Cmax, in the problem's units. It also fills `by_link`, unless that is NULL. It is 0 without memory. */
Ticks bound_cmax(const Packings *packings, Ticks *by_link);

#endif
