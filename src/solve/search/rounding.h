/* Turns a mix of interval patterns into a fluid draft. */
#ifndef SOLVE_SEARCH_ROUNDING_H
#define SOLVE_SEARCH_ROUNDING_H

#include "solve/bound/master.h"
#include "solve/search/draft.h"

/* The draft carries all payload in at least `fewest` groups a class, but may miss the target that the mix
 * meets. False without memory. */
bool rounding_build(Draft *draft, Packings *packings, const Relaxation *relaxation,
                    const MasterSolution *solution);

#endif
