/* The search for the most valuable interval of a relaxation. */
#ifndef SOLVE_BOUND_PATTERN_H
#define SOLVE_BOUND_PATTERN_H

#include "solve/bound/relaxation.h"

/* One interval: by level, what the level puts in it and the room that this leaves. */
typedef struct {
    int groups[MAX_LEVELS];
    int room[MAX_LEVELS];
} Pattern;

/* Patterns, and how many intervals take each. */
typedef struct {
    Pattern *patterns;
    double *intervals;
    int count;
} Mixture;

/* Paid to a pattern that leaves at least `room` after `level`. */
typedef struct {
    int level;
    int room;
    double price;
} Bonus;

typedef struct {
    double payload[MAX_LEVELS]; /* for each cell */
    double group[MAX_LEVELS];
    const Bonus *bonuses;
    int bonus_count;
} Prices;

typedef struct {
    double *value; /* by level and room: the most that the level and those below it earn */
    double *after; /* likewise, without the level's own groups */
    int *window;
    int stride;
    int64_t steps; /* that the last search took */
} PatternSearch;

/* Makes a search, which starts as {0}, large enough for a relaxation. False without memory. */
bool pattern_search_fit(PatternSearch *search, const Relaxation *relaxation, Arena *arena);
/* Finds the pattern that earns most, and returns its earnings: -INFINITY when there is none. */
double pattern_best(PatternSearch *search, const Relaxation *relaxation, const Prices *prices,
                    Pattern *pattern);

#endif
