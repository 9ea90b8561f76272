/* A solution being worked on, which may break the rules at a cost: intervals may exceed the target, and
 * groups their capacity. In a fluid draft a group is only an amount of payload, and holds no signals; in a
 * headerless class, each signal is then a group. A pinned signal counts in the payload of its group, but is
 * not attached, so that no trade can take it. */
#ifndef SOLVE_SEARCH_DRAFT_H
#define SOLVE_SEARCH_DRAFT_H

#include "base/random.h"
#include "solve/packing.h"

/* Circular lists in arrays; each element is in at most one. */
typedef struct {
    int *head; /* by list, or NONE */
    int *next;
    int *previous;
} Rings;

/* The ids in use come first in their range, so one can be drawn at random. */
typedef struct {
    int *ids;
    int *place;
} Roster;

typedef struct {
    Ticks payload;
    int node;
    int signal_count;
} DraftGroup;

typedef struct {
    const Problem *problem;
    bool fluid;
    Ticks target;
    Ticks *excess; /* by link and interval: its load less the target */

    int intervals_over;
    int groups_over;
    DraftGroup *groups;
    int group_count;
    int *class_groups; /* by class: groups in use */
    int *fewest;       /* by class: groups that it keeps at least */
    int *most;         /* and at most */
    Roster all;
    Roster overflowing;
    Roster by_class;
    Rings in_node;
    Rings in_group;
    int64_t steps; /* work not yet counted by the turn */
} Draft;

/* Empty. Test arena->failed afterwards. */
Draft draft_new(const Problem *problem, Arena *arena);
void draft_clear(Draft *draft, bool fluid);
void draft_load(Draft *draft, const Plan *plan, bool fluid);
/* Only for a draft that is not fluid. */
void draft_save(const Draft *draft, Plan *plan);
/* For one that is: the plan's groups stand where the fluid ones do and come near their payloads, but may
 * exceed their capacity. False without memory. */
bool draft_fill(Draft *fluid, Packings *packings, Random *random, Plan *plan);

/* A new group is empty. The class must have more signals than groups. */
int draft_open(Draft *draft, int class, int node);
/* The group must be empty. */
void draft_close(Draft *draft, int group);
void draft_relocate(Draft *draft, int group, int node);
/* Changes a group's payload; draft_attach and draft_detach keep its signals in step. */
void draft_pour(Draft *draft, int group, Ticks amount);
void draft_attach(Draft *draft, int group, int signal);
void draft_detach(Draft *draft, int group, int signal);

void draft_aim(Draft *draft, Ticks target);
Ticks draft_cmax(Draft *draft);
/* The largest excess among the intervals that a group of the class in this node is sent in, on any link. */
Ticks draft_peak(Draft *draft, const Class *class, int node);
/* How the summed excess would grow if the load of such a group changed. */
double draft_load_cost(Draft *draft, const Class *class, int node, Ticks change);

/* Changes that load alone, to weigh a second move after it. The caller must change it back. */
void draft_shift(Draft *draft, const Class *class, int node, Ticks change);

/* The excess of the intervals in which such a group makes its visit number `visit`. */
static inline Ticks *draft_excess(const Draft *draft, const Class *class, int node, int visit) {
    const Problem *problem = draft->problem;
    const ProblemLevel *level = &problem->levels[class->level];
    return draft->excess + class->visits[visit].link * problem->interval_count +
           class_node_at(problem, class, node, visit) * level->span;
}

static inline const Class *draft_class(const Draft *draft, int group) {
    return &draft->problem->classes[draft->problem->class_of[group]];
}

static inline Ticks draft_size(const Draft *draft, int group) {
    return class_group_size(draft_class(draft, group), draft->groups[group].payload);
}

static inline const ProblemLevel *draft_level(const Draft *draft, int group) {
    return &draft->problem->levels[draft_class(draft, group)->level];
}

#endif
