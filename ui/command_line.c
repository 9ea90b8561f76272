#include "ui/command_line.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "io/export/export.h"
#include "io/file/output.h"
#include "ui/state/reading.h"
#include "ui/state/wording.h"

/* A control character or a stray byte is spelt out as $'\ooo', which a terminal shows and a shell undoes. */
static void append_word(Buffer *out, const char *word) {
    static const char harmless[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@%";
    const char *quote = *word && !word[strspn(word, harmless)] ? "" : "'";
    buffer_printf(out, " %s", quote);
    while (*word) {
        const char *start = word;
        uint32_t code = text_next(&word);
        if (code == '\'')
            buffer_puts(out, "'\\''");
        else if (!text_is_control(code) && code != TEXT_REPLACEMENT)
            buffer_append(out, start, (size_t)(word - start));
        else
            for (; start < word; start++)
                buffer_printf(out, "'$'\\%03o''", (unsigned char)*start);
    }
    buffer_puts(out, quote);
}

static void append_flag(Buffer *out, const char *flag, const char *value) {
    buffer_printf(out, " %s", flag);
    if (value)
        append_word(out, value);
}

static void append_solving(const App *app, Buffer *out) {
    Buffer limits = {0};
    if (memcmp(app->params.level_limit, app->edition->params.level_limit, sizeof app->params.level_limit) !=
        0)
        append_flag(out, "--mg-per-period", wording_limits(app->instance, &app->params, &limits));
    buffer_free(&limits);
    if (app->method != METHOD_AUTO)
        append_flag(out, "--method", method_name(app->method));
    if (app->time_limit <= 0)
        append_flag(out, "--time-limit", "none");
    else if (app->time_limit != UI_DEFAULT_TIME_LIMIT)
        buffer_printf(out, " --time-limit %.10g", app->time_limit);
    if (app->options->threads > 0)
        buffer_printf(out, " --threads %d", app->options->threads);
}

/* A lock made on screen exists nowhere else, so it is saved among the temporary files. */
static bool save_lock(const Schedule *schedule, Buffer *path, Error *error) {
    const char *folder = getenv("TMPDIR");
    buffer_printf(path, "%s/ttsched-lock-XXXXXX", folder && *folder ? folder : "/tmp");
    int file = path->failed ? -1 : mkstemp(path->data);
    if (file < 0)
        return error_set(error, "%s", strerror(errno));
    close(file);
    Buffer text = {0};
    bool saved = export_render(export_format_for_path("lock.ini"), schedule, &text, error) &&
                 output_write(path->data, &text, error);
    if (!saved)
        unlink(path->data);
    buffer_free(&text);
    return saved;
}

static void append_lock(const App *app, Buffer *out) {
    Buffer path = {0};
    Error error;
    if (app->lock.run == 0)
        append_flag(out, "--keep", app->options->keep);
    else if (save_lock(app->lock.schedule, &path, &error))
        append_flag(out, "--keep", path.data);
    else
        buffer_printf(out, "\nThe lock could not be saved: %s",
                      text_safe(error.text, sizeof error.text, error.text));
    buffer_free(&path);
}

void command_line_write(const App *app, Buffer *out) {
    Origin origin = reading_origin(app);
    Buffer path = {0};
    buffer_printf(&path, "%s%s", origin.path[0] == '-' && origin.path[1] ? "./" : "", origin.path);
    buffer_puts(out, "ttsched");
    append_word(out, buffer_text(&path));
    buffer_free(&path);
    for (ImportSetting setting = 0; setting < IMPORT_SETTING_COUNT; setting++) {
        const ImportQuestion *question = import_question(setting);
        if (*origin.answers[setting])
            append_flag(out, question->flag, question->value ? origin.answers[setting] : NULL);
    }
    append_solving(app, out);
    if (app->lock.schedule)
        append_lock(app, out);
}
