/* The search for the most valuable interval of a relaxation. */
#ifndef SOLVE_BOUND_PATTERN_H
#define SOLVE_BOUND_PATTERN_H

#include "solve/bound/relaxation.h"

enum { MOST_PICKS = 96 };

/* So many groups of one shape and size. */
typedef struct {
    uint16_t shape;
    uint16_t size;
    uint16_t count;
} Pick;

/* One interval: its groups, by level, and the room that each level leaves. */
typedef struct {
    Pick picks[MOST_PICKS];
    int pick_count;
    int room[MAX_LEVELS];
} Pattern;

/* Counts something that is a whole number in every schedule: the nodes of a level that leave at least so much
 * room or, given bundles, their groups of at least that size. */
typedef struct {
    int level;
    int first_bundle; /* NONE for nodes */
    int last_bundle;
    int at_least;
} Count;

typedef struct {
    const double *of_demand;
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
} PatternSearch;

/* Makes a search large enough for a relaxation. False without memory. */
bool pattern_search_fit(PatternSearch *search, const Relaxation *relaxation, Arena *arena);
/* Finds the pattern that earns most, and returns its earnings: -INFINITY when there is none. Its pick_count
 * is NONE when it has too many picks to note. */
double pattern_best(PatternSearch *search, const Relaxation *relaxation, const Prices *prices,
                    Pattern *pattern);
/* What the pattern adds to the count. */
int pattern_count(const Relaxation *relaxation, const Pattern *pattern, const Count *count);

#endif
