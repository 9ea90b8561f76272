#include <math.h>
#include <string.h>
#include <time.h>

#include "base/text.h"
#include "cli/earlier.h"
#include "cli/files.h"
#include "cli/interrupt.h"
#include "cli/report.h"
#include "cli/search.h"
#include "io/export/export.h"
#include "io/export/summary.h"
#include "io/file/path.h"
#include "ui/ui.h"

enum { MAX_FORMATS = 16 };

typedef struct {
    const Arguments *arguments;
    Search search;
    const ExportFormat *format;
    Checked earlier; /* from --keep */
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
    int64_t threads = 0, seed = 0;
    /* A clock would make a run under a work limit depend on the machine. */
    options->time_limit = arguments_text(arguments, "work") ? 0 : UI_DEFAULT_TIME_LIMIT;
    bool read = arguments_seconds(arguments, "time-limit", &options->time_limit, error) &&
                arguments_integer(arguments, "work", 1, INT64_MAX, &options->work_limit, error) &&
                arguments_integer(arguments, "threads", 1, MAX_THREADS, &threads, error) &&
                arguments_integer(arguments, "seed", 0, INT64_MAX, &seed, error) &&
                search_read_method(arguments, &options->method, error);
    options->threads = (int)threads;
    options->seed = (uint64_t)seed;
    return read;
}

static bool open_file(const Request *request, Loaded *loaded, Error *error) {
    const Schedule *earlier = request->earlier.schedule;
    LoadRequest load = {.path = request->arguments->operand,
                        .earlier = earlier ? earlier->instance : NULL,
                        .omit_clocks = request->format->write == export_text};
    return files_options(request->arguments, &load.options, error) && files_open(&load, loaded, error);
}

static void summarise(const Schedule *schedule, const char *where) {
    Buffer lines = {0};
    text_append_safe(&lines, where);
    buffer_puts(&lines, ": ");
    summary_line(&lines, schedule);
    buffer_putc(&lines, '\n');
    if (summary_sender_peaks(&lines, schedule))
        buffer_putc(&lines, '\n');
    summary_comparisons(&lines, schedule);
    report_notes(&lines);
    buffer_free(&lines);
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

/* The bound of a saved schedule holds only for the values and the method that it was proven for. */
static Ticks saved_bound(const Loaded *loaded, Method method) {
    const Schedule *saved = loaded->schedule;
    return saved && params_equal(&saved->params, &loaded->params) && saved->method == method
               ? saved->lower_bound
               : 0;
}

static int solve(Request *request, const Loaded *loaded, Error *error) {
    Search *search = &request->search;
    const Schedule *earlier = request->earlier.schedule;
    if (!files_protect(request->arguments, loaded->instance->provenance.database, error) ||
        !export_admits(request->format, loaded->instance, error))
        return STATUS_ERROR;
    if (strcmp(request->format->name, "dbc") == 0 && !loaded->instance->provenance.database)
        report_line("%s: warning: no source database is recorded, so the DBC gets new ids, and no scales or "
                    "receivers; if there is one, name it with --database",
                    loaded->instance->source);
    if (earlier)
        earlier_warn_of_rounding(earlier->instance, loaded);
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
    Request request = {.arguments = arguments,
                       .search.verbose = arguments_text(arguments, "verbose") != NULL};
    Loaded loaded;
    int status = STATUS_ERROR;
    clock_t started = clock();
    if (read_options(arguments, &request.search.options, error) && read_format(&request, error) &&
        files_check_output(arguments, error) &&
        earlier_read(arguments, request.search.options.method, &request.earlier, error) &&
        open_file(&request, &loaded, error)) {
        charge_reading(&request.search.options, started);
        status = solve(&request, &loaded, error);
        load_free(&loaded);
    }
    checked_free(&request.earlier);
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
