#include "cli/files.h"

#include "base/text.h"
#include "cli/report.h"
#include "io/file/output.h"
#include "io/file/path.h"

bool files_overrides(const Arguments *arguments, Overrides *overrides, Error *error) {
    *overrides = (Overrides){.has_header_size = arguments_text(arguments, "hs") != NULL};
    return arguments_integer(arguments, "hs", 0, MAX_SIZE, &overrides->header_size, error) &&
           arguments_integer(arguments, "mg", 1, MAX_GROUP_SIZE, &overrides->max_group_size, error);
}

bool files_load(const Arguments *arguments, const Overrides *overrides, Loaded *loaded, Error *error) {
    if (!load_file(arguments->operand, overrides, loaded, error))
        return false;
    report_notes(&loaded->notes);
    return true;
}

bool files_check_output(const Arguments *arguments, Error *error) {
    const char *path = arguments_text(arguments, "output");
    if (path_is_standard(path))
        return true;
    if (arguments->operand && output_same_file(path, arguments->operand))
        return error_at(error, path, 0,
                        "this is the input file, and would be overwritten; give -o another name");
    return output_probe(path, error);
}

bool files_format(const Arguments *arguments, const char *const *names, const char *const *extensions,
                  int count, int *format, Error *error) {
    const char *path = arguments_text(arguments, "output");
    const char *extension = path ? path_extension(path) : "";
    *format = 0;
    if (arguments_text(arguments, "format") || !*extension)
        return arguments_choice(arguments, "format", names, count, format, error);
    for (; *format < count; ++*format)
        if (text_equal_folded(extension, extensions[*format]))
            return true;
    Buffer known = {0};
    for (int i = 0; i < count; i++)
        buffer_printf(&known, " .%s", extensions[i]);
    arguments_refuse(arguments, error, "no format has the extension .%.40s; give --format, or use one of%s",
                     extension, buffer_text(&known));
    buffer_free(&known);
    return false;
}

bool files_write(const Arguments *arguments, Buffer *content, Error *error) {
    bool written = output_write(arguments_text(arguments, "output"), content, error);
    buffer_free(content);
    return written;
}
