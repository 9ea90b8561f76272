/* What an algorithm gets for one turn, and the algorithms that take turns. */
#ifndef SOLVE_STRATEGY_H
#define SOLVE_STRATEGY_H

#include <glpk.h>

#include "base/random.h"
#include "solve/board.h"
#include "solve/packing.h"

enum { GLPK_MEGABYTES = 64 };

/* What strategies work on: the whole problem, or the relaxation for one link of a tied one. The bounds of
 * such a link hold for the whole, and its plans are good starts for the whole. */
typedef struct Part {
    Problem problem;
    Packings packings;
    struct Part *whole; /* itself, for the whole */
    struct Part *next;  /* the whole comes first, then its links */
    /* Only for a link; the board has the best of the whole. */
    Plan best;
    _Atomic Ticks cmax;
    bool summand; /* it has only some of the periods, and the bounds of all summands add up; see opening.c */
    _Atomic Ticks bound; /* of a summand by itself */
    pthread_mutex_t lock;
    Arena arena;
} Part;

/* In ticks, the most that a link could ever prove: the Cmax of its best plan, or that of all summands. */
Ticks part_reach(const Part *part);
/* A link has nothing more to prove once it has a plan as good as the bound. */
bool part_may_raise_bound(const Part *part, const Board *board);

/* What a solitary strategy keeps from turn to turn. Start from {0}. */
typedef struct {
    void *own;
    Arena arena;
} Memory;

typedef struct {
    Part *part;
    const Problem *problem; /* these two are the part's */
    Packings *packings;
    Board *board;
    Random random;
    Arena arena;    /* freed after the turn */
    int number;     /* turns that this strategy has had before */
    int64_t budget; /* steps that the turn should take; it grows with `number` */
    Memory *memory;
    int64_t spent;
    int64_t reported;
    bool improved; /* it reported a better schedule or bound */
    bool over;     /* the job has ended */
} Turn;

Turn turn_new(Part *part, Board *board);
/* The strategy's own struct, zeroed at its first turn. NULL without memory. */
void *turn_memory(Turn *turn, size_t size);
/* Counts steps. False once the job has ended. */
bool turn_spend(Turn *turn, int64_t steps);
/* Counts steps. False once the job has ended or the budget is used up. */
bool turn_goes_on(Turn *turn, int64_t steps);

/* In the problem's units: the part's best Cmax, and the least that is of interest. */
Ticks turn_best(const Turn *turn);
Ticks turn_bound(const Turn *turn);
void turn_prove(Turn *turn, Ticks bound);
void turn_offer(Turn *turn, const Plan *plan);
/* Gives a link its piece of the best schedule, if that is better than its own plan. */
void turn_catch_up(Turn *turn);
/* Offers a schedule built on the best packings. */
void turn_offer_packings(Turn *turn);
/* Both give false without memory. The second takes a link's best plan, or those of all summands, and
 * completes it for the whole. */
bool turn_copy_best(Turn *turn, Plan *plan);
bool turn_copy_link(Turn *turn, Part *link, Plan *plan);

/* Only inside glpk_guard. Runs a few pivots at a time, so that it can stop. False unless optimal. */
bool turn_run_simplex(Turn *turn, glp_prob *lp);

typedef enum {
    TURN_TAKEN,
    TURN_IDLE, /* there is nothing to do for now */
    TURN_LAST  /* further turns would be of no use */
} Outcome;

/* These look for better schedules: see anneal.c, neighbourhood.c and rounding.c in search/. */
Outcome signal_annealing(Turn *turn);
Outcome fluid_annealing(Turn *turn);
Outcome neighbourhood_search(Turn *turn);
Outcome diving(Turn *turn);
/* These pack single classes with less load, or prove that they need as much. Each has a file of its name. */
Outcome bin_completion(Turn *turn);
Outcome bin_trading(Turn *turn);
Outcome gilmore_gomory(Turn *turn);
/* These refute targets in the fluid relaxation, from the bound upwards and from just below the best schedule.
 * Where they cannot, they round its solution: see bound/fluid_bound.c and search/rounding.c. */
Outcome climbing_bound(Turn *turn);
Outcome closing_bound(Turn *turn);
/* This one both finds and proves, and is exact: see search/exhaustive.c. */
Outcome exhaustive_search(Turn *turn);

#endif
