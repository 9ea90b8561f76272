#include "solve/search/walk.h"

static int pick_node(Walk *walk, const Class *class) {
    const ProblemLevel *level = &walk->draft->problem->levels[class->level];
    const Draft *draft = walk->draft;
    if (level->nodes > 4 && !draft->problem->tied && random_unit(walk->random) < 0.7) {
        int c = level->first_class + random_below(walk->random, level->class_count);
        int node = draft
                       ->groups[draft->by_class.ids[draft->problem->classes[c].first +
                                                    random_below(walk->random, draft->class_groups[c])]]
                       .node;
        int children = level->nodes / level[-1].nodes;
        return random_unit(walk->random) < 0.4 ? node - node % children + random_below(walk->random, children)
                                               : node;
    }
    int best = random_below(walk->random, level->nodes);

    for (int k = random_below(walk->random, 3); k > 0 && level->nodes > 4; k--) {
        int other = random_below(walk->random, level->nodes),
            interval = random_below(walk->random, level->span);
        int visit = class->visit_count > 1 ? random_below(walk->random, class->visit_count) : 0;
        if (draft_excess(walk->draft, class, other, visit)[interval] <
            draft_excess(walk->draft, class, best, visit)[interval])
            best = other;
    }
    return best;
}

int walk_pick_node(Walk *walk, const Class *class) {
    return class_start(walk->draft->problem, class, pick_node(walk, class));
}

Ticks walk_pressure(Walk *walk, const Class *class, int node) {

    int span = walk->draft->problem->levels[class->level].span;
    if (span > 1 && class->visit_count == 1 && random_below(walk->random, 3) == 0)
        return draft_excess(walk->draft, class, node, 0)[random_below(walk->random, span)];
    return draft_peak(walk->draft, class, node);
}

int walk_sample_size(Walk *walk) {
    static const int sizes[] = {2, 3, 4, 4, 5, 5, 6, 6, 6, 7, 7, 8, 8, 9, MOST_SAMPLED};
    return sizes[random_below(walk->random, COUNT_OF(sizes))];
}

void walk_choose(Walk *walk, Sample *sample, Ticks low, Ticks high) {
    Ticks sums[1U << MOST_SAMPLED];
    sums[0] = 0;
    unsigned subsets = 1;
    for (int k = 0; k < sample->count; k++, subsets *= 2)
        for (unsigned subset = 0; subset < subsets; subset++)
            sums[subsets + subset] = sums[subset] + sample->sizes[k];
    unsigned shuffle = (unsigned)random_next(walk->random);
    Ticks nearest = INT64_MAX;
    for (unsigned i = 0; i < subsets && nearest > 0; i++) {
        unsigned subset = (i ^ shuffle) & (subsets - 1);
        Ticks distance = ticks_max(low - sums[subset], sums[subset] - high);
        if (distance < nearest && subset != 0) {
            nearest = distance;
            sample->chosen = subset;
            sample->sum = sums[subset];
        }
    }
    walk->draft->steps += 12 + subsets / 3;
}
