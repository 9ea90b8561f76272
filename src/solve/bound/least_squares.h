/* Non-negative least squares, for a matrix whose rows and columns come and go. No proof rests on it. */
#ifndef SOLVE_BOUND_LEAST_SQUARES_H
#define SOLVE_BOUND_LEAST_SQUARES_H

#include <stdint.h>

#include "base/memory.h"

enum { FIT_ROWS = 320, FIT_COLUMNS = 512 };

/* Looks for amounts of the columns, none negative, that add up to 1 in row 0 and to at least 0 in the
 * others. */
typedef struct {
    int row_count;
    int column_count;
    double (*columns)[FIT_ROWS];
    int64_t
        last_used[FIT_COLUMNS]; /* the round in which each came in or left the basis; INT64_MAX within it */
    double residual[FIT_ROWS];  /* by row: what is sought less what the amounts give */
    /* The basis holds the columns that have an amount. The surplus of row i is the column number -i. */
    int basis_count;
    int basis[FIT_ROWS];
    double amount[FIT_ROWS];
    /* The basis is Q R, where Q is orthonormal and R triangular. Both are stored column by column. */
    double (*q)[FIT_ROWS];
    double (*r)[FIT_ROWS];
    bool stale; /* Q and R no longer match the rows or the basis */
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
/* `entries` has one for each row. Once there are enough columns, the new one replaces the one that has been
 * out of the basis longest. Returns its index. */
int fit_add_column(Fit *fit, const double *entries);
/* These three set the point from which the next fit_improve starts: they empty the basis, give a column its
 * amount, and finally give a surplus to each row that has one. */
void fit_drop_basis(Fit *fit);
void fit_set_amount(Fit *fit, int column, double amount);
void fit_set_surpluses(Fit *fit);
/* Shortens the residual, for as long as the columns at hand help about as much as a new one might. */
void fit_improve(Fit *fit);
/* The length of the residual. */
double fit_distance(const Fit *fit);

#endif
