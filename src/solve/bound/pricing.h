/* The pricing problem of the fluid relaxation: the pattern that earns most at given prices. */
#ifndef SOLVE_BOUND_PRICING_H
#define SOLVE_BOUND_PRICING_H

#include "base/random.h"
#include "solve/bound/relaxation.h"

/* The items of a pattern, and the counts with a price, which get the rows of the fit that the constraints
 * leave. */
enum { MOST_ITEMS = 96, MOST_COUNTS = 118 };

/* So many groups of one segment and size. */
typedef struct {
    uint16_t segment;
    uint16_t size;
    uint16_t count;
} Item;

/* What one interval contains: its groups, in the order of their levels, and the room left after each
 * level. */
typedef struct {
    Item items[MOST_ITEMS];
    int item_count; /* NONE if there were too many to note */
    int room[MAX_CHAIN];
} Pattern;

/* A number that is whole in every schedule, and so can be branched on. It counts either the nodes of a level
 * that leave at least so much room, or the groups in some families of the level that have at least that
 * size. */
typedef struct {
    int level;
    int first_family; /* both are NONE to count nodes */
    int last_family;
    int at_least; /* in cells */
} Count;

/* What a pattern earns for each unit that it supplies to a constraint, and for each that it adds to a
 * count. */
typedef struct {
    const double *of_constraint;
    const Count *counts;
    const double *of_count;
    int count_count; /* at most MOST_COUNTS */
} Prices;

/* The tables of the dynamic program. Start from {0}. */
typedef struct {
    const Relaxation *relaxation;
    double *values; /* a row for each stage, the last stage first */
    size_t value_capacity;
    double *first_stage; /* the row that was filled last */
    struct Arc *arcs;    /* by family, and then by size */
    int arc_capacity;
    int first_arc[MOST_FAMILIES + 1];
    /* The least room that a pattern can have on reaching each family, and after each level. */
    int lowest_before[MOST_FAMILIES];
    int lowest_after[MAX_CHAIN];
    double *window;
    Random random;
    int64_t steps; /* work that the caller has yet to count */
} Pricing;

/* Prepares for a relaxation. It may be called again and again with the same arena. False without memory. */
bool pricing_open(Pricing *pricing, const Relaxation *relaxation, Arena *arena);
/* Finds the pattern that earns most, and returns what it earns, or -INFINITY if there is no pattern at
 * all. */
double pricing_solve(Pricing *pricing, const Prices *prices, Pattern *pattern);
/* After pricing_solve has found one, draws a random pattern that earns at most `allowance` less. */
void pricing_sample(Pricing *pricing, double allowance, Pattern *pattern);

/* What the pattern adds to the count. */
int pattern_count(const Relaxation *relaxation, const Pattern *pattern, const Count *count);

#endif
