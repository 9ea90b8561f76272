/* The one place where every algorithm reports a better schedule or bound, and where the job reads them. */
#ifndef SOLVE_BOARD_H
#define SOLVE_BOARD_H

#include <pthread.h>

#include "solve/job_terms.h"

/* Algorithms count work in steps of a few nanoseconds. */
enum { STEPS_PER_WORK = 120000 };

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    JobOptions options;
    double started;
    JobStatus status;
    const Schedule *best;
    JobState ending; /* JOB_RUNNING until something asks the job to end */
    /* Copies that algorithms read without the lock. */
    _Atomic Ticks cmax; /* INT64_MAX while there is no schedule */
    _Atomic Ticks bound;
    _Atomic int64_t steps;
    atomic_bool stop;
} Board;

bool board_init(Board *board, const JobOptions *options);
void board_destroy(Board *board);

/* True if the schedule is valid and better than the best, which it then becomes. */
bool board_offer(Board *board, const Schedule *schedule);
void board_prove(Board *board, Ticks bound);
/* Counts work. False once algorithms should stop. */
bool board_spend(Board *board, int64_t steps);
bool board_is_out_of_work(const Board *board);

/* Asks algorithms to stop. The first reason given stands. */
void board_end(Board *board, JobState reason);
/* Waits for board_end or the time limit. */
void board_await_end(Board *board);
/* Freezes the status. `failure` explains it, should there be no schedule. */
void board_close(Board *board, const Error *failure);
/* After this the board no longer calls options.notify. */
void board_mute(Board *board);

JobStatus board_status(Board *board);
const Schedule *board_schedule(Board *board);
bool board_await_close(Board *board, double seconds);

#endif
