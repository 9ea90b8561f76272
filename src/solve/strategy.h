/* What an algorithm gets for one turn, and the algorithms that take turns. */
#ifndef SOLVE_STRATEGY_H
#define SOLVE_STRATEGY_H

#include "base/random.h"
#include "solve/board.h"
#include "solve/packing.h"

typedef struct {
    const Problem *problem;
    Packings *packings;
    Board *board;
    Random random;
    Arena arena;    /* freed after the turn */
    int number;     /* turns that this strategy has had before */
    int64_t budget; /* steps that the turn should take; it grows with `number` */
    int64_t spent;
    int64_t reported;
    bool over; /* the job has ended */
} Turn;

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

/* Each takes one turn, and returns false when further turns would be of no use. */
bool anneal_signals(Turn *turn);
bool anneal_fluid(Turn *turn);
bool pack_search(Turn *turn);
bool pack_bound(Turn *turn);
bool fluid_bound(Turn *turn);
bool exact_search(Turn *turn);

#endif
