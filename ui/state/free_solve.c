#include "ui/state/free_solve.h"

#include "solve/job.h"
#include "ui/term/wake.h"

static Job *job;
static int run_number; /* that the job is for */
static uint64_t seed;

void free_solve_close(void) {
    job_free(job);
    job = NULL;
}

static void start(const App *app, Run *run) {
    JobOptions options = {.method = run->method,
                          .time_limit = app->time_limit,
                          .threads = 1,
                          .seed = ++seed,
                          .gives_way = true,
                          .start = run->schedule,
                          .known_bound = run->schedule->free_result.lower_bound,
                          .notify = wake_notify};
    Error error;
    job = job_start(app->instance->kept->free, &run->params, &options, &error);
    run_number = run->number;
    run->free_finished = !job;
}

void free_solve_progress(App *app) {
    Run *run = app->run;
    bool is_wanted = run && app->instance->kept && !run->free_finished;
    if (!is_wanted || run->number != run_number)
        free_solve_close();
    if (is_wanted && !job)
        start(app, run);
    if (!is_wanted || !job)
        return;
    JobStatus status = job_status(job);
    FreeResult known = run->schedule->free_result;
    Ticks cmax = known.cmax > 0 ? ticks_min(known.cmax, status.cmax) : status.cmax;
    if (status.cmax > 0) /* a schedule around a kept run is a free one too */
        runs_set_free_result(run, (FreeResult){ticks_min(cmax, run->schedule->cmax),
                                               ticks_max(status.lower_bound, known.lower_bound)});
    run->free_finished = status.state != JOB_RUNNING;
    if (run->free_finished)
        free_solve_close();
}
