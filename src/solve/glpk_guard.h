/* Keeps GLPK from printing, and from ending the process on an error or for lack of memory. */
#ifndef SOLVE_GLPK_GUARD_H
#define SOLVE_GLPK_GUARD_H

#include <stdbool.h>

/* Runs `task`, which may call GLPK. False when GLPK failed: the task was then abandoned midway, so whatever
 * it allocates must be reachable from `context`. Every GLPK object dies with the call. */
bool glpk_guard(void (*task)(void *context), void *context, int megabytes);

#endif
