/* An instance and its params as the algorithms see them. It never changes once built.
 *
 * Sizes are in units of their greatest common divisor. Nodes and intervals are numbered depth first, so the
 * intervals below a node are consecutive. Signals are sorted by class, then by falling size. The signals of a
 * kept group count as one, which is pinned to a node.
 *
 * On one link with harmonic periods, a group loads just the node that it starts in. With routes it loads one
 * node on each link that it crosses, and with a period off the chain of levels it loads several nodes of its
 * level (see levels.c). Each such node is a visit, and a problem with several visits to a group is tied. The
 * relaxation for one link unties them: it has a copy of the class for each visit to that link, and the copies
 * are placed independently. Every schedule gives a solution of it, so its bounds hold. */
#ifndef SOLVE_PROBLEM_H
#define SOLVE_PROBLEM_H

#include "model/schedule.h"
#include "solve/sizing.h"

enum { NONE = -1 };

typedef struct {
    int link;
    int delay; /* in intervals after the one that the group starts in; less than the nodes of its level */
} Visit;

/* The signals that may share a group. */
typedef struct {
    int level;
    int period; /* the level of the instance; NONE where a headerless class of a relaxation has several */
    /* Its groups start in the first so many intervals. The level's other nodes would only repeat those. */
    int choices;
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
    const Visit *visits; /* the first has no delay; classes with the same visits mostly share them */
    int visit_count;
} Class;

typedef struct {
    int nodes;
    int span; /* intervals below each node */
    int first_class;
    int class_count; /* it may be 0 at the root, and anywhere in a relaxation */
    int first_node;  /* nodes in all the levels above */
} ProblemLevel;

typedef struct {
    const Instance *instance;
    Params params;
    Method method;
    int link;    /* NONE for the whole problem, or the link that this is the relaxation for */
    bool tied;   /* a group may have several visits */
    bool folded; /* some class has fewer choices than its period, so nothing proven here need hold */
    Ticks unit;
    int signal_count;
    Ticks *size; /* in its class's units of payload */
    int *class_of;
    int *original_of; /* in the instance */
    int *delay;       /* in a relaxation, that of the visit for which the signal stands */
    int *pin;         /* the node in which a kept group stays, or NONE; such a group has that signal's id */
    bool pinned;      /* some signal is */
    Class *classes;
    int class_count;
    ProblemLevel levels[MAX_CHAIN];
    int level_count;
    int interval_count;
    int node_count;
    int link_count;
    /* Each is by level, from its first_node, and is the inverse of the other: */
    int *interval_of_node; /* the first that lies below it */
    int *node_of_interval;
    Arena arena;
} Problem;

/* False without memory, or for a relaxation with too many copies. Either way problem_free cleans up. */
bool problem_build(Problem *problem, const Instance *instance, const Params *params, Method method, int link);
/* The same for the relaxation of `whole` to one link, and to the periods that are `chosen`, by level of the
 * instance. NULL chooses them all. */
bool problem_relax(Problem *problem, const Problem *whole, int link, const bool *chosen);
void problem_free(Problem *problem);
/* For those two: sets the levels, intervals and nodes. `choices` gets the number of intervals in which each
 * chosen period's groups may start, which is fewer where it is folded. False without memory. */
bool problem_build_levels(Problem *problem, const bool *chosen, int choices[MAX_LEVELS]);

static inline int problem_interval_of_node(const Problem *problem, int level, int node) {
    return problem->interval_of_node[problem->levels[level].first_node + node];
}

/* The node of a group of the class that is sent in this interval. */
static inline int class_node_of_interval(const Problem *problem, const Class *class, int interval) {
    return problem->node_of_interval[problem->levels[class->level].first_node + interval % class->choices];
}

/* The node in which a group of the class starts, if it is sent in `node` on its first link. */
static inline int class_start(const Problem *problem, const Class *class, int node) {
    return class->choices == problem->levels[class->level].nodes
               ? node
               : class_node_of_interval(problem, class,
                                        problem_interval_of_node(problem, class->level, node));
}

/* The node that a group which starts in `node` loads at its visit number `visit`. */
static inline int class_node_at(const Problem *problem, const Class *class, int node, int visit) {
    if (visit == 0)
        return node;
    const ProblemLevel *level = &problem->levels[class->level];
    int interval = problem->interval_of_node[level->first_node + node] + class->visits[visit].delay;
    return problem
        ->node_of_interval[level->first_node + interval - (interval < level->nodes ? 0 : level->nodes)];
}

static inline bool class_is_folded(const Problem *problem, const Class *class) {
    return problem->link == NONE && class->choices < problem->instance->levels[class->period].choices;
}

/* Whether sibling subtrees can change places without changing Cmax. */
static inline bool problem_is_symmetric(const Problem *problem) {
    return !problem->tied && !problem->pinned;
}

static inline Ticks class_smallest(const Problem *problem, const Class *class) {
    return problem->size[class->first + class->count - 1];
}

/* The sums that subsets of some sizes make are kept as a bit for each. Start with only the bit for 0. */
static inline bool sums_have(const uint64_t *sums, Ticks sum) {
    return sums[sum / 64] >> (sum % 64) & 1;
}

/* Sums past the last word are dropped. */
static inline void sums_add(uint64_t *sums, int words, Ticks size) {
    int skip = (int)ticks_min(size / 64, words), shift = (int)(size % 64);
    for (int w = words - 1; w >= skip; w--)
        sums[w] |= sums[w - skip] << shift | (shift && w > skip ? sums[w - skip - 1] >> (64 - shift) : 0);
}

/* False only for a payload that no group of the class can have. */
static inline bool class_may_make(const Class *class, Ticks payload) {
    return payload <= class->capacity && (!class->sums || sums_have(class->sums, payload));
}

static inline Ticks class_group_size(const Class *class, Ticks payload) {
    return sizing_size(class->sizing, payload);
}

#endif
