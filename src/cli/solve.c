/* `ttsched solve`: one solve that the command waits for, with its progress on standard error, and the
 * outputs. */
#include <math.h>
#include <time.h>

#include "base/text.h"
#include "cli/files.h"
#include "cli/interrupt.h"
#include "cli/report.h"
#include "io/check.h"
#include "io/export/export.h"
#include "io/export/summary.h"
#include "io/file/note.h"
#include "io/file/path.h"
#include "model/can.h"
#include "model/diagnosis.h"
#include "model/keep.h"
#include "solve/job.h"
#include "ui/ui.h"

typedef struct {
    Params params;
    JobOptions options;
    bool verbose;
} SearchSettings;

static const double POLL_SECONDS = 0.02, VERBOSE_POLL_SECONDS = 0.001, PROGRESS_SECONDS = 0.1;

/* With --keep, a second solve that keeps nothing (the free solve) shows what keeping costs. It is only for
 * comparison, so it gets a third of each limit, and ends even where there is none. */
enum { FREE_SHARE = 3, FREE_SECONDS = 3 };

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

/* Gives a schedule for the caller to release, or NULL with an error. An interrupt ends it early. */
static const Schedule *search_run(const SearchSettings *search, const Instance *instance, Error *error) {
    Job *job = job_start(instance, &search->params, &search->options, error);
    if (!job)
        return NULL;
    JobStatus status = follow(job, search->verbose);
    const Schedule *schedule = job_schedule(job);
    job_free(job);
    if (!schedule && status.state == JOB_FAILED)
        *error = status.error;
    else if (!schedule)
        error_set(error, "ttsched solve: stopped before a schedule was found; allow more time");
    return schedule;
}

static FreeResult solve_freely(const SearchSettings *whole, const Schedule *kept) {
    SearchSettings search = {whole->params, whole->options, false};
    search.options.time_limit /= FREE_SHARE;
    search.options.work_limit = ticks_divide_up(search.options.work_limit, FREE_SHARE);
    if (search.options.time_limit == 0 && search.options.work_limit == 0)
        search.options.time_limit = FREE_SECONDS;
    search.options.start = kept;
    Error ignored;
    const Schedule *schedule = search_run(&search, kept->instance->kept->free, &ignored);
    FreeResult result = {0};
    if (schedule)
        result = keep_free_result(kept, schedule->cmax, schedule->lower_bound);
    schedule_release(schedule);
    return result;
}

/* Keeps what is unchanged since `earlier`, and spends a part of the limits on what a free solve would gain.
 */
static const Schedule *search_around(const SearchSettings *search, const Instance *instance,
                                     const Schedule *earlier, Error *error) {
    const Instance *keeping = keep_schedule(instance, earlier, error);
    SearchSettings first = *search;
    first.options.time_limit -= first.options.time_limit / FREE_SHARE;
    first.options.work_limit -= first.options.work_limit / FREE_SHARE;
    const Schedule *kept = keeping ? search_run(&first, keeping, error) : NULL;
    instance_release(keeping);
    if (!kept || interrupt_requested())
        return kept;
    Schedule *compared = schedule_copy(kept);
    if (compared) {
        compared->free_result = solve_freely(search, kept);
        /* Kept groups can only raise Cmax, so a free bound holds here too. */
        compared->lower_bound = ticks_max(kept->lower_bound, compared->free_result.lower_bound);
    } else {
        error_no_memory(error);
    }
    schedule_release(kept);
    return compared;
}

enum { MAX_FORMATS = 16 };

typedef struct {
    const Arguments *arguments;
    SearchSettings search;
    int formats[MAX_OUTPUTS]; /* by output, for export_format_at */
    const Schedule *earlier;  /* from --keep, or NULL */
} SolveRequest;

static bool read_format(SolveRequest *request, Error *error) {
    const char *names[MAX_FORMATS], *extensions[MAX_FORMATS];
    int count = 0;
    for (; count < MAX_FORMATS && export_format_at(count); count++) {
        names[count] = export_format_at(count)->name;
        extensions[count] = export_format_at(count)->extension;
    }
    return files_formats(request->arguments, names, extensions, count, request->formats, error);
}

static bool writes(const SolveRequest *request, const char *format) {
    for (int i = 0; i < request->arguments->output_count; i++)
        if (export_format_at(request->formats[i]) == export_format_named(format))
            return true;
    return false;
}

