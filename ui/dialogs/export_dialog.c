#include "ui/dialogs/export_dialog.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "io/export/export.h"
#include "io/file/output.h"
#include "io/file/path.h"
#include "ui/dialogs/prompt.h"
#include "ui/state/solving.h"

static ExportRenderer *renderer;
static Error formats; /* the prompt's hint */
static char target[PATH_MAX];

static ExportRenderer render_schedule;

/* Files that are exported one after another must hold the same schedule. */
static void settle_exported(App *app) {
    bool could_improve = app->run && !app->run->saved && !schedule_is_optimal(app->schedule);
    bool is_plain_database = app->instance->provenance.origin.message_count == 0 &&
                             strcmp(export_format_for_path(target)->extension, "dbc") == 0;
    solving_settle(app);
    app_say(app, !app->run || is_plain_database ? ROLE_UNSURE : ROLE_GOOD, "Exported %sto %s%s%s",
            app->run ? "" : "the stale schedule ", target,
            is_plain_database ? ", without scales or receivers: there is no source database" : "",
            could_improve ? ". The schedule is settled until c gives it more time." : "");
}

static bool write_target(App *app, Error *error) {
    Buffer content = {0};
    Error reason;
    bool written = renderer(app, target, &content, &reason) && output_write_now(target, &content, &reason);
    buffer_free(&content);
    if (!written)
        return error_set(error, "Not exported: %s", reason.text);
    if (renderer == render_schedule)
        settle_exported(app);
    else
        app_say(app, ROLE_GOOD, "Exported to %s", target);
    return true;
}

static void ask(const char *offered);

/* After a failure the name is offered again, to be mended. */
static bool overwrite(App *app, const char *answer, Error *error) {
    (void)answer;
    if (write_target(app, error))
        return true;
    ask(target);
    return false;
}

static void leave_file(App *app) {
    app_say(app, ROLE_TEXT, "Not exported: the file stays as it was.");
}

static bool accept_target(App *app, const char *path, Error *error) {
    if (!*path)
        return true;
    if ((size_t)snprintf(target, sizeof target, "%s", path) >= sizeof target)
        return error_set(error, "Not exported: the name is too long");
    if (!output_exists(target))
        return write_target(app, error);
    bool is_input = output_same_file(target, app->edition->setup.path);
    const char *database = app->instance->provenance.database;
    if ((is_input && !app->edition->has_schedule) || (database && output_same_file(target, database)))
        return error_set(error,
                         "Not exported: %.600s is the input file, which would be lost; choose another name",
                         target);
    Error hint;
    error_set(&hint, "%.600s %s", target, is_input ? "is the input file itself" : "exists");
    prompt_open(&(Prompt){.label = "Overwrite it?",
                          .hint = hint.text,
                          .yes_or_no = true,
                          .accept = overwrite,
                          .cancel = leave_file});
    return true;
}

static void ask(const char *offered) {
    prompt_open(&(Prompt){
        .label = "Export to", .text = offered, .hint = formats.text, .paths = true, .accept = accept_target});
}

void export_dialog_open(App *app, const char *ending, const char *hint, ExportRenderer *render) {
    const char *base =
        path_is_standard(app->edition->setup.path) ? "ttsched" : path_base(app->edition->setup.path);
    size_t extension = strlen(path_extension(base)), stem = strlen(base) - extension - (extension > 0);
    Buffer name = {0};
    buffer_append(&name, base, stem);
    /* A file that has this ending already is saved under its own name. */
    size_t suffix = strcspn(ending, ".");
    bool has_suffix = stem >= suffix && strncmp(base + stem - suffix, ending, suffix) == 0;
    buffer_puts(&name, has_suffix ? ending + suffix : ending);
    renderer = render;
    error_set(&formats, "%s", hint);
    ask(buffer_text(&name));
    buffer_free(&name);
}

static const char *list_extensions(const App *app, Buffer *list) {
    Error unused;
    for (int i = 0; export_format_at(i); i++)
        if (export_admits(export_format_at(i), app->instance, &unused))
            buffer_printf(list, " .%s", export_format_at(i)->extension);
    return buffer_text(list);
}

static bool render_schedule(App *app, const char *path, Buffer *out, Error *error) {
    const ExportFormat *format = export_format_for_path(path);
    if (format)
        return export_render(format, app->schedule, out, error);
    Buffer list = {0};
    error_set(error, "the extension picks the format, so end the name in one of%s",
              list_extensions(app, &list));
    buffer_free(&list);
    return false;
}

void export_dialog_open_for_schedule(App *app) {
    if (!app->schedule) {
        app_say(app, ROLE_BAD, "There is no schedule to export yet.");
        return;
    }
    Buffer hint = {0};
    buffer_puts(&hint, app->run ? "The extension picks the format:" : "This is the stale schedule. Formats:");
    export_dialog_open(app, "-schedule.ini", list_extensions(app, &hint), render_schedule);
    buffer_free(&hint);
}
