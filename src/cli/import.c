/* `ttsched import`: opens a file, writes it as an instance, and then reports what that changed. */
#include "cli/files.h"
#include "cli/report.h"

static int run(const Arguments *arguments, Error *error) {
    LoadRequest request = {
        .path = arguments->operand, .options = files_settings(arguments), .as_import = true};
    Loaded loaded;
    if (!files_check_output(arguments, error) || !files_open(&request, &loaded, error))
        return STATUS_ERROR;
    bool written = files_write(arguments, &loaded.ini, error);
    if (written)
        report_notes(&loaded.notes);
    load_free(&loaded);
    return written ? STATUS_DONE : STATUS_ERROR;
}

const Command import_command = {
    .name = "import",
    .operand = "FILE",
    .summary = "make an instance from a DBC, a table, a workbook or an INI file",
    .description = "Makes an instance from a DBC, CSV, TSV, XLSX or INI file, rounding periods down.",
    .example = "ttsched import car.dbc --bus can --bitrate 500k -o car.ini",
    .flags = {{FLAG_OUTPUT}},
    .opens_file = true,
    .run = run,
};