static bool read_options(const Arguments *arguments, JobOptions *options, Error *error) {
    int64_t threads = 0, seed = 0;
    /* A clock would make a run under a work limit depend on the machine. */
    options->time_limit = arguments_text(arguments, "work") ? 0 : UI_DEFAULT_TIME_LIMIT;
    bool read = arguments_seconds(arguments, "time-limit", &options->time_limit, error) &&
                arguments_integer(arguments, "work", 1, INT64_MAX, &options->work_limit, error) &&
                arguments_integer(arguments, "threads", 1, MAX_THREADS, &threads, error) &&
                arguments_integer(arguments, "seed", 0, INT64_MAX, &seed, error) &&
                arguments_method(arguments, &options->method, error);
    options->threads = (int)threads;
    options->seed = (uint64_t)seed;
    return read;
}

static bool read_earlier(SolveRequest *request, Error *error) {
    const Arguments *arguments = request->arguments;
    const char *path = arguments_text(arguments, "keep");
    Method method = request->search.options.method;
    if (!path)
        return true;
    if (method == METHOD_UPPER || method == METHOD_LOWER)
        return arguments_refuse(arguments, error,
                                "the %s-bound model makes groups of its own; leave out --method or --keep",
                                method_name(method));
    if (path_is_standard(path) && path_is_standard(arguments->operand))
        return arguments_refuse(arguments, error,
                                "only one file can come from standard input; give --keep a path");
    request->earlier = files_protect(arguments, path, error) ? check_earlier(path, error) : NULL;
    return request->earlier != NULL;
}

/* A signal whose period changes is not kept, and other settings may round many of them otherwise. */
static void warn_of_rounding(const Instance *earlier, const Loaded *loaded) {
    const Instance *instance = loaded->instance;
    if (!loaded->imported || earlier->bitrate != instance->bitrate ||
        (earlier->provenance.rounded == 0 && instance->provenance.rounded == 0))
        return;
    Buffer chain = {0};
    int shared = 0;
    for (int u = 0; u < earlier->level_count; u++) {
        shared += instance_find_level(instance, earlier->levels[u].period) >= 0;
        buffer_printf(&chain, "%s%s", u > 0 ? "," : "",
                      quantity_time(earlier->levels[u].period, earlier->bitrate).text);
    }
    /* A period that only came or only went is the edit itself. */
    if (shared < earlier->level_count && shared < instance->level_count)
        report_line("%s: warning: the periods are rounded otherwise than in %s, and a signal whose period "
                    "changes is not kept; to round as before, give --periods '%s'",
                    instance->source, earlier->source, buffer_text(&chain));
    buffer_free(&chain);
}

static bool open_file(const SolveRequest *request, Loaded *loaded, Error *error) {
    const Schedule *earlier = request->earlier;
    LoadRequest load = {.earlier = earlier ? earlier->instance : NULL,
                        .omit_clocks = writes(request, "text")};
    return files_load(request->arguments, load, loaded, error);
}

/* Prints the result on standard error. `lines` starts with the names of the files that it is about. */
static void summarise(const Schedule *schedule, Buffer *lines) {
    Buffer remedy = {0};
    buffer_puts(lines, ": ");
    summary_line(lines, schedule);
    buffer_putc(lines, '\n');
    summary_comparisons(lines, schedule);
    diagnosis_write(&remedy, schedule);
    wrap_lines(lines, buffer_text(&remedy));
    report_notes(lines);
    buffer_free(&remedy);
}

/* Nothing is written unless every format can hold the schedule. */
static bool write_outputs(const SolveRequest *request, const Schedule *schedule, Error *error) {
    Buffer contents[MAX_OUTPUTS] = {0};
    bool rendered = true;
    for (int i = 0; rendered && i < request->arguments->output_count; i++)
        rendered = export_render(export_format_at(request->formats[i]), schedule, &contents[i], error);
    for (int i = 0; !rendered && i < request->arguments->output_count; i++)
        buffer_free(&contents[i]);
    return rendered && files_write_each(request->arguments, contents, error);
}

