/* A move starts from one group, often one that overflows or is in an interval over the target. It sends the
 * group elsewhere, swaps it with another, shares out the groups of two nodes anew, or
 * trades payload within its class. */
#include "solve/search/walk.h"

/* How a move's first group is picked, if there is such a one. Otherwise it is any. */
#define OVERFLOWING_ODDS 0.3
#define IN_FULL_INTERVAL_ODDS 0.3
/* How its other node is picked: that of a group of the level, and if so, a sibling of that instead. */
#define USED_NODE_ODDS 0.7
#define SIBLING_ODDS 0.4

/* The kinds of move take consecutive stretches of a roll, which end at these values. A group with no partner
 * to trade with has a shorter roll. */
enum { RESHARE_END = 30, EXCHANGE_END = 40, LONE_END = 44, SPLIT_END = 45, TRADE_END = 130 };
enum { SWAPS_IN_FIVE = 3 }; /* of the exchanges */

enum {
    FEW_NODES = 4, /* up to which any node is as good a guess as another */
    /* How many tries each search for a suitable group or interval gets. */
    INTERVAL_TRIES = 256,
    FULL_LINK_TRIES = 16,
    PARTNER_TRIES = 8,
    NOT_ROOT_TRIES = 4
};

static int pick_node(Walk *walk, const Class *class) {
    const ProblemLevel *level = &walk->draft->problem->levels[class->level];
    const Draft *draft = walk->draft;
    if (level->nodes > FEW_NODES && !draft->problem->tied && random_unit(walk->random) < USED_NODE_ODDS) {
        int c = level->first_class + random_below(walk->random, level->class_count);
        int node = draft
                       ->groups[draft->by_class.ids[draft->problem->classes[c].first +
                                                    random_below(walk->random, draft->class_groups[c])]]
                       .node;
        int children = level->nodes / level[-1].nodes;
        return random_unit(walk->random) < SIBLING_ODDS
                   ? node - node % children + random_below(walk->random, children)
                   : node;
    }
    int best = random_below(walk->random, level->nodes);
    for (int k = random_below(walk->random, 3); k > 0 && level->nodes > FEW_NODES; k--) {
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

static int next_in_node(Draft *draft, int node) {
    int *head = &draft->in_node.head[node];
    return *head == NONE ? NONE : (*head = draft->in_node.next[*head]);
}

static int group_in_full_interval(Walk *walk) {
    Draft *draft = walk->draft;
    const Problem *problem = draft->problem;
    int interval = random_below(walk->random, problem->interval_count), passed = 0;
    for (; draft->excess[interval] <= 0 && passed < INTERVAL_TRIES; passed++)
        interval = interval + 1 == problem->interval_count ? 0 : interval + 1;
    draft->steps += passed / 8;
    const ProblemLevel *level = &problem->levels[1 + random_below(walk->random, problem->level_count - 1)];
    return next_in_node(draft, level->first_node + interval / level->span);
}

/* A network has no one place that lists the groups of an interval, so a few are tried. */
static int group_on_full_link(Walk *walk) {
    Draft *draft = walk->draft;
    int group = NONE;
    for (int tries = 0; tries < FULL_LINK_TRIES; tries++) {
        group = draft->all.ids[random_below(walk->random, draft->group_count)];
        draft->steps += 6;
        if (draft_class(draft, group)->level > 0 &&
            draft_peak(draft, draft_class(draft, group), draft->groups[group].node) > 0)
            break;
    }
    return group;
}

static int pick_group(Walk *walk) {
    Draft *draft = walk->draft;
    double kind = random_unit(walk->random);
    int group = NONE;
    if (kind < OVERFLOWING_ODDS && draft->groups_over > 0)
        group = draft->overflowing.ids[random_below(walk->random, draft->groups_over)];
    else if (kind > 1 - IN_FULL_INTERVAL_ODDS && draft->intervals_over > 0 && draft->problem->level_count > 1)
        group = draft->problem->link_count == 1 ? group_in_full_interval(walk) : group_on_full_link(walk);
    /* The root's groups have nowhere to go, and are mostly packed as well as they can be. */
    for (int tries = 0;
         tries < NOT_ROOT_TRIES && (group == NONE || (tries > 0 && draft_class(draft, group)->level == 0));
         tries++)
        group = draft->all.ids[random_below(walk->random, draft->group_count)];
    return group;
}

static double move_cost(Draft *draft, const Class *class, int from, int to, Ticks size) {
    return draft_load_cost(draft, class, from, -size) + draft_load_cost(draft, class, to, size);
}

/* Two routes may share some links and not others, so the second move is weighed after the first. */
static double swap_cost(Draft *draft, int group, int to, int other, int other_to) {
    const Class *class = draft_class(draft, group), *other_class = draft_class(draft, other);
    int from = draft->groups[group].node;
    Ticks size = draft_size(draft, group);
    if (class->visits == other_class->visits)
        return move_cost(draft, class, from, to, size - draft_size(draft, other));
    double cost = move_cost(draft, class, from, to, size);
    draft_shift(draft, class, from, -size);
    draft_shift(draft, class, to, size);
    cost += move_cost(draft, other_class, draft->groups[other].node, other_to, draft_size(draft, other));
    draft_shift(draft, class, to, -size);
    draft_shift(draft, class, from, size);
    return cost;
}

/* A group of the level that shares the fullest link of `group`, and by how many intervals it is sent there
 * later. */
static int partner_on_route(Walk *walk, int group, int *lag) {
    Draft *draft = walk->draft;
    const Problem *problem = draft->problem;
    const Class *class = draft_class(draft, group);
    const ProblemLevel *level = draft_level(draft, group);
    int fullest = 0, interval = random_below(walk->random, level->span), node = draft->groups[group].node;
    for (int visit = 1; visit < class->visit_count; visit++)
        if (draft_excess(draft, class, node, visit)[interval] >
            draft_excess(draft, class, node, fullest)[interval])
            fullest = visit;
    for (int tries = 0; tries < PARTNER_TRIES; tries++) {
        int c = level->first_class + random_below(walk->random, level->class_count);
        const Class *partner = &problem->classes[c];
        draft->steps += 4;
        for (int visit = 0; visit < partner->visit_count; visit++) {
            *lag = partner->visits[visit].delay - class->visits[fullest].delay;
            if (partner->visits[visit].link == class->visits[fullest].link)
                return draft->by_class
                    .ids[problem->classes[c].first + random_below(walk->random, draft->class_groups[c])];
        }
    }
    return NONE;
}

/* The node in which `group` would start, were it sent `lag` intervals after `leader`. */
static int node_after(const Draft *draft, int group, int leader, int lag) {
    const Class *class = draft_class(draft, group);
    int interval = problem_interval_of_node(draft->problem, class->level, draft->groups[leader].node);
    return class_node_of_interval(draft->problem, class, interval + lag + draft_level(draft, group)->nodes);
}

/* Sends a group to another node and, if asked, one of that node's groups back. In a network the two change
 * places on a link that they share. */
static void try_exchange(Walk *walk, int group, bool swap) {
    Draft *draft = walk->draft;
    const Problem *problem = draft->problem;
    const ProblemLevel *level = draft_level(draft, group);
    int from = draft->groups[group].node, to = walk_pick_node(walk, draft_class(draft, group)), back = from,
        lag = 0;
    int other = !swap                      ? NONE
                : problem->link_count == 1 ? next_in_node(draft, level->first_node + to)
                                           : partner_on_route(walk, group, &lag);
    if (other != NONE && problem->tied) {
        to = node_after(draft, group, other, lag);
        back = node_after(draft, other, group, -lag);
    }
    if (from == to || problem->pin[group] != NONE || (other != NONE && problem->pin[other] != NONE))
        return;
    double cost = other == NONE
                      ? move_cost(draft, draft_class(draft, group), from, to, draft_size(draft, group))
                      : swap_cost(draft, group, to, other, back);
    if (!walk_accept(walk, level, cost))
        return;
    draft_relocate(draft, group, to);
    if (other != NONE)
        draft_relocate(draft, other, back);
}

static void sample_groups(Draft *draft, const Class *class, Sample *sample, int node, int most, int sign) {
    int first = next_in_node(draft, node), group = first;
    for (int k = 0; group != NONE && k < most; k++) {
        if (draft->problem->pin[group] == NONE && draft_class(draft, group)->choices == class->choices) {
            sample->sizes[sample->count] = sign * draft_size(draft, group);
            sample->ids[sample->count++] = group;
        }
        group = draft->in_node.next[group] == first ? NONE : draft->in_node.next[group];
    }
    if (group != NONE)
        draft->in_node.head[node] = group;
}

/* Shares out a few groups of two nodes anew. Where groups cannot trade payload, since each is a class by
 * itself, only such a move is likely to fill a node exactly. */
static void try_reshare(Walk *walk, int group) {
    Draft *draft = walk->draft;
    const Class *class = draft_class(draft, group);
    const ProblemLevel *level = draft_level(draft, group);
    int from = draft->groups[group].node, to = walk_pick_node(walk, class), wanted = walk_sample_size(walk);
    if (from == to)
        return;
    Sample sample;
    sample_clear(&sample);
    sample_groups(draft, class, &sample, level->first_node + from, (wanted + 2) / 2, 1);
    sample.from_count = sample.count;
    sample_groups(draft, class, &sample, level->first_node + to, wanted - sample.count, -1);
    Ticks shed = walk_pressure(walk, class, from), room = -walk_pressure(walk, class, to);
    walk_choose(walk, &sample, ticks_min(shed, room), ticks_max(shed, room));
    if (!walk_accept(walk, level, move_cost(draft, class, from, to, sample.sum)))
        return;
    for (int k = 0; k < sample.count; k++)
        if (sample.chosen >> k & 1)
            draft_relocate(draft, sample.ids[k], k < sample.from_count ? to : from);
}

void walk_step(Walk *walk) {
    Draft *draft = walk->draft;
    int group = pick_group(walk);
    bool has_partner = draft->class_groups[draft->problem->class_of[group]] > 1 &&
                       !(draft->fluid && draft_class(draft, group)->headerless);
    int kind = random_below(walk->random, has_partner ? TRADE_END : LONE_END);
    draft->steps += 20;
    if (kind < RESHARE_END && draft->problem->link_count == 1)
        try_reshare(walk, group);
    else if (kind < EXCHANGE_END)
        try_exchange(walk, group, kind % 5 < SWAPS_IN_FIVE);
    else
        walk_trade(walk, group, kind < SPLIT_END);
}
