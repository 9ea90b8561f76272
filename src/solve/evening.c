/* The searches leave alone whatever is below their target, so the other links end up uneven. Here each group
 * in turn goes to the node where it is lowest on its route. A link counts by the eighth power of the group's
 * peak over the link's mean load, so a link that is far from even has the say. A few rounds do nearly all
 * that can be done. */
#include "solve/evening.h"

#include <math.h>

enum { ROUNDS = 4, MOST_STEPS = 4000000 };

typedef struct {
    const Problem *problem;
    Ticks *loads; /* by link and interval */
    double *mean; /* by link */
    Ticks cmax;
    int64_t steps;
} Evening;

static Ticks *loads_below(const Evening *evening, const Class *class, int node, int hop) {
    const Problem *problem = evening->problem;
    const ProblemLevel *level = &problem->levels[class->level];
    return evening->loads + class->route.links[hop] * problem->interval_count +
           problem_node_at_hop(problem, level, node, hop) * level->span;
}

static void add_load(Evening *evening, const Class *class, int node, Ticks size) {
    int span = evening->problem->levels[class->level].span;
    for (int hop = 0; hop < class->route.hop_count; hop++) {
        Ticks *loads = loads_below(evening, class, node, hop);
        for (int k = 0; k < span; k++)
            evening->cmax = ticks_max(evening->cmax, loads[k] += size);
        evening->mean[class->route.links[hop]] += (double)size * span / evening->problem->interval_count;
    }
    evening->steps += class->route.hop_count * (4 + span / 2);
}

static double cost_at(Evening *evening, const Class *class, int node, Ticks size) {
    int span = evening->problem->levels[class->level].span;
    double cost = 0;
    evening->steps += class->route.hop_count * (4 + span / 2);
    for (int hop = 0; hop < class->route.hop_count; hop++) {
        const Ticks *loads = loads_below(evening, class, node, hop);
        Ticks peak = 0;
        for (int k = 0; k < span; k++)
            peak = ticks_max(peak, loads[k] + size);
        if (peak > evening->cmax)
            return INFINITY;
        double ratio = (double)peak / (evening->mean[class->route.links[hop]] + (double)size),
               square = ratio * ratio;
        cost += square * square * square * square;
    }
    return cost;
}

static bool move_group(Evening *evening, const Class *class, int *node, Ticks size) {
    int from = *node;
    add_load(evening, class, from, -size);
    double least = cost_at(evening, class, from, size);
    for (int to = 0; to < evening->problem->levels[class->level].nodes; to++) {
        double cost = cost_at(evening, class, to, size);
        if (cost < least) {
            least = cost;
            *node = to;
        }
    }
    add_load(evening, class, *node, size);
    return *node != from;
}

static void even_out(Evening *evening, Plan *plan, Ticks *payload) {
    const Problem *problem = evening->problem;
    for (int i = 0; i < problem->signal_count; i++)
        payload[plan->group_of[i]] += problem->size[i];
    for (int round = 0, moved = 1; round <= ROUNDS && moved; round++) {
        moved = round == 0;
        for (int g = 0; g < problem->signal_count; g++) {
            const Class *class = &problem->classes[problem->class_of[g]];
            if (evening->steps > MOST_STEPS)
                return;
            if (payload[g] > 0 && round == 0)
                add_load(evening, class, plan->node_of[g], class_group_size(class, payload[g]));
            else if (payload[g] > 0 && class->level > 0 && problem->pin[g] == NONE)
                moved |= move_group(evening, class, &plan->node_of[g], class_group_size(class, payload[g]));
        }
    }
}

int64_t evening_improve(const Problem *problem, Plan *plan) {
    if (problem->link_count == 1)
        return 0;
    Arena arena = {0};
    Evening evening = {.problem = problem,
                       .loads = ARENA_ARRAY(&arena, Ticks, problem->link_count * problem->interval_count),
                       .mean = ARENA_ARRAY(&arena, double, problem->link_count)};
    Ticks *payload = ARENA_ARRAY(&arena, Ticks, problem->signal_count);
    if (!arena.failed)
        even_out(&evening, plan, payload);
    arena_free(&arena);
    return evening.steps;
}
