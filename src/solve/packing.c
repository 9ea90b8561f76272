#include "solve/packing.h"

#include <string.h>

#include "solve/bounds.h"

static int count_groups(const Class *class, const int *group_of) {
    int count = 0;
    for (int i = 0; i < class->count; i++)
        count += group_of[i] == class->first + i;
    return count;
}

void packings_init(Packings *packings, const Problem *problem, const Plan *plan, Arena *arena) {
    *packings = (Packings){problem, ARENA_ARRAY(arena, atomic_int, problem->class_count),
                           ARENA_ARRAY(arena, atomic_int, problem->class_count),
                           ARENA_ARRAY(arena, int, problem->item_count), PTHREAD_MUTEX_INITIALIZER};
    if (arena->failed)
        return;
    for (int i = 0; i < problem->item_count; i++)
        packings->group_of[i] =
            problem->headerless ? problem->classes[problem->class_of[i]].first : plan->group_of[i];
    for (int c = 0; c < problem->class_count; c++) {
        const Class *class = &problem->classes[c];
        packings->least[c] = bound_groups(problem, class);
        packings->known[c] = count_groups(class, packings->group_of + class->first);
    }
}

void packings_offer(Packings *packings, int class, const int *group_of) {
    const Class *members = &packings->problem->classes[class];
    int count = count_groups(members, group_of);
    pthread_mutex_lock(&packings->lock);
    if (count < packings->known[class]) {
        memcpy(packings->group_of + members->first, group_of, (size_t)members->count * sizeof *group_of);
        packings->known[class] = count;
    }
    pthread_mutex_unlock(&packings->lock);
}

void packings_prove(Packings *packings, int class, int least) {
    pthread_mutex_lock(&packings->lock);
    if (least > packings->least[class])
        packings->least[class] = least;
    pthread_mutex_unlock(&packings->lock);
}

void packings_copy(Packings *packings, Plan *plan) {
    pthread_mutex_lock(&packings->lock);
    for (int i = 0; i < packings->problem->item_count; i++) {
        plan->group_of[i] = packings->group_of[i];
        plan->node_of[i] = NONE;
    }
    pthread_mutex_unlock(&packings->lock);
}
