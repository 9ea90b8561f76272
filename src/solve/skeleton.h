/* Turns a mix of row patterns into a fluid draft. */
#ifndef SOLVE_SKELETON_H
#define SOLVE_SKELETON_H

#include "solve/draft.h"
#include "solve/pattern.h"

/* The draft carries all payload in at least `fewest` groups a class, but may miss the target that the mix
 * meets. False without memory. */
bool skeleton_build(Draft *draft, const Relaxation *relaxation, const Mixture *mixture);

#endif
