#include "solve/problem.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    int64_t class_key;
    Ticks size;
    int signal;
} Item;

static int compare_items(const void *left, const void *right) {
    const Item *a = left, *b = right;
    if (a->class_key != b->class_key)
        return ticks_compare(a->class_key, b->class_key);
    return a->size != b->size ? ticks_compare(b->size, a->size) : a->signal - b->signal;
}

static void sort_items(Problem *problem, Item *items) {
    const Instance *instance = problem->instance;
    Ticks own_header = problem->method == METHOD_UPPER ? problem->params.header_size : 0;
    problem->unit = problem->params.header_size - own_header;
    problem->headerless = problem->unit == 0;
    for (int i = 0; i < problem->item_count; i++) {
        const Signal *signal = &instance->signals[i];
        int64_t key = (int64_t)signal->level * MAX_SIGNALS + (problem->headerless ? 0 : signal->sender_id);
        items[i] = (Item){key, signal->size + own_header, i};
        problem->unit = ticks_gcd(items[i].size, problem->unit);
    }
    problem->header = problem->headerless ? 0 : problem->params.header_size / problem->unit;
    qsort(items, (size_t)problem->item_count, sizeof *items, compare_items);
    for (int i = 0; i < problem->item_count; i++)
        problem->class_count += i == 0 || items[i].class_key != items[i - 1].class_key;
}

/* The largest sum of the class's items within `limit`, or `limit` itself where that is costly to find. */
static Ticks largest_sum(const Problem *problem, const Class *class, Ticks limit) {
    enum { MOST_WORDS = 128, MOST_ITEMS = 256 };
    if (limit / 64 >= MOST_WORDS || class->count > MOST_ITEMS)
        return limit;
    int words = (int)(limit / 64) + 1;
    uint64_t sums[MOST_WORDS] = {1};
    for (int i = class->first; i < class->first + class->count; i++) {
        int skip = (int)(problem->size[i] / 64), shift = (int)(problem->size[i] % 64);
        for (int w = words - 1; w >= skip; w--)
            sums[w] |= sums[w - skip] << shift | (shift && w > skip ? sums[w - skip - 1] >> (64 - shift) : 0);
    }
    while (!(sums[limit / 64] >> (limit % 64) & 1))
        limit--;
    return limit;
}

static Ticks capacity_of(const Problem *problem, const Class *class) {
    Ticks room = (params_limit(&problem->params, class->level) - problem->params.header_size) / problem->unit;
    if (problem->headerless || problem->method == METHOD_LOWER || room >= class->payload)
        return class->payload;
    Ticks grain = problem->size[class->first];
    for (int i = class->first; i < class->first + class->count; i++)
        grain = ticks_gcd(problem->size[i], grain);
    return largest_sum(problem, class, room - room % grain);
}

static void build_classes(Problem *problem, const Item *items) {
    int c = -1;
    for (int i = 0; i < problem->item_count; i++) {
        if (i == 0 || items[i].class_key != items[i - 1].class_key) {
            int level = (int)(items[i].class_key / MAX_SIGNALS);
            problem->classes[++c] = (Class){.level = level, .first = i};
            if (problem->tiers[level].class_count++ == 0)
                problem->tiers[level].first_class = c;
        }
        problem->size[i] = items[i].size / problem->unit;
        problem->class_of[i] = c;
        problem->signal_of[i] = items[i].signal;
        problem->classes[c].count++;
        problem->classes[c].payload += problem->size[i];
    }
    for (c = 0; c < problem->class_count; c++)
        problem->classes[c].capacity = capacity_of(problem, &problem->classes[c]);
}

bool problem_build(Problem *problem, const Instance *instance, const Params *params, Method method) {
    *problem = (Problem){.instance = instance,
                         .params = *params,
                         .method = method,
                         .item_count = instance->signal_count,
                         .tier_count = instance->level_count,
                         .row_count = instance->row_count};
    for (int u = 0; u < problem->tier_count; u++) {
        int nodes = instance->levels[u].choices;
        problem->tiers[u] =
            (Tier){.nodes = nodes, .span = problem->row_count / nodes, .first_node = problem->node_count};
        problem->node_count += nodes;
    }
    Item *items = calloc((size_t)problem->item_count, sizeof *items);
    if (!items)
        return false;
    sort_items(problem, items);
    problem->size = ARENA_ARRAY(&problem->arena, Ticks, problem->item_count);
    problem->class_of = ARENA_ARRAY(&problem->arena, int, problem->item_count);
    problem->signal_of = ARENA_ARRAY(&problem->arena, int, problem->item_count);
    problem->classes = ARENA_ARRAY(&problem->arena, Class, problem->class_count);
    if (!problem->arena.failed)
        build_classes(problem, items);
    free(items);
    return !problem->arena.failed;
}

void problem_free(Problem *problem) {
    arena_free(&problem->arena);
}

int problem_interval_of_node(const Problem *problem, int level, int node) {
    int interval = 0;
    for (int u = level; u > 0; u--) {
        int parents = problem->tiers[u - 1].nodes, children = problem->tiers[u].nodes / parents;
        interval += node % children * parents;
        node /= children;
    }
    return interval;
}

int problem_node_of_interval(const Problem *problem, int level, int interval) {
    int node = 0;
    for (int u = 1; u <= level; u++) {
        int parents = problem->tiers[u - 1].nodes, children = problem->tiers[u].nodes / parents;
        node = node * children + interval / parents % children;
    }
    return node;
}
