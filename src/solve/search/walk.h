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
    /* Weigh a move by its cost per interval, so that the levels near the root do not freeze long before the
     * rest.
     */
    bool per_interval;
} Walk;

/* The Metropolis rule. */
static inline bool walk_accept(Walk *walk, const ProblemLevel *level, double cost) {
    double temperature = walk->temperature * (walk->per_interval ? level->span : 1);
    return cost <= 0 || (cost < 12 * temperature && random_unit(walk->random) < exp(-cost / temperature));
}

/* The emptiest of a few. */
static inline int walk_pick_node(Walk *walk, const Class *class) {
    const ProblemLevel *level = &walk->draft->problem->levels[class->level];
    int best = random_below(walk->random, level->nodes);
    for (int k = random_below(walk->random, 3); k > 0 && level->nodes > 4; k--) {
        int other = random_below(walk->random, level->nodes),
            interval = random_below(walk->random, level->span);
        int hop = class->route.hop_count > 1 ? random_below(walk->random, class->route.hop_count) : 0;
        if (draft_excess(walk->draft, class, other, hop)[interval] <
            draft_excess(walk->draft, class, best, hop)[interval])
            best = other;
    }
    return best;
}

#endif
