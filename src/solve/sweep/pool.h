/* Everything that a sweep knows, and how one problem's results carry over to the others. */
#ifndef SOLVE_SWEEP_POOL_H
#define SOLVE_SWEEP_POOL_H

#include "model/tradeoff/tradeoff.h"
#include "solve/sweep/witness.h"

/* One problem to solve: a point of the grid, a bound model, or a probe made to answer a question. */
typedef struct {
    Method method;
    Ticks hs;
    Ticks mg;
    bool possible;
    Witness *witness;
    Ticks cmax; /* NO_SCHEDULE without a witness */
    Ticks bound;
    int coarseness; /* the lower, the sooner */
    int tries;
    int tries_at_optimum; /* those that did not stop at a question's target */
    double spent;
    bool busy;
} Cell;

typedef struct {
    Tradeoff *grid; /* the instance, the ranges, and where the questions are asked */
    Cell *cells;    /* the points in the grid's order, an upper and a lower model for each hs, then probes */
    int count;
    int first_model;
    int first_probe;
    int probes_made;
    size_t bytes;
    size_t byte_limit;
    bool full; /* a schedule was turned away */
} Pool;

/* Takes over `grid`, also on failure. */
bool pool_init(Pool *pool, Tradeoff *grid, size_t byte_limit);
void pool_destroy(Pool *pool);

/* Gives the witness to every cell that it improves, and takes it over. */
void pool_share_witness(Pool *pool, Witness *witness);
/* Gives a bound proven for `source` to every cell that it holds for. */
void pool_share_bound(Pool *pool, const Cell *source, Ticks bound);

/* What follows from one cell for the joint problem at any hs and MG: 0 and NO_SCHEDULE for nothing. */
Ticks pool_bound_from(const Pool *pool, const Cell *source, Ticks hs, Ticks mg);
Ticks pool_cmax_from(const Cell *source, Ticks hs, Ticks mg);
/* What follows from all of them; the witness is borrowed. */
Cell pool_infer(const Pool *pool, Ticks hs, Ticks mg);
/* The cell of the joint problem at hs and MG, made if need be; an old probe may give way to it. */
Cell *pool_probe(Pool *pool, Ticks hs, Ticks mg);

Params pool_params(const Pool *pool, const Cell *cell);
void pool_fill_grid(const Pool *pool, Tradeoff *grid);

static inline bool cell_is_proven(const Cell *cell) {
    return cell->cmax == cell->bound;
}

#endif
