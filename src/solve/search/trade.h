/* The move that passes payload between two groups of a class. */
#ifndef SOLVE_SEARCH_TRADE_H
#define SOLVE_SEARCH_TRADE_H

#include "solve/search/walk.h"

/* With a random other group or, to split `group`, with a new one. */
void trade_try(Walk *walk, int group, bool split);

#endif
