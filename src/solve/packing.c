#include "solve/packing.h"

#include <stdlib.h>

#include "solve/bound/bounds.h"

void packings_init(Packings *packings, const Problem *problem, const Plan *plan, Arena *arena) {
    *packings = (Packings){problem, ARENA_ARRAY(arena, atomic_int, problem->class_count),
                           ARENA_ARRAY(arena, atomic_int, problem->class_count),
                           ARENA_ARRAY(arena, int, problem->signal_count), PTHREAD_MUTEX_INITIALIZER};
    if (arena->failed)
        return;
    for (int i = 0; i < problem->signal_count; i++)
        packings->group_of[i] =
            problem->headerless ? problem->classes[problem->class_of[i]].first : plan->group_of[i];
    for (int c = 0; c < problem->class_count; c++) {
        const Class *class = &problem->classes[c];
        packings->least[c] = bound_groups(problem, class);
        for (int i = class->first; i < class->first + class->count; i++)
            packings->known[c] += packings->group_of[i] == i;
    }
}

bool packings_is_open(const Packings *packings, int class) {
    return packings->least[class] < packings->known[class];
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

void packings_offer(Packings *packings, int class, const Plan *plan) {
    const Class *members = &packings->problem->classes[class];
    int *leader = calloc((size_t)members->count, sizeof *leader), count = 0;
    if (!leader)
        return;
    /* Each group is renamed after its first signal; 0 stands for none. */
    for (int i = members->first; i < members->first + members->count; i++) {
        int *name = &leader[plan->group_of[i] - members->first];
        count += *name == 0;
        *name = *name == 0 ? i + 1 : *name;
    }
    pthread_mutex_lock(&packings->lock);
    if (count < packings->known[class]) {
        for (int i = members->first; i < members->first + members->count; i++)
            packings->group_of[i] = leader[plan->group_of[i] - members->first] - 1;
        packings->known[class] = count;
    }
    pthread_mutex_unlock(&packings->lock);
    free(leader);
}

void packings_prove(Packings *packings, int class, int least) {
    pthread_mutex_lock(&packings->lock);
    if (least > packings->least[class])
        packings->least[class] = least;
    pthread_mutex_unlock(&packings->lock);
}

void packings_copy(Packings *packings, Plan *plan) {
    pthread_mutex_lock(&packings->lock);
    for (int i = 0; i < packings->problem->signal_count; i++) {
        plan->group_of[i] = packings->group_of[i];
        plan->node_of[i] = NONE;
    }
    pthread_mutex_unlock(&packings->lock);
}
