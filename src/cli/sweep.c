/* `ttsched sweep`: solves over ranges of hs and MG, with its progress on standard error, and writes the
 * outputs. */
#include "solve/sweep/sweep.h"
#include "cli/files.h"
#include "cli/interrupt.h"
#include "cli/report.h"
#include "io/export/sweep/export.h"
#include "solve/job.h"

enum { MAX_FORMATS = 8 };
static const double POLL_SECONDS = 0.1;

typedef struct {
    const Arguments *arguments;
    Range hs; /* empty until the instance suggests one, if the flag was not given */
    Range mg;
    Overrides asked;
    SweepOptions options;
    int formats[MAX_OUTPUTS]; /* by output, for sweep_format_at */
} SweepRequest;

static bool read_range(const Arguments *arguments, const char *flag, RangeKind kind, Range *range,
                       Error *error) {
    const char *text = arguments_text(arguments, flag);
    Error reason;
    return !text || range_parse(range, kind, text, &reason) ||
           arguments_refuse(arguments, error, "--%s: %s", flag, reason.text);
}

static bool read_format(SweepRequest *request, Error *error) {
    const char *names[MAX_FORMATS], *extensions[MAX_FORMATS];
    int count = 0;
    for (; count < MAX_FORMATS && sweep_format_at(count); count++) {
        names[count] = sweep_format_at(count)->name;
        extensions[count] = sweep_format_at(count)->extension;
    }
    bool read = files_formats(request->arguments, names, extensions, count, request->formats, error);
    request->options.skip_questions = true;
    for (int i = 0; read && i < request->arguments->output_count; i++)
        request->options.skip_questions &= !sweep_format_at(request->formats[i])->has_answers;
    return read;
}

static bool read_request(SweepRequest *request, Error *error) {
    const Arguments *arguments = request->arguments;
    int64_t threads = 0, seed = 0;
    bool read =
        read_range(arguments, "hs", RANGE_HS, &request->hs, error) &&
        read_range(arguments, "mg", RANGE_MG, &request->mg, error) &&
        arguments_integer(arguments, "at-hs", 0, MAX_SIZE, &request->asked.header_size, error) &&
        arguments_integer(arguments, "at-mg", 1, MAX_GROUP_SIZE, &request->asked.max_group_size, error) &&
        arguments_seconds(arguments, "time-limit", &request->options.time_limit, error) &&
        arguments_integer(arguments, "threads", 1, MAX_THREADS, &threads, error) &&
        arguments_integer(arguments, "seed", 0, INT64_MAX, &seed, error) && read_format(request, error);
    if (read && arguments_text(arguments, "time-limit") && request->options.time_limit <= 0)
        return arguments_refuse(arguments, error,
                                "one hard point would hold up a sweep for ever; give "
                                "--time-limit a number of seconds above 0");
    request->asked.has_header_size = arguments_text(arguments, "at-hs") != NULL;
    request->options.threads = (int)threads;
    request->options.seed = (uint64_t)seed;
    return read;
}

/* The file's hs and MG come first, but it may leave out one for which a range is given. */
static bool load(const SweepRequest *request, Loaded *loaded, Error *error) {
    const Arguments *arguments = request->arguments;
    LoadRequest opening = {.path = arguments->operand, .options = files_settings(arguments)};
    opening.options.settings[IMPORT_HS] = arguments_text(arguments, "at-hs");
    opening.options.settings[IMPORT_MG] = arguments_text(arguments, "at-mg");
    if (request->hs.count > 0)
        opening.fallback = (Overrides){true, request->hs.values[0], 0};
    if (request->mg.count > 0)
        opening.fallback.max_group_size = range_last(&request->mg);
    return files_open(&opening, loaded, error);
}

