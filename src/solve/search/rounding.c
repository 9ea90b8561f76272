/* Annealing starts here from fractional solutions of the fluid relaxation: those that the bounds come across,
 * and those of a quick dive through a narrowed relaxation. That finds layouts that annealing alone would
 * miss, such as most nodes full and a few left for the leaves.
 *
 * A fractional solution says how many intervals follow each pattern, and must be rounded to a tree. Level by
 * level, the solution's intervals are sorted by the room that they leave and sliced into nodes. The slices
 * that want most room from above go below the parents that leave most. That gives each node a quota of load.
 * A node may take over the groups of one of its patterns, and what is left of the classes is poured into the
 * quotas, in groups as large as they allow. */
#include <math.h>
#include <stdlib.h>

#include "base/ranked.h"
#include "solve/bound/fluid_bound.h"
#include "solve/bound/variants.h"
#include "solve/search/anneal.h"

enum { FINE = 1024 }; /* keys keep this many parts of a cell */
/* With fewer signals, or more classes for each level, the dive adds nothing to the bounds' solutions. */
enum { FEWEST_DIVED_SIGNALS = 100, MOST_DIVED_CLASSES = 2 };

#define NARROWEST_BAND 0.25
#define DIVE_BUDGETS 4.0 /* a dive may take so many times its turn's budget */

/* A rounded solution is nearly right, so it gets less heat than a fresh start. */
static const Heat ROUNDED = {0.02, 0.2};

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
    Ticks spare_groups; /* that the solution has in this level, beyond the fewest of its classes */
} Rounding;

static void slice_level(Rounding *rounding, int level) {
    const MasterSolution *solution = rounding->solution;
    const ProblemLevel *here = &rounding->relaxation->problem->levels[level];
    bool leaves = here->span == 1;
    for (int p = 0; p < solution->count; p++) {
        Ticks above = solution->patterns[p].room[level - 1], below = solution->patterns[p].room[level];
        Ticks wide = MOST_CELLS + 1;
        rounding->patterns[p] = (Ranked){leaves ? above * wide + below : below * wide + above, p};
    }
    ranked_sort(rounding->patterns, solution->count);
    int at = 0;
    double unused = solution->intervals[rounding->patterns[0].index];
    for (int slice = 0; slice < here->nodes; slice++) {
        double above = 0, below = 0;
        rounding->first_pattern[slice] = at;
        for (double wanted = here->span; wanted > 1e-6;) {
            const Pattern *pattern = &solution->patterns[rounding->patterns[at].index];
            double intervals = at + 1 < solution->count ? fmin(wanted, unused) : wanted;
            above += intervals * pattern->room[level - 1] / here->span;
            below += intervals * pattern->room[level] / here->span;
            wanted -= intervals;
            unused -= intervals;
            if (unused < 1e-9 && at + 1 < solution->count)
                unused = solution->intervals[rounding->patterns[++at].index];
        }
        rounding->slices[slice] = (Ranked){llround(above * FINE), slice};
        rounding->load[slice] = above - below;
        rounding->left[slice] = below;
    }
    rounding->first_pattern[here->nodes] = at;
    ranked_sort(rounding->slices, here->nodes);
}

