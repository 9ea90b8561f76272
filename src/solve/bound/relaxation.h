/* The fluid relaxation of one link for one target Cmax. Groups are whole, but an interval may take any of
 * them, as long as all intervals together meet some demands that every schedule meets. Sizes are in cells. */
#ifndef SOLVE_BOUND_RELAXATION_H
#define SOLVE_BOUND_RELAXATION_H

#include "solve/packing.h"

enum {
    MOST_CELLS = 32768,
    MOST_DEMANDS = 200,
    MOST_BUNDLES = 256,
    MOST_SHAPES = 4096,
    MOST_TERMS = 8,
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
    bool tight;    /* at their weights, the tight demands add up to the least load */
} Demand;

/* What a group gives to a demand: `first` at its shape's shortest size, and `slope` more for each cell after.
 */
typedef struct {
    int demand;
    double first;
    double slope;
} Term;

/* A run of sizes that a group may have. */
typedef struct {
    int bundle;
    int shortest;
    int longest;
    Term terms[MOST_TERMS];
    int term_count;
} Shape;

/* The groups of one class, of several that are taken as one, or of a class that have the same largest signal.
 */
typedef struct {
    int level;
    int class;  /* or NONE for several */
    int copies; /* the most groups that it has in one node, or ANY_NUMBER */
    int first_shape;
    int shape_count;
} Bundle;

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
    RelaxedLevel levels[MAX_LEVELS];
    Bundle bundles[MOST_BUNDLES]; /* by level, without the root */
    int bundle_count;
    Shape shapes[MOST_SHAPES];
    int shape_count;
    Demand demands[MOST_DEMANDS];
    int demand_count;
    int64_t steps; /* that it took to build */
} Relaxation;

/* The cells of its longest group; at least 1. */
static inline int relaxation_longest(const Relaxation *relaxation) {
    int longest = 1;
    for (int s = 0; s < relaxation->shape_count; s++)
        longest = relaxation->shapes[s].longest > longest ? relaxation->shapes[s].longest : longest;
    return longest;
}

#endif
