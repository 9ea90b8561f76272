/* A move starts from one group, often one that overflows or is in an interval over the target. It sends the
 * group elsewhere, swaps it or a subtree around it with another, or trades payload within its class. */
#include "solve/search/moves.h"

#include "solve/search/trade.h"

static int next_in_node(Draft *draft, int node) {
    int *head = &draft->in_node.head[node];
    return *head == NONE ? NONE : (*head = draft->in_node.next[*head]);
}

static int group_in_full_interval(Walk *walk) {
    Draft *draft = walk->draft;
    const Problem *problem = draft->problem;
    int interval = random_below(walk->random, problem->interval_count), passed = 0;
    for (; draft->excess[interval] <= 0 && passed < 256; passed++)
        interval = interval + 1 == problem->interval_count ? 0 : interval + 1;
    draft->steps += passed / 8;
    const ProblemLevel *level = &problem->levels[1 + random_below(walk->random, problem->level_count - 1)];
    return next_in_node(draft, level->first_node + interval / level->span);
}

static int pick_group(Walk *walk) {
    Draft *draft = walk->draft;
    double kind = random_unit(walk->random);
    int group = NONE;
    if (kind < 0.3 && draft->groups_over > 0)
        group = draft->overflowing.ids[random_below(walk->random, draft->groups_over)];
    else if (kind > 0.7 && draft->intervals_over > 0 && draft->problem->level_count > 1)
        group = group_in_full_interval(walk);
    return group != NONE ? group : draft->all.ids[random_below(walk->random, draft->group_count)];
}

static void try_subtrees(Walk *walk, int group) {
    Draft *draft = walk->draft;
    int level = draft_class(draft, group)->level;
    if (level < 2)
        return;
    int above = 2 + random_below(walk->random, level - 1);
    const ProblemLevel *here = &draft->problem->levels[above];
    int a = draft->groups[group].node * draft_level(draft, group)->span / here->span,
        b = random_below(walk->random, here->nodes);
    Ticks rise = draft_load_above(draft, above, b) - draft_load_above(draft, above, a);
    if (rise != 0 &&
        walk_accept(walk, draft_level(draft, group),
                    draft_interval_cost(draft, here, a, rise) + draft_interval_cost(draft, here, b, -rise)))
        draft_swap_subtrees(draft, above, a, b);
}

/* Sends a group to another node and, if asked, one of that node's groups back. */
static void try_exchange(Walk *walk, int group, bool swap) {
    Draft *draft = walk->draft;
    const ProblemLevel *level = draft_level(draft, group);
    int from = draft->groups[group].node, to = walk_pick_node(walk, level);
    if (from == to)
        return;
    int other = swap ? next_in_node(draft, level->first_node + to) : NONE;
    Ticks change = draft->groups[group].payload -
                   (other == NONE ? -draft->problem->header : draft->groups[other].payload);
    if (!walk_accept(walk, level,
                     draft_interval_cost(draft, level, from, -change) +
                         draft_interval_cost(draft, level, to, change)))
        return;
    draft_relocate(draft, group, to);
    if (other != NONE)
        draft_relocate(draft, other, from);
}

void moves_try_one(Walk *walk) {
    Draft *draft = walk->draft;
    int group = pick_group(walk);
    bool has_partner = draft->class_groups[draft->problem->class_of[group]] > 1;
    int kind = random_below(walk->random, has_partner ? 100 : 44);
    draft->steps += 20;
    if (kind < 10)
        try_subtrees(walk, group);
    else if (kind < 40)
        try_exchange(walk, group, kind < 28);
    else
        trade_try(walk, group, kind < 46);
}
