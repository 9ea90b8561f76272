/* Reheats the best schedule, signals and all. It serves where signals are too lumpy to be treated as a fluid,
 * and where groups cost nothing. */
#include "solve/search/anneal.h"

Outcome search_signals(Turn *turn) {
    Annealer annealer;
    if (!annealer_init(&annealer, turn) || !turn_copy_best(turn, &annealer.plan))
        return TURN_IDLE;
    annealer_load(&annealer, false, annealer_pick_target(turn));
    /* Half the turns only polish; the others melt enough to move groups near the root. */
    annealer.walk.per_interval = random_below(&turn->random, 2) == 0;
    annealer_refine(&annealer, annealer.walk.per_interval ? 0.05 : 0.005,
                    annealer.walk.per_interval ? 0.6 : 0.3);
    return TURN_TAKEN;
}
