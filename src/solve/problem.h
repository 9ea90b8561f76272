/* An instance and its params as the algorithms see them. It never changes once built.
 *
 * Sizes are in units of the greatest common divisor. Nodes and intervals are numbered depth first, so the
 * intervals below a node are consecutive. Signals are signals sorted by class, then by falling size. */
#ifndef SOLVE_PROBLEM_H
#define SOLVE_PROBLEM_H

#include "model/schedule.h"

/* The signals that may share a group. */
typedef struct {
    int level;
    int first; /* its signals are first .. first + count - 1, and its groups take their ids from that range */
    int count;
    Ticks payload;
    Ticks capacity; /* no group carries more payload */
} Class;

typedef struct {
    int nodes;
    int span; /* intervals below each node */
    int first_class;
    int class_count;
    int first_node; /* nodes in all the levels above */
} ProblemLevel;

typedef struct {
    const Instance *instance;
    Params params;
    Method method;
    Ticks unit;
    Ticks header;
    /* Groups cost nothing here (hs is 0, or part of each size), so a level is one class without a capacity.
     */
    bool headerless;
    int signal_count;
    Ticks *size;
    int *class_of;
    int *original_of;
    Class *classes;
    int class_count;
    ProblemLevel levels[MAX_LEVELS];
    int level_count;
    int interval_count;
    int node_count;
    Arena arena;
} Problem;

/* False without memory. Either way problem_free cleans up. */
bool problem_build(Problem *problem, const Instance *instance, const Params *params, Method method);
void problem_free(Problem *problem);

int problem_interval_of_node(const Problem *problem, int level, int node);
int problem_node_of_interval(const Problem *problem, int level, int interval);

static inline Ticks class_smallest(const Problem *problem, const Class *class) {
    return problem->size[class->first + class->count - 1];
}

#endif
