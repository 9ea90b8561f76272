/* The linear program that mixes patterns so as to meet a relaxation's demands. */
#ifndef SOLVE_BOUND_MASTER_H
#define SOLVE_BOUND_MASTER_H

#include "solve/bound/least_squares.h"
#include "solve/bound/pattern.h"
#include "solve/strategy.h"

enum { MOST_CUTS = FIT_ROWS - MOST_DEMANDS - 2 };

/* Keeps a count from falling below a limit, or from rising above it. */
typedef struct {
    Count count;
    Ticks limit;
    bool from_below;
} Cut;

/* Patterns, and how many intervals take each. */
typedef struct {
    Pattern patterns[FIT_ROWS];
    double intervals[FIT_ROWS];
    int count;
} Mixture;

typedef struct {
    const Relaxation *relaxation;
    Fit fit;
    PatternSearch search;
    Pattern *patterns; /* by column */
    /* By row: what an interval must have on average, and what a unit more than that counts for in the fit. */
    double mean[FIT_ROWS];
    double factor[FIT_ROWS];
    Cut cuts[MOST_CUTS];
    bool used[MOST_CUTS]; /* a proof of MIX_IMPOSSIBLE has rested on the cut */
    int cut_count;
} Master;

typedef enum { MIX_IMPOSSIBLE, MIX_FOUND, MIX_UNKNOWN, MIX_UNFINISHED } Mix;

/* `master` starts as {0}, and may be opened again and again with the same arena. False without memory. */
bool master_open(Master *master, const Relaxation *relaxation, Arena *arena);
void master_push_cut(Master *master, Cut cut);
Cut master_pop_cut(Master *master);
/* MIX_IMPOSSIBLE is proven without trust in the fit. With MIX_UNFINISHED the turn has spent `deadline`
 * steps, and a later call goes on from there. */
Mix master_solve(Master *master, Turn *turn, int64_t deadline);
/* After MIX_FOUND. */
void master_mixture(const Master *master, Mixture *mixture);

#endif
