/* Turns a fluid draft into a real one. */
#ifndef SOLVE_FILL_H
#define SOLVE_FILL_H

#include "base/random.h"
#include "solve/draft.h"
#include "solve/packing.h"

/* The plan's groups stand where the fluid ones do and come near their payloads, but may exceed their
 * capacity. False without memory. */
bool fill_plan(const Draft *fluid, Packings *packings, Random *random, Plan *plan);

#endif
