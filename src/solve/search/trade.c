/* A trade first works out the amounts that would suit both groups. A fluid draft takes one of them; a real
 * one looks for signals that make one. A group that ends up empty is closed. */
#include "solve/search/trade.h"

enum { MOST_TRADED = 10 };

typedef struct {
    int from;
    int to; /* NONE for a new group */
    int to_node;
    Ticks amount;
    int signals[MOST_TRADED]; /* the first `from_count` are in `from`, the rest in `to` */
    int from_count;
    int count;
    unsigned chosen; /* a bit for each signal that changes group */
} Trade;

static Ticks payload_of(const Draft *draft, int group) {
    return group == NONE ? 0 : draft->groups[group].payload;
}

/* The excess that a trade should remove, or the room it may use: of the worst interval, or now and then of
 * any. */
static Ticks pressure(Walk *walk, const ProblemLevel *level, int node) {
    if (level->span > 1 && random_below(walk->random, 3) == 0)
        return walk->draft->excess[node * level->span + random_below(walk->random, level->span)];
    return draft_peak(walk->draft, level, node);
}

/* Between what one group must shed and what the other can take, the cost is least. */
static void wanted_amounts(Walk *walk, const Trade *trade, Ticks *low, Ticks *high) {
    Draft *draft = walk->draft;
    const ProblemLevel *level = draft_level(draft, trade->from);
    Ticks capacity = draft_class(draft, trade->from)->capacity;
    Ticks must = draft->groups[trade->from].payload - capacity, can = capacity - payload_of(draft, trade->to);
    *low = ticks_min(must, can);
    *high = ticks_max(must, can);
    if (draft->groups[trade->from].node == trade->to_node)
        return;
    Ticks shed = pressure(walk, level, draft->groups[trade->from].node);
    Ticks room = -pressure(walk, level, trade->to_node) - (trade->to == NONE ? draft->problem->header : 0);
    Ticks least = ticks_min(ticks_max(ticks_min(shed, room), *low), *high);
    *high = ticks_max(ticks_min(ticks_max(shed, room), *high), *low);
    *low = least;
}

static void sample_signals(Walk *walk, Trade *trade, int group, int most) {
    Draft *draft = walk->draft;
    int held = draft->groups[group].signal_count, signal = draft->in_group.head[group];
    for (int k = 0; k < most && k < held; k++) {
        trade->signals[trade->count++] = signal;
        signal = draft->in_group.next[signal];
    }
    draft->in_group.head[group] = held > most ? signal : draft->in_group.next[signal];
}

/* Tries every subset of a few signals from both groups, and takes one that comes nearest to low .. high. */
static void choose_signals(Walk *walk, Trade *trade, Ticks low, Ticks high) {
    Draft *draft = walk->draft;
    static const int sample_sizes[] = {2, 3, 4, 4, 5, 5, 6, 6, 6, 7, 7, 8, 8, 9, MOST_TRADED};
    int wanted = sample_sizes[random_below(walk->random, COUNT_OF(sample_sizes))];
    int others = trade->to == NONE ? 0 : draft->groups[trade->to].signal_count;
    sample_signals(walk, trade, trade->from, wanted - (others < wanted / 2 ? others : wanted / 2));
    trade->from_count = trade->count;
    if (trade->to != NONE)
        sample_signals(walk, trade, trade->to, wanted - trade->count);
    Ticks sums[1U << MOST_TRADED];
    sums[0] = 0;
    unsigned subsets = 1;
    for (int k = 0; k < trade->count; k++, subsets *= 2) {
        Ticks size = draft->problem->size[trade->signals[k]] * (k < trade->from_count ? 1 : -1);
        for (unsigned subset = 0; subset < subsets; subset++)
            sums[subsets + subset] = sums[subset] + size;
    }
    unsigned shuffle = (unsigned)random_next(walk->random);
    Ticks nearest = INT64_MAX;
    for (unsigned i = 0; i < subsets && nearest > 0; i++) {
        unsigned subset = (i ^ shuffle) & (subsets - 1);
        Ticks distance = ticks_max(low - sums[subset], sums[subset] - high);
        if (distance < nearest && subset != 0) {
            nearest = distance;
            trade->chosen = subset;
            trade->amount = sums[subset];
        }
    }
    draft->steps += 12 + subsets / 3;
}

