#include "ui/command_line.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "io/export/export.h"
#include "io/file/output.h"
#include "ui/state/reading.h"
#include "ui/state/solving.h"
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

static bool save(const Schedule *schedule, Buffer *path, Error *error) {
    const char *folder = getenv("TMPDIR");
    buffer_printf(path, "%s/ttsched-run-XXXXXX", folder && *folder ? folder : "/tmp");
    int file = path->failed ? -1 : mkstemp(path->data);
    if (file < 0)
        return error_set(error, "%s", strerror(errno));
    close(file);
    Buffer text = {0};
    bool saved = export_render(export_format_named("ini"), schedule, &text, error) &&
                 output_write(path->data, &text, error);
    if (!saved)
        unlink(path->data);
    buffer_free(&text);
    return saved;
}

/* Appends `before` and the name of a file that holds the schedule, or else why there is none. */
static void append_saved(Buffer *out, const char *before, const Schedule *schedule) {
    Buffer path = {0};
    Error error;
    if (save(schedule, &path, &error)) {
        buffer_puts(out, before);
        append_word(out, path.data);
    } else {
        buffer_printf(out, "%sThe schedule could not be saved: %s", out->length > 0 ? "\n" : "",
                      text_safe(error.text, sizeof error.text, error.text));
    }
    buffer_free(&path);
}

static void append_command(const App *app, Buffer *out) {
    FileSetup setup = reading_setup(app);
    Buffer path = {0};
    buffer_printf(&path, "%s%s", setup.path[0] == '-' && setup.path[1] ? "./" : "", setup.path);
    buffer_puts(out, "  ttsched");
    append_word(out, buffer_text(&path));
    buffer_free(&path);
    for (ImportSetting setting = 0; setting < IMPORT_SETTING_COUNT; setting++) {
        const ImportQuestion *question = import_question(setting);
        if (*setup.answers[setting])
            append_flag(out, question->flag, question->value ? setup.answers[setting] : NULL);
    }
    append_solving(app, out);
    if (app->kept_run.schedule && app->kept_run.number == 0)
        append_flag(out, "--keep", app->options->keep);
    else if (app->kept_run.schedule)
        append_saved(out, " --keep", app->kept_run.schedule);
}

/* Whether opening the file with the settings in force is sure to give the run in force, or one as good. */
static bool settings_suffice(const App *app) {
    const Run *run = app->run;
    const Edition *edition = app->edition;
    if (setup_is_stream(&edition->setup) || setup_stamp(&edition->setup) != edition->stamp)
        return false;
    if (app->kept_run.schedule)
        return app->kept_run.number == run->number || app->kept_run.schedule == edition->kept_run.schedule;
    bool opens_as_saved = edition->has_schedule && params_equal(&run->params, &edition->own_params);
    return run->saved || (schedule_is_optimal(run->schedule) && !run->settled &&
                          !edition->kept_run.schedule && !opens_as_saved);
}

void command_line_write(App *app, Buffer *out) {
    const Run *shown = solving_shown_run(app);
    if (shown) /* which may be stale, while the values in force have no schedule */
        solving_resume(app, shown);
    reading_accept_edit(app);
    if (!app->run || settings_suffice(app)) {
        buffer_puts(out, "To come back to this:\n");
    } else {
        append_saved(out, "To come back to this:\n  ttsched", app->schedule);
        buffer_puts(out, "\nTo solve the file again with these settings:\n");
    }
    append_command(app, out);
    buffer_putc(out, '\n');
}
