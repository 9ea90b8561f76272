/* Adds families to a relaxation, in the order of their levels. Each gives false when the relaxation is full.
 */
#ifndef SOLVE_BOUND_FAMILIES_H
#define SOLVE_BOUND_FAMILIES_H

#include "solve/bound/relaxation.h"

/* Signals of one level, of which nothing is known but this. */
typedef struct {
    int level;
    int class; /* or NONE for several */
    const Sizing *sizing;
    Ticks payload;
    Ticks smallest; /* payload of a group */
    Ticks capacity;
    Ticks groups; /* at least */
    Ticks load;   /* at least */
} Fluid;

/* The level's classes that have headers, as one. Its payload is 0 if there are none. */
Fluid fluid_of_level(const Packings *packings, int level);
bool families_add_fluid(Relaxation *relaxation, const Fluid *fluid, int copies);

/* `spare` is the load that the class can afford beyond its least.  */
bool families_add_class(Relaxation *relaxation, const Packings *packings, int class, Ticks spare,
                        Detail detail);

#endif
