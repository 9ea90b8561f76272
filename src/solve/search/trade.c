/* A trade passes payload between two groups of a class. It first works out the amounts that would suit both
 * groups. A fluid draft takes one of them; a real one looks for signals that make one. A group that ends up
 * empty is closed. */
#include "solve/search/walk.h"

enum { MOST_NUDGES = 8 };
/* One trade in so many aims at a step of the frames, or at merging two fluid or two real groups. */
enum { STEP_RARITY = 3, FLUID_MERGE_RARITY = 4, REAL_MERGE_RARITY = 16 };

/* Headers and padding always cost this share of an excess, or heat would leave many small groups behind. */
#define LOAD_WEIGHT 0.1

typedef struct {
    int from;
    int to; /* NONE for a new group */
    int to_node;
    Ticks amount;
    Sample signals;
} Trade;

static Ticks payload_of(const Draft *draft, int group) {
    return group == NONE ? 0 : draft->groups[group].payload;
}

/* The amounts that take one group down to a lower step, or leave it on its own, with no padding to spare in
 * the other. Such trades gather padding until a step can go. */
static void amounts_for_a_step(Walk *walk, const Trade *trade, Ticks *low, Ticks *high) {
    const Class *class = draft_class(walk->draft, trade->from);
    const Sizing *sizing = class->sizing;
    Ticks held = walk->draft->groups[trade->from].payload, other = payload_of(walk->draft, trade->to);
    int kind = random_below(walk->random, 3);
    Ticks kept = kind == 0 ? sizing_fits(sizing, sizing_size(sizing, held) - 1)
                           : sizing_top(sizing, kind == 1 ? held : random_between(walk->random, 1, held));
    *low = ticks_min(held - kept, class->capacity - other);
    *high = ticks_max(*low,
                      ticks_min(sizing_top(sizing, ticks_max(other + *low, other)), class->capacity) - other);
}

/* Between what one group must shed and what the other can take, the cost is least. */
static void wanted_amounts(Walk *walk, const Trade *trade, Ticks *low, Ticks *high) {
    Draft *draft = walk->draft;
    const Class *class = draft_class(draft, trade->from);
    const Sizing *sizing = class->sizing;
    Ticks held = draft->groups[trade->from].payload, other = payload_of(draft, trade->to);
    bool same_node = draft->groups[trade->from].node == trade->to_node;
    if (!sizing_is_linear(sizing) && (same_node || random_below(walk->random, STEP_RARITY) == 0)) {
        amounts_for_a_step(walk, trade, low, high);
        return;
    }
    Ticks must = held - class->capacity, can = class->capacity - other;
    *low = ticks_min(must, can);
    *high = ticks_max(must, can);
    if (same_node)
        return;
    Ticks shed = held - sizing_fits(sizing, sizing_size(sizing, held) -
                                                walk_pressure(walk, class, draft->groups[trade->from].node));
    Ticks room =
        sizing_fits(sizing, sizing_size(sizing, other) - walk_pressure(walk, class, trade->to_node)) - other;
    Ticks least = ticks_min(ticks_max(ticks_min(shed, room), *low), *high);
    *high = ticks_max(ticks_min(ticks_max(shed, room), *high), *low);
    *low = least;
}

static void sample_signals(Draft *draft, Sample *sample, int group, int most, int sign) {
    int held = draft->groups[group].signal_count, signal = draft->in_group.head[group];
    for (int k = 0; k < most && k < held; k++) {
        sample->sizes[sample->count] = sign * draft->problem->size[signal];
        sample->ids[sample->count++] = signal;
        signal = draft->in_group.next[signal];
    }
    if (held > 0)
        draft->in_group.head[group] = held > most ? signal : draft->in_group.next[signal];
}

static void choose_signals(Walk *walk, Trade *trade, Ticks low, Ticks high) {
    Sample *sample = &trade->signals;
    int wanted = walk_sample_size(walk),
        others = trade->to == NONE ? 0 : walk->draft->groups[trade->to].signal_count;
    sample_signals(walk->draft, sample, trade->from, wanted - (others < wanted / 2 ? others : wanted / 2), 1);
    sample->from_count = sample->count;
    if (trade->to != NONE)
        sample_signals(walk->draft, sample, trade->to, wanted - sample->count, -1);
    walk_choose(walk, sample, low, high);
    trade->amount = sample->sum;
}

