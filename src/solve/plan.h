/* A solution in the problem's terms, and its ways to and from a schedule. */
#ifndef SOLVE_PLAN_H
#define SOLVE_PLAN_H

#include "solve/problem.h"

typedef struct {
    int *group_of; /* by signal; NONE while it waits for a group */
    int *node_of;  /* by group id, within its level; NONE while it waits for a node */
} Plan;

/* All signals wait, but for the pinned ones. Test arena->failed afterwards. */
Plan plan_new(const Problem *problem, Arena *arena);
void plan_clear(const Problem *problem, Plan *plan);
void plan_copy(const Problem *problem, Plan *to, const Plan *from);
/* Of a complete plan: each group's payload, and each link's loads by leaf. Returns the largest load. */
Ticks plan_loads(const Problem *problem, const Plan *plan, Ticks *payload, Ticks *loads);
/* Laid out but not yet validated; NULL without memory. Not for a relaxation. */
Schedule *plan_to_schedule(const Problem *problem, const Plan *plan);

/* These two start a plan from a solution that was found for something else. Each group keeps its place, and
 * as many of its signals as the problem allows; the rest wait. They give false without memory. The schedule
 * may have any hs and MG, may lack signals, and may be of another instance, whose signals are then matched by
 * name. */
bool plan_adopt_schedule(const Problem *problem, Plan *plan, const Schedule *schedule);
bool plan_adopt_link(const Problem *problem, Plan *plan, const Problem *link, const Plan *link_plan);

#endif
