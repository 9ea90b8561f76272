/* Starts a plan from a solution that was found for something else. Each group keeps its place, and as many of
 * its signals as the problem allows; the rest wait. Both give false without memory. */
#ifndef SOLVE_ADOPT_H
#define SOLVE_ADOPT_H

#include "solve/plan.h"

/* The schedule may have any hs and MG, may lack signals, and may be of another instance, whose signals are
 * then matched by name. */
bool adopt_schedule(const Problem *problem, Plan *plan, const Schedule *schedule);
/* From a plan for one of the problem's relaxations. Of a signal's copies, one decides. Signals that the
 * relaxation lacks stay as the plan has them, and the others must be waiting. */
bool adopt_link_plan(const Problem *problem, Plan *plan, const Problem *link, const Plan *link_plan);

#endif
