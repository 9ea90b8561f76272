/* Fills a trade-off grid in background threads. No call here waits for the solver, except sweep_wait. */
#ifndef SOLVE_SWEEP_SWEEP_H
#define SOLVE_SWEEP_SWEEP_H

#include "model/tradeoff/tradeoff.h"

typedef struct {
    /* The most seconds that a point may take; with 0, the points share a budget that suits the instance. */
    double time_limit;
    int threads; /* 0 for one a core */
    uint64_t seed;
    size_t memory_limit; /* bytes of kept schedules; 0 for the default */
    bool skip_questions;
    bool gives_way; /* as in JobOptions */
    /* As in JobOptions: called from another thread on any change, never once sweep_free has returned. */
    void (*notify)(void *context);
    void *context;
} SweepOptions;

typedef struct {
    bool running;
    bool cancelled;
    double elapsed;   /* seconds spent running */
    uint64_t version; /* changes whenever a snapshot would */
    Error trouble;    /* why results may be missing, or empty */
} SweepStatus;

typedef struct Sweep Sweep;

/* `params` gives each period's own MG, and the hs and MG at which the questions are asked. NULL with an error
 * for a grid that is too large. */
Sweep *sweep_start(const Instance *instance, const Params *params, const Range *hs, const Range *mg,
                   const SweepOptions *options, Error *error);
SweepStatus sweep_status(Sweep *sweep);
/* What is known now, for the caller to free; NULL without memory. */
Tradeoff *sweep_snapshot(Sweep *sweep);
/* The best schedule known at any hs and MG, validated and with its bound, for the caller to release. */
const Schedule *sweep_schedule(Sweep *sweep, Ticks hs, Ticks mg, Error *error);
/* Shares a schedule of the same instance that was found elsewhere, and its bound where that carries over. */
void sweep_learn(Sweep *sweep, const Schedule *schedule);
/* Moves the questions; a sweep that had finished runs again for a moment. */
void sweep_ask(Sweep *sweep, Ticks hs, Ticks mg);
/* Grants what is still open twice the time it had before. */
void sweep_extend(Sweep *sweep);
/* True once the sweep has finished; false after `seconds`. */
bool sweep_wait(Sweep *sweep, double seconds);
/* Asks the sweep to stop and keep what it has, until sweep_extend. */
void sweep_cancel(Sweep *sweep);
/* Lets go of the sweep; its threads clean up after themselves. NULL is allowed. */
void sweep_free(Sweep *sweep);

#endif
