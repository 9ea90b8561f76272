/* A worker for each core takes the agenda's next task and runs it as a job, sharing what it
 * finds as it goes. One lock guards the pool and the agenda, and is never held while solving. */
#include "solve/sweep/sweep.h"

#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "base/thread.h"
#include "model/validate.h"
#include "solve/job.h"
#include "solve/sweep/agenda.h"

#define DEFAULT_MEMORY_LIMIT ((size_t)256 << 20)
/* How often a worker looks up from its job. */
static const double POLL_SECONDS = 0.03;

struct Sweep {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    SweepOptions options;
    Pool pool;
    Agenda agenda;
    SweepStatus status;
    double resumed_at;
    uint64_t tasks_begun;
    int times_asked;
    int workers;
    int busy_workers;
    int owners; /* the workers and the caller */
    bool abandoned;
};

static void announce(Sweep *sweep) {
    sweep->status.version++;
    pthread_cond_broadcast(&sweep->changed);
    if (sweep->options.notify && !sweep->abandoned)
        sweep->options.notify(sweep->options.context);
}

static void resume(Sweep *sweep) {
    if (!sweep->status.running)
        sweep->resumed_at = clock_now();
    sweep->status.running = true;
    announce(sweep);
}

static void unlock_and_leave(Sweep *sweep) {
    bool last = --sweep->owners == 0;
    pthread_mutex_unlock(&sweep->lock);
    if (!last)
        return;
    pool_destroy(&sweep->pool);
    pthread_cond_destroy(&sweep->changed);
    pthread_mutex_destroy(&sweep->lock);
    free(sweep);
}

static void share_witness(Sweep *sweep, Witness *witness) {
    if (witness)
        pool_share_witness(&sweep->pool, witness);
    else
        error_no_memory(&sweep->status.trouble);
    if (sweep->pool.full)
        error_set(&sweep->status.trouble,
                  "the schedules fill the %zu MiB set aside for them; sweep fewer points",
                  sweep->pool.byte_limit >> 20);
}

static void harvest(Sweep *sweep, Setting *setting, Job *job) {
    JobStatus status = job_status(job);
    bool better = status.cmax > 0 && status.cmax < setting->cmax;
    if (better) {
        Params params = sweep->pool.grid->params;
        pthread_mutex_unlock(&sweep->lock);
        const Schedule *schedule = job_schedule(job);
        Witness *witness = schedule ? witness_new(schedule, &params) : NULL;
        schedule_release(schedule);
        pthread_mutex_lock(&sweep->lock);
        share_witness(sweep, witness);
    }
    if (status.state == JOB_FAILED)
        sweep->status.trouble = status.error;
    if (better || status.lower_bound > setting->bound) {
        pool_share_bound(&sweep->pool, setting, status.lower_bound);
        announce(sweep);
    }
}

/* A long try with no other task in sight gets the idle workers' cores as well. */
static int threads_for(Sweep *sweep, const Task *task) {
    bool alone = task->attempt.effort > 0 && !agenda_next_task(&sweep->agenda, &sweep->pool).attempt.setting;
    return alone ? 1 + sweep->workers - sweep->busy_workers : 1;
}

static Job *start_job(Sweep *sweep, const Task *task) {
    const Setting *setting = task->attempt.setting;
    int threads = threads_for(sweep, task);
    Params params = pool_params(&sweep->pool, setting);
    const Schedule *start = setting->witness ? setting->witness->schedule : NULL;
    JobOptions options = {.method = setting->method,
                          .time_limit = task->seconds,
                          .threads = threads,
                          .seed = sweep->options.seed + sweep->tasks_begun++,
                          .gives_way = sweep->options.gives_way,
                          .start = schedule_retain(start),
                          .known_bound = setting->bound,
                          .good_enough = task->attempt.good_enough};
    const Instance *instance = sweep->pool.grid->instance;
    pthread_mutex_unlock(&sweep->lock);
    Error error;
    Job *job = job_start(instance, &params, &options, &error);
    schedule_release(start);
    pthread_mutex_lock(&sweep->lock);
    if (!job)
        sweep->status.trouble = error;
    return job;
}