/* A fluid group is empty, or holds from its class's smallest signal up to its capacity. */
static bool choose_amount(Walk *walk, Trade *trade, Ticks low, Ticks high) {
    Draft *draft = walk->draft;
    const Class *class = draft_class(draft, trade->from);
    Ticks held = draft->groups[trade->from].payload, other = payload_of(draft, trade->to);
    Ticks smallest = class_smallest(draft->problem, class);
    if (trade->to != NONE && held + other <= class->capacity && random_below(walk->random, 4) == 0) {
        trade->amount = held;
        return true;
    }
    int kind = random_below(walk->random, 4);
    Ticks amount = kind == 0 ? low : kind == 1 ? high : random_between(walk->random, low, high);
    trade->amount = ticks_max(ticks_min(amount, held - smallest), smallest - other);
    return trade->amount != 0 && trade->amount <= held - smallest;
}

static double group_cost(const Walk *walk, const Class *class, Ticks payload, Ticks change) {
    Ticks growth = ticks_max(payload + change - class->capacity, 0) - ticks_max(payload - class->capacity, 0);
    return walk->overflow_weight * walk->draft->problem->levels[class->level].span * (double)growth;
}

static double trade_cost(Walk *walk, const Trade *trade) {
    Draft *draft = walk->draft;
    const Class *class = draft_class(draft, trade->from);
    const ProblemLevel *level = draft_level(draft, trade->from);
    int c = draft->problem->class_of[trade->from], node = draft->groups[trade->from].node;
    Ticks held = draft->groups[trade->from].payload, other = payload_of(draft, trade->to);
    int from_groups = -(held == trade->amount), to_groups = (other == 0) - (other + trade->amount == 0);
    if (from_groups + to_groups < 0 && draft->class_groups[c] <= draft->fewest[c])
        return INFINITY;
    Ticks from_change = from_groups * draft->problem->header - trade->amount;
    Ticks to_change = to_groups * draft->problem->header + trade->amount;
    double intervals = node == trade->to_node
                           ? draft_interval_cost(draft, level, node, from_change + to_change)
                           : draft_interval_cost(draft, level, node, from_change) +
                                 draft_interval_cost(draft, level, trade->to_node, to_change);
    /* Headers always cost a little, or heat would leave many small groups behind. */
    intervals += 0.1 * (from_groups + to_groups) * (double)draft->problem->header * level->span;
    return intervals + group_cost(walk, class, held, -trade->amount) +
           group_cost(walk, class, other, trade->amount);
}

static void make_trade(Draft *draft, const Trade *trade) {
    int from = trade->from;
    int to =
        trade->to != NONE ? trade->to : draft_open(draft, draft->problem->class_of[from], trade->to_node);
    for (int k = 0; k < trade->count; k++) {
        if (trade->chosen >> k & 1) {
            draft_detach(draft, k < trade->from_count ? from : to, trade->signals[k]);
            draft_attach(draft, k < trade->from_count ? to : from, trade->signals[k]);
        }
    }
    draft_pour(draft, from, -trade->amount);
    draft_pour(draft, to, trade->amount);
    if (draft->groups[from].payload == 0)
        draft_close(draft, from);
    if (draft->groups[to].payload == 0)
        draft_close(draft, to);
}

void trade_try(Walk *walk, int group, bool split) {
    Draft *draft = walk->draft;
    const Class *class = draft_class(draft, group);
    int siblings = draft->class_groups[draft->problem->class_of[group]];
    Trade trade = {.from = group, .to = NONE};
    if (split || siblings == 1) {
        if (siblings >= draft->most[draft->problem->class_of[group]])
            return;
        trade.to_node = walk_pick_node(walk, draft_level(draft, group));
    } else {
        trade.to = draft->by_class.ids[class->first + random_below(walk->random, siblings - 1)];
        if (trade.to == group)
            trade.to = draft->by_class.ids[class->first + siblings - 1];
        trade.to_node = draft->groups[trade.to].node;
    }
    Ticks low, high;
    wanted_amounts(walk, &trade, &low, &high);
    if (!draft->fluid) {
        if (random_below(walk->random, 16) == 0)
            low = high = draft->groups[group].payload;
        choose_signals(walk, &trade, low, high);
    } else if (!choose_amount(walk, &trade, low, high)) {
        return;
    }
    if (walk_accept(walk, draft_level(draft, group), trade_cost(walk, &trade)))
        make_trade(draft, &trade);
}
