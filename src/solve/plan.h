/* A solution in the problem's terms, and its way to and from a schedule. */
#ifndef SOLVE_PLAN_H
#define SOLVE_PLAN_H

#include "solve/problem.h"

enum { NONE = -1 };

typedef struct {
    int *group_of; /* by signal; NONE while it waits for a group */
    int *node_of;  /* by group id, within its level; NONE while it waits for a node */
} Plan;

/* All signals wait. Test arena->failed afterwards. */
Plan plan_new(const Problem *problem, Arena *arena);

/* Laid out but not yet validated; NULL without memory. */
Schedule *plan_to_schedule(const Problem *problem, const Plan *plan);
/* Keeps each group's place, and as many of its signals as the problem's MG allows; the rest wait. The
 * schedule may have any hs and MG. False without memory. */
bool plan_from_schedule(const Problem *problem, Plan *plan, const Schedule *schedule);

#endif
