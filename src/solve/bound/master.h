/* The linear program that mixes patterns so as to meet a relaxation's constraints. */
#ifndef SOLVE_BOUND_MASTER_H
#define SOLVE_BOUND_MASTER_H

#include "solve/bound/least_squares.h"
#include "solve/bound/pricing.h"
#include "solve/strategy.h"

enum { MOST_CUTS = FIT_ROWS - MOST_CONSTRAINTS - 2 };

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
} MasterSolution;

typedef struct {
    const Relaxation *relaxation;
    Fit fit;
    Pricing pricing;
    Pattern *patterns; /* by column */
    /* By row: what an interval must have on average, and what a unit more than that counts for in the fit. */
    double mean[FIT_ROWS];
    double factor[FIT_ROWS];
    Cut cuts[MOST_CUTS];
    bool used[MOST_CUTS]; /* a proof of MASTER_INFEASIBLE has rested on the cut */
    int cut_count;
} Master;

typedef enum { MASTER_INFEASIBLE, MASTER_FEASIBLE, MASTER_UNKNOWN, MASTER_UNFINISHED } MasterStatus;

/* `master` starts as {0}, and may be opened again and again with the same arena. False without memory. */
bool master_open(Master *master, const Relaxation *relaxation, Arena *arena);
void master_push_cut(Master *master, Cut cut);
Cut master_pop_cut(Master *master);
/* MASTER_INFEASIBLE is proven without trust in the fit. With MASTER_UNFINISHED the turn has spent `deadline`
 * steps, and a later call goes on from there. */
MasterStatus master_solve(Master *master, Turn *turn, int64_t deadline);
/* After MASTER_FEASIBLE. */
void master_solution(const Master *master, MasterSolution *solution);

#endif
