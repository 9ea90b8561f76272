/* The room that is left in every node of some links, as a search places groups and takes them back. A node's
 * room is that of its fullest interval. */
#ifndef SOLVE_SEARCH_ROOMS_H
#define SOLVE_SEARCH_ROOMS_H

#include "solve/problem.h"
#include "solve/search/fingerprint.h"

/* The loads that a search must not exceed. */
typedef struct {
    const int *links; /* the only ones that count */
    int link_count;
    Ticks target;
    const Ticks *excess; /* NULL, or by link and leaf: where it is positive, so much more is allowed */
} Limits;

/* The nodes that a group of one class loads on those links. Its start is its first interval. */
typedef struct {
    int level;
    int visit_count; /* 0 if the class crosses none of the links */
    int *link;       /* by visit, as a place in the list of links */
    int *node;       /* by start and then visit, counted over all levels */
    bool aligned;    /* it may start in every node of its level, and has the same node on all its links */
} Footprint;

typedef struct {
    const Problem *problem;
    int link_count;
    Footprint *footprints; /* by class */
    Ticks *room;           /* by link and then node, counted over all levels */
    int64_t steps;         /* work not yet counted by the turn */
    Fingerprint exact;     /* of all rooms, each in its place */
    /* The rest only serves the fingerprints. */
    Fingerprint *link_key;
    Fingerprint *node_key; /* by link and node: the sum of a random key for each of its intervals */
    Fingerprint *subtree;  /* by node: of the rooms below it less its own, in any order of siblings */
    Fingerprint *siblings;
} Rooms;

/* Of links that carry nothing yet. Test arena->failed afterwards. */
Rooms rooms_new(const Problem *problem, const Limits *limits, Arena *arena);
/* A negative size gives the room back. */
void rooms_take(Rooms *rooms, const Footprint *footprint, int start, Ticks size);

/* A fingerprint of all rooms that stays the same when sibling subtrees change places on every link. */
Fingerprint rooms_unordered(const Rooms *rooms);
/* Marks each node of a level that is the twin of an earlier one: exchanging sibling subtrees can turn one
 * into the other without changing any room. */
void rooms_find_twins(Rooms *rooms, int level, bool *is_twin);

/* The size of the largest group that fits at a start. */
static inline Ticks rooms_at(const Rooms *rooms, const Footprint *footprint, int start) {
    const int *node = footprint->node + (ptrdiff_t)start * footprint->visit_count;
    Ticks least = INT64_MAX;
    for (int v = 0; v < footprint->visit_count; v++)
        least = ticks_min(least, rooms->room[footprint->link[v] * rooms->problem->node_count + node[v]]);
    return least;
}

#endif
