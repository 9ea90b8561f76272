/* ProblemLevel by level, the mix's intervals are sorted by the room that they leave and sliced into nodes.
 * The slices that want most room from above go below the parents that leave most. That gives each node a
 * quota of load, and the classes are poured into the quotas, in groups as large as they allow. */
#include "solve/search/rounding.h"

#include <math.h>

#include "solve/ranked.h"

typedef struct {
    Draft *draft;
    const Relaxation *relaxation;
    const Mixture *mixture;
    Ranked *patterns;
    Ranked *slices;  /* by the room wanted from above */
    Ranked *parents; /* by the room left */
    Ranked *quotas;
    Ranked *classes;
    double *left; /* room, by slice */
    double *load;
} Builder;

enum { FINE = 1024 }; /* keys keep this many parts of a cell */

static void slice_level(Builder *builder, int level) {
    const Mixture *mixture = builder->mixture;
    const ProblemLevel *here = &builder->relaxation->problem->levels[level];
    bool leaves = here->span == 1;
    for (int p = 0; p < mixture->count; p++) {
        Ticks above = mixture->patterns[p].room[level - 1], below = mixture->patterns[p].room[level];
        Ticks wide = MOST_CELLS + 1;
        builder->patterns[p] = (Ranked){leaves ? above * wide + below : below * wide + above, p};
    }
    ranked_sort(builder->patterns, mixture->count);
    int at = 0;
    double unused = mixture->intervals[builder->patterns[0].index];
    for (int slice = 0; slice < here->nodes; slice++) {
        double above = 0, below = 0;
        for (double wanted = here->span; wanted > 1e-6;) {
            const Pattern *pattern = &mixture->patterns[builder->patterns[at].index];
            double intervals = at + 1 < mixture->count ? fmin(wanted, unused) : wanted;
            above += intervals * pattern->room[level - 1] / here->span;
            below += intervals * pattern->room[level] / here->span;
            wanted -= intervals;
            unused -= intervals;
            if (unused < 1e-9 && at + 1 < mixture->count)
                unused = mixture->intervals[builder->patterns[++at].index];
        }
        builder->slices[slice] = (Ranked){llround(above * FINE), slice};
        builder->load[slice] = above - below;
        builder->left[slice] = below;
    }
    ranked_sort(builder->slices, here->nodes);
}

static void assign_quotas(Builder *builder, int level) {
    const ProblemLevel *here = &builder->relaxation->problem->levels[level];
    const Bundle *bundle = &builder->relaxation->bundles[level];
    int children = here->nodes / here[-1].nodes;
    for (int i = 0; i < here->nodes; i++) {
        double load = builder->load[builder->slices[i].index] * (double)builder->relaxation->cell;
        builder->quotas[i] =
            (Ranked){llround(load) + builder->relaxation->cell * bundle->set_aside * bundle->longest,
                     builder->parents[i / children].index * children + i % children};
    }
    for (int i = 0; i < here->nodes; i++)
        builder->parents[i] =
            (Ranked){llround(builder->left[builder->slices[i].index] * FINE), builder->quotas[i].index};
    ranked_sort(builder->parents, here->nodes);
    ranked_sort(builder->quotas, here->nodes);
}

/* Returns what found no room in the class's groups. */
static Ticks top_up(Draft *draft, int c, Ticks payload) {
    const Class *class = &draft->problem->classes[c];
    for (int i = 0; i < draft->class_groups[c] && payload > 0; i++) {
        int group = draft->by_class.ids[class->first + i];
        Ticks amount = ticks_min(payload, class->capacity - draft->groups[group].payload);
        draft_pour(draft, group, amount);
        payload -= amount;
    }
    return payload;
}

static void pour_class(Builder *builder, int c) {
    Draft *draft = builder->draft;
    const Problem *problem = draft->problem;
    const Class *class = &problem->classes[c];
    Ranked *quotas = builder->quotas;
    Ticks smallest = class_smallest(problem, class), payload = class->payload;
    while (payload > 0) {
        Ticks room = quotas[0].key - class->sizing->header,
              later = draft->fewest[c] - draft->class_groups[c] - 1;
        if (later < 0 &&
            (room < smallest || payload < smallest || draft->class_groups[c] >= draft->most[c])) {
            payload = top_up(draft, c, payload);
            room = class->capacity;
        }
        if (payload == 0)
            break;
        Ticks amount = ticks_min(ticks_max(room, smallest), class->capacity);
        amount = ticks_min(amount, payload - ticks_max(later, 0) * smallest);
        draft_pour(draft, draft_open(draft, c, quotas[0].index), amount);
        payload -= amount;
        quotas[0].key -= class->sizing->header + amount;
        ranked_sink_top(quotas, problem->levels[class->level].nodes);
    }
}

/* The number of groups is what annealing finds hardest to get right, so the mix decides it. */
static void limit_groups(Builder *builder, int level) {
    const ProblemLevel *here = &builder->relaxation->problem->levels[level];
    double groups = builder->relaxation->bundles[level].set_aside * (double)here->nodes;
    for (int p = 0; p < builder->mixture->count; p++)
        groups += builder->mixture->intervals[p] * builder->mixture->patterns[p].groups[level] / here->span;
    Draft *draft = builder->draft;
    int c = here->first_class;
    if (here->class_count == 1)
        draft->most[c] = (int)ticks_max(draft->fewest[c], ticks_min(llround(groups), draft->most[c]));
}

static void pour_level(Builder *builder, int level) {
    const Problem *problem = builder->draft->problem;
    const ProblemLevel *here = &problem->levels[level];
    for (int i = 0; i < here->class_count; i++)
        builder->classes[i] =
            (Ranked){problem->classes[here->first_class + i].payload, here->first_class + i};
    ranked_sort(builder->classes, here->class_count);
    for (int i = 0; i < here->class_count; i++)
        pour_class(builder, builder->classes[i].index);
}

bool skeleton_build(Draft *draft, const Relaxation *relaxation, const Mixture *mixture) {
    const Problem *problem = draft->problem;
    Arena arena = {0};
    Builder builder = {draft,
                       relaxation,
                       mixture,
                       .patterns = ARENA_ARRAY(&arena, Ranked, mixture->count),
                       .slices = ARENA_ARRAY(&arena, Ranked, problem->interval_count),
                       .parents = ARENA_ARRAY(&arena, Ranked, problem->interval_count),
                       .quotas = ARENA_ARRAY(&arena, Ranked, problem->interval_count),
                       .classes = ARENA_ARRAY(&arena, Ranked, problem->class_count),
                       .left = ARENA_ARRAY(&arena, double, problem->interval_count),
                       .load = ARENA_ARRAY(&arena, double, problem->interval_count)};
    bool ready = !arena.failed;
    if (ready) {
        draft_clear(draft, true);
        builder.quotas[0].key = INT64_MAX;
        pour_level(&builder, 0);
    }
    for (int u = 1; ready && u < problem->level_count; u++) {
        slice_level(&builder, u);
        assign_quotas(&builder, u);
        limit_groups(&builder, u);
        pour_level(&builder, u);
    }
    draft->steps += 100 * (int64_t)problem->node_count;
    arena_free(&arena);
    return ready;
}
