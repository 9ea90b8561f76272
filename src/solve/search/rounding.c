/* Level by level, the mix's intervals are sorted by the room that they leave and sliced into nodes. The
 * slices that want most room from above go below the parents that leave most. That gives each node a quota of
 * load. A node may take over the groups of one of its patterns, and what is left of the classes is poured
 * into the quotas, in groups as large as they allow. */
#include "solve/search/rounding.h"

#include <math.h>
#include <stdlib.h>

#include "base/ranked.h"

typedef struct {
    Draft *draft;
    const Relaxation *relaxation;
    const MasterSolution *solution;
    Ranked *patterns;
    Ranked *slices;  /* by the room wanted from above */
    Ranked *parents; /* by the room left */
    Ranked *quotas;
    Ranked *classes;
    double *left; /* room, by slice */
    double *load;
    int *first_pattern; /* by slice: where its patterns start in `patterns`; they reach to the next slice's
                           first */
    int *slice_of;      /* by node */
    Ticks *unpoured;    /* payload, by class */
    Ticks spare_groups; /* that the mix has in this level, beyond the fewest of its classes */
} Builder;

enum { FINE = 1024 }; /* keys keep this many parts of a cell */

static void slice_level(Builder *builder, int level) {
    const MasterSolution *solution = builder->solution;
    const ProblemLevel *here = &builder->relaxation->problem->levels[level];
    bool leaves = here->span == 1;
    for (int p = 0; p < solution->count; p++) {
        Ticks above = solution->patterns[p].room[level - 1], below = solution->patterns[p].room[level];
        Ticks wide = MOST_CELLS + 1;
        builder->patterns[p] = (Ranked){leaves ? above * wide + below : below * wide + above, p};
    }
    ranked_sort(builder->patterns, solution->count);
    int at = 0;
    double unused = solution->intervals[builder->patterns[0].index];
    for (int slice = 0; slice < here->nodes; slice++) {
        double above = 0, below = 0;
        builder->first_pattern[slice] = at;
        for (double wanted = here->span; wanted > 1e-6;) {
            const Pattern *pattern = &solution->patterns[builder->patterns[at].index];
            double intervals = at + 1 < solution->count ? fmin(wanted, unused) : wanted;
            above += intervals * pattern->room[level - 1] / here->span;
            below += intervals * pattern->room[level] / here->span;
            wanted -= intervals;
            unused -= intervals;
            if (unused < 1e-9 && at + 1 < solution->count)
                unused = solution->intervals[builder->patterns[++at].index];
        }
        builder->slices[slice] = (Ranked){llround(above * FINE), slice};
        builder->load[slice] = above - below;
        builder->left[slice] = below;
    }
    builder->first_pattern[here->nodes] = at;
    ranked_sort(builder->slices, here->nodes);
}

