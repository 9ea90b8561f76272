/* An instance and its params as the algorithms see them. It never changes once built.
 *
 * Sizes are in units of their greatest common divisor. Nodes and intervals are numbered depth first, so the
 * intervals below a node are consecutive. Signals are sorted by class, then by falling size. The signals of a
 * kept group count as one, which is pinned to a node. */
#ifndef SOLVE_PROBLEM_H
#define SOLVE_PROBLEM_H

#include "model/schedule.h"
#include "solve/sizing.h"
#include "solve/sums.h"

enum { NONE = -1 };

/* The signals that may share a group. */
typedef struct {
    int level;
    int first; /* its signals are first .. first + count - 1, and its groups take their ids from that range */
    int count;
    int pinned_count;
    Ticks payload;
    Ticks capacity; /* no group carries more payload */
    const Sizing *sizing;
    const uint64_t *sums; /* that its signals make, up to the capacity; NULL where they are costly to find */
    /* Its groups cost nothing, since hs is 0 or each signal is a message with its header. So it has no limit
     * on capacity, and one class serves all the senders of a link. */
    bool headerless;
    Route route;
} Class;

typedef struct {
    int nodes;
    int span; /* intervals below each node */
    int first_class;
    int class_count; /* it may be 0 for one link of a network */
    int first_node;  /* nodes in all the levels above */
} ProblemLevel;

typedef struct {
    const Instance *instance;
    Params params;
    Method method;
    int link; /* NONE, or the one link of a network that the problem is about, with the signals that cross it
               */
    Ticks unit;
    int signal_count;
    Ticks *size; /* in its class's units of payload */
    int *class_of;
    int *original_of; /* in the instance */
    int *pin;         /* the node in which a kept group stays, or NONE; such a group has that signal's id */
    bool pinned;      /* some signal is */
    Class *classes;
    int class_count;
    ProblemLevel levels[MAX_LEVELS];
    int level_count;
    int interval_count;
    int node_count;
    int link_count;
    int *later_node; /* by hop less 1, and node counted over all levels: see problem_node_at_hop */
    Arena arena;
} Problem;

/* False without memory. Either way problem_free cleans up. */
bool problem_build(Problem *problem, const Instance *instance, const Params *params, Method method, int link);
void problem_free(Problem *problem);

int problem_interval_of_node(const Problem *problem, int level, int node);
int problem_node_of_interval(const Problem *problem, int level, int interval);
/* How many intervals after its first a signal of the instance reaches the problem's link: 0 for a whole
 * network, and NONE if it never does. */
int problem_delay(const Problem *problem, int original);

/* Where a group that starts in `node` is on its route's link number `hop`. */
static inline int problem_node_at_hop(const Problem *problem, const ProblemLevel *level, int node, int hop) {
    return hop == 0 ? node : problem->later_node[(hop - 1) * problem->node_count + level->first_node + node];
}

/* Whether sibling subtrees can change places without changing Cmax. */
static inline bool problem_is_symmetric(const Problem *problem) {
    return problem->link_count == 1 && !problem->pinned;
}

static inline Ticks class_smallest(const Problem *problem, const Class *class) {
    return problem->size[class->first + class->count - 1];
}

/* False only for a payload that no group of the class can have. */
static inline bool class_may_make(const Class *class, Ticks payload) {
    return payload <= class->capacity && (!class->sums || sums_have(class->sums, payload));
}

static inline Ticks class_group_size(const Class *class, Ticks payload) {
    return sizing_size(class->sizing, payload);
}

#endif