static void run_task(Sweep *sweep, const Task *task) {
    Setting *setting = task->attempt.setting;
    int times_asked = sweep->times_asked;
    bool gives_way = task->for_question || task->attempt.effort > 0, interrupted = false;
    double began = clock_now();
    setting->busy = true;
    Job *job = start_job(sweep, task);
    for (bool ended = !job; !ended && !interrupted && !setting_is_proven(setting);) {
        pthread_mutex_unlock(&sweep->lock);
        ended = job_wait(job, POLL_SECONDS);
        pthread_mutex_lock(&sweep->lock);
        harvest(sweep, setting, job);
        interrupted = !ended && (sweep->status.cancelled || (gives_way && times_asked != sweep->times_asked));
    }
    job_free(job);
    setting->busy = false;
    if (!interrupted) {
        setting->tries = (int)ticks_max(setting->tries, task->attempt.effort) + 1;
        setting->tries_at_optimum += task->attempt.good_enough == 0;
        setting->spent += clock_now() - began;
    }
}

static void *work(void *context) {
    Sweep *sweep = context;
    pthread_mutex_lock(&sweep->lock);
    while (!sweep->abandoned) {
        bool may_work = sweep->status.running && !sweep->status.cancelled;
        Task task = may_work ? agenda_next_task(&sweep->agenda, &sweep->pool) : (Task){0};
        if (task.attempt.setting) {
            sweep->busy_workers++;
            run_task(sweep, &task);
            sweep->busy_workers--;
            announce(sweep);
        } else if (sweep->status.running && sweep->busy_workers == 0) {
            sweep->status.running = false;
            sweep->status.elapsed += clock_now() - sweep->resumed_at;
            announce(sweep);
        } else {
            pthread_cond_wait(&sweep->changed, &sweep->lock);
        }
    }
    unlock_and_leave(sweep);
    return NULL;
}

static bool start_workers(Sweep *sweep) {
    int wanted = sweep->options.threads > 0 ? sweep->options.threads : thread_core_count();
    pthread_mutex_lock(&sweep->lock);
    resume(sweep);
    for (int i = 0; i < wanted && i < MAX_THREADS; i++)
        sweep->workers += thread_start_detached(work, sweep);
    sweep->owners += sweep->workers;
    bool started = sweep->workers > 0;
    pthread_mutex_unlock(&sweep->lock);
    return started;
}

Sweep *sweep_start(const Instance *instance, const Params *params, const Range *hs, const Range *mg,
                   const SweepOptions *options, Error *error) {
    Tradeoff *grid = tradeoff_new(instance, params, hs, mg, error);
    if (!grid)
        return NULL;
    Sweep *sweep = malloc(sizeof *sweep);
    if (sweep)
        *sweep = (Sweep){.lock = PTHREAD_MUTEX_INITIALIZER, .options = *options, .owners = 1};
    if (!sweep || !clock_condition_init(&sweep->changed)) {
        free(sweep);
        tradeoff_free(grid);
        error_no_memory(error);
        return NULL;
    }
    sweep->agenda = agenda_new(grid, options->time_limit, options->skip_questions);
    size_t memory_limit = options->memory_limit > 0 ? options->memory_limit : DEFAULT_MEMORY_LIMIT;
    if (pool_init(&sweep->pool, grid, memory_limit) && start_workers(sweep))
        return sweep;
    sweep_free(sweep);
    error_no_memory(error);
    return NULL;
}

SweepStatus sweep_status(Sweep *sweep) {
    pthread_mutex_lock(&sweep->lock);
    SweepStatus status = sweep->status;
    if (status.running)
        status.elapsed += clock_now() - sweep->resumed_at;
    pthread_mutex_unlock(&sweep->lock);
    return status;
}