static void assign_quotas(Rounding *rounding, int level) {
    const ProblemLevel *here = &rounding->relaxation->problem->levels[level];

    int children = here->nodes / here[-1].nodes;
    for (int i = 0; i < here->nodes; i++) {
        double load = rounding->load[rounding->slices[i].index] * (double)rounding->relaxation->cell;
        rounding->quotas[i] = (Ranked){llround(load) + rounding->relaxation->levels[level].set_aside,
                                       rounding->parents[i / children].index * children + i % children};
        rounding->slice_of[rounding->quotas[i].index] = rounding->slices[i].index;
    }
    for (int i = 0; i < here->nodes; i++)
        rounding->parents[i] =
            (Ranked){llround(rounding->left[rounding->slices[i].index] * FINE), rounding->quotas[i].index};
    ranked_sort(rounding->parents, here->nodes);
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

static Ticks payload_of_item(const Rounding *rounding, const Item *item, int c) {
    const Class *class = &rounding->draft->problem->classes[c];
    Ticks cell = rounding->relaxation->cell;
    return ticks_min(sizing_fits(class->sizing, item->size * cell + cell - 1), class->capacity);
}

/* The class of an item, if it is of this level, its family has only one, and its payload can flow. */
static int class_of_item(const Rounding *rounding, const Item *item, int level) {
    const Family *family =
        &rounding->relaxation->families[rounding->relaxation->segments[item->segment].family];
    return family->level == level && family->class != NONE &&
                   !rounding->draft->problem->classes[family->class].headerless
               ? family->class
               : NONE;
}

/* The load that the pattern's groups would come to, as far as their classes have payload left. */
static Ticks available_load(const Rounding *rounding, const Pattern *pattern, int level) {
    Ticks load = 0;
    for (const Item *item = pattern->items; item < pattern->items + pattern->item_count; item++) {
        int c = class_of_item(rounding, item, level);
        if (c != NONE)
            load += item->count * class_group_size(&rounding->draft->problem->classes[c],
                                                   ticks_min(rounding->unpoured[c] / item->count,
                                                             payload_of_item(rounding, item, c)));
    }
    return load;
}

/* Gives the node the groups of one pattern of its slice: the one that fills its quota best. */
static void adopt_pattern(Rounding *rounding, int level, Ranked *quota) {
    Draft *draft = rounding->draft;
    int slice = rounding->slice_of[quota->index];
    const Pattern *best = NULL;
    Ticks least = INT64_MAX;
    for (int at = rounding->first_pattern[slice]; at <= rounding->first_pattern[slice + 1]; at++) {
        const Pattern *pattern = &rounding->solution->patterns[rounding->patterns[at].index];
        Ticks off = llabs(available_load(rounding, pattern, level) - quota->key);
        if (off < least) {
            least = off;
            best = pattern;
        }
    }
    for (int p = 0; best && p < best->item_count; p++) {
        const Item *item = &best->items[p];
        int c = class_of_item(rounding, item, level);
        for (int k = 0; c != NONE && k < item->count && rounding->unpoured[c] > 0 &&
                        draft->class_groups[c] < draft->most[c];
             k++) {
            Ticks amount = ticks_min(rounding->unpoured[c], payload_of_item(rounding, item, c));
            int group = draft_open(draft, c, quota->index);
            draft_pour(draft, group, amount);
            rounding->unpoured[c] -= amount;
            rounding->spare_groups -= draft->class_groups[c] > draft->fewest[c];
            quota->key -= draft_size(draft, group);
        }
    }
}

static void pour_into_largest(Rounding *rounding, int c, Ticks amount) {
    Draft *draft = rounding->draft;
    int group = draft_open(draft, c, rounding->quotas[0].index);
    draft_pour(draft, group, amount);
    rounding->quotas[0].key -= draft_size(draft, group);
    ranked_sink_top(rounding->quotas, draft_level(draft, group)->nodes);
}

/* Pours what is left of a class into the largest quotas. It takes more than its fewest groups only while the
 * level has some to spare, since the number of groups is what annealing finds hardest to get right. */
static void pour_class(Rounding *rounding, int c) {
    Draft *draft = rounding->draft;
    const Problem *problem = draft->problem;
    const Class *class = &problem->classes[c];
    Ranked *quotas = rounding->quotas;
    Ticks smallest = class_smallest(problem, class), payload = class->headerless ? 0 : rounding->unpoured[c];
    for (int i = class->first; class->headerless && i < class->first + class->count; i++)
        pour_into_largest(rounding, c, problem->size[i]);
    while (payload > 0) {
        Ticks room = sizing_fits(class->sizing, quotas[0].key),
              later = draft->fewest[c] - draft->class_groups[c] - 1;
        bool may_add =
            rounding->spare_groups > 0 && draft->class_groups[c] + ticks_max(later, 0) + 1 < draft->most[c];
        if (later < 0 && (room < smallest || payload < smallest || !may_add))
            payload = top_up(draft, c, payload);
        if (payload == 0 || draft->class_groups[c] == class->count)
            break;
        Ticks amount = ticks_max(ticks_max(room, smallest),
                                 may_add ? 0 : payload - ticks_max(later, 0) * class->capacity);
        amount = ticks_max(
            1, ticks_min(ticks_min(amount, class->capacity), payload - ticks_max(later, 0) * smallest));
        pour_into_largest(rounding, c, amount);
        payload -= amount;
        rounding->spare_groups -= later < 0;
    }
}

static void count_spare_groups(Rounding *rounding, int level) {
    const Relaxation *relaxation = rounding->relaxation;
    const ProblemLevel *here = &relaxation->problem->levels[level];
    double groups = relaxation->levels[level].groups_aside * (double)here->nodes;
    for (int p = 0; p < rounding->solution->count; p++) {
        const Pattern *pattern = &rounding->solution->patterns[p];
        for (const Item *item = pattern->items; item < pattern->items + pattern->item_count; item++) {
            const Family *family = &relaxation->families[relaxation->segments[item->segment].family];
            if (family->level == level &&
                (family->class == NONE || !relaxation->problem->classes[family->class].headerless))
                groups += rounding->solution->intervals[p] * item->count / here->span;
        }
    }
    Draft *draft = rounding->draft;
    rounding->spare_groups = llround(groups);
    for (int c = here->first_class; c < here->first_class + here->class_count; c++)
        rounding->spare_groups -= relaxation->problem->classes[c].headerless ? 0 : draft->fewest[c];
    int only = here->first_class;
    if (here->class_count == 1 && !relaxation->problem->classes[only].headerless)
        draft->most[only] =
            (int)ticks_min(draft->fewest[only] + ticks_max(rounding->spare_groups, 0), draft->most[only]);
}

static void pour_level(Rounding *rounding, int level) {
    const Problem *problem = rounding->draft->problem;
    const ProblemLevel *here = &problem->levels[level];
    for (int i = 0; i < here->class_count; i++)
        rounding->classes[i] = (Ranked){rounding->unpoured[here->first_class + i], here->first_class + i};
    ranked_sort(rounding->classes, here->class_count);
    for (int i = 0; i < here->class_count; i++)
        pour_class(rounding, rounding->classes[i].index);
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

/* The draft then carries all payload in at least `fewest` groups a class, but may miss the target that the
 * solution meets. False without memory. */
static bool round_solution(Draft *draft, Packings *packings, const Relaxation *relaxation,
                           const MasterSolution *solution) {
    const Problem *problem = draft->problem;
    Arena arena = {0};
    Rounding rounding = {draft,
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
            rounding.unpoured[c] = problem->classes[c].payload;
        pour_root(draft, packings, &plan, payload);
    }
    for (int u = 1; ready && u < problem->level_count; u++) {
        slice_level(&rounding, u);
        assign_quotas(&rounding, u);
        count_spare_groups(&rounding, u);
        for (int i = 0; i < problem->levels[u].nodes; i++)
            adopt_pattern(&rounding, u, &rounding.quotas[i]);
        ranked_sort(rounding.quotas, problem->levels[u].nodes);
        pour_level(&rounding, u);
    }
    draft->steps += 100 * (int64_t)problem->node_count;
    arena_free(&arena);
    return ready;
}

static void anneal_solution(Turn *turn, const Branching *branching, Ticks target) {
    Annealer annealer;
    if (branching->solution.count > 0 && !turn->problem->pinned && annealer_init(&annealer, turn) &&
        round_solution(&annealer.draft, turn->packings, &branching->relaxation, &branching->solution)) {
        draft_aim(&annealer.draft, target);
        annealer_shape(&annealer, ROUNDED);
    }
}

Outcome climbing_bound(Turn *turn) {
    return fluid_bound_refute(turn, (Approach){.on_solution = anneal_solution});
}

Outcome closing_bound(Turn *turn) {
    return fluid_bound_refute(turn, (Approach){.closes = true, .on_solution = anneal_solution});
}

/* Where nodes hold many full groups, the bounds use the pooled variant, whose solutions cannot be rounded. */
Outcome diving(Turn *turn) {
    if (!problem_is_symmetric(turn->problem) || turn->problem->signal_count < FEWEST_DIVED_SIGNALS ||
        turn->problem->class_count > MOST_DIVED_CLASSES * turn->problem->level_count)
        return TURN_LAST;
    Branching *branching = ARENA_ARRAY(&turn->arena, Branching, 1);
    Ticks target = annealer_pick_target(turn);
    double band = NARROWEST_BAND + random_unit(&turn->random);
    if (!branching || !relaxation_narrowed(&branching->relaxation, turn->packings, target, band) ||
        !branching_start(branching, &turn->arena))
        return TURN_IDLE;
    branching->random = &turn->random;
    branching->least_gap = (int)(turn->problem->classes[0].sizing->header / branching->relaxation.cell / 2);
    if (branching_run(branching, turn, (int64_t)(DIVE_BUDGETS * (double)turn->budget)) != MASTER_INFEASIBLE)
        anneal_solution(turn, branching, target);
    return TURN_TAKEN;
}
