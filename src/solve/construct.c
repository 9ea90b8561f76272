/* First fit decreasing packs the waiting signals. Then, from the root down, each waiting group goes to the
 * node whose fullest interval is emptiest, largest group first. Both take O(n log n). */
#include "solve/construct.h"

#include "solve/ranked.h"

typedef struct {
    const Problem *problem;
    Plan *plan;
    int *next_waiting; /* leads from a signal to the first waiting one at or after it */
    Ticks *payload;    /* by group */
    Ticks *intervals;
    Ranked *groups;
    Ranked *nodes;
} Builder;

static int first_waiting(Builder *builder, int signal) {
    int *next = builder->next_waiting;
    while (next[signal] != signal)
        signal = next[signal] = next[next[signal]];
    return signal;
}

static int first_within(const Ticks *size, int low, int high, Ticks room) {
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (size[middle] > room)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void pack_class(Builder *builder, const Class *class) {
    const Problem *problem = builder->problem;
    int end = class->first + class->count;
    for (int group = first_waiting(builder, class->first); group < end;
         group = first_waiting(builder, group)) {
        /* Free groups are best kept small: they spread more evenly. */
        Ticks room = problem->headerless ? problem->size[group] : class->capacity;
        for (int signal = group; signal < end;
             signal = first_waiting(builder, first_within(problem->size, signal, end, room))) {
            builder->plan->group_of[signal] = group;
            builder->next_waiting[signal] = signal + 1;
            room -= problem->size[signal];
        }
    }
}

static void load_group(Builder *builder, const ProblemLevel *level, int group) {
    Ticks *intervals = builder->intervals + (ptrdiff_t)builder->plan->node_of[group] * level->span;
    for (int r = 0; r < level->span; r++)
        intervals[r] += builder->problem->header + builder->payload[group];
}

static void place_level(Builder *builder, int level) {
    const Problem *problem = builder->problem;
    const ProblemLevel *here = &problem->levels[level];
    const Class *last = &problem->classes[here->first_class + here->class_count - 1];
    int waiting = 0;
    for (int g = problem->classes[here->first_class].first; g < last->first + last->count; g++)
        if (builder->payload[g] > 0 && builder->plan->node_of[g] == NONE)
            builder->groups[waiting++] = (Ranked){problem->header + builder->payload[g], g};
    ranked_sort(builder->groups, waiting);
    for (int node = 0; node < here->nodes; node++) {
        Ticks peak = 0;
        for (int r = node * here->span; r < (node + 1) * here->span; r++)
            peak = ticks_max(peak, builder->intervals[r]);
        builder->nodes[node] = (Ranked){-peak, node};
    }
    ranked_sort(builder->nodes, here->nodes);
    for (int i = 0; i < waiting; i++) {
        builder->plan->node_of[builder->groups[i].index] = builder->nodes[0].index;
        builder->nodes[0].key -= builder->groups[i].key;
        ranked_sink_top(builder->nodes, here->nodes);
    }
    for (int i = 0; i < here->nodes; i++) {
        Ticks *intervals = builder->intervals + (ptrdiff_t)builder->nodes[i].index * here->span, peak = 0;
        for (int r = 0; r < here->span; r++)
            peak = ticks_max(peak, intervals[r]);
        for (int r = 0; r < here->span; r++)
            intervals[r] += -builder->nodes[i].key - peak;
    }
}

static void complete(Builder *builder) {
    const Problem *problem = builder->problem;
    Plan *plan = builder->plan;
    for (int i = 0; i <= problem->signal_count; i++)
        builder->next_waiting[i] = i + (i < problem->signal_count && plan->group_of[i] != NONE);
    for (int c = 0; c < problem->class_count; c++)
        pack_class(builder, &problem->classes[c]);
    for (int i = 0; i < problem->signal_count; i++)
        builder->payload[plan->group_of[i]] += problem->size[i];
    for (int g = 0; g < problem->signal_count; g++)
        if (plan->node_of[g] != NONE)
            load_group(builder, &problem->levels[problem->classes[problem->class_of[g]].level], g);
    for (int u = 0; u < problem->level_count; u++)
        place_level(builder, u);
}

bool construct_complete(const Problem *problem, Plan *plan) {
    Arena arena = {0};
    Builder builder = {problem,
                       plan,
                       ARENA_ARRAY(&arena, int, problem->signal_count + 1),
                       ARENA_ARRAY(&arena, Ticks, problem->signal_count),
                       ARENA_ARRAY(&arena, Ticks, problem->interval_count),
                       ARENA_ARRAY(&arena, Ranked, problem->signal_count),
                       ARENA_ARRAY(&arena, Ranked, problem->interval_count)};
    bool ready = !arena.failed;
    if (ready)
        complete(&builder);
    arena_free(&arena);
    return ready;
}
