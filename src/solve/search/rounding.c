/* Tier by tier, the mix's rows are sorted by the room that they leave and sliced into nodes. The slices that
 * want most room from above go below the parents that leave most. That gives each node a quota of load, and
 * the classes are poured into the quotas, in groups as large as they allow. */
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

static void slice_tier(Builder *builder, int level) {
    const Mixture *mixture = builder->mixture;
    const Tier *tier = &builder->relaxation->problem->tiers[level];
    bool leaves = tier->span == 1;
    for (int p = 0; p < mixture->count; p++) {
        Ticks above = mixture->patterns[p].room[level - 1], below = mixture->patterns[p].room[level];
        Ticks wide = MOST_CELLS + 1;
        builder->patterns[p] = (Ranked){leaves ? above * wide + below : below * wide + above, p};
    }
    ranked_sort(builder->patterns, mixture->count);
    int at = 0;
    double unused = mixture->rows[builder->patterns[0].index];
    for (int slice = 0; slice < tier->nodes; slice++) {
        double above = 0, below = 0;
        for (double wanted = tier->span; wanted > 1e-6;) {
            const Pattern *pattern = &mixture->patterns[builder->patterns[at].index];
            double rows = at + 1 < mixture->count ? fmin(wanted, unused) : wanted;
            above += rows * pattern->room[level - 1] / tier->span;
            below += rows * pattern->room[level] / tier->span;
            wanted -= rows;
            unused -= rows;
            if (unused < 1e-9 && at + 1 < mixture->count)
                unused = mixture->rows[builder->patterns[++at].index];
        }
        builder->slices[slice] = (Ranked){llround(above * FINE), slice};
        builder->load[slice] = above - below;
        builder->left[slice] = below;
    }
    ranked_sort(builder->slices, tier->nodes);
}

static void assign_quotas(Builder *builder, int level) {
    const Tier *tier = &builder->relaxation->problem->tiers[level];
    const Bundle *bundle = &builder->relaxation->bundles[level];
    int children = tier->nodes / tier[-1].nodes;
    for (int i = 0; i < tier->nodes; i++) {
        double load = builder->load[builder->slices[i].index] * (double)builder->relaxation->cell;
        builder->quotas[i] =
            (Ranked){llround(load) + builder->relaxation->cell * bundle->set_aside * bundle->longest,
                     builder->parents[i / children].index * children + i % children};
    }
    for (int i = 0; i < tier->nodes; i++)
        builder->parents[i] =
            (Ranked){llround(builder->left[builder->slices[i].index] * FINE), builder->quotas[i].index};
    ranked_sort(builder->parents, tier->nodes);
    ranked_sort(builder->quotas, tier->nodes);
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
        Ticks room = quotas[0].key - problem->header, later = draft->fewest[c] - draft->class_groups[c] - 1;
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
        quotas[0].key -= problem->header + amount;
        ranked_sink_top(quotas, problem->tiers[class->level].nodes);
    }
}

/* The number of groups is what annealing finds hardest to get right, so the mix decides it. */
static void limit_groups(Builder *builder, int level) {
    const Tier *tier = &builder->relaxation->problem->tiers[level];
    double groups = builder->relaxation->bundles[level].set_aside * (double)tier->nodes;
    for (int p = 0; p < builder->mixture->count; p++)
        groups += builder->mixture->rows[p] * builder->mixture->patterns[p].groups[level] / tier->span;
    Draft *draft = builder->draft;
    int c = tier->first_class;
    if (tier->class_count == 1)
        draft->most[c] = (int)ticks_max(draft->fewest[c], ticks_min(llround(groups), draft->most[c]));
}

static void pour_tier(Builder *builder, int level) {
    const Problem *problem = builder->draft->problem;
    const Tier *tier = &problem->tiers[level];
    for (int i = 0; i < tier->class_count; i++)
        builder->classes[i] =
            (Ranked){problem->classes[tier->first_class + i].payload, tier->first_class + i};
    ranked_sort(builder->classes, tier->class_count);
    for (int i = 0; i < tier->class_count; i++)
        pour_class(builder, builder->classes[i].index);
}

bool skeleton_build(Draft *draft, const Relaxation *relaxation, const Mixture *mixture) {
    const Problem *problem = draft->problem;
    Arena arena = {0};
    Builder builder = {draft,
                       relaxation,
                       mixture,
                       .patterns = ARENA_ARRAY(&arena, Ranked, mixture->count),
                       .slices = ARENA_ARRAY(&arena, Ranked, problem->row_count),
                       .parents = ARENA_ARRAY(&arena, Ranked, problem->row_count),
                       .quotas = ARENA_ARRAY(&arena, Ranked, problem->row_count),
                       .classes = ARENA_ARRAY(&arena, Ranked, problem->class_count),
                       .left = ARENA_ARRAY(&arena, double, problem->row_count),
                       .load = ARENA_ARRAY(&arena, double, problem->row_count)};
    bool ready = !arena.failed;
    if (ready) {
        draft_clear(draft, true);
        builder.quotas[0].key = INT64_MAX;
        pour_tier(&builder, 0);
    }
    for (int u = 1; ready && u < problem->tier_count; u++) {
        slice_tier(&builder, u);
        assign_quotas(&builder, u);
        limit_groups(&builder, u);
        pour_tier(&builder, u);
    }
    draft->steps += 100 * (int64_t)problem->node_count;
    arena_free(&arena);
    return ready;
}
