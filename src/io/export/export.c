#include "io/export/export.h"

#include "base/text.h"
#include "io/file/path.h"
#include "model/validate.h"

static const ExportFormat FORMATS[] = {
    {"text", "txt", export_text}, {"ini", "ini", export_ini}, {"json", "json", export_json},
    {"csv", "csv", export_csv},   {"svg", "svg", export_svg}, {"c", "h", export_c},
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

bool export_render(const ExportFormat *format, const Schedule *schedule, Buffer *out, Error *error) {
    if (!validate(schedule, error))
        return false;
    format->write(out, schedule);
    return !out->failed || error_no_memory(error);
}
