#include "ui/state/solving.h"

#include <math.h>
#include <string.h>

#include "base/clock.h"
#include "model/keep.h"
#include "solve/job.h"
#include "ui/state/cursor.h"
#include "ui/term/terminal.h"

/* While a run is kept, a second job solves the same signals freely, to tell what keeping it costs. */
static Job *free_job;
static int free_run_number; /* that it is for */
static uint64_t free_seed;

static void free_solve_close(void) {
    job_free(free_job);
    free_job = NULL;
}

static void free_solve_start(const App *app, Run *run) {
    JobOptions options = {.method = run->method,
                          .time_limit = app->time_limit,
                          .threads = 1,
                          .seed = ++free_seed,
                          .gives_way = true,
                          .start = run->schedule,
                          .known_bound = run->schedule->free_result.lower_bound,
                          .notify = terminal_wake};
    Error error;
    free_job = job_start(app->instance->kept->free, &run->params, &options, &error);
    free_run_number = run->number;
    run->free_finished = !free_job;
}

/* Keeps that job going for the run on screen, until its schedule's free_result is final. */
static void free_solve_progress(App *app) {
    Run *run = app->run;
    bool is_wanted = run && app->instance->kept && !run->free_finished;
    if (!is_wanted || run->number != free_run_number)
        free_solve_close();
    if (is_wanted && !free_job)
        free_solve_start(app, run);
    if (!is_wanted || !free_job)
        return;
    JobStatus status = job_status(free_job);
    if (status.cmax > 0)
        runs_set_free_result(run, keep_free_result(run->schedule, status.cmax, status.lower_bound));
    run->free_finished = status.state != JOB_RUNNING;
    if (run->free_finished)
        free_solve_close();
}

/* In seconds. */
#define START_SPACING 0.08  /* a held key starts solves no faster than this */
#define WAIT_FOR_FRAME 0.01 /* for a first schedule, so that the screen does not flicker without one */
#define WAIT_FOR_KEY 0.03   /* the same, for a key that acts on it */
#define WAIT_STEP 0.001
#define CLOCK_TICK 0.25      /* how often the time on screen moves on */
#define SHORTEST_SOLVE 0.001 /* since 0 means no limit */

static struct {
    Job *job;
    bool is_due;
    double started;
    double allowance;
    double earlier_seconds; /* that the run had when the job started */
    JobStatus seen;
    const Schedule *inherited; /* of another edition: a start, until this one has a schedule */
    uint64_t seed;             /* new for each solve, so that more time does not repeat the same search */
    Error failure;
} solve;

static void show(App *app, const Schedule *schedule) {
    schedule_retain(schedule);
    schedule_release(app->schedule);
    app->schedule = schedule;
    cursor_settle(app);
}

static void take(App *app, const Schedule *schedule) {
    Run *run = runs_offer(&app->runs, app->edition, &app->params, schedule);
    if (!run) {
        error_no_memory(&solve.failure);
        return;
    }
    app->run = run;
    show(app, run->schedule);
    runs_trim(&app->runs, RUNS_MEMORY_CAP, run);
}

static void drop_job(void) {
    job_free(solve.job);
    solve.job = NULL;
    solve.is_due = false;
}

static void collect(App *app) {
    if (!solve.job)
        return;
    JobStatus status = job_status(solve.job);
    bool is_news = status.cmax != solve.seen.cmax || status.lower_bound != solve.seen.lower_bound ||
                   status.state != JOB_RUNNING;
    const Schedule *best = is_news ? job_schedule(solve.job) : NULL;
    if (best)
        take(app, best);
    schedule_release(best);
    solve.seen = status;
    if (app->run)
        app->run->seconds = solve.earlier_seconds + status.elapsed;
    if (status.state == JOB_RUNNING)
        return;
    if (app->run)
        app->run->finished = true;
    if (status.state == JOB_FAILED)
        solve.failure = status.error;
    drop_job();
}

static void start(App *app) {
    JobOptions options = {.method = app->method,
                          .time_limit = solve.allowance,
                          .threads = app->options->threads,
                          .seed = ++solve.seed,
                          .gives_way = true,
                          .start = app->schedule ? app->schedule : solve.inherited,
                          .known_bound =
                              runs_known_bound(&app->runs, app->edition, &app->params, app->method),
                          .notify = terminal_wake};
    solve.is_due = false;
    solve.started = clock_now();
    solve.earlier_seconds = app->run ? app->run->seconds : 0;
    solve.job = job_start(app->instance, &app->params, &options, &solve.failure);
}

/* For up to `seconds` from the start of the solve. */
static void await_schedule(App *app, double seconds) {
    collect(app);
    while (solve.job && !app->run && clock_now() < solve.started + seconds) {
        job_wait(solve.job, WAIT_STEP);
        collect(app);
    }
}

static void plan(App *app, double seconds_had) {
    drop_job();
    solve.seen = (JobStatus){0};
    solve.failure.text[0] = '\0';
    solve.allowance = app->time_limit > 0 ? fmax(app->time_limit - seconds_had, SHORTEST_SOLVE) : 0;
    solve.is_due =
        app->method == METHOD_LOWER || instance_admits(app->instance, &app->params, &solve.failure);
}

