/* Tries to prove that the fluid relaxation has no solution with whole numbers of nodes and groups. The search
 * can stop at any time and go on later. */
#ifndef SOLVE_BOUND_BRANCH_AND_PRICE_H
#define SOLVE_BOUND_BRANCH_AND_PRICE_H

#include "solve/bound/master.h"

/* Start from {0}. */
typedef struct {
    Relaxation relaxation;
    Master master;
    /* A solution so many decisions down is taken as it is. The caller may lower this after the start. */
    int depth_limit;
    bool reversed[MOST_DECISIONS]; /* by depth: the other side of this decision has been refuted */
    MasterSolution solution;       /* the latest that was found; its count is 0 if there was none */
    /* The caller may also set these two after the start. Neither can make a proof wrong. */
    int least_gap;  /* rooms and sizes that differ by fewer cells are taken as equal */
    Random *random; /* if set, the side of each branch is chosen partly at random */
} Branching;

/* Starts on the relaxation, which the caller has built. False without memory. */
bool branching_start(Branching *branching, Arena *arena);
/* MASTER_INFEASIBLE means that every branch is. MASTER_FEASIBLE means that `solution` leaves nothing to
 * branch on, or lies at the depth limit. Even the former does not make it a schedule. */
MasterStatus branching_run(Branching *branching, Turn *turn, int64_t deadline);

#endif
