/* Packs a class into one group fewer than the best known: the lightest group is emptied into the others, and
 * trades between an overflowing group and any other pass the overflow around until it finds room. */
#include <math.h>

#include "solve/search/walk.h"
#include "solve/strategy.h"

/* One trade in so many starts from any group, and after one in so many another overflowing group has its
 * turn. */
enum { STIR_RARITY = 3, MOVE_ON_RARITY = 16 };

/* The temperature is this share of a group's capacity, or down to a tenth of that. */
#define MOST_HEAT 0.001

static int lightest_group(const Draft *draft, int c, int except) {
    const int *groups = draft->by_class.ids + draft->problem->classes[c].first;
    int lightest = NONE;
    for (int i = 0; i < draft->class_groups[c]; i++)
        if (groups[i] != except &&
            (lightest == NONE || draft->groups[groups[i]].payload < draft->groups[lightest].payload))
            lightest = groups[i];
    return lightest;
}

static void merge_lightest(Draft *draft, int c) {
    int from = lightest_group(draft, c, NONE), to = lightest_group(draft, c, from);
    while (draft->groups[from].signal_count > 0) {
        int signal = draft->in_group.head[from];
        draft_detach(draft, from, signal);
        draft_attach(draft, to, signal);
    }
    draft_pour(draft, to, draft->groups[from].payload);
    draft_pour(draft, from, -draft->groups[from].payload);
    draft_close(draft, from);
    draft->steps += draft->class_groups[c];
}

static bool drain_overflow(Turn *turn, Walk *walk, int c) {
    Draft *draft = walk->draft;
    const Class *class = &turn->problem->classes[c];
    const int *groups = draft->by_class.ids + class->first;
    for (int at = 0; draft->groups_over > 0 && turn_goes_on(turn, draft->steps);) {
        draft->steps = 16;
        for (at %= draft->class_groups[c]; draft->groups[groups[at]].payload <= class->capacity;)
            at = (at + 1) % draft->class_groups[c];
        bool stir = random_below(walk->random, STIR_RARITY) == 0;
        walk_trade(walk, groups[stir ? random_below(walk->random, draft->class_groups[c]) : at], false);
        at += random_below(walk->random, MOVE_ON_RARITY) == 0;
    }
    return draft->groups_over == 0;
}

Outcome bin_trading(Turn *turn) {
    const Problem *problem = turn->problem;
    int c = packings_next_open(turn->packings, turn->number);
    if (c == NONE || problem->pinned)
        return TURN_LAST;
    if (turn->packings->of[c].groups <= turn->packings->of[c].least_groups)
        return TURN_IDLE;
    Draft draft = draft_new(problem, &turn->arena);
    Plan plan = plan_new(problem, &turn->arena);
    if (turn->arena.failed)
        return TURN_IDLE;
    packings_copy(turn->packings, &plan);
    for (int i = 0; i < problem->signal_count; i++)
        plan.node_of[i] = 0;
    draft_load(&draft, &plan, false);
    draft_aim(&draft, draft_cmax(&draft));
    Walk walk = {.draft = &draft,
                 .random = &turn->random,
                 .temperature =
                     (double)problem->classes[c].capacity * MOST_HEAT * pow(0.1, random_unit(&turn->random)),
                 .overflow_weight = 1.0 / problem->levels[problem->classes[c].level].span};
    bool improved = false;
    while (draft.class_groups[c] > turn->packings->of[c].least_groups) {
        merge_lightest(&draft, c);
        if (!drain_overflow(turn, &walk, c))
            break;
        draft_save(&draft, &plan);
        draft.steps += problem->signal_count;
        improved = true;
    }
    if (improved && packings_offer(turn->packings, c, &plan))
        turn_offer_packings(turn);
    return TURN_TAKEN;
}