void solving_choose(App *app, const Params *params, Method method) {
    collect(app);
    app->params = *params;
    app->method = method;
    app->run = runs_find(&app->runs, app->edition, params, method);
    plan(app, app->run ? app->run->seconds : 0);
    if (!app->run)
        return;
    runs_touch(&app->runs, app->run);
    show(app, app->run->schedule);
    solve.is_due = !app->run->finished && !schedule_is_optimal(app->schedule);
}

void solving_adopt(App *app, const Params *params, const Schedule *schedule) {
    solving_choose(app, params, schedule->method);
    if (params_equal(params, &schedule->params))
        take(app, schedule);
    else if (!app->run)
        show(app, schedule);
    if (app->run && schedule_is_optimal(app->schedule))
        solve.is_due = false;
}

void solving_restore(App *app, const Params *params, const Schedule *schedule) {
    solving_adopt(app, params, schedule);
    if (app->run) {
        app->run->saved = app->run->finished = true;
        solve.is_due = false;
    }
}

void solving_continue(App *app) {
    collect(app);
    if (app->run)
        app->run->free_finished = false;
    if (app->run && app->kept_run.schedule && app->kept_run.number == app->run->number) {
        app_say(app, ROLE_TEXT, "This run is kept as it is. K stops keeping it.");
    } else if (app->run && !app->run->saved && schedule_is_optimal(app->schedule)) {
        app_say(app, ROLE_TEXT, "More time cannot improve this run: it meets its lower bound.");
    } else {
        plan(app, 0);
        if (app->run)
            app->run->finished = app->run->settled = false;
    }
}

void solving_stop(App *app) {
    collect(app);
    if (app->run)
        app->run->finished = app->run->free_finished = true;
    else if (solving_is_busy())
        error_set(&solve.failure, "stopped before a schedule was found; c tries again");
    drop_job();
}

Run *solving_shown_run(const App *app) {
    for (int i = 0; !app->run && i < app->runs.count; i++)
        if (app->runs.all[i]->schedule == app->schedule)
            return app->runs.all[i];
    return app->run;
}

/* What the job has found since the screen was last drawn was never seen, so it is dropped with the job. */
void solving_settle(App *app) {
    Run *run = solving_shown_run(app);
    if (run)
        run->settled = run->finished = true;
    if (app->run)
        drop_job();
}

/* The schedule on screen, the matches and the cursor all point into the instance in force. */
static void forget_signals(App *app, const Instance *next) {
    schedule_release(app->schedule);
    schedule_release(app->shown);
    app->schedule = app->shown = NULL;
    matches_clear();
    app->link_is_chosen =
        app->link_is_chosen && next && next->network.link_count == app->instance->network.link_count;
    app->interval = next && app->interval < next->interval_count ? app->interval : 0;
    app->position = 0;
    app->depth = DEPTH_TOP;
    memset(app->way_back, 0, sizeof app->way_back);
    app->signal = -1;
}

void solving_enter(App *app, Edition *edition, const Schedule *start) {
    schedule_retain(start); /* first, since it may be the one on screen, which collect may replace */
    schedule_release(solve.inherited);
    solve.inherited = start;
    collect(app);
    drop_job();
    free_solve_close();
    if (edition == app->edition)
        return;
    const Instance *next = edition ? edition->instance : NULL;
    if (!edition || !app->edition ||
        instance_without_kept(edition->instance) != instance_without_kept(app->edition->instance))
        forget_signals(app, next);
    app->run = NULL;
    edition_release(app->edition);
    app->edition = edition ? edition_retain(edition) : NULL;
    app->instance = next;
    app->readings++;
    if (next && !app_has_view(app, app->view))
        app_show(app, VIEW_SCHEDULE);
}

void solving_resume(App *app, const Run *run) {
    if (run == app->run)
        return;
    /* The run itself may be forgotten on the way. */
    Params params = run->params;
    Method method = run->method;
    Edition *edition = edition_retain(run->edition);
    solving_enter(app, edition, NULL);
    solving_choose(app, &params, method);
    edition_release(edition);
}

void solving_progress(App *app) {
    if (solve.is_due && clock_now() >= solving_deadline())
        start(app);
    await_schedule(app, WAIT_FOR_FRAME);
    free_solve_progress(app);
    if (app->run && app->run->schedule != app->schedule)
        show(app, app->run->schedule);
}

void solving_catch_up(App *app) {
    if (solve.is_due && !app->run)
        start(app);
    if (!app->run)
        await_schedule(app, WAIT_FOR_KEY);
}

double solving_deadline(void) {
    return solve.is_due ? solve.started + START_SPACING : solve.job ? clock_now() + CLOCK_TICK : INFINITY;
}

bool solving_is_busy(void) {
    return solve.is_due || solve.job;
}

double solving_elapsed(void) {
    return solve.seen.elapsed;
}

double solving_allowance(void) {
    return solve.allowance;
}

const char *solving_failure(void) {
    return solve.failure.text;
}
