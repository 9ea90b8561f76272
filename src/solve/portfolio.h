/* The default method: threads that take turns at a table of strategies. */
#ifndef SOLVE_PORTFOLIO_H
#define SOLVE_PORTFOLIO_H

#include "solve/board.h"

typedef struct Portfolio Portfolio;

/* Puts a first schedule and bound on the board, then starts the threads. NULL when no search could start. */
Portfolio *portfolio_start(Board *board, const Instance *instance, const Params *params);
/* Waits for the threads, which end after board_end. NULL is allowed, here and below. */
void portfolio_join(Portfolio *portfolio);
void portfolio_free(Portfolio *portfolio);

#endif
