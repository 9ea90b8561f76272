#include "solve/packing.h"

#include <stdlib.h>

void packings_init(Packings *packings, const Problem *problem, const Plan *plan, Arena *arena) {
    *packings = (Packings){problem, ARENA_ARRAY(arena, Packing, problem->class_count),
                           ARENA_ARRAY(arena, int, problem->signal_count), PTHREAD_MUTEX_INITIALIZER};
    for (int c = 0; !arena->failed && c < problem->class_count; c++) {
        packings->of[c].load = INT64_MAX;
        arena->failed = !packings_offer(packings, c, plan);
        if (problem->classes[c].headerless)
            packings->of[c].groups = 1;
    }
}

bool packings_is_open(const Packings *packings, int class) {
    return packings->of[class].least_load < packings->of[class].load;
}

int packings_next_open(const Packings *packings, int number) {
    int open = 0, last = NONE;
    for (int c = 0; c < packings->problem->class_count; c++)
        open += packings_is_open(packings, c);
    for (int c = 0, left = open > 0 ? number % open : NONE; left >= 0 && c < packings->problem->class_count;
         c++) {
        if (packings_is_open(packings, c)) {
            last = c;
            left--;
        }
    }
    return last;
}

bool packings_offer(Packings *packings, int class, const Plan *plan) {
    const Problem *problem = packings->problem;
    const Class *members = &problem->classes[class];
    struct {
        int leader; /* its new id: its pinned signal, or else its first */
        Ticks payload;
    } *groups = calloc((size_t)members->count, sizeof *groups);
    if (!groups)
        return false;
    for (int i = members->first; i < members->first + members->count; i++) {
        int g = plan->group_of[i] - members->first;
        groups[g].leader = groups[g].payload == 0 || problem->pin[i] != NONE ? i : groups[g].leader;
        groups[g].payload += problem->size[i];
    }
    int count = 0;
    Ticks load = 0;
    for (int g = 0; g < members->count; g++) {
        count += groups[g].payload > 0;
        load += class_group_size(members, groups[g].payload);
    }
    pthread_mutex_lock(&packings->lock);
    bool better = load < packings->of[class].load;
    if (better) {
        for (int i = members->first; i < members->first + members->count; i++)
            packings->group_of[i] = groups[plan->group_of[i] - members->first].leader;
        packings->of[class].groups = count;
        packings->of[class].load = load;
    }
    pthread_mutex_unlock(&packings->lock);
    free(groups);
    return better;
}

void packings_prove(Packings *packings, int class, int least_groups, Ticks least_load) {
    const Class *members = &packings->problem->classes[class];
    const Sizing *sizing = members->sizing;
    Packing *packing = &packings->of[class];
    if (sizing_is_linear(sizing) && sizing->header > 0 && least_load > members->payload)
        least_groups =
            (int)ticks_max(least_groups, ticks_divide_up(least_load - members->payload, sizing->header));
    least_load = ticks_max(least_load, sizing_least(sizing, members->payload, least_groups));
    pthread_mutex_lock(&packings->lock);
    if (least_groups > packing->least_groups)
        packing->least_groups = least_groups;
    if (least_load > packing->least_load)
        packing->least_load = least_load;
    pthread_mutex_unlock(&packings->lock);
}

void packings_copy(Packings *packings, Plan *plan) {
    pthread_mutex_lock(&packings->lock);
    for (int i = 0; i < packings->problem->signal_count; i++) {
        plan->group_of[i] = packings->group_of[i];
        plan->node_of[i] = packings->problem->pin[i];
    }
    pthread_mutex_unlock(&packings->lock);
}
