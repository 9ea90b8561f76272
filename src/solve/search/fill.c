/* Most classes are dealt out afresh: largest signal first, each to the group that still lacks most. A class
 * that is hard to pack would overflow that way, so it may instead keep the groups of its best packing, which
 * are matched to the fluid ones by size. */
#include "solve/search/fill.h"

#include "solve/ranked.h"

static void rank_fluid_groups(const Draft *fluid, int c, Ranked *wanted) {
    for (int i = 0; i < fluid->class_groups[c]; i++) {
        int group = fluid->by_class.ids[fluid->problem->classes[c].first + i];
        wanted[i] = (Ranked){fluid->groups[group].payload, group};
    }
    ranked_sort(wanted, fluid->class_groups[c]);
}

static void deal(const Draft *fluid, int c, Ranked *wanted, Plan *plan) {
    const Class *class = &fluid->problem->classes[c];
    for (int signal = class->first; signal < class->first + class->count; signal++) {
        plan->group_of[signal] = wanted[0].index;
        plan->node_of[wanted[0].index] = fluid->groups[wanted[0].index].node;
        wanted[0].key -= fluid->problem->size[signal];
        ranked_sink_top(wanted, fluid->class_groups[c]);
    }
}

static void match(const Draft *fluid, int c, const Ranked *wanted, Ranked *packed, Plan *plan) {
    const Class *class = &fluid->problem->classes[c];
    for (int i = 0; i < class->count; i++)
        packed[i] = (Ranked){0, class->first + i};
    for (int signal = class->first; signal < class->first + class->count; signal++)
        packed[plan->group_of[signal] - class->first].key += fluid->problem->size[signal];
    ranked_sort(packed, class->count);
    for (int i = 0; i < class->count && packed[i].key > 0; i++)
        plan->node_of[packed[i].index] = fluid->groups[wanted[i % fluid->class_groups[c]].index].node;
}

bool fill_plan(const Draft *fluid, Packings *packings, Random *random, Plan *plan) {
    const Problem *problem = fluid->problem;
    Arena arena = {0};
    Ranked *wanted = ARENA_ARRAY(&arena, Ranked, problem->signal_count);
    Ranked *packed = ARENA_ARRAY(&arena, Ranked, problem->signal_count);
    bool ready = !arena.failed, keep_coarse = random_below(random, 2) == 0;
    packings_copy(packings, plan);
    for (int c = 0; ready && c < problem->class_count; c++) {
        const Class *class = &problem->classes[c];
        int groups = fluid->class_groups[c];
        bool coarse = class->count < 4 * groups && groups == packings->of[c].groups;
        rank_fluid_groups(fluid, c, wanted);
        if (!class->headerless && (class->level == 0 || (coarse && keep_coarse)))
            match(fluid, c, wanted, packed, plan);
        else
            deal(fluid, c, wanted, plan);
    }
    arena_free(&arena);
    return ready;
}
