#include "io/import.h"

#include "cli/files.h"
#include "cli/report.h"

/* The readers know no command line, so the flags that would mend an error are named here. */
static void name_flags(const Imported *imported, Error *error) {
    Buffer flags = {0};
    for (ImportSetting setting = 0; setting < IMPORT_SETTING_COUNT; setting++)
        if (imported->needs[setting])
            buffer_printf(&flags, " %s %s", import_question(setting)->flag,
                          import_question(setting)->example);
    Error cause = *error;
    if (flags.length > 0)
        error_set(error, "%s (for example:%s)", cause.text, flags.data);
    buffer_free(&flags);
}

static int run(const Arguments *arguments, Error *error) {
    ImportOptions options = {.ignore_senders = arguments_text(arguments, "ignore-senders") != NULL};
    for (ImportSetting setting = 0; setting < IMPORT_SETTING_COUNT; setting++)
        options.settings[setting] =
            arguments_text(arguments, import_question(setting)->flag + sizeof "--" - 1);
    if (!files_check_output(arguments, error))
        return STATUS_ERROR;
    Imported imported;
    if (!import_file(arguments->operand, &options, &imported, error)) {
        name_flags(&imported, error);
        return STATUS_ERROR;
    }
    bool written = files_write(arguments, &imported.ini, error);
    if (written)
        report_notes(&imported.report);
    import_free(&imported);
    return written ? STATUS_DONE : STATUS_ERROR;
}

const Command import_command = {
    .name = "import",
    .operand = "FILE",
    .summary = "make an instance from a DBC, CSV, TSV or INI file",
    .description = "Makes an instance from a CAN database (DBC), a table (CSV, TSV) or an INI file.\n"
                   "Periods that are not harmonic are rounded down, and the cost is reported.",
    .example = "ttsched import car.dbc --bitrate 500k --hs 64 --mg 576 -o car.ini",
    .flags =
        {
            {"bitrate", "RATE", "bits a second on the link, such as 500k or 10M", 0},
            {"hs", "N", "header size in bits", 0},
            {"mg", "N", "maximum group size in bits, header included", 0},
            {"periods", "LIST", "round down to this chain, such as 10ms,20ms,100ms", 0},
            {"default-period", "TIME", "take in what has no cycle time, at this period", 0},
            {"ignore-senders", NULL, "let signals of different senders share a group", 0},
            {"period-unit", "UNIT", "s, ms, us, Hz or ticks, if the table does not say", 0},
            {"size-unit", "UNIT", "bits or bytes, if the table does not say", 0},
            {"decimal", "MARK", "point or comma, if 1,000 or 1.000 is ambiguous", 0},
            {"encoding", "NAME", "the code page, if not Unicode or Windows-1252", 0},
            {FLAG_OUTPUT},
        },
    .run = run,
};
