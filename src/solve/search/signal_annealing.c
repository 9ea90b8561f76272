/* Reheats the best schedule, signals and all. It serves where signals are too lumpy to be treated as a fluid,
 * and where groups cost nothing. In a network it also starts from the best plan of one of its busiest links.
 */
#include "solve/search/anneal.h"

/* One of the links whose own best plan beats the whole's, or NULL. */
static Part *pick_link(Turn *turn) {
    for (Part *link = turn->part == turn->part->whole ? turn->part->next : NULL; link; link = link->next)
        if (part_reach(link) < turn->board->cmax && random_below(&turn->random, 2) == 0)
            return link;
    return NULL;
}

Outcome signal_annealing(Turn *turn) {
    Annealer annealer;
    Part *link = pick_link(turn);
    if (!annealer_init(&annealer, turn) ||
        !(link ? turn_copy_link(turn, link, &annealer.plan) : turn_copy_best(turn, &annealer.plan)))
        return TURN_IDLE;
    annealer_load(&annealer, false, annealer_pick_target(turn));
    /* Half the turns only polish; the others melt enough to move groups near the root. */
    annealer.walk.per_interval = random_below(&turn->random, 2) == 0;
    annealer_refine(&annealer, annealer.walk.per_interval ? 0.05 : 0.005,
                    annealer.walk.per_interval ? 0.6 : 0.3);
    return TURN_TAKEN;
}
