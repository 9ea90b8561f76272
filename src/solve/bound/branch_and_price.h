/* Decides whether a relaxation can be met on the tree. */
#ifndef SOLVE_BOUND_BRANCH_AND_PRICE_H
#define SOLVE_BOUND_BRANCH_AND_PRICE_H

#include "solve/bound/master.h"

typedef struct {
    Master *master;
    int64_t deadline; /* in the turn's steps */
    int depth_limit;  /* a mix this many branches down is taken as it is */
    int least_gap;    /* rooms closer than this many cells are not told apart */
    Random *random;   /* if set, branches are chosen partly at random */
    Mixture mixture;  /* the one found furthest down */
    int mixture_depth;
} Branching;

/* Lasts for the turn. False without memory. */
bool branching_init(Branching *branching, Turn *turn);
/* Only inside glpk_guard. */
Mix branching_test(Branching *branching, const Relaxation *relaxation);

#endif
