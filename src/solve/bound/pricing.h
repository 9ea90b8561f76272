/* The search for the most valuable interval of a relaxation. */
#ifndef SOLVE_BOUND_PRICING_H
#define SOLVE_BOUND_PRICING_H

#include "solve/bound/relaxation.h"

enum { MOST_ITEMS = 96 };

/* So many groups of one segment and size. */
typedef struct {
    uint16_t segment;
    uint16_t size;
    uint16_t count;
} Item;

/* One interval: its groups, by level, and the room that each level leaves. */
typedef struct {
    Item items[MOST_ITEMS];
    int item_count;
    int room[MAX_CHAIN];
} Pattern;

/* Counts something that is a whole number in every schedule: the nodes of a level that leave at least so much
 * room or, given families, their groups of at least that size. */
typedef struct {
    int level;
    int first_family; /* NONE for nodes */
    int last_family;
    int at_least;
} Count;

typedef struct {
    const double *of_constraint;
    const Count *counts;
    const double *of_count;
    int count_count;
} Prices;

/* Start from {0}. */
typedef struct {
    double *values; /* by stage and room: the most that the stage and those after it earn */
    size_t capacity;
    int *window;
    double *slanted;
    int64_t steps; /* that the last search took */
} Pricing;

/* Makes a search large enough for a relaxation. False without memory. */
bool pricing_reserve(Pricing *pricing, const Relaxation *relaxation, Arena *arena);
/* Finds the pattern that earns most, and returns its earnings: -INFINITY when there is none. Its item_count
 * is NONE when it has too many items to note. */
double pricing_solve(Pricing *pricing, const Relaxation *relaxation, const Prices *prices, Pattern *pattern);
/* What the pattern adds to the count. */
int pattern_count(const Relaxation *relaxation, const Pattern *pattern, const Count *count);

#endif
