/* Lower bounds that take no search. */
#ifndef SOLVE_BOUND_BOUNDS_H
#define SOLVE_BOUND_BOUNDS_H

#include "solve/packing.h"

/* Proves for every class a number of groups and a load that it needs in any schedule. */
void bound_classes(Packings *packings);
/* The least that all nodes of a level carry together, headers included, if the problem is not tied. */
Ticks bound_level_load(const Packings *packings, int level);
/* A lower bound on Cmax in the problem's units, from what is proven of the classes so far, or 0 without
 * memory. `by_link`, unless it is NULL, gets the bound of each link. */
Ticks bound_cmax(const Packings *packings, Ticks *by_link);

#endif
