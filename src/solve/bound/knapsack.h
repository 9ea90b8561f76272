/* The most valuable group that can be made from the sizes of a class, by dynamic programming. */
#ifndef SOLVE_BOUND_KNAPSACK_H
#define SOLVE_BOUND_KNAPSACK_H

#include "solve/problem.h"

enum { MOST_KINDS = 400 };

typedef struct {
    Ticks cell; /* units in a cell; sizes are rounded down to cells, so above 1 this is a relaxation */
    int capacity;
    int kind_count; /* distinct sizes, largest first */
    int size[MOST_KINDS];
    int demand[MOST_KINDS]; /* signals of each kind; the caller may lower it */
    int64_t *most;          /* worth, by room */
    bool *taken;            /* by lot and room */
    struct Lot *lots;
} Knapsack;

/* False when the signals are too small to count, or without memory. */
bool knapsack_init(Knapsack *knapsack, const Problem *problem, const Class *class, Arena *arena);
/* Returns the greatest worth, and how many of each kind make it. */
int64_t knapsack_solve(Knapsack *knapsack, const int64_t *worth, int *counts);

#endif
