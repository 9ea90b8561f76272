/* The master problem of the fluid relaxation, with the branching decisions that are in force. */
#ifndef SOLVE_BOUND_MASTER_H
#define SOLVE_BOUND_MASTER_H

#include "solve/bound/least_squares.h"
#include "solve/bound/pricing.h"
#include "solve/strategy.h"

enum { MOST_DECISIONS = MOST_COUNTS };

/* One side of a branch: over the whole schedule, the count is at least the limit, or at most the limit. */
typedef struct {
    Count count;
    Ticks limit;
    bool at_least;
} Decision;

/* Patterns, and how many intervals have each. Those numbers need not be whole. */
typedef struct {
    Pattern patterns[FIT_ROWS];
    double intervals[FIT_ROWS];
    int count;
} MasterSolution;

typedef struct {
    const Relaxation *relaxation;
    Fit fit;
    Pricing pricing;
    Pattern *patterns; /* by column of the fit */
    /* By row of the fit: its right-hand side, and the factor by which the fit scales it. */
    double needed[FIT_ROWS];
    double scale[FIT_ROWS];
    double density[MOST_CONSTRAINTS];   /* the most that any group supplies for each of its cells */
    Decision decisions[MOST_DECISIONS]; /* from the root of the search down */
    bool used[MOST_DECISIONS]; /* some proof of infeasibility has put a price on it since it was made */
    int decision_count;
    /* A stack of the solutions at which the decisions were made. Decision k has those from first_saved[k]. */
    struct SavedColumn *saved;
    int first_saved[MOST_DECISIONS + 1];
} Master;

typedef enum {
    MASTER_INFEASIBLE, /* this alone is a proof */
    MASTER_FEASIBLE,   /* as nearly as floating point can tell */
    MASTER_UNKNOWN,    /* some array is too small */
    MASTER_UNFINISHED  /* the turn has spent `deadline` steps, and a later call goes on from there */
} MasterStatus;

/* `master` starts as {0}, and may be opened again and again with the same arena. False without memory. */
bool master_open(Master *master, const Relaxation *relaxation, Arena *arena);
MasterStatus master_solve(Master *master, Turn *turn, int64_t deadline);
/* After MASTER_FEASIBLE. */
void master_solution(const Master *master, MasterSolution *solution);

/* Adds a decision, replaces the last by its opposite, or takes the last back. */
void master_decide(Master *master, Decision decision);
void master_reverse(Master *master);
void master_undo(Master *master);

#endif
