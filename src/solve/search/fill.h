/* Turns a fluid draft into a real one. */
#ifndef SOLVE_SEARCH_FILL_H
#define SOLVE_SEARCH_FILL_H

#include "base/random.h"
#include "solve/packing.h"
#include "solve/search/draft.h"

/* The plan's groups stand where the fluid ones do and come near their payloads, but may exceed their
 * capacity. False without memory. */
bool fill_plan(Draft *fluid, Packings *packings, Random *random, Plan *plan);

#endif
