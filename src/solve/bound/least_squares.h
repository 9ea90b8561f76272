/* Looks for amounts of some columns that add up to 1 in row 0, and to at least 0 in every other row. It
 * minimises the sum of the squares of what the rows miss. No proof rests on this code. */
#ifndef SOLVE_BOUND_LEAST_SQUARES_H
#define SOLVE_BOUND_LEAST_SQUARES_H

#include <stdint.h>

#include "base/memory.h"

enum { FIT_ROWS = 320, FIT_COLUMNS = 512 };

typedef struct {
    int row_count;
    int column_count;
    double (*columns)[FIT_ROWS];
    int64_t last_used[FIT_COLUMNS]; /* the round in which each column was last in use, or came in */
    double miss[FIT_ROWS];          /* by row */
    /* The columns in use, or the rows' surpluses, and their factors Q and R. */
    int used_count;
    int used[FIT_ROWS];
    double amount[FIT_ROWS];
    double (*q)[FIT_ROWS];
    double (*r)[FIT_ROWS]; /* column by column */
    bool stale;            /* the rows have changed since */
    int64_t rounds;
    int64_t steps; /* work that the caller has yet to count */
} Fit;

/* Test arena->failed afterwards. */
void fit_init(Fit *fit, Arena *arena);
/* Leaves so many rows, and no column. */
void fit_clear(Fit *fit, int rows);
/* `entries` has one for each column. */
void fit_push_row(Fit *fit, const double *entries);
void fit_pop_row(Fit *fit);
/* `entries` has one for each row. With `most` columns there already, it replaces the one that has been idle
 * longest. Returns its index. */
int fit_add_column(Fit *fit, const double *entries, int most);
/* Goes on until no column helps, but only for a few rounds: a new column is likely to help more. */
void fit_improve(Fit *fit);
/* The length of the vector of misses. */
double fit_distance(const Fit *fit);

#endif
