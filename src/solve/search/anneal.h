/* Simulated annealing of a draft towards a target Cmax. */
#ifndef SOLVE_SEARCH_ANNEAL_H
#define SOLVE_SEARCH_ANNEAL_H

#include "solve/search/walk.h"
#include "solve/strategy.h"

/* A range of temperatures, in units of the annealer's scale. */
typedef struct {
    double least;
    double most;
} Heat;

typedef struct {
    Turn *turn;
    Draft draft;
    Plan plan;
    Walk walk;
    double scale; /* the cost of a typical change, and the unit of heat */
} Annealer;

/* Lasts for the turn, with an empty draft. False without memory. */
bool annealer_init(Annealer *annealer, Turn *turn);
/* A random target that would be progress: from the bound to just below the best. */
Ticks annealer_pick_target(Turn *turn);

/* Anneals a fluid draft from a random temperature in the range. If it would beat the best, it is filled with
 * signals, annealed again and offered. */
void annealer_shape(Annealer *annealer, Heat heat);

#endif
