/* The paper's joint MILP, solved by branch and bound on GLPK's relaxations. */
#ifndef SOLVE_PAPER_H
#define SOLVE_PAPER_H

#include "model/schedule.h"

/* How the MILP talks to the job that runs it. */
typedef struct {
    bool (*should_stop)(void *context, int64_t work_done);  /* work since the last call, in job units */
    void (*found)(void *context, const Schedule *schedule); /* laid out; the job validates and retains it */
    void (*proved)(void *context, Ticks lower_bound);
    void *context;
} PaperListener;

/* Runs in the calling thread until proof or should_stop. False with an error when the model is refused as too
 * large or GLPK fails. */
bool paper_solve(const Instance *instance, const Params *params, const PaperListener *listener, Error *error);

#endif
