/* `ttsched check`: prints whether a saved schedule is valid and fits. The judging is done in io/check.c. */
#include "io/check.h"

#include "cli/files.h"
#include "cli/report.h"
#include "io/export/summary.h"

static int judge(Buffer *out, const Schedule *schedule) {
    Ticks margin = schedule->instance->base_period - schedule->span;
    bool fits = schedule_verdict(schedule) == VERDICT_FITS;
    buffer_puts(out, "valid: ");
    summary_cmax(out, schedule);
    buffer_puts(out, fits ? ", fits, " : margin < 0 ? ", this schedule does not fit, " : ", not decided, ");
    summary_margin(out, schedule->span, schedule->instance->base_period);
    buffer_putc(out, '\n');
    if (summary_caveats(out, schedule))
        buffer_putc(out, '\n');
    return fits ? STATUS_DONE : STATUS_REJECTED;
}

static int run(const Arguments *arguments, Error *error) {
    Checked checked;
    LoadRequest other = {.path = arguments_text(arguments, "instance"), .options = files_settings(arguments)};
    for (int i = arguments->own_count; !other.path && arguments->flags[i].name; i++) {
        if (arguments->values[i]) {
            arguments_refuse(arguments, error, "--%s says how to open the file of --instance; give that too",
                             arguments->flags[i].name);
            return STATUS_ERROR;
        }
    }
    ImportHints hints = {0};
    if (!check_file(arguments->operand, other.path ? &other : NULL, &hints, &checked, error)) {
        files_name_flags(&hints, error);
        return STATUS_ERROR;
    }
    report_notes(&checked.notes);
    report_notes(&checked.findings);
    Buffer out = {0};
    int status = STATUS_REJECTED;
    if (checked.schedule)
        status = judge(&out, checked.schedule);
    else
        buffer_printf(&out, "wrong: %d %s broken\n", checked.broken,
                      checked.broken == 1 ? "rule is" : "rules are");
    checked_free(&checked);
    return files_print(&out, error) ? status : STATUS_ERROR;
}

const Command check_command = {
    .name = "check",
    .operand = "SCHEDULE.ini",
    .summary = "verify a saved schedule",
    .description = "Verifies a saved schedule, also one edited by hand, and names each broken rule.\n"
                   "The exit status is 0 if it is valid and fits, else 1.",
    .example = "ttsched check schedule.ini --instance signals.ini",
    .flags = {{"instance", "FILE", "also require that its signals are those of FILE", 0}},
    .opens_file = true,
    .run = run,
};