static void assign_quotas(Builder *builder, int level) {
    const ProblemLevel *here = &builder->relaxation->problem->levels[level];

    int children = here->nodes / here[-1].nodes;
    for (int i = 0; i < here->nodes; i++) {
        double load = builder->load[builder->slices[i].index] * (double)builder->relaxation->cell;
        builder->quotas[i] = (Ranked){llround(load) + builder->relaxation->levels[level].set_aside,
                                      builder->parents[i / children].index * children + i % children};
        builder->slice_of[builder->quotas[i].index] = builder->slices[i].index;
    }
    for (int i = 0; i < here->nodes; i++)
        builder->parents[i] =
            (Ranked){llround(builder->left[builder->slices[i].index] * FINE), builder->quotas[i].index};
    ranked_sort(builder->parents, here->nodes);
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

static Ticks payload_of_item(const Builder *builder, const Item *item, int c) {
    const Class *class = &builder->draft->problem->classes[c];
    Ticks cell = builder->relaxation->cell;
    return ticks_min(sizing_fits(class->sizing, item->size * cell + cell - 1), class->capacity);
}

/* The class of an item, if it is of this level, its family has only one, and its payload can flow. */
static int class_of_item(const Builder *builder, const Item *item, int level) {
    const Family *family =
        &builder->relaxation->families[builder->relaxation->segments[item->segment].family];
    return family->level == level && family->class != NONE &&
                   !builder->draft->problem->classes[family->class].headerless
               ? family->class
               : NONE;
}

/* The load that the pattern's groups would come to, as far as their classes have payload left. */
static Ticks available_load(const Builder *builder, const Pattern *pattern, int level) {
    Ticks load = 0;
    for (const Item *item = pattern->items; item < pattern->items + pattern->item_count; item++) {
        int c = class_of_item(builder, item, level);
        if (c != NONE)
            load += item->count * class_group_size(&builder->draft->problem->classes[c],
                                                   ticks_min(builder->unpoured[c] / item->count,
                                                             payload_of_item(builder, item, c)));
    }
    return load;
}

/* Gives the node the groups of one pattern of its slice: the one that fills its quota best. */
static void adopt_pattern(Builder *builder, int level, Ranked *quota) {
    Draft *draft = builder->draft;
    int slice = builder->slice_of[quota->index];
    const Pattern *best = NULL;
    Ticks least = INT64_MAX;
    for (int at = builder->first_pattern[slice]; at <= builder->first_pattern[slice + 1]; at++) {
        const Pattern *pattern = &builder->solution->patterns[builder->patterns[at].index];
        Ticks off = llabs(available_load(builder, pattern, level) - quota->key);
        if (off < least) {
            least = off;
            best = pattern;
        }
    }
    for (int p = 0; best && p < best->item_count; p++) {
        const Item *item = &best->items[p];
        int c = class_of_item(builder, item, level);
        for (int k = 0; c != NONE && k < item->count && builder->unpoured[c] > 0 &&
                        draft->class_groups[c] < draft->most[c];
             k++) {
            Ticks amount = ticks_min(builder->unpoured[c], payload_of_item(builder, item, c));
            int group = draft_open(draft, c, quota->index);
            draft_pour(draft, group, amount);
            builder->unpoured[c] -= amount;
            builder->spare_groups -= draft->class_groups[c] > draft->fewest[c];
            quota->key -= draft_size(draft, group);
        }
    }
}

static void pour_into_largest(Builder *builder, int c, Ticks amount) {
    Draft *draft = builder->draft;
    int group = draft_open(draft, c, builder->quotas[0].index);
    draft_pour(draft, group, amount);
    builder->quotas[0].key -= draft_size(draft, group);
    ranked_sink_top(builder->quotas, draft_level(draft, group)->nodes);
}

/* Pours what is left of a class into the largest quotas. It takes more than its fewest groups only while the
 * level has some to spare, since the number of groups is what annealing finds hardest to get right. */
static void pour_class(Builder *builder, int c) {
    Draft *draft = builder->draft;
    const Problem *problem = draft->problem;
    const Class *class = &problem->classes[c];
    Ranked *quotas = builder->quotas;
    Ticks smallest = class_smallest(problem, class), payload = class->headerless ? 0 : builder->unpoured[c];
    for (int i = class->first; class->headerless && i < class->first + class->count; i++)
        pour_into_largest(builder, c, problem->size[i]);
    while (payload > 0) {
        Ticks room = sizing_fits(class->sizing, quotas[0].key),
              later = draft->fewest[c] - draft->class_groups[c] - 1;
        bool may_add =
            builder->spare_groups > 0 && draft->class_groups[c] + ticks_max(later, 0) + 1 < draft->most[c];
        if (later < 0 && (room < smallest || payload < smallest || !may_add))
            payload = top_up(draft, c, payload);
        if (payload == 0 || draft->class_groups[c] == class->count)
            break;
        Ticks amount = ticks_max(ticks_max(room, smallest),
                                 may_add ? 0 : payload - ticks_max(later, 0) * class->capacity);
        amount = ticks_max(
            1, ticks_min(ticks_min(amount, class->capacity), payload - ticks_max(later, 0) * smallest));
        pour_into_largest(builder, c, amount);
        payload -= amount;
        builder->spare_groups -= later < 0;
    }
}

static void count_spare_groups(Builder *builder, int level) {
    const Relaxation *relaxation = builder->relaxation;
    const ProblemLevel *here = &relaxation->problem->levels[level];
    double groups = relaxation->levels[level].groups_aside * (double)here->nodes;
    for (int p = 0; p < builder->solution->count; p++) {
        const Pattern *pattern = &builder->solution->patterns[p];
        for (const Item *item = pattern->items; item < pattern->items + pattern->item_count; item++) {
            const Family *family = &relaxation->families[relaxation->segments[item->segment].family];
            if (family->level == level &&
                (family->class == NONE || !relaxation->problem->classes[family->class].headerless))
                groups += builder->solution->intervals[p] * item->count / here->span;
        }
    }
    Draft *draft = builder->draft;
    builder->spare_groups = llround(groups);
    for (int c = here->first_class; c < here->first_class + here->class_count; c++)
        builder->spare_groups -= relaxation->problem->classes[c].headerless ? 0 : draft->fewest[c];
    int only = here->first_class;
    if (here->class_count == 1 && !relaxation->problem->classes[only].headerless)
        draft->most[only] =
            (int)ticks_min(draft->fewest[only] + ticks_max(builder->spare_groups, 0), draft->most[only]);
}

static void pour_level(Builder *builder, int level) {
    const Problem *problem = builder->draft->problem;
    const ProblemLevel *here = &problem->levels[level];
    for (int i = 0; i < here->class_count; i++)
        builder->classes[i] = (Ranked){builder->unpoured[here->first_class + i], here->first_class + i};
    ranked_sort(builder->classes, here->class_count);
    for (int i = 0; i < here->class_count; i++)
        pour_class(builder, builder->classes[i].index);
}

/* Only the load of the root matters, so each of its classes is as its best packing has it. */
static void pour_root(Draft *draft, Packings *packings, Plan *plan, Ticks *payload) {
    const Problem *problem = draft->problem;
    packings_copy(packings, plan);
    for (int i = problem->signal_count - 1; i >= 0; i--) {
        payload[plan->group_of[i]] += problem->size[i];
        if (plan->group_of[i] == i && problem->classes[problem->class_of[i]].level == 0)
            draft_pour(draft, draft_open(draft, problem->class_of[i], 0), payload[i]);
    }
}

bool rounding_build(Draft *draft, Packings *packings, const Relaxation *relaxation,
                    const MasterSolution *solution) {
    const Problem *problem = draft->problem;
    Arena arena = {0};
    Builder builder = {draft,
                       relaxation,
                       solution,
                       .patterns = ARENA_ARRAY(&arena, Ranked, solution->count),
                       .slices = ARENA_ARRAY(&arena, Ranked, problem->interval_count),
                       .parents = ARENA_ARRAY(&arena, Ranked, problem->interval_count),
                       .quotas = ARENA_ARRAY(&arena, Ranked, problem->interval_count),
                       .classes = ARENA_ARRAY(&arena, Ranked, problem->class_count),
                       .left = ARENA_ARRAY(&arena, double, problem->interval_count),
                       .load = ARENA_ARRAY(&arena, double, problem->interval_count),
                       .first_pattern = ARENA_ARRAY(&arena, int, problem->interval_count + 1),
                       .slice_of = ARENA_ARRAY(&arena, int, problem->interval_count),
                       .unpoured = ARENA_ARRAY(&arena, Ticks, problem->class_count)};
    Plan plan = plan_new(problem, &arena);
    Ticks *payload = ARENA_ARRAY(&arena, Ticks, problem->signal_count);
    bool ready = !arena.failed;
    if (ready) {
        draft_clear(draft, true);
        for (int c = 0; c < problem->class_count; c++)
            builder.unpoured[c] = problem->classes[c].payload;
        pour_root(draft, packings, &plan, payload);
    }
    for (int u = 1; ready && u < problem->level_count; u++) {
        slice_level(&builder, u);
        assign_quotas(&builder, u);
        count_spare_groups(&builder, u);
        for (int i = 0; i < problem->levels[u].nodes; i++)
            adopt_pattern(&builder, u, &builder.quotas[i]);
        ranked_sort(builder.quotas, problem->levels[u].nodes);
        pour_level(&builder, u);
    }
    draft->steps += 100 * (int64_t)problem->node_count;
    arena_free(&arena);
    return ready;
}