static Sweep *start(SweepRequest *request, const Loaded *loaded, Error *error) {
    Params params = loaded->params;
    range_suggest_missing(&request->hs, &request->mg, loaded->instance, &params);
    if (!request->asked.has_header_size)
        params.header_size = range_clamp(&request->hs, params.header_size);
    /* An MG that is the longest frame stays so under another hs. */
    const Frames *frames = &loaded->instance->frames;
    if (request->asked.max_group_size == 0 &&
        params.max_group_size == frames_longest(frames, loaded->params.header_size))
        params.max_group_size = frames_longest(frames, params.header_size);
    if (request->asked.max_group_size == 0 && arguments_text(request->arguments, "mg"))
        params.max_group_size = range_clamp(&request->mg, params.max_group_size);
    Error reason;
    Sweep *sweep =
        sweep_start(loaded->instance, &params, &request->hs, &request->mg, &request->options, &reason);
    if (!sweep)
        error_set(error, "ttsched sweep: %s", reason.text);
    return sweep;
}

static void follow(Sweep *sweep) {
    while (!sweep_wait(sweep, POLL_SECONDS)) {
        if (interrupt_requested())
            sweep_cancel(sweep);
        Tradeoff *so_far = sweep_snapshot(sweep);
        if (so_far)
            report_progress("%.1f s  %s  (Ctrl-C keeps this)", sweep_status(sweep).elapsed,
                            sweep_tally_words(so_far).text);
        tradeoff_free(so_far);
    }
    report_progress_end();
}

static bool deliver(const SweepRequest *request, Sweep *sweep, Error *error) {
    Tradeoff *tradeoff = sweep_snapshot(sweep);
    if (!tradeoff)
        return error_no_memory(error);
    Buffer contents[MAX_OUTPUTS] = {0}, out = {0}, paths = {0};
    for (int i = 0; i < request->arguments->output_count; i++)
        sweep_format_at(request->formats[i])->write(&contents[i], tradeoff);
    bool written = files_write_each(request->arguments, contents, error);
    SweepStatus status = sweep_status(sweep);
    if (status.trouble.text[0])
        report_line("ttsched sweep: %s", status.trouble.text);
    if (written && (interrupt_requested() || files_name_outputs(request->arguments, &paths))) {
        bool has_caveat = provenance_caveat(&tradeoff->instance->provenance, &out);
        report_line("%s: %s%s%s", interrupt_requested() ? "interrupted" : buffer_text(&paths),
                    sweep_tally_words(tradeoff).text, has_caveat ? "; " : "", buffer_text(&out));
        buffer_free(&out);
        buffer_free(&paths);
    }
    tradeoff_free(tradeoff);
    return written;
}

static int run(const Arguments *arguments, Error *error) {
    SweepRequest request = {.arguments = arguments};
    Loaded loaded;
    if (!read_request(&request, error) || !files_check_output(arguments, error) ||
        !load(&request, &loaded, error))
        return STATUS_ERROR;
    interrupt_catch();
    Sweep *sweep = start(&request, &loaded, error);
    load_free(&loaded);
    if (!sweep)
        return STATUS_ERROR;
    follow(sweep);
    bool written = deliver(&request, sweep, error);
    sweep_free(sweep);
    return written ? STATUS_DONE : STATUS_ERROR;
}

const Command sweep_command = {
    .name = "sweep",
    .operand = "FILE",
    .summary = "tabulate or plot Cmax over ranges of hs and MG",
    .description = "Solves every pair of hs and MG. The text also gives the smallest MG and the\n"
                   "largest hs that fit, and the MG beyond which nothing is gained. A RANGE is a\n"
                   "list of values and FROM:TO:STEP runs. Ctrl-C writes what is known so far.",
    .example = "ttsched sweep signals.ini --hs 30,60,90 --mg 300:1500:100 -o plot.svg",
    .flags =
        {
            {"hs", "RANGE", "header sizes; default: a few around the file's", 0},
            {"mg", "RANGE", "maximum group sizes; default: to suit the signals", 0},
            {"at-hs", "N", "the hs that the answers are for; default: the file's", 0},
            {"at-mg", "N", "the MG that the answers are for; default: the file's", 0},
            {"time-limit", "SECONDS", "for each point; by default they share a budget", 0},
            {FLAG_THREADS},
            {"seed", "N", "for the search's random choices", 0},
            {"format", "NAME", "text, csv or svg; default: as OUT", 0},
            {FLAG_OUTPUT},
        },
    .opens_file = true,
    .run = run,
};
