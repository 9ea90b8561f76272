/* Everything that a sweep knows, and how one problem's results carry over to the others. */
#ifndef SOLVE_SWEEP_POOL_H
#define SOLVE_SWEEP_POOL_H

#include "model/tradeoff/tradeoff.h"

#define NO_SCHEDULE INT64_MAX

enum { REMEMBERED_HEADERS = 31 };

typedef struct {
    Ticks hs;
    Ticks cmax; /* 0 for an empty entry */
    Ticks span;
} Layout;

/* A validated schedule, summed up so that its worth at any other hs and MG is known at once. */
typedef struct {
    const Schedule *schedule;
    int holders;
    size_t bytes;
    Ticks common_payload; /* the largest in a group under the common MG, or 0 when there is no such group */
    Ticks most_hs;        /* that the periods with an MG of their own leave room for */
    Layout remembered[REMEMBERED_HEADERS];
    int fewest_headers; /* in an interval of a link */
    int load_count;
    Ticks loads[]; /* the largest among the intervals of fewest_headers + i headers, or 0 */
} Witness;

/* `params` says which periods have an MG of their own. NULL without memory. */
Witness *witness_new(const Schedule *schedule, const Params *params);
/* The span that the schedule has with this header; NO_SCHEDULE without memory. */
Ticks witness_span(Witness *witness, Ticks hs);

/* A method with an hs and an MG, and what is known of it. It is a point of the grid, a bound model, or a
 * probe made to answer a question. */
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
} Setting;

typedef struct {
    Tradeoff *grid; /* the instance, the ranges, and where the questions are asked */
    Setting
        *settings; /* the points in the grid's order, an upper and a lower model for each hs, then probes */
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

/* Gives the witness to every setting that it improves, and takes it over. */
void pool_share_witness(Pool *pool, Witness *witness);
/* Gives a bound proven for `source` to every setting that it holds for. */
void pool_share_bound(Pool *pool, const Setting *source, Ticks bound);

/* What follows from one setting for the joint problem at any hs and MG: 0 and NO_SCHEDULE for nothing. */
Ticks pool_bound_from(const Pool *pool, const Setting *source, Ticks hs, Ticks mg);
Ticks pool_cmax_from(const Setting *source, Ticks hs, Ticks mg);
/* What follows from all of them; the witness is borrowed. */
Setting pool_infer(const Pool *pool, Ticks hs, Ticks mg);
/* The setting of the joint problem at hs and MG, made if need be; an old probe may give way to it. */
Setting *pool_probe(Pool *pool, Ticks hs, Ticks mg);

Params pool_params(const Pool *pool, const Setting *setting);
void pool_fill_grid(const Pool *pool, Tradeoff *grid);

static inline bool setting_is_proven(const Setting *setting) {
    return setting->cmax == setting->bound;
}

#endif
