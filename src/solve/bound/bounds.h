/* Start here. This folder proves lower bounds on Cmax, and a schedule is called optimal when it meets one.
 *
 *     bounds.c              the bounds that take no search
 *     gilmore_gomory.c      a linear program for what one class needs
 *     relaxation.h          states the fluid relaxation, a linear program for a whole link
 *     relaxation.c          its constraints for each class
 *     variants.c            puts them together for a target Cmax
 *     master.c              solves it by column generation, or proves it infeasible
 *     pricing.c             finds the best column
 *     least_squares.c       suggests the prices
 *     branch_and_price.c    branches on numbers of nodes and groups
 *     fluid_bound.c         chooses the targets, and raises the bound
 *
 * The problem. A signal has a size and a period. A class is the signals that may share a message, which are
 * those of one period and one sender. A group is such a message, and its payload is the total size of its
 * signals, up to the capacity of the class. On the paper's link a group's size is the header size hs plus its
 * payload, and such sizes are called linear. A real bus has a table of frames instead, and the size is hs
 * plus that of the smallest frame that holds the payload. A Sizing turns payloads into sizes. Both are
 * counted in the problem's units, which are their greatest common divisors. A load is a sum of sizes, headers
 * included.
 *
 * Time is cut into intervals, which are the leaves of a tree. The tree has a level for each period, and each
 * period divides the next. A group of level u is placed in one of its nodes[u] nodes, and is then sent in the
 * span[u] intervals below that node. The root is in every interval. An interval's load is that of the groups
 * on its path from the root, and Cmax is the largest such load.
 *
 * Four special cases come up, which solve/problem.h describes. A headerless class pays nothing for a further
 * group, as hs is 0 or its signals are whole messages. A kept group must stay where an earlier schedule had
 * it; it appears as one signal that is pinned to its node, and two of them never merge. In a tied problem a
 * group loads several nodes, called its visits, because it crosses several links or its period is not one of
 * the tree's. A folded class has a very long period, and is scheduled as if it had a shorter one.
 *
 * The bounds run as strategies, which take turns with the searches for schedules (solve/strategy.h). Their
 * work is counted in steps of a few nanoseconds, and STEPS_PER_WORK steps are a unit of work. The numbers
 * that are added to a count of steps are rough timings, and the limits and weights were chosen on the
 * benchmark. Unless its comment says so, no proof depends on the value of any of them. */
#ifndef SOLVE_BOUND_BOUNDS_H
#define SOLVE_BOUND_BOUNDS_H

#include "solve/packing.h"

/* Proves for every class a number of groups and a load that it needs in any schedule. */
void bound_classes(Packings *packings);
/* The least that all nodes of a level carry together, headers included, if the problem is not tied. */
Ticks bound_level_load(const Packings *packings, int level);
/* A lower bound on Cmax in the problem's units, from what is proven of the classes so far, or 0 without
 * memory. `by_link`, unless it is NULL, gets the bound of each link. */
Ticks bound_cmax(const Packings *packings, Ticks *by_link);

#endif
