#include "io/export/export.h"

#include "base/text.h"
#include "io/dbc/write/writer.h"
#include "io/export/summary.h"
#include "io/file/path.h"
#include "model/can.h"
#include "model/validate.h"

static bool export_dbc(Buffer *out, const Schedule *schedule, Error *error) {
    Buffer remark = {0};
    summary_line(&remark, schedule);
    bool written = remark.failed ? error_no_memory(error) : dbc_write(out, schedule, remark.data, error);
    buffer_free(&remark);
    return written;
}

static const ExportFormat FORMATS[] = {
    {"text", "txt", .write = export_text},
    {"ini", "ini", .write = export_ini},
    {"json", "json", .write = export_json},
    {"csv", "csv", .write = export_csv},
    {"svg", "svg", .write = export_svg},
    {"c", "h", .write = export_c},
    {"dbc", "dbc", .admits = dbc_admits, .try_write = export_dbc},
};

const ExportFormat *export_format_at(int index) {
    return index >= 0 && index < COUNT_OF(FORMATS) ? &FORMATS[index] : NULL;
}

const ExportFormat *export_format_named(const char *name) {
    for (int i = 0; i < COUNT_OF(FORMATS); i++)
        if (text_equal_folded(name, FORMATS[i].name))
            return &FORMATS[i];
    return NULL;
}

const ExportFormat *export_format_for_path(const char *path) {
    const char *extension = path_extension(path);
    for (int i = 0; i < COUNT_OF(FORMATS); i++)
        if (text_equal_folded(extension, FORMATS[i].extension))
            return &FORMATS[i];
    return export_format_named(extension);
}

bool export_admits(const ExportFormat *format, const Instance *instance, Error *error) {
    return !format->admits || format->admits(instance, error);
}

bool export_render(const ExportFormat *format, const Schedule *schedule, Buffer *out, Error *error) {
    if (!validate(schedule, error))
        return false;
    if (bus_is_can(schedule->instance->bus) && !can_plan(schedule))
        return error_no_memory(error);
    if (format->write)
        format->write(out, schedule);
    else if (!format->try_write(out, schedule, error))
        return false;
    return !out->failed || error_no_memory(error);
}