static int deliver(const SolveRequest *request, const Schedule *schedule, Error *error) {
    if (!write_outputs(request, schedule, error))
        return STATUS_ERROR;
    bool fits = schedule_verdict(schedule) == VERDICT_FITS;
    /* Late messages must not pass in silence, and the text names them itself. */
    bool late = can_plan(schedule) && can_plan(schedule)->late > 0 && !writes(request, "text");
    Buffer lines = {0};
    if (!files_name_outputs(request->arguments, &lines) && (!fits || late || interrupt_requested()))
        text_append_safe(&lines, interrupt_requested() ? "interrupted" : schedule->instance->source);
    if (lines.length > 0)
        summarise(schedule, &lines);
    buffer_free(&lines);
    return fits ? STATUS_DONE : STATUS_REJECTED;
}

/* The bound of a saved schedule holds only for the values and the method that it was proven for. */
static Ticks saved_bound(const Loaded *loaded, Method method) {
    const Schedule *saved = loaded->schedule;
    return saved && params_equal(&saved->params, &loaded->params) && saved->method == method
               ? saved->lower_bound
               : 0;
}

/* Whether the file is a schedule that was made with --keep. Solving that freely would change the messages
 * that it was made to keep, so it is solved around itself. */
static bool stays_as_saved(const Loaded *loaded, Method method) {
    const Schedule *saved = loaded->schedule;
    bool stays = saved && saved->instance->provenance.kept && params_equal(&saved->params, &loaded->params) &&
                 method == METHOD_AUTO;
    if (stays)
        report_line("%s: this schedule was made with --keep, so its messages stay; to solve it freely, "
                    "take its instance out with `ttsched import`",
                    saved->instance->source);
    return stays;
}

static int solve(SolveRequest *request, const Loaded *loaded, Error *error) {
    SearchSettings *search = &request->search;
    const Schedule *earlier = request->earlier;
    const Provenance *provenance = &loaded->instance->provenance;
    if (!files_protect(request->arguments, provenance->database, error))
        return STATUS_ERROR;
    for (int i = 0; i < request->arguments->output_count; i++)
        if (!export_admits(export_format_at(request->formats[i]), loaded->instance, error))
            return STATUS_ERROR;
    if (writes(request, "dbc") && provenance->origin.message_count == 0 &&
        !(loaded->imported && loaded->hints.kind != FILE_INI))
        report_line("%s: warning: no source database is recorded, so the DBC gets new ids, and no scales or "
                    "receivers; if there is one, name it with --database",
                    loaded->instance->source);
    if (earlier)
        warn_of_rounding(earlier->instance, loaded);
    if (!earlier && stays_as_saved(loaded, search->options.method))
        earlier = loaded->schedule;
    search->params = loaded->params;
    search->options.start = loaded->start;
    search->options.known_bound = saved_bound(loaded, search->options.method);
    interrupt_catch();
    const Schedule *schedule = earlier ? search_around(search, loaded->instance, earlier, error)
                                       : search_run(search, loaded->instance, error);
    int status = schedule ? deliver(request, schedule, error) : STATUS_ERROR;
    schedule_release(schedule);
    return status;
}

/* The time that reading took comes off the limit, and half as much again is set aside for writing. It is
 * processor time, since waiting for a pipe should not count. */
static void charge_reading(JobOptions *options, clock_t started) {
    double spent = (double)(clock() - started) / CLOCKS_PER_SEC;
    options->time_limit = fmax(options->time_limit - 1.5 * spent, options->time_limit / 2);
}

static int run(const Arguments *arguments, Error *error) {
    SolveRequest request = {.arguments = arguments,
                            .search.verbose = arguments_text(arguments, "verbose") != NULL};
    Loaded loaded;
    int status = STATUS_ERROR;
    clock_t started = clock();
    if (read_options(arguments, &request.search.options, error) && read_format(&request, error) &&
        files_check_output(arguments, error) && read_earlier(&request, error) &&
        open_file(&request, &loaded, error)) {
        charge_reading(&request.search.options, started);
        status = solve(&request, &loaded, error);
        load_free(&loaded);
    }
    schedule_release(request.earlier);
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
            {"keep", "EARLIER", "leave unchanged signals as in this saved schedule", 0},
            {"format", "NAME", "text, ini, json, csv, svg, c or dbc; default: as OUT", 0},
            {FLAG_OUTPUT},
            {"verbose", NULL, "log the time of each better schedule and bound", 'v'},
        },
    .opens_file = true,
    .run = run,
};
