/* Simulated annealing of a draft towards a target Cmax. */
#ifndef SOLVE_SEARCH_ANNEAL_H
#define SOLVE_SEARCH_ANNEAL_H

#include "solve/search/moves.h"
#include "solve/strategy.h"

typedef struct {
    Turn *turn;
    Draft draft;
    Plan plan;
    Walk walk;
    double scale; /* the cost of a typical change, and the unit of heat */
} Annealer;

/* Lasts for the turn, with an empty draft. False without memory. */
bool annealer_init(Annealer *annealer, Turn *turn);
/* Makes a draft of `plan`. */
void annealer_load(Annealer *annealer, bool fluid, Ticks target);
/* A random target that would be progress: from the bound to just below the best. */
Ticks annealer_pick_target(Turn *turn);

/* Anneals a real draft, starting at a random heat from `least` to `most`, and offers what it finds. */
void annealer_refine(Annealer *annealer, double least, double most);

/* Likewise a fluid draft, which is filled with signals and refined if it would beat the best. */
void annealer_shape(Annealer *annealer, double least, double most);

#endif
