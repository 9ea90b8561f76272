/* Fills a fluid draft with signals. A class of many small signals is dealt out: largest signal first, each to
 * the group that still lacks most. With fewer signals that would miss by too much, so each group in turn
 * takes a subset of just its payload, which a table of sums finds. A class that is hard to pack may instead
 * keep the groups of its best packing, which are matched to the fluid ones by size. */
#include <string.h>

#include "base/ranked.h"
#include "solve/search/draft.h"

enum { MOST_SUMMED = 160, MOST_WORDS = 200, TRIES = 4 };
/* How far a shuffle may move a signal, and the signals for each group below which a class is coarse. */
enum { SHUFFLE_REACH = 4, COARSE_SIGNALS = 4 };

#define OVERFLOWS MAX_GROUP_SIZE

typedef struct {
    const Draft *fluid;
    Random *random;
    Plan *plan;
    Ranked *wanted; /* the class's fluid groups, by payload */
    Ranked *packed;
    uint64_t (*sums)[MOST_WORDS]; /* by k: those of the first k signals in `order` */
    int order[MOST_SUMMED];
    int group_of[MOST_SUMMED];
    int64_t steps;
} Filler;

static void rank_fluid_groups(Filler *filler, int c) {
    const Draft *fluid = filler->fluid;
    for (int i = 0; i < fluid->class_groups[c]; i++) {
        int group = fluid->by_class.ids[fluid->problem->classes[c].first + i];
        filler->wanted[i] = (Ranked){fluid->groups[group].payload, group};
        filler->plan->node_of[group] = fluid->groups[group].node;
    }
    ranked_sort(filler->wanted, fluid->class_groups[c]);
}

static void deal(Filler *filler, int c) {
    const Class *class = &filler->fluid->problem->classes[c];
    for (int signal = class->first; signal < class->first + class->count; signal++) {
        filler->plan->group_of[signal] = filler->wanted[0].index;
        filler->wanted[0].key -= filler->fluid->problem->size[signal];
        ranked_sink_top(filler->wanted, filler->fluid->class_groups[c]);
    }
}

/* Gives the group the subset of the `*left` signals whose sum is nearest to `payload` without passing `most`,
 * with signals as early in the order as can be. Returns that sum. */
static Ticks take_subset(Filler *filler, const Class *class, int group, Ticks payload, Ticks most,
                         int *left) {
    const Ticks *size = filler->fluid->problem->size + class->first;
    int words = (int)(most / 64) + 1, count = 0;
    memset(filler->sums[0], 0, sizeof filler->sums[0]);
    filler->sums[0][0] = 1;
    for (; count < *left && !sums_have(filler->sums[count], payload); count++) {
        memcpy(filler->sums[count + 1], filler->sums[count], (size_t)words * sizeof(uint64_t));
        sums_add(filler->sums[count + 1], words, size[filler->order[count]]);
    }
    filler->steps += count * (4 + words);
    Ticks sum = payload;
    for (Ticks step = 1; sum < 0 || sum > most || !sums_have(filler->sums[count], sum); step++)
        sum += step % 2 == 1 ? step : -step;
    for (Ticks rest = sum; rest > 0; count--) {
        if (sums_have(filler->sums[count - 1], rest))
            continue;
        filler->group_of[filler->order[count - 1]] = group;
        rest -= size[filler->order[count - 1]];
        memmove(&filler->order[count - 1], &filler->order[count],
                (size_t)(--*left - count + 1) * sizeof(int));
    }
    return sum;
}

/* Returns by how much the groups' sizes exceed those of the fluid ones. Small groups go first, having least
 * choice. */
static Ticks try_subsets(Filler *filler, int c, bool shuffled) {
    const Class *class = &filler->fluid->problem->classes[c];
    int left = class->count;
    Ticks excess = 0, rest = class->payload;
    for (int i = 0; i < left; i++) {
        int other = shuffled ? i - random_below(filler->random, (int)ticks_min(i + 1, SHUFFLE_REACH)) : i;
        filler->order[i] = filler->order[other];
        filler->order[other] = i;
        filler->group_of[i] = filler->wanted[0].index;
    }
    for (int k = filler->fluid->class_groups[c] - 1; k >= 0; k--) {
        Ticks payload = filler->wanted[k].key;
        /* Its frame may have room for more at no cost, which the later groups can only gain by. */
        Ticks full = ticks_min(ticks_min(sizing_top(class->sizing, payload), class->capacity), rest);
        Ticks most = sizing_is_linear(class->sizing) ? class->capacity : full;
        Ticks sum = k == 0 ? rest : take_subset(filler, class, filler->wanted[k].index, full, most, &left);
        excess += ticks_max(0, class_group_size(class, sum) - class_group_size(class, payload)) +
                  (sum > class->capacity ? OVERFLOWS : 0);
        rest -= sum;
    }
    return excess;
}

/* False when the class is too large for that, or when a group would overflow. */
static bool deal_subsets(Filler *filler, int c) {
    const Class *class = &filler->fluid->problem->classes[c];
    if (class->count > MOST_SUMMED || class->capacity / 64 >= MOST_WORDS)
        return false;
    Ticks least = OVERFLOWS;
    for (int attempt = 0; attempt < TRIES && least > 0; attempt++) {
        Ticks excess = try_subsets(filler, c, attempt > 0);
        if (excess < least)
            memcpy(filler->plan->group_of + class->first, filler->group_of,
                   (size_t) class->count * sizeof(int));
        least = ticks_min(least, excess);
    }
    return least < OVERFLOWS;
}

static void match(Filler *filler, int c) {
    const Draft *fluid = filler->fluid;
    const Class *class = &fluid->problem->classes[c];
    Ranked *packed = filler->packed;
    for (int i = 0; i < class->count; i++)
        packed[i] = (Ranked){0, class->first + i};
    for (int signal = class->first; signal < class->first + class->count; signal++)
        packed[filler->plan->group_of[signal] - class->first].key += fluid->problem->size[signal];
    ranked_sort(packed, class->count);
    for (int i = 0; i < class->count && packed[i].key > 0; i++)
        filler->plan->node_of[packed[i].index] =
            fluid->groups[filler->wanted[i % fluid->class_groups[c]].index].node;
}

bool draft_fill(Draft *fluid, Packings *packings, Random *random, Plan *plan) {
    const Problem *problem = fluid->problem;
    Arena arena = {0};
    Filler filler = {fluid,
                     random,
                     plan,
                     ARENA_ARRAY(&arena, Ranked, problem->signal_count),
                     ARENA_ARRAY(&arena, Ranked, problem->signal_count),
                     .sums = arena_take(&arena, MOST_SUMMED + 1, sizeof *filler.sums)};
    bool ready = !arena.failed, keep_coarse = random_below(random, 2) == 0;
    packings_copy(packings, plan);
    for (int c = 0; ready && c < problem->class_count; c++) {
        const Class *class = &problem->classes[c];
        int groups = fluid->class_groups[c];
        bool coarse = class->count < COARSE_SIGNALS * groups && groups == packings->of[c].groups;
        rank_fluid_groups(&filler, c);
        if (class->level > 0 && !class->headerless && groups > 1 && deal_subsets(&filler, c))
            continue;
        if (!class->headerless && (class->level == 0 || (coarse && keep_coarse)))
            match(&filler, c);
        else
            deal(&filler, c);
    }
    fluid->steps += filler.steps;
    arena_free(&arena);
    return ready;
}
