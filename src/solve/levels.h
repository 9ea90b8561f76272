/* Chooses the tree of intervals on which a problem is solved. */
#ifndef SOLVE_LEVELS_H
#define SOLVE_LEVELS_H

#include "solve/problem.h"

/* Sets the problem's levels, intervals and nodes from its instance. `choices` gets, for each period of the
 * instance, the number of intervals in which its groups may start, which is fewer where the period is folded.
 * False without memory. */
bool levels_build(Problem *problem, int choices[MAX_LEVELS]);

#endif