/* A fluid group is empty, or holds from its class's smallest signal up to its capacity. */
static bool choose_amount(Walk *walk, Trade *trade, Ticks low, Ticks high) {
    Draft *draft = walk->draft;
    const Class *class = draft_class(draft, trade->from);
    Ticks held = draft->groups[trade->from].payload, other = payload_of(draft, trade->to);
    Ticks smallest = class_smallest(draft->problem, class);
    if (trade->to != NONE && held + other <= class->capacity &&
        random_below(walk->random, FLUID_MERGE_RARITY) == 0) {
        trade->amount = held;
        return true;
    }
    int kind = random_below(walk->random, 4);
    Ticks amount = kind == 0 ? low : kind == 1 ? high : random_between(walk->random, low, high);
    trade->amount = ticks_max(ticks_min(amount, held - smallest), smallest - other);
    /* The nearest amount that leaves both with a payload that their signals can make. */
    for (int step = 1; step <= MOST_NUDGES; trade->amount += step % 2 == 1 ? -step : step, step++)
        if (trade->amount != 0 && held - trade->amount >= smallest && other + trade->amount >= smallest &&
            class_may_make(class, held - trade->amount) && class_may_make(class, other + trade->amount))
            return true;
    return false;
}

static double group_cost(const Walk *walk, const Class *class, Ticks payload, Ticks change) {
    Ticks growth = ticks_max(payload + change - class->capacity, 0) - ticks_max(payload - class->capacity, 0);
    /* With steps a few bits too many would save a whole frame, so they must cost as much. */
    if (!sizing_is_linear(class->sizing))
        growth +=
            class->sizing->header * ((payload + change > class->capacity) - (payload > class->capacity));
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
    Ticks from_change = class_group_size(class, held - trade->amount) - class_group_size(class, held);
    Ticks to_change = class_group_size(class, other + trade->amount) - class_group_size(class, other);
    double intervals = node == trade->to_node ? draft_load_cost(draft, class, node, from_change + to_change)
                                              : draft_load_cost(draft, class, node, from_change) +
                                                    draft_load_cost(draft, class, trade->to_node, to_change);
    intervals += LOAD_WEIGHT * (double)(from_change + to_change) * level->span;
    return intervals + group_cost(walk, class, held, -trade->amount) +
           group_cost(walk, class, other, trade->amount);
}

static void make_trade(Draft *draft, const Trade *trade) {
    int from = trade->from;
    int to =
        trade->to != NONE ? trade->to : draft_open(draft, draft->problem->class_of[from], trade->to_node);
    for (int k = 0; k < trade->signals.count; k++) {
        if (trade->signals.chosen >> k & 1) {
            draft_detach(draft, k < trade->signals.from_count ? from : to, trade->signals.ids[k]);
            draft_attach(draft, k < trade->signals.from_count ? to : from, trade->signals.ids[k]);
        }
    }
    draft_pour(draft, from, -trade->amount);
    draft_pour(draft, to, trade->amount);
    if (draft->groups[from].payload == 0)
        draft_close(draft, from);
    if (draft->groups[to].payload == 0)
        draft_close(draft, to);
}

void walk_trade(Walk *walk, int group, bool split) {
    Draft *draft = walk->draft;
    const Class *class = draft_class(draft, group);
    int siblings = draft->class_groups[draft->problem->class_of[group]];
    if (draft->fluid && class->headerless)
        return;
    Trade trade;
    trade.from = group;
    trade.to = NONE;
    sample_clear(&trade.signals);
    if (split || siblings == 1) {
        if (siblings >= draft->most[draft->problem->class_of[group]])
            return;
        trade.to_node = walk_pick_node(walk, class);
    } else {
        trade.to = draft->by_class.ids[class->first + random_below(walk->random, siblings - 1)];
        if (trade.to == group)
            trade.to = draft->by_class.ids[class->first + siblings - 1];
        trade.to_node = draft->groups[trade.to].node;
    }
    Ticks low, high;
    wanted_amounts(walk, &trade, &low, &high);
    if (!draft->fluid) {
        if (random_below(walk->random, REAL_MERGE_RARITY) == 0)
            low = high = draft->groups[group].payload;
        choose_signals(walk, &trade, low, high);
    } else if (!choose_amount(walk, &trade, low, high)) {
        return;
    }
    if (walk_accept(walk, draft_level(draft, group), trade_cost(walk, &trade)))
        make_trade(draft, &trade);
}
