/* What an algorithm gets for one turn, and the algorithms that take turns. */
#ifndef SOLVE_STRATEGY_H
#define SOLVE_STRATEGY_H

#include <glpk.h>

#include "base/random.h"
#include "solve/board.h"
#include "solve/packing.h"

enum { GLPK_MEGABYTES = 64 };

/* What a solitary strategy keeps from turn to turn. Start from {0}. */
typedef struct {
    void *own;
    Arena arena;
} Memory;

typedef struct {
    const Problem *problem;
    Packings *packings;
    Board *board;
    Random random;
    Arena arena;    /* freed after the turn */
    int number;     /* turns that this strategy has had before */
    int64_t budget; /* steps that the turn should take; it grows with `number` */
    Memory *memory;
    int64_t spent;
    int64_t reported;
    bool improved; /* it reported a better schedule */
    bool over;     /* the job has ended */
} Turn;

/* The strategy's own struct, zeroed at its first turn. NULL without memory. */
void *turn_memory(Turn *turn, size_t size);
/* Counts steps. False once the job has ended. */
bool turn_spend(Turn *turn, int64_t steps);
/* Counts steps. False once the job has ended or the budget is used up. */
bool turn_goes_on(Turn *turn, int64_t steps);

/* In the problem's units. */
Ticks turn_best(const Turn *turn);
Ticks turn_bound(const Turn *turn);
void turn_prove(Turn *turn, Ticks bound);
void turn_offer(Turn *turn, const Plan *plan);
/* False without memory. */
bool turn_copy_best(Turn *turn, Plan *plan);

/* Offers one class's groups from the plan as a packing, and a schedule built on the best packings. */
void turn_offer_packing(Turn *turn, int class, const Plan *plan);
/* Only inside glpk_guard. Runs a few pivots at a time, so that it can stop. False unless optimal. */
bool turn_run_simplex(Turn *turn, glp_prob *lp);

typedef enum {
    TURN_TAKEN,
    TURN_IDLE, /* there is nothing to do for now */
    TURN_LAST  /* further turns would be of no use */
} Outcome;

Outcome search_signals(Turn *turn);
Outcome search_fluid(Turn *turn);
Outcome search_dive(Turn *turn);
Outcome pack_search(Turn *turn);
Outcome pack_program(Turn *turn);
Outcome fluid_bound(Turn *turn);
Outcome pooled_bound(Turn *turn);
Outcome exact_search(Turn *turn);

#endif
