/* A job is a supervisor thread, which keeps the time, and the threads that it starts for the method. The
 * status is frozen as soon as the job should end, so nobody waits for an algorithm to notice. Only a work
 * limit awaits their last reports, since it must give the same result on every run. */
#include "solve/job.h"

#include <stdlib.h>

#include "base/thread.h"
#include "model/can.h"
#include "solve/board.h"
#include "solve/paper.h"
#include "solve/portfolio.h"

struct Job {
    Board board;
    const Instance *instance;
    Params params;
    const Schedule *start;
    atomic_int owners; /* the caller and the supervisor */
    Error paper_error;
    atomic_bool paper_failed;
};

static void let_go(Job *job) {
    if (atomic_fetch_sub(&job->owners, 1) != 1)
        return;
    board_destroy(&job->board);
    schedule_release(job->start);
    instance_release(job->instance);
    free(job);
}

static bool paper_should_stop(void *context, int64_t work_done) {
    return !board_spend(context, work_done * STEPS_PER_WORK);
}

static void paper_found(void *context, const Schedule *schedule) {
    board_offer(context, schedule);
}

static void paper_proved(void *context, Ticks lower_bound) {
    board_prove(context, lower_bound);
}

static void *run_paper(void *context) {
    Job *job = context;
    PaperListener listener = {paper_should_stop, paper_found, paper_proved, &job->board};
    job->paper_failed = !paper_solve(job->instance, &job->params, &listener, &job->paper_error);
    board_end(&job->board, JOB_AT_LIMIT);
    return NULL;
}

static void supervise_paper(Job *job) {
    Error failure;
    pthread_t thread;
    bool started = pthread_create(&thread, NULL, run_paper, job) == 0;
    if (started) {
        board_await_end(&job->board);
        error_set(&failure, "the paper's MILP found no schedule in the time it had; allow more time, or use "
                            "the method auto");
    } else {
        error_no_memory(&failure);
    }
    bool joined = started && board_is_out_of_work(&job->board) && pthread_join(thread, NULL) == 0;
    board_close(&job->board, job->paper_failed ? &job->paper_error : &failure);
    if (started && !joined)
        pthread_join(thread, NULL);
}

static void supervise_portfolio(Job *job) {
    Error failure;
    error_no_memory(&failure);
    Portfolio *portfolio = portfolio_start(&job->board, job->instance, &job->params);
    if (portfolio)
        board_await_end(&job->board);
    else
        board_end(&job->board, JOB_AT_LIMIT);
    if (board_is_out_of_work(&job->board))
        portfolio_join(portfolio);
    board_close(&job->board, &failure);
    portfolio_free(portfolio);
}

static void *supervise(void *context) {
    Job *job = context;
    if (job->board.options.gives_way)
        thread_give_way();
    board_prove(&job->board, job->board.options.known_bound);
    if (job->board.options.method == METHOD_PAPER)
        supervise_paper(job);
    else
        supervise_portfolio(job);
    let_go(job);
    return NULL;
}

static bool admits(const Instance *instance, const Params *params, Method method, Error *error) {
    if (instance->kept && method == METHOD_UPPER)
        return error_set(error, "the upper model gives each signal a message of its own, so it cannot keep "
                                "an earlier schedule; use the method auto");
    Params unlimited = {.header_size = params->header_size, .max_group_size = MAX_GROUP_SIZE};
    return instance_admits(instance, method == METHOD_LOWER ? &unlimited : params, error);
}

Job *job_start(const Instance *instance, const Params *params, const JobOptions *options, Error *error) {
    if (!admits(instance, params, options->method, error))
        return NULL;
    JobOptions settled = *options;
    Ticks threads = options->threads > 0 ? options->threads : thread_core_count();
    settled.threads = (int)ticks_max(1, ticks_min(threads, MAX_THREADS));

    Job *job = calloc(1, sizeof *job);
    if (!job || !board_init(&job->board, &settled)) {
        free(job);
        error_no_memory(error);
        return NULL;
    }
    job->instance = instance_retain(instance);
    job->params = *params;
    job->start = schedule_retain(settled.start);
    job->owners = 2;
    if (thread_start_detached(supervise, job))
        return job;
    job->owners = 1;
    let_go(job);
    error_set(error, "cannot start a solver thread; close other programs or raise the process limit");
    return NULL;
}

JobStatus job_status(Job *job) {
    return board_status(&job->board);
}

const Schedule *job_schedule(Job *job) {
    const Schedule *best = board_schedule(&job->board), *gathered = can_gather(best);
    schedule_release(best);
    return gathered;
}

bool job_wait(Job *job, double seconds) {
    return board_await_close(&job->board, seconds);
}

void job_cancel(Job *job) {
    board_end(&job->board, JOB_CANCELLED);
}

void job_free(Job *job) {
    if (!job)
        return;
    board_mute(&job->board);
    job_cancel(job);
    let_go(job);
}