Tradeoff *sweep_snapshot(Sweep *sweep) {
    pthread_mutex_lock(&sweep->lock);
    Tradeoff *snapshot = tradeoff_copy(sweep->pool.grid);
    if (snapshot) {
        pool_fill_grid(&sweep->pool, snapshot);
        for (Question question = 0; question < QUESTION_COUNT; question++)
            snapshot->answers[question] = question_answer(&sweep->pool, question);
    }
    pthread_mutex_unlock(&sweep->lock);
    return snapshot;
}

const Schedule *sweep_schedule(Sweep *sweep, Ticks hs, Ticks mg, Error *error) {
    pthread_mutex_lock(&sweep->lock);
    Setting setting = pool_infer(&sweep->pool, hs, mg);
    Params params = pool_params(&sweep->pool, &setting);
    const Instance *instance = sweep->pool.grid->instance;
    Schedule *schedule = setting.witness ? schedule_copy(setting.witness->schedule) : NULL;
    pthread_mutex_unlock(&sweep->lock);
    if (!schedule) {
        if (setting.witness)
            error_no_memory(error);
        else if (instance_admits(instance, &params, error))
            error_set(error, "this point has no schedule yet; wait for the sweep to reach it");
        return NULL;
    }
    schedule->params = params;
    schedule->method = METHOD_AUTO;
    schedule->broken_mg = 0;
    schedule->free_result = (FreeResult){0};
    schedule->lower_bound = setting.bound;
    schedule_lay_out(schedule);
    if (validate(schedule, error))
        return schedule;
    schedule_release(schedule);
    return NULL;
}

void sweep_learn(Sweep *sweep, const Schedule *schedule) {
    if (schedule->instance != sweep->pool.grid->instance)
        return;
    pthread_mutex_lock(&sweep->lock);
    const Params *params = &sweep->pool.grid->params;
    Setting source = {.method = schedule->method == METHOD_PAPER ? METHOD_AUTO : schedule->method,
                      .hs = schedule->params.header_size,
                      .mg = schedule->params.max_group_size};
    Params same_limits = tradeoff_params(params, source.hs, source.mg);
    share_witness(sweep, witness_new(schedule, params));
    if (params_equal(&same_limits, &schedule->params))
        pool_share_bound(&sweep->pool, &source, schedule->lower_bound);
    announce(sweep);
    pthread_mutex_unlock(&sweep->lock);
}

void sweep_ask(Sweep *sweep, Ticks hs, Ticks mg) {
    pthread_mutex_lock(&sweep->lock);
    sweep->pool.grid->params = tradeoff_params(&sweep->pool.grid->params, hs, mg);
    sweep->times_asked++;
    agenda_renew_questions(&sweep->agenda);
    resume(sweep);
    pthread_mutex_unlock(&sweep->lock);
}

void sweep_extend(Sweep *sweep) {
    pthread_mutex_lock(&sweep->lock);
    sweep->status.cancelled = false;
    agenda_extend(&sweep->agenda);
    resume(sweep);
    pthread_mutex_unlock(&sweep->lock);
}

bool sweep_wait(Sweep *sweep, double seconds) {
    double deadline = clock_now() + seconds;
    pthread_mutex_lock(&sweep->lock);
    for (bool in_time = true; sweep->status.running && in_time;)
        in_time = clock_wait_until(&sweep->changed, &sweep->lock, deadline);
    bool finished = !sweep->status.running;
    pthread_mutex_unlock(&sweep->lock);
    return finished;
}

void sweep_cancel(Sweep *sweep) {
    pthread_mutex_lock(&sweep->lock);
    sweep->status.cancelled = sweep->status.cancelled || sweep->status.running;
    pthread_mutex_unlock(&sweep->lock);
}

void sweep_free(Sweep *sweep) {
    if (!sweep)
        return;
    pthread_mutex_lock(&sweep->lock);
    sweep->status.cancelled = sweep->abandoned = true;
    announce(sweep);
    unlock_and_leave(sweep);
}
