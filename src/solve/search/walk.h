/* A random walk over drafts, and the choices that all its moves make alike. */
#ifndef SOLVE_SEARCH_WALK_H
#define SOLVE_SEARCH_WALK_H

#include <math.h>

#include "base/random.h"
#include "solve/search/draft.h"

typedef struct {
    Draft *draft;
    Random *random;
    double temperature;
    double overflow_weight; /* of a unit over a group's capacity, against a unit over the target */
    /* Weigh a move by its cost per row, so that the tiers near the root do not freeze long before the rest.
     */
    bool per_row;
} Walk;

/* The Metropolis rule. */
static inline bool walk_accept(Walk *walk, const Tier *tier, double cost) {
    double temperature = walk->temperature * (walk->per_row ? tier->span : 1);
    return cost <= 0 || (cost < 12 * temperature && random_unit(walk->random) < exp(-cost / temperature));
}

/* The emptiest of a few. */
static inline int walk_pick_node(Walk *walk, const Tier *tier) {
    int best = random_below(walk->random, tier->nodes);
    for (int k = random_below(walk->random, 3); k > 0 && tier->nodes > 4; k--) {
        int other = random_below(walk->random, tier->nodes), row = random_below(walk->random, tier->span);
        if (walk->draft->excess[other * tier->span + row] < walk->draft->excess[best * tier->span + row])
            best = other;
    }
    return best;
}

#endif
