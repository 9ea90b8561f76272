/* What a job is asked to do, and how it stands. */
#ifndef SOLVE_JOB_TERMS_H
#define SOLVE_JOB_TERMS_H

#include "model/schedule.h"

enum { MAX_THREADS = 256 };

typedef struct {
    Method method;
    double time_limit;  /* seconds, or 0 for none; a first schedule is built however short it is */
    int64_t work_limit; /* units of about a millisecond that do not depend on the machine, or 0 for none */
    int threads;        /* 0 for one a core */
    uint64_t seed;
    bool gives_way; /* to the caller's thread, which has keys to answer */
    /* A schedule under any hs and MG, or NULL. It may lack signals, or be of another instance with signals of
     * the same names. It is repaired; if it is valid under the new values, the result is never worse than it.
     */
    const Schedule *start;
    Ticks known_bound; /* a lower bound already proven for this very problem, or 0 */
    Ticks good_enough; /* stop once Cmax is at most this or the bound is above it; 0 for never */
    /* Called from a solver thread after each change of status, never once job_free has returned. It must
     * be quick and must not call into the job: write a byte to a non-blocking pipe. May be NULL. */
    void (*notify)(void *context);
    void *context;
} JobOptions;

typedef enum { JOB_RUNNING, JOB_PROVEN, JOB_AT_LIMIT, JOB_CANCELLED, JOB_FAILED } JobState;

typedef struct {
    JobState state;
    Ticks cmax; /* 0 until there is a schedule */
    Ticks lower_bound;
    double elapsed; /* stands still once the job has ended */
    double time_to_first;
    double time_to_best;
    Error error; /* why, for JOB_FAILED: the job ended with no schedule */
} JobStatus;

#endif
