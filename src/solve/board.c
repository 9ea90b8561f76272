#include "solve/board.h"

#include <math.h>

#include "base/clock.h"
#include "model/validate.h"

bool board_init(Board *board, const JobOptions *options) {
    *board = (Board){.options = *options, .started = clock_now(), .cmax = INT64_MAX};
    if (pthread_mutex_init(&board->lock, NULL) != 0)
        return false;
    if (clock_condition_init(&board->changed))
        return true;
    pthread_mutex_destroy(&board->lock);
    return false;
}

void board_destroy(Board *board) {
    schedule_release(board->best);
    pthread_cond_destroy(&board->changed);
    pthread_mutex_destroy(&board->lock);
}

static void end_locked(Board *board, JobState reason) {
    if (board->ending == JOB_RUNNING)
        board->ending = reason;
    board->stop = true;
    pthread_cond_broadcast(&board->changed);
}

static void announce(Board *board) {
    const JobStatus *status = &board->status;
    Ticks enough = board->options.good_enough;
    if (board->best && status->lower_bound >= status->cmax)
        end_locked(board, JOB_PROVEN);
    else if (board->best && enough > 0 && (status->cmax <= enough || status->lower_bound > enough))
        end_locked(board, JOB_AT_LIMIT);
    if (board->options.notify)
        board->options.notify(board->options.context);
}

bool board_offer(Board *board, const Schedule *schedule) {
    Error error;
    if (schedule->cmax >= board->cmax || !validate(schedule, &error))
        return false;
    pthread_mutex_lock(&board->lock);
    JobStatus *status = &board->status;
    bool better = status->state == JOB_RUNNING && schedule->cmax < board->cmax;
    if (better) {
        status->time_to_best = clock_now() - board->started;
        if (!board->best)
            status->time_to_first = status->time_to_best;
        schedule_release(board->best);
        board->best = schedule_retain(schedule);
        board->cmax = status->cmax = schedule->cmax;
        announce(board);
    }
    pthread_mutex_unlock(&board->lock);
    return better;
}

void board_prove(Board *board, Ticks bound) {
    pthread_mutex_lock(&board->lock);
    if (board->status.state == JOB_RUNNING && bound > board->bound) {
        board->bound = board->status.lower_bound = bound;
        announce(board);
    }
    pthread_mutex_unlock(&board->lock);
}

bool board_is_out_of_work(const Board *board) {
    return board->options.work_limit > 0 && board->steps / STEPS_PER_WORK >= board->options.work_limit;
}

bool board_spend(Board *board, int64_t steps) {
    board->steps += steps;
    if (board_is_out_of_work(board))
        board_end(board, JOB_AT_LIMIT);
    return !board->stop;
}

void board_end(Board *board, JobState reason) {
    pthread_mutex_lock(&board->lock);
    end_locked(board, reason);
    pthread_mutex_unlock(&board->lock);
}

void board_await_end(Board *board) {
    double limit = board->options.time_limit, deadline = limit > 0 ? board->started + limit : INFINITY;
    pthread_mutex_lock(&board->lock);
    while (board->ending == JOB_RUNNING)
        if (!clock_wait_until(&board->changed, &board->lock, deadline))
            end_locked(board, JOB_AT_LIMIT);
    pthread_mutex_unlock(&board->lock);
}

void board_close(Board *board, const Error *failure) {
    pthread_mutex_lock(&board->lock);
    JobStatus *status = &board->status;
    status->elapsed = clock_now() - board->started;
    if (!board->best) {
        status->state = JOB_FAILED;
        status->error = *failure;
    } else {
        status->state = status->lower_bound == status->cmax ? JOB_PROVEN : board->ending;
    }
    pthread_cond_broadcast(&board->changed);
    announce(board);
    pthread_mutex_unlock(&board->lock);
}

void board_mute(Board *board) {
    pthread_mutex_lock(&board->lock);
    board->options.notify = NULL;
    pthread_mutex_unlock(&board->lock);
}

JobStatus board_status(Board *board) {
    pthread_mutex_lock(&board->lock);
    JobStatus status = board->status;
    pthread_mutex_unlock(&board->lock);
    if (status.state == JOB_RUNNING)
        status.elapsed = clock_now() - board->started;
    return status;
}

const Schedule *board_schedule(Board *board) {
    pthread_mutex_lock(&board->lock);
    /* Schedules in others' hands must not change, so a new bound goes on a copy. */
    Schedule *copy = NULL;
    if (board->best && board->best->lower_bound != board->status.lower_bound)
        copy = schedule_copy(board->best);
    if (copy) {
        copy->lower_bound = board->status.lower_bound;
        schedule_release(board->best);
        board->best = copy;
    }
    const Schedule *best = schedule_retain(board->best);
    pthread_mutex_unlock(&board->lock);
    return best;
}

bool board_await_close(Board *board, double seconds) {
    double deadline = clock_now() + seconds;
    pthread_mutex_lock(&board->lock);
    while (board->status.state == JOB_RUNNING && clock_wait_until(&board->changed, &board->lock, deadline))
        continue;
    bool closed = board->status.state != JOB_RUNNING;
    pthread_mutex_unlock(&board->lock);
    return closed;
}
