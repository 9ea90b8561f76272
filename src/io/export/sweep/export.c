#include "io/export/sweep/export.h"

#include "base/text.h"
#include "io/file/path.h"

static const SweepFormat FORMATS[] = {
    {"text", "txt", true, sweep_export_text},
    {"csv", "csv", false, sweep_export_csv},
    {"svg", "svg", false, sweep_export_svg},
};

const SweepFormat *sweep_format_at(int index) {
    return index < COUNT_OF(FORMATS) ? &FORMATS[index] : NULL;
}

const SweepFormat *sweep_format_for_path(const char *path) {
    for (int i = 0; i < COUNT_OF(FORMATS); i++)
        if (text_equal_folded(path_extension(path), FORMATS[i].extension))
            return &FORMATS[i];
    return NULL;
}
