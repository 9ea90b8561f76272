/* The fluid relaxation of one link for one target Cmax. Groups are whole, but an interval may take any of
 * them, as long as all intervals together meet some constraints that every schedule meets. Sizes are in
 * cells. */
#ifndef SOLVE_BOUND_RELAXATION_H
#define SOLVE_BOUND_RELAXATION_H

#include "solve/packing.h"

enum {
    MOST_CELLS = 32768,
    MOST_CONSTRAINTS = 200,
    MOST_FAMILIES = 256,
    MOST_SEGMENTS = 4096,
    MOST_COEFFICIENTS = 8,
    ANY_NUMBER = 0
};

/* How much a relaxation tells apart, as far as that can be afforded. More is stronger, and slower. */
typedef enum {
    DETAIL_LEVELS,  /* a level's classes are taken as one */
    DETAIL_CLASSES, /* each class has its own groups, in which payload may be cut anywhere */
    DETAIL_COARSE,  /* a class of few signals a group has them whole */
    DETAIL_FINE /* so has any small class, and the others have only payloads that their signals can make */
} Detail;

/* Something of which the groups of a level must have at least so much between them: payload, for instance. */
typedef struct {
    int level;
    double amount;
    double weight; /* about the cells that a unit of it takes */
    bool tight;    /* at their weights, the tight constraints add up to the least load */
} Constraint;

/* What a group gives to a constraint: `first` at its segment's shortest size, and `slope` more for each cell
 * after.
 */
typedef struct {
    int constraint;
    double first;
    double slope;
} Coefficient;

/* A run of sizes that a group may have. */
typedef struct {
    int family;
    int shortest;
    int longest;
    Coefficient coefficients[MOST_COEFFICIENTS];
    int coefficient_count;
} Segment;

/* The groups of one class, of several that are taken as one, or of a class that have the same largest signal.
 */
typedef struct {
    int level;
    int class;  /* or NONE for several */
    int copies; /* the most groups that it has in one node, or ANY_NUMBER */
    int first_segment;
    int segment_count;
} Family;

typedef struct {
    /* The room that an interval has left after this level. Neither rises from one level to the next. */
    int least_room;
    int most_room;
    Ticks set_aside; /* load that every node has besides, in groups as large as can be */
    int groups_aside;
} RelaxedLevel;

typedef struct {
    const Problem *problem;
    Detail detail; /* the most that made a difference */
    Ticks cell;    /* units in a cell */
    RelaxedLevel levels[MAX_CHAIN];
    Family families[MOST_FAMILIES]; /* by level, without the root */
    int family_count;
    Segment segments[MOST_SEGMENTS];
    int segment_count;
    Constraint constraints[MOST_CONSTRAINTS];
    int constraint_count;
    int64_t steps; /* that it took to build */
} Relaxation;

/* The cells of its longest group; at least 1. */
static inline int relaxation_longest(const Relaxation *relaxation) {
    int longest = 1;
    for (int s = 0; s < relaxation->segment_count; s++)
        longest = relaxation->segments[s].longest > longest ? relaxation->segments[s].longest : longest;
    return longest;
}

/* Every schedule that meets the target obeys it. Beyond `detail`, up to `if_cheap`, a level gets what costs
 * it little. False where it would be too coarse to help. */
bool relaxation_build(Relaxation *relaxation, const Packings *packings, Ticks target, Detail detail,
                      Detail if_cheap);
/* Only for the paper's link. Every schedule with just so many groups in each level above the leaves obeys it.
 * It forgets which levels hold the full groups, which spares the search many cases that are all alike. False
 * when too large. */
bool relaxation_pooled(Relaxation *relaxation, const Packings *packings, Ticks target, const Ticks *groups);
/* Only intervals within `band` groups of the average one, with a level's classes as one. It is quicker, and
 * its mixes are nearer to a tree, but it proves nothing. False where it would be too coarse to help. */
bool relaxation_narrowed(Relaxation *relaxation, const Packings *packings, Ticks target, double band);
/* The units that all intervals together have to spare when each class has its least load. */
double relaxation_slack(const Packings *packings, Ticks target);

#endif
