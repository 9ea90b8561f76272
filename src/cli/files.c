#include "cli/files.h"

#include <ctype.h>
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

/* A hint must work as it is typed. */
static void put_shell_word(Buffer *out, const char *word) {
    bool plain = true;
    for (const char *at = word; *at; at++)
        plain =
            plain && ((unsigned char)*at < 0x80 && (isalnum((unsigned char)*at) || strchr("_.,=+:/-", *at)));
    buffer_puts(out, plain ? " " : " '");
    for (; *word; word++)
        buffer_append(out, *word == '\'' ? "'\\''" : word, *word == '\'' ? strlen("'\\''") : 1);
    buffer_puts(out, plain ? "" : "'");
}

static void put_example(Buffer *out, const ImportHints *hints, ImportSetting setting) {
    const ImportQuestion *question = import_question(setting);
    buffer_printf(out, " %s", question->flag);
    if (question->value)
        put_shell_word(out, *hints->proposals[setting] ? hints->proposals[setting] : question->example);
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
    /* Only the user can tell which column is meant, so no example guesses one. */
    const char *columns = hints->proposals[IMPORT_COLUMNS];
    bool columns_open = hints->needs[IMPORT_COLUMNS] && (!*columns || strstr(columns, "LETTER"));
    if (hints->needs[IMPORT_HS] && hints->needs[IMPORT_MG] && *hints->proposals[IMPORT_BUS])
        put_bus_example(&flags, hints);
    for (ImportSetting setting = 0; setting < IMPORT_SETTING_COUNT; setting++)
        if (hints->needs[setting] && !(setting == IMPORT_COLUMNS && columns_open))
            put_example(&flags, hints, setting);
    Error cause = *error;
    if (flags.length > 0)
        error_set(error, "%s (for example:%s)", cause.text, flags.data);
    cause = *error;
    if (columns_open && *columns)
        error_set(error, "%s (use --columns %s, with the column's letter for LETTER)", cause.text, columns);
    else if (columns_open)
        error_set(error, "%s (see --columns)", cause.text);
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

bool files_load(const Arguments *arguments, LoadRequest request, Loaded *loaded, Error *error) {
    request.path = arguments->operand;
    return files_options(arguments, &request.options, error) && files_open(&request, loaded, error);
}

bool files_protect(const Arguments *arguments, const char *input, Error *error) {
    for (int i = 0; input && i < arguments->output_count; i++)
        if (!path_is_standard(arguments->outputs[i]) && output_same_file(arguments->outputs[i], input))
            return error_at(error, arguments->outputs[i], 0,
                            "this is the input file, and would be overwritten; give -o another name");
    return true;
}

static bool is_same_output(const char *a, const char *b) {
    return !path_is_standard(a) && !path_is_standard(b) && (strcmp(a, b) == 0 || output_same_file(a, b));
}

bool files_check_output(const Arguments *arguments, Error *error) {
    if (!files_protect(arguments, arguments->operand, error))
        return false;
    for (int i = 0; i < arguments->output_count; i++) {
        for (int j = 0; j < i; j++)
            if (is_same_output(arguments->outputs[i], arguments->outputs[j]))
                return error_at(error, arguments->outputs[i], 0,
                                "-o names this file twice; give each output its own");
        if (!output_probe(arguments->outputs[i], error))
            return false;
    }
    return true;
}

static bool choose_format(const Arguments *arguments, const char *path, const char *const *names,
                          const char *const *extensions, int count, int *format, Error *error) {
    const char *extension = path ? path_extension(path) : "";
    int by_extension = text_find_folded(extension, extensions, count);
    *format = 0;
    if (arguments_text(arguments, "format") || !*extension) {
        if (!arguments_choice(arguments, "format", names, count, format, error))
            return false;
        /* One --format cannot be meant for several kinds of file. */
        if (arguments->output_count == 1 || by_extension < 0)
            return true;
    }
    *format = by_extension;
    if (by_extension >= 0)
        return true;
    Buffer known = {0};
    for (int i = 0; i < count; i++)
        buffer_printf(&known, " .%s", extensions[i]);
    arguments_refuse(arguments, error, "no format has the extension .%.40s; give --format, or use one of%s",
                     extension, buffer_text(&known));
    buffer_free(&known);
    return false;
}

bool files_formats(const Arguments *arguments, const char *const *names, const char *const *extensions,
                   int count, int formats[MAX_OUTPUTS], Error *error) {
    for (int i = 0; i < arguments->output_count; i++)
        if (!choose_format(arguments, arguments->outputs[i], names, extensions, count, &formats[i], error))
            return false;
    return true;
}

bool files_write_each(const Arguments *arguments, Buffer contents[MAX_OUTPUTS], Error *error) {
    bool written = true;
    for (int i = 0; i < arguments->output_count; i++) {
        written = written && output_write(arguments->outputs[i], &contents[i], error);
        buffer_free(&contents[i]);
    }
    return written;
}

bool files_write(const Arguments *arguments, Buffer *content, Error *error) {
    bool written = true;
    for (int i = 0; written && i < arguments->output_count; i++)
        written = output_write(arguments->outputs[i], content, error);
    buffer_free(content);
    return written;
}

bool files_print(Buffer *content, Error *error) {
    bool written = output_write(NULL, content, error);
    buffer_free(content);
    return written;
}

bool files_name_outputs(const Arguments *arguments, Buffer *out) {
    size_t start = out->length;
    for (int i = 0; i < arguments->output_count; i++) {
        if (path_is_standard(arguments->outputs[i]))
            continue;
        buffer_puts(out, out->length > start ? ", " : "");
        text_append_safe(out, arguments->outputs[i]);
    }
    return out->length > start;
}
