/* Settles where the groups go while payload still flows freely, which takes no longer with more signals. It
 * starts from the best schedule or, unless the problem is tied, afresh from the best packings.
 *
 * A fresh start crowds each level into few nodes, from the leaves up. Siblings must be equally high or room
 * is lost, and nodes with many groups each are far easier to even out than nodes with one or two. Annealing
 * cannot find that by itself, since it would have to empty all the children of a node at once. */
#include <math.h>

#include "solve/bound/bounds.h"
#include "solve/construct.h"
#include "solve/search/anneal.h"

/* Each level gets as many nodes as it takes to hold its load and all below it, when they are filled to a
 * random share of the room. */
static void choose_widths(Turn *turn, int *widths) {
    const Problem *problem = turn->problem;
    double room = (double)ticks_max(1, turn_best(turn) - bound_level_load(turn->packings, 0)), load = 0;
    double least = 0.3 + 0.7 * random_unit(&turn->random);
    widths[0] = 1;
    for (int u = problem->level_count - 1, used = 1; u > 0; u--) {
        const ProblemLevel *level = &problem->levels[u];
        double share = least + (1 - least) * random_unit(&turn->random);
        load += (double)bound_level_load(turn->packings, u) * level->span;
        double intervals = fmin(fmax(used, load / (room * share)), problem->interval_count);
        used = (int)ceil(intervals / level[-1].span) * level[-1].span;
        widths[u] = used / level->span;
    }
}

static bool start_afresh(Turn *turn, Plan *plan) {
    int widths[MAX_CHAIN];
    packings_copy(turn->packings, plan);

    choose_widths(turn, widths);
    return construct_upwards(turn->problem, plan, widths) != NONE;
}

Outcome fluid_annealing(Turn *turn) {
    const Problem *problem = turn->problem;
    Annealer annealer;
    if (problem->level_count == 1 || problem->pinned)
        return TURN_LAST;
    bool afresh = !problem->tied && random_unit(&turn->random) < 0.7;

    if (!annealer_init(&annealer, turn) ||
        !(afresh ? start_afresh(turn, &annealer.plan) : turn_copy_best(turn, &annealer.plan)))
        return TURN_IDLE;
    annealer_load(&annealer, true, annealer_pick_target(turn));
    annealer_shape(&annealer, 0.01, 0.3);
    return TURN_TAKEN;
}
