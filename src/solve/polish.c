/* The searches leave alone whatever is below their target, so they leave needless headers behind, and uneven
 * links. Here two groups of a class become one wherever that saves load and there is room. Then, in a
 * network, each group in turn goes to the node where it is lowest on its route. A link counts by the eighth
 * power of the group's peak over the link's mean load, so a link that is far from even has the say. A few
 * rounds do nearly all that can be done. */
#include "solve/construct.h"

#include <math.h>

#include "base/ranked.h"

enum { ROUNDS = 4, MOST_STEPS = 4000000 };

typedef struct {
    const Problem *problem;
    Ticks *loads; /* by link and interval */
    double *mean; /* by link */
    Ticks cmax;
    Plan *plan;
    Ticks *payload;   /* by group */
    int *merged_into; /* likewise; itself if it is not */
    Ranked *groups;
    int64_t steps;
} Polish;

static Ticks *loads_below(const Polish *polish, const Class *class, int node, int visit) {
    const Problem *problem = polish->problem;
    const ProblemLevel *level = &problem->levels[class->level];
    return polish->loads + class->visits[visit].link * problem->interval_count +
           class_node_at(problem, class, node, visit) * level->span;
}

static void add_load(Polish *polish, const Class *class, int node, Ticks size) {
    int span = polish->problem->levels[class->level].span;
    for (int visit = 0; visit < class->visit_count; visit++) {
        Ticks *loads = loads_below(polish, class, node, visit);
        for (int k = 0; k < span; k++)
            polish->cmax = ticks_max(polish->cmax, loads[k] += size);
        polish->mean[class->visits[visit].link] += (double)size * span / polish->problem->interval_count;
    }
    polish->steps += class->visit_count * (4 + span / 2);
}

static double cost_at(Polish *polish, const Class *class, int node, Ticks size) {
    int span = polish->problem->levels[class->level].span;
    double cost = 0;
    polish->steps += class->visit_count * (4 + span / 2);
    for (int visit = 0; visit < class->visit_count; visit++) {
        const Ticks *loads = loads_below(polish, class, node, visit);
        Ticks peak = 0;
        for (int k = 0; k < span; k++)
            peak = ticks_max(peak, loads[k] + size);
        if (peak > polish->cmax)
            return INFINITY;
        double ratio = (double)peak / (polish->mean[class->visits[visit].link] + (double)size),
               square = ratio * ratio;
        cost += square * square * square * square;
    }
    return cost;
}

static bool move_group(Polish *polish, const Class *class, int *node, Ticks size) {
    int from = *node;
    add_load(polish, class, from, -size);
    double least = cost_at(polish, class, from, size);
    for (int to = 0; to < polish->problem->levels[class->level].nodes; to++) {
        double cost =
            class_start(polish->problem, class, to) == to ? cost_at(polish, class, to, size) : least;
        if (cost < least) {
            least = cost;
            *node = to;
        }
    }
    add_load(polish, class, *node, size);
    return *node != from;
}

/* Merges `from` into `to`, in the node of either. */
static bool merge_groups(Polish *polish, const Class *class, int from, int to) {
    int *node_of = polish->plan->node_of;
    Ticks *payload = polish->payload, merged = class_group_size(class, payload[from] + payload[to]);
    Ticks from_size = class_group_size(class, payload[from]), to_size = class_group_size(class, payload[to]);
    polish->steps += 2;
    if (merged >= from_size + to_size || polish->problem->pin[from] != NONE)
        return false;
    add_load(polish, class, node_of[from], -from_size);
    add_load(polish, class, node_of[to], -to_size);
    bool stays = cost_at(polish, class, node_of[to], merged) < INFINITY;
    if (!stays &&
        (polish->problem->pin[to] != NONE || cost_at(polish, class, node_of[from], merged) == INFINITY)) {
        add_load(polish, class, node_of[from], from_size);
        add_load(polish, class, node_of[to], to_size);
        return false;
    }
    node_of[to] = node_of[stays ? to : from];
    add_load(polish, class, node_of[to], merged);
    payload[to] += payload[from];
    payload[from] = 0;
    polish->merged_into[from] = to;
    return true;
}

/* The smallest groups go first. True if any did. */
static bool merge_class(Polish *polish, const Class *class) {
    Ranked *groups = polish->groups;
    const Ticks *payload = polish->payload;
    int count = 0;
    bool merged = false;
    for (int g = class->first; g < class->first + class->count && !class->headerless; g++)
        if (payload[g] > 0)
            groups[count++] = (Ranked){-payload[g], g};
    ranked_sort(groups, count);
    for (int a = 0; a < count && polish->steps < MOST_STEPS; a++) {
        for (int b = 0, from = groups[a].index;
             b < count && payload[from] > 0 && payload[from] - groups[b].key <= class->capacity; b++) {
            int to = groups[b].index;
            merged |= a != b && payload[to] > 0 && payload[from] + payload[to] <= class->capacity &&
                      merge_groups(polish, class, from, to);
        }
    }
    return merged;
}

static bool polish_once(Polish *polish) {
    const Problem *problem = polish->problem;
    bool changed = false;
    for (const Class *class = problem->classes; class < problem->classes + problem->class_count; class ++) {
        changed |= merge_class(polish, class);
        for (int g = class->first;
             problem->link_count > 1 && class->level > 0 && g < class->first + class->count; g++)
            if (polish->payload[g] > 0 && problem->pin[g] == NONE && polish->steps < MOST_STEPS)
                changed |= move_group(polish, class, &polish->plan->node_of[g],
                                      class_group_size(class, polish->payload[g]));
    }
    return changed;
}

static void polish_all(Polish *polish) {
    const Problem *problem = polish->problem;
    Plan *plan = polish->plan;
    for (int i = 0; i < problem->signal_count; i++) {
        polish->payload[plan->group_of[i]] += problem->size[i];
        polish->merged_into[i] = i;
    }
    for (int g = 0; g < problem->signal_count && polish->steps < MOST_STEPS; g++) {
        const Class *class = &problem->classes[problem->class_of[g]];
        if (polish->payload[g] > 0)
            add_load(polish, class, plan->node_of[g], class_group_size(class, polish->payload[g]));
    }
    for (int round = 0; round < ROUNDS && polish->steps < MOST_STEPS && polish_once(polish); round++)
        continue;
    for (int i = 0; i < problem->signal_count; i++)
        while (polish->merged_into[plan->group_of[i]] != plan->group_of[i])
            plan->group_of[i] = polish->merged_into[plan->group_of[i]];
}

int64_t polish_plan(const Problem *problem, Plan *plan) {
    Arena arena = {0};
    Polish polish = {.problem = problem,
                     .loads = ARENA_ARRAY(&arena, Ticks, problem->link_count * problem->interval_count),
                     .mean = ARENA_ARRAY(&arena, double, problem->link_count),
                     .plan = plan,
                     .payload = ARENA_ARRAY(&arena, Ticks, problem->signal_count),
                     .merged_into = ARENA_ARRAY(&arena, int, problem->signal_count),
                     .groups = ARENA_ARRAY(&arena, Ranked, problem->signal_count)};
    if (!arena.failed)
        polish_all(&polish);
    arena_free(&arena);
    return polish.steps;
}
