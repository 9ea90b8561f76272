#include <math.h>
#include <time.h>

#include "cli/files.h"
#include "cli/interrupt.h"
#include "cli/report.h"
#include "io/export/export.h"
#include "io/export/summary.h"
#include "io/file/path.h"
#include "solve/job.h"
#include "ui/ui.h"

enum { MAX_FORMATS = 16 };
static const double POLL_SECONDS = 0.02, VERBOSE_POLL_SECONDS = 0.001, PROGRESS_SECONDS = 0.1;

typedef struct {
    const Arguments *arguments;
    JobOptions options;
    const ExportFormat *format;
    bool verbose;
} Request;

static bool read_format(Request *request, Error *error) {
    const char *names[MAX_FORMATS], *extensions[MAX_FORMATS];
    int count = 0, chosen;
    for (; count < MAX_FORMATS && export_format_at(count); count++) {
        names[count] = export_format_at(count)->name;
        extensions[count] = export_format_at(count)->extension;
    }
    if (!files_format(request->arguments, names, extensions, count, &chosen, error))
        return false;
    request->format = export_format_at(chosen);
    return true;
}

static bool read_options(const Arguments *arguments, JobOptions *options, Error *error) {
    const char *methods[METHOD_COUNT];
    for (Method method = 0; method < METHOD_COUNT; method++)
        methods[method] = method_name(method);
    int method = METHOD_AUTO;
    int64_t threads = 0, seed = 0;
    /* A clock would make a run under a work limit depend on the machine. */
    options->time_limit = arguments_text(arguments, "work") ? 0 : UI_DEFAULT_TIME_LIMIT;
    bool read = arguments_seconds(arguments, "time-limit", &options->time_limit, error) &&
                arguments_integer(arguments, "work", 1, INT64_MAX, &options->work_limit, error) &&
                arguments_integer(arguments, "threads", 1, MAX_THREADS, &threads, error) &&
                arguments_integer(arguments, "seed", 0, INT64_MAX, &seed, error) &&
                arguments_choice(arguments, "method", methods, METHOD_COUNT, &method, error);
    options->method = (Method)method;
    options->threads = (int)threads;
    options->seed = (uint64_t)seed;
    return read;
}

static void log_changes(const JobStatus *before, const JobStatus *now) {
    if (before->cmax == 0 && now->cmax > 0)
        report_line("%.6f s: first schedule", now->time_to_first);
    if (now->cmax != before->cmax)
        report_line("%.6f s: Cmax %" PRI_TICKS, now->time_to_best, now->cmax);
    if (now->lower_bound != before->lower_bound)
        report_line("%.6f s: lower bound %" PRI_TICKS, now->elapsed, now->lower_bound);
}

static void show_progress(const JobStatus *status) {
    if (status->cmax == 0)
        report_progress("%.1f s  no schedule yet  (Ctrl-C stops)", status->elapsed);
    else
        report_progress("%.1f s  Cmax %" PRI_TICKS "  bound %" PRI_TICKS "  gap %.2f%%  (Ctrl-C keeps this)",
                        status->elapsed, status->cmax, status->lower_bound,
                        gap_percent(status->cmax, status->lower_bound));
}

static JobStatus follow(Job *job, bool verbose) {
    JobStatus status = {0};
    double shown_at = 0;
    while (status.state == JOB_RUNNING) {
        if (interrupt_requested())
            job_cancel(job);
        job_wait(job, verbose ? VERBOSE_POLL_SECONDS : POLL_SECONDS);
        JobStatus now = job_status(job);
        if (verbose)
            log_changes(&status, &now);
        status = now;
        if (status.elapsed >= shown_at + PROGRESS_SECONDS) {
            show_progress(&status);
            shown_at = status.elapsed;
        }
    }
    report_progress_end();
    return status;
}

static void summarise(const Schedule *schedule, const char *where) {
    Buffer line = {0};
    summary_line(&line, schedule);
    report_line("%s: %s", where, buffer_text(&line));
    buffer_free(&line);
}

static int deliver(const Request *request, const Schedule *schedule, Error *error) {
    Buffer out = {0};
    bool written =
        export_render(request->format, schedule, &out, error) && files_write(request->arguments, &out, error);
    buffer_free(&out);
    if (!written)
        return STATUS_ERROR;
    bool fits = schedule_verdict(schedule) == VERDICT_FITS;
    const char *path = arguments_text(request->arguments, "output");
    if (!path_is_standard(path))
        summarise(schedule, path);
    else if (!fits || interrupt_requested())
        summarise(schedule, interrupt_requested() ? "interrupted" : schedule->instance->source);
    return fits ? STATUS_DONE : STATUS_REJECTED;
}

static int solve(const Request *request, const Loaded *loaded, Error *error) {
    JobOptions options = request->options;
    options.start = loaded->schedule;
    interrupt_catch();
    Job *job = job_start(loaded->instance, &loaded->params, &options, error);
    if (!job)
        return STATUS_ERROR;
    JobStatus status = follow(job, request->verbose);
    const Schedule *schedule = job_schedule(job);
    job_free(job);
    int result = STATUS_ERROR;
    if (schedule)
        result = deliver(request, schedule, error);
    else if (status.state == JOB_FAILED)
        *error = status.error;
    else
        error_set(error, "ttsched solve: stopped before a schedule was found; allow more time");
    schedule_release(schedule);
    return result;
}

/* Reading counts against the time limit, and half as much again for writing. By processor time, since waiting
 * for a pipe should not count. */
static void charge_reading(JobOptions *options, clock_t started) {
    double spent = (double)(clock() - started) / CLOCKS_PER_SEC;
    options->time_limit = fmax(options->time_limit - 1.5 * spent, options->time_limit / 2);
}

static int run(const Arguments *arguments, Error *error) {
    Request request = {.arguments = arguments, .verbose = arguments_text(arguments, "verbose") != NULL};
    Loaded loaded;
    clock_t started = clock();
    if (!read_options(arguments, &request.options, error) || !read_format(&request, error) ||
        !files_check_output(arguments, error) || !files_load(arguments, &loaded, error))
        return STATUS_ERROR;
    charge_reading(&request.options, started);
    int status = solve(&request, &loaded, error);
    load_free(&loaded);
    return status;
}

const Command solve_command = {
    .name = "solve",
    .operand = "FILE",
    .summary = "find the best schedule and write it",
    .description = "Finds the schedule with the least Cmax. It ends on proof or at a limit; Ctrl-C\n"
                   "writes the best so far. The exit status is 0 if that fits, else 1.",
    .example = "ttsched solve signals.ini --mg 400 --time-limit 2 -o schedule.json",
    .flags =
        {
            {FLAG_HS},
            {FLAG_MG},
            {"time-limit", "SECONDS", "or none; default 10, but none with --work", 0},
            {"work", "N", "stop after N steps; with --threads 1, repeatable", 0},
            {FLAG_THREADS},
            {"seed", "N", "for the search's random choices", 0},
            {"method", "NAME", "auto (default), paper, upper or lower", 0},
            {"format", "NAME", "text, ini, json, csv, svg or c; default: as OUT", 0},
            {FLAG_OUTPUT},
            {"verbose", NULL, "log the time of each better schedule and bound", 'v'},
        },
    .opens_file = true,
    .run = run,
};
