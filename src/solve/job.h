/* One solve, running in background threads. No call here waits for the solver, except job_wait. */
#ifndef SOLVE_JOB_H
#define SOLVE_JOB_H

#include "solve/job_terms.h"

typedef struct Job Job;

/* NULL with an error when a signal does not fit MG (which METHOD_LOWER ignores) or no thread can start. */
Job *job_start(const Instance *instance, const Params *params, const JobOptions *options, Error *error);
JobStatus job_status(Job *job);
/* The best schedule so far, validated and carrying the best bound, for the caller to release; NULL while
 * there is none. Under METHOD_LOWER its params hold an MG that its groups obey. */
const Schedule *job_schedule(Job *job);
/* True once the job has ended; false after `seconds`. */
bool job_wait(Job *job, double seconds);
/* Asks the job to end. Except under METHOD_PAPER it still ends with a schedule. */
void job_cancel(Job *job);
/* Cancels the job and lets go of it; its threads clean up after themselves. NULL is allowed. */
void job_free(Job *job);

#endif
