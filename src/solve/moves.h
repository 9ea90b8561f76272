/* Random changes to a draft. */
#ifndef SOLVE_MOVES_H
#define SOLVE_MOVES_H

#include "solve/walk.h"

void moves_try_one(Walk *walk);

#endif
