/* The linear program that mixes interval patterns so as to meet a relaxation's demands. It lives in GLPK, so
 * all calls belong inside glpk_guard. */
#ifndef SOLVE_BOUND_MASTER_H
#define SOLVE_BOUND_MASTER_H

#include "solve/bound/pattern.h"
#include "solve/strategy.h"

enum { MOST_CUTS = 200, MOST_PATTERNS = 640 };

/* Keeps a whole number from `low` to `high`: the level's nodes that leave at least `room` or, where that is
 * NONE, its groups. */
typedef struct {
    int level;
    int room;
    Ticks low;
    Ticks high;
} Cut;

typedef struct {
    Turn *turn;
    PatternSearch search;
    const Relaxation *relaxation;
    glp_prob *lp;
    Cut cuts[MOST_CUTS];     /* first one on the groups of each level below the root */
    int64_t uses[MOST_CUTS]; /* proofs of MIX_IMPOSSIBLE that rested on the cut */
    int cut_count;
    int cut_rows; /* the program's rows for cuts, those no longer in force included */
    Pattern patterns[MOST_PATTERNS];
    int column[MOST_PATTERNS];
    double intervals[MOST_PATTERNS]; /* how many intervals take each pattern, after MIX_FOUND */
    int pattern_count;
} Master;

typedef enum { MIX_IMPOSSIBLE, MIX_FOUND, MIX_UNKNOWN } Mix;

/* Lasts for the turn; NULL without memory. */
Master *master_new(Turn *turn);
void master_open(Master *master, const Relaxation *relaxation);
void master_close(Master *master);
/* Changes the range of the cut at `index`, or adds one at cut_count. */
void master_set_cut(Master *master, int index, Cut cut);
void master_drop_last_cut(Master *master);
/* MIX_IMPOSSIBLE is proven without trust in GLPK. Gives up when the turn has spent `deadline` steps. */
Mix master_solve(Master *master, int64_t deadline);

#endif
