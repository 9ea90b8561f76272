/* What is known of each class as a bin-packing problem: how few groups and how little load it could need, and
 * its best packing. A class's load is the total size of its groups. Threads share all this. */
#ifndef SOLVE_PACKING_H
#define SOLVE_PACKING_H

#include <pthread.h>

#include "solve/plan.h"

typedef struct {
    atomic_int least_groups; /* that every schedule needs */
    _Atomic Ticks least_load;
    atomic_int groups; /* of the best packing */
    _Atomic Ticks load;
} Packing;

typedef struct {
    const Problem *problem;
    Packing *of;   /* by class */
    int *group_of; /* the best packings, under the lock; a group's id is one of its signals */
    pthread_mutex_t lock;
} Packings;

/* Starts from the groups of a greedy plan, with nothing proven. Test arena->failed afterwards. */
void packings_init(Packings *packings, const Problem *problem, const Plan *plan, Arena *arena);
/* Whether the class might still do with less load than its best packing. */
bool packings_is_open(const Packings *packings, int class);
/* The open classes in rotation, or NONE. */
int packings_next_open(const Packings *packings, int number);
/* False without memory, or when the plan's groups of that class are no better. */
bool packings_offer(Packings *packings, int class, const Plan *plan);
/* Either may be 0. */
void packings_prove(Packings *packings, int class, int least_groups, Ticks least_load);
/* Copies the best packings into a plan whose groups then wait for nodes. */
void packings_copy(Packings *packings, Plan *plan);

#endif
