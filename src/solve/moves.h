/* Random changes to a draft, accepted by the Metropolis rule. */
#ifndef SOLVE_MOVES_H
#define SOLVE_MOVES_H

#include "base/random.h"
#include "solve/draft.h"

typedef struct {
    Draft *draft;
    Random *random;
    double temperature;
    double overflow_weight; /* of a unit over a group's capacity, against a unit over the target */
    /* Weigh a move by its cost per row, so that the tiers near the root do not freeze long before the rest.
     */
    bool per_row;
} Walk;

void moves_try_one(Walk *walk);
/* Only trades payload with another group of the class. */
void moves_trade(Walk *walk, int group);

#endif
