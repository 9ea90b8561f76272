/* The parts of a problem, with their first plans and bounds. */
#ifndef SOLVE_OPENING_H
#define SOLVE_OPENING_H

#include "solve/strategy.h"

/* The number of intervals has at most six prime factors, so all summands find a place. */
enum { MOST_PARTS = 7 };

/* Puts a first schedule and bound on the board. parts[0] becomes the whole problem, and leads on to the
 * relaxations for its busiest links that might raise the bound. False without memory. Either way, call
 * opening_free.
 */
bool opening_build(Part parts[MOST_PARTS], Board *board, const Instance *instance, const Params *params);
void opening_free(Part parts[MOST_PARTS]);

#endif
