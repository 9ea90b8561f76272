/* Settles where the groups go while payload still flows freely, which takes no longer with more signals. It
 * starts from the best schedule or from the best packings. */
#include "solve/construct.h"
#include "solve/search/anneal.h"

Outcome fluid_annealing(Turn *turn) {
    const Problem *problem = turn->problem;
    Annealer annealer;
    bool headerless = true;
    for (int c = 0; c < problem->class_count; c++)
        headerless &= problem->classes[c].headerless;
    if (problem->level_count == 1 || headerless || problem->pinned)
        return TURN_LAST;
    if (!annealer_init(&annealer, turn))
        return TURN_IDLE;
    bool afresh = random_unit(&turn->random) < 0.6;
    if (afresh)
        packings_copy(turn->packings, &annealer.plan);
    if (!(afresh ? construct_complete(problem, &annealer.plan) != NONE
                 : turn_copy_best(turn, &annealer.plan)))
        return TURN_IDLE;
    annealer_load(&annealer, true, annealer_pick_target(turn));
    annealer_shape(&annealer, 0.05, 0.8);
    return TURN_TAKEN;
}
