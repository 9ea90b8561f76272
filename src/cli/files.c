#include "cli/files.h"

#include <string.h>

#include "base/text.h"
#include "cli/report.h"
#include "io/file/output.h"
#include "io/file/path.h"

ImportOptions files_settings(const Arguments *arguments) {
    ImportOptions options = {0};
    for (ImportSetting setting = 0; setting < IMPORT_SETTING_COUNT; setting++)
        options.settings[setting] = arguments_text(arguments, import_question(setting)->flag + strlen("--"));
    return options;
}

bool files_options(const Arguments *arguments, ImportOptions *options, Error *error) {
    Ticks unused;
    *options = files_settings(arguments);
    return arguments_integer(arguments, "hs", 0, MAX_SIZE, &unused, error) &&
           arguments_integer(arguments, "mg", 1, MAX_GROUP_SIZE, &unused, error);
}

static void put_example(Buffer *out, const ImportHints *hints, ImportSetting setting) {
    const ImportQuestion *question = import_question(setting);
    buffer_printf(out, " %s", question->flag);
    if (question->value)
        buffer_printf(out, " %s", *hints->proposals[setting] ? hints->proposals[setting] : question->example);
}

/* A file that tells its bus is best opened with that, and then needs neither hs nor MG. */
static void put_bus_example(Buffer *out, const ImportHints *hints) {
    put_example(out, hints, IMPORT_BUS);
    if (hints->needs[IMPORT_BITRATE])
        put_example(out, hints, IMPORT_BITRATE);
    if (*hints->proposals[IMPORT_DATA_BITRATE])
        put_example(out, hints, IMPORT_DATA_BITRATE);
    buffer_puts(out, "; or, without real frames:");
}

void files_name_flags(const ImportHints *hints, Error *error) {
    Buffer flags = {0};
    if (hints->needs[IMPORT_HS] && hints->needs[IMPORT_MG] && *hints->proposals[IMPORT_BUS])
        put_bus_example(&flags, hints);
    for (ImportSetting setting = 0; setting < IMPORT_SETTING_COUNT; setting++)
        if (hints->needs[setting])
            put_example(&flags, hints, setting);
    Error cause = *error;
    if (flags.length > 0)
        error_set(error, "%s (for example:%s)", cause.text, flags.data);
    buffer_free(&flags);
}

bool files_open(const LoadRequest *request, Loaded *loaded, Error *error) {
    if (!load_open(request, loaded, error)) {
        files_name_flags(&loaded->hints, error);
        return false;
    }
    /* An import's report follows the instance, where it stays in view. */
    if (!request->as_import)
        report_notes(&loaded->notes);
    return true;
}

bool files_load(const Arguments *arguments, Loaded *loaded, Error *error) {
    LoadRequest request = {.path = arguments->operand};
    return files_options(arguments, &request.options, error) && files_open(&request, loaded, error);
}

bool files_protect(const Arguments *arguments, const char *input, Error *error) {
    const char *path = arguments_text(arguments, "output");
    return path_is_standard(path) || !input || !output_same_file(path, input) ||
           error_at(error, path, 0, "this is the input file, and would be overwritten; give -o another name");
}

bool files_check_output(const Arguments *arguments, Error *error) {
    return files_protect(arguments, arguments->operand, error) &&
           output_probe(arguments_text(arguments, "output"), error);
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

static bool write_and_free(const char *path, Buffer *content, Error *error) {
    bool written = output_write(path, content, error);
    buffer_free(content);
    return written;
}

bool files_write(const Arguments *arguments, Buffer *content, Error *error) {
    return write_and_free(arguments_text(arguments, "output"), content, error);
}

bool files_print(Buffer *content, Error *error) {
    return write_and_free(NULL, content, error);
}
