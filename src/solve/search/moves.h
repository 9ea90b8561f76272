/* Random changes to a draft. */
#ifndef SOLVE_SEARCH_MOVES_H
#define SOLVE_SEARCH_MOVES_H

#include "solve/search/walk.h"

void moves_try_one(Walk *walk);

#endif
