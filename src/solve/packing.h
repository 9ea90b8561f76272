/* What is known of each class as a bin-packing problem: how few groups it could need, and its best packing.
 * Threads share it. */
#ifndef SOLVE_PACKING_H
#define SOLVE_PACKING_H

#include <pthread.h>

#include "solve/plan.h"

typedef struct {
    const Problem *problem;
    atomic_int *least; /* by class: groups that every schedule needs */
    atomic_int *known; /* by class: groups in the best packing */
    int *group_of;     /* the best packings, under the lock; a group's id is one of its signals */
    pthread_mutex_t lock;
} Packings;

/* Starts from the groups of a greedy plan. Test arena->failed afterwards. */
void packings_init(Packings *packings, const Problem *problem, const Plan *plan, Arena *arena);

/* Whether the class might still do with fewer groups than its best packing. */
bool packings_is_open(const Packings *packings, int class);
/* The open classes in rotation, or NONE. */
int packings_next_open(const Packings *packings, int number);

void packings_offer(Packings *packings, int class, const Plan *plan);
void packings_prove(Packings *packings, int class, int least);
/* Copies the best packings into a plan whose groups then wait for nodes. */
void packings_copy(Packings *packings, Plan *plan);

#endif
