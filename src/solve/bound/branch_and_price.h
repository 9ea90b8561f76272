/* Decides whether a relaxation can be met on the tree. It can stop at any time and go on later. */
#ifndef SOLVE_BOUND_BRANCH_AND_PRICE_H
#define SOLVE_BOUND_BRANCH_AND_PRICE_H

#include "solve/bound/master.h"

/* Start from {0}. */
typedef struct {
    Relaxation relaxation;
    Master master;
    int depth_limit;         /* a status this many branches down is taken as it is */
    int least_gap;           /* rooms and sizes closer than this many cells are not told apart */
    Random *random;          /* if set, branches are chosen partly at random */
    bool second[MOST_CUTS];  /* by depth: the other side of this cut is refuted */
    MasterSolution solution; /* the latest that was found */
} Branching;

/* Starts on the relaxation, which the caller has built, with no limits. False without memory. */
bool branching_start(Branching *branching, Arena *arena);
/* Gives MASTER_UNFINISHED when the turn has spent `deadline` steps. */
MasterStatus branching_run(Branching *branching, Turn *turn, int64_t deadline);

#endif
