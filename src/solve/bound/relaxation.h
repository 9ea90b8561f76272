/* The fluid relaxation: a linear program that has a solution whenever some schedule of a link has Cmax <= a
 * target T. If it has none, T + 1 is a lower bound. bounds.h explains the words, and has a map of the files.
 *
 * The idea. The relaxation forgets the tree, and looks at one interval at a time. A pattern is what one
 * interval could contain: some groups of each level, whose sizes add up to at most T. The relaxation asks
 * only whether patterns can be combined so that the average interval carries its share of everything. It also
 * forgets the signals of a large class, and treats the payload as a fluid that can be poured into groups in
 * any amounts. But each group is sent whole, with its header, in one interval.
 *
 * The master problem. Let x[p] be the fraction of all intervals that have pattern p. Constraint i says that
 * the groups of some level u(i) together supply at least b[i] of something, such as the payload of one class.
 * The groups of that level in pattern p supply a[i][p] of it. There is no objective.
 *
 *     find x >= 0  such that  sum over p of x[p] = 1
 *                             sum over p of a[i][p] x[p] >= b[i] / nodes[u(i)]    for each constraint i
 *
 * Example. There are four intervals. Level 1 has two nodes and one whole message A of size 6. Level 2 has
 * four nodes and five whole messages B of size 4. The mean load is 6/2 + 20/4 = 8. For T = 9 every pattern is
 * part of {A} or of {B, B}, so only those two matter. If x and x' are their fractions, the constraints are
 * x >= 1/2 and 2 x' >= 5/4. These need x + x' >= 9/8, so there is no solution, and Cmax is at least 10. The
 * openings of the other files use this example too.
 *
 * Were B a fluid with a payload of 15, a header of 1 and a capacity of 3, a pattern could also take smaller
 * groups of it. Beside A there is room for one with a payload of 2. Half of the intervals would then carry 2
 * and the others 6, which is more than the 15/4 needed, and T = 9 would not be refuted.
 *
 * Why it is valid. Take a schedule with Cmax <= T, and bring it into the form that relaxation.c describes,
 * which raises no load. Let x[p] be the fraction of its intervals that have pattern p. A group of level u
 * lies in one in every nodes[u] intervals. So the left side of constraint i is what all the groups of the
 * level supply, divided by nodes[u], and x is a solution if those groups supply b[i]. relaxation.c lists the
 * constraints, and shows that every such schedule supplies what they ask for.
 *
 * How it is stored. There are far too many patterns to list, so the structs below hold only the groups from
 * which a pattern may be made, as the items of a knapsack. A family is a set of alternatives, typically all
 * the groups that one class could form, and a pattern takes a limited number of groups from each family. A
 * family consists of segments. A segment is a run of group sizes along which what a group supplies to each
 * constraint is a linear function of its size.
 *
 * The root is in every interval, so its least load is taken off T beforehand, and it has no families. The
 * part of T that a pattern has not yet used, as one goes down from the root, is called its room. Sizes and
 * rooms are counted in cells. A cell is one of the problem's units, or several where the room would be too
 * large for the tables of pricing.c. */
#ifndef SOLVE_BOUND_RELAXATION_H
#define SOLVE_BOUND_RELAXATION_H

#include "solve/packing.h"

/* The most room. A size must fit into the 16 bits of an Item. */
enum { MOST_CELLS = 32768 };
/* The lengths of the arrays below. A relaxation that needs more gets less detail, or is not used. */
enum { MOST_CONSTRAINTS = 200, MOST_FAMILIES = 256, MOST_SEGMENTS = 4096, MOST_COEFFICIENTS = 8 };
/* As a family's `copies`, this means that there is no limit. */
enum { ANY_NUMBER = 0 };

/* How closely the families of a level follow its signals. Each step gives a stronger and slower
 * relaxation. */
typedef enum {
    DETAIL_LEVELS,  /* all the classes of the level are one fluid */
    DETAIL_CLASSES, /* each class is a fluid of its own */
    DETAIL_COARSE,  /* a class with few signals in each group is no fluid: its possible groups are listed */
    DETAIL_FINE     /* any small class is listed too, and a fluid has only payloads that its signals make */
} Detail;

/* All the groups of `level` together supply at least `amount`, which is b[i] above. */
typedef struct {
    int level;
    double amount;
    /* These two only steer the search for prices. */
    double cells; /* about the room that it takes to supply one unit */
    /* Marks a choice of a class's constraints, if there is one, for which amount * cells adds up to its least
     * load. */
    bool part_of_load;
} Constraint;

/* A group supplies `first` to the constraint at its segment's shortest size, and `slope` more for each cell
 * after that. */
typedef struct {
    int constraint;
    double first;
    double slope;
} Coefficient;

/* A group may have any size from `shortest` to `longest` cells, header included. */
typedef struct {
    int family;
    int shortest;
    int longest;
    Coefficient coefficients[MOST_COEFFICIENTS];
    int coefficient_count;
} Segment;

typedef struct {
    int level;
    int class;  /* NONE if it stands for several; the families of one class are consecutive */
    int copies; /* the most groups that a pattern may take from it, or ANY_NUMBER */
    int first_segment;
    int segment_count;
} Family;

typedef struct {
    /* Limits on the room that a pattern leaves after this level. Neither rises from one level to the next. At
     * the root both are the room that every pattern starts with. */
    int least_room;
    int most_room;
    /* Only in the narrowed variant: the full groups that every node has beside its pattern, and their load.
     */
    int groups_aside;
    Ticks set_aside;
} RelaxedLevel;

typedef struct {
    const Problem *problem;
    Ticks cell; /* units in a cell */
    RelaxedLevel levels[MAX_CHAIN];
    Family families[MOST_FAMILIES]; /* in the order of their levels */
    int family_count;
    Segment segments[MOST_SEGMENTS];
    int segment_count;
    Constraint constraints[MOST_CONSTRAINTS];
    int constraint_count;
    int64_t steps; /* that it took to build */
} Relaxation;

/* Signals of one level, of which only these totals are known. They are in the problem's units. */
typedef struct {
    int level;
    int class; /* or NONE for several */
    const Sizing *sizing;
    Ticks payload;
    Ticks smallest; /* the least payload of a group */
    Ticks capacity; /* the most */
    Ticks groups;   /* that every schedule needs */
    Ticks load;     /* likewise */
} Fluid;

/* The level's classes as one fluid, but for those that are headerless. Its payload is 0 if there are no
 * others. */
Fluid fluid_of_level(const Packings *packings, int level);

/* These two add families with their constraints, and must be called in the order of the levels. They give
 * false when the relaxation's arrays are full. `spare` is how far the class's load could exceed its least in
 * a schedule that meets the target. */
bool relaxation_add_fluid(Relaxation *relaxation, const Fluid *fluid, int copies);
bool relaxation_add_class(Relaxation *relaxation, const Packings *packings, int class, Ticks spare,
                          Detail detail);

/* The cells of its longest group; at least 1. */
int relaxation_longest(const Relaxation *relaxation);

#endif
