#include "solve/problem.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    int64_t class_key;
    Ticks size;
    int original;
} Sorted;

static int compare_signals(const void *left, const void *right) {
    const Sorted *a = left, *b = right;
    if (a->class_key != b->class_key)
        return ticks_compare(a->class_key, b->class_key);
    return a->size != b->size ? ticks_compare(b->size, a->size) : a->original - b->original;
}

static void sort_signals(Problem *problem, Sorted *signals) {
    const Instance *instance = problem->instance;
    Ticks own_header = problem->method == METHOD_UPPER ? problem->params.header_size : 0;
    problem->unit = problem->params.header_size - own_header;
    problem->headerless = problem->unit == 0;
    for (int i = 0; i < problem->signal_count; i++) {
        const Signal *signal = &instance->signals[i];
        int64_t key = (int64_t)signal->level * MAX_SIGNALS + (problem->headerless ? 0 : signal->sender_id);
        signals[i] = (Sorted){key, signal->size + own_header, i};
        problem->unit = ticks_gcd(signals[i].size, problem->unit);
    }
    problem->header = problem->headerless ? 0 : problem->params.header_size / problem->unit;
    qsort(signals, (size_t)problem->signal_count, sizeof *signals, compare_signals);
    for (int i = 0; i < problem->signal_count; i++)
        problem->class_count += i == 0 || signals[i].class_key != signals[i - 1].class_key;
}

/* The largest sum of the class's signals within `limit`, or `limit` itself where that is costly to find. */
static Ticks largest_sum(const Problem *problem, const Class *class, Ticks limit) {
    enum { MOST_WORDS = 128, MOST_SIGNALS = 256 };
    if (limit / 64 >= MOST_WORDS || class->count > MOST_SIGNALS)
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

static void build_classes(Problem *problem, const Sorted *signals) {
    int c = -1;
    for (int i = 0; i < problem->signal_count; i++) {
        if (i == 0 || signals[i].class_key != signals[i - 1].class_key) {
            int level = (int)(signals[i].class_key / MAX_SIGNALS);
            problem->classes[++c] = (Class){.level = level, .first = i};
            if (problem->levels[level].class_count++ == 0)
                problem->levels[level].first_class = c;
        }
        problem->size[i] = signals[i].size / problem->unit;
        problem->class_of[i] = c;
        problem->original_of[i] = signals[i].original;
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
                         .signal_count = instance->signal_count,
                         .level_count = instance->level_count,
                         .interval_count = instance->interval_count};
    for (int u = 0; u < problem->level_count; u++) {
        int nodes = instance->levels[u].choices;
        problem->levels[u] = (ProblemLevel){
            .nodes = nodes, .span = problem->interval_count / nodes, .first_node = problem->node_count};
        problem->node_count += nodes;
    }
    Sorted *signals = calloc((size_t)problem->signal_count, sizeof *signals);
    if (!signals)
        return false;
    sort_signals(problem, signals);
    problem->size = ARENA_ARRAY(&problem->arena, Ticks, problem->signal_count);
    problem->class_of = ARENA_ARRAY(&problem->arena, int, problem->signal_count);
    problem->original_of = ARENA_ARRAY(&problem->arena, int, problem->signal_count);
    problem->classes = ARENA_ARRAY(&problem->arena, Class, problem->class_count);
    if (!problem->arena.failed)
        build_classes(problem, signals);
    free(signals);
    return !problem->arena.failed;
}

void problem_free(Problem *problem) {
    arena_free(&problem->arena);
}

int problem_interval_of_node(const Problem *problem, int level, int node) {
    int interval = 0;
    for (int u = level; u > 0; u--) {
        int parents = problem->levels[u - 1].nodes, children = problem->levels[u].nodes / parents;
        interval += node % children * parents;
        node /= children;
    }
    return interval;
}

int problem_node_of_interval(const Problem *problem, int level, int interval) {
    int node = 0;
    for (int u = 1; u <= level; u++) {
        int parents = problem->levels[u - 1].nodes, children = problem->levels[u].nodes / parents;
        node = node * children + interval / parents % children;
    }
    return node;
}
