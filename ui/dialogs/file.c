#include "ui/dialogs/file.h"

#include <stdlib.h>

#include "io/file/path.h"
#include "ui/dialogs/form.h"
#include "ui/dialogs/report.h"
#include "ui/state/reading.h"
#include "ui/state/solving.h"
#include "ui/state/wording.h"
#include "ui/term/terminal.h"

enum { COMMAND_NOT_FOUND = 127 };

static bool read_or_ask(App *app, const Origin *origin, Reading reading, Error *error) {
    ImportHints hints;
    if (!reading_start(app, origin, reading, &hints, error))
        return form_open_for_needs(origin, reading, &hints, error);
    report_show_if_news(app, reading);
    return true;
}

/* With the screen up, a pipe or the keyboard would be waited on for ever. */
static bool is_regular(const Origin *origin, Error *error) {
    return !origin_is_stream(origin) ||
           error_at(error, origin->path, 0,
                    "only a regular file can be read from here; save it to one first");
}

static bool read_on_screen(App *app, const Origin *origin, Reading reading, Error *error) {
    if (!is_regular(origin, error))
        return false;
    terminal_announce("Reading", path_base(origin->path));
    return read_or_ask(app, origin, reading, error);
}

static bool keep_saved(App *app, const char *path, Error *error) {
    Loaded earlier;
    if (!load_open(&(LoadRequest){.path = path}, &earlier, error))
        return false;
    reading_keep(app, (KeptRun){earlier.schedule, 0});
    load_free(&earlier);
    return app->kept_run.schedule ||
           error_at(error, path, 0,
                    "--keep needs a saved schedule, and this file holds none; `ttsched "
                    "solve -o FILE.ini` writes one");
}

bool file_open_first(App *app, Error *error) {
    const UiOptions *options = app->options;
    Origin origin;
    if (options->keep && !keep_saved(app, options->keep, error))
        return false;
    return !options->file || (origin_make(&origin, options->file, &options->import, error) &&
                              read_or_ask(app, &origin, READ_ANOTHER, error));
}

bool file_open(App *app, const char *path, Error *error) {
    Origin origin;
    bool has_flags = !app->options->file && !app->instance; /* they were given for the file to be picked */
    return origin_make(&origin, path, has_flags ? &app->options->import : NULL, error) &&
           read_on_screen(app, &origin, READ_ANOTHER, error);
}

void file_reload(App *app) {
    Origin origin = app->edition->origin;
    Error error;
    if (!read_on_screen(app, &origin, READ_AGAIN, &error))
        app_say(app, ROLE_BAD, "%.900s\nNot reloaded: the instance on screen stays. E edits the file.",
                error.text);
}

static const char *chosen_editor(void) {
    const char *visual = getenv("VISUAL"), *editor = getenv("EDITOR");
    return visual && *visual ? visual : editor && *editor ? editor : "vi";
}

/* The variable may hold arguments, so a shell reads it. The path reaches it as a parameter, never as code. */
static int run_editor(const char *path) {
    Buffer command = {0}, file = {0};
    buffer_printf(&command, "%s \"$1\"", chosen_editor());
    buffer_printf(&file, "%s%s", *path == '-' || *path == '+' ? "./" : "", path);
    char shell[] = "sh", option[] = "-c";
    int status = command.failed || file.failed
                     ? -1
                     : terminal_lend((char *[]){shell, option, command.data, shell, file.data, NULL});
    buffer_free(&command);
    buffer_free(&file);
    return status;
}

void file_edit(App *app) {
    Error error;
    if (!is_regular(&app->edition->origin, &error)) {
        app_say(app, ROLE_BAD, "%s", error.text);
        return;
    }
    if (app->edition->kind == FILE_WORKBOOK) {
        app_say(app, ROLE_TEXT, "A workbook is no text: change it in a spreadsheet, and then r reloads it.");
        return;
    }
    int status = run_editor(app->edition->origin.path);
    if (status == 0)
        file_reload(app);
    else if (status == COMMAND_NOT_FOUND)
        app_say(app, ROLE_BAD, "There is no editor '%.200s'; name one in $VISUAL or $EDITOR.",
                chosen_editor());
    else
        app_say(app, ROLE_BAD, "The editor '%.200s' failed, so the file was not reloaded; r reloads it.",
                chosen_editor());
}

void file_toggle_keep(App *app) {
    if (app->kept_run.schedule) {
        reading_keep(app, (KeptRun){0});
        app_say(app, ROLE_TEXT,
                "Nothing is kept now: after a reload (r) or a new value, every signal may move.");
    } else if (!app->run) {
        app_say(app, ROLE_BAD, "These values have no schedule to keep.");
    } else if (wording_model(app->schedule)) {
        app_say(app, ROLE_BAD, "The groups of a bound model cannot be kept; M chooses the method.");
    } else {
        solving_settle(app);
        reading_keep(app, (KeptRun){app->schedule, app->run->number});
        app->run->pinned = true;
        app_say(app, ROLE_GOOD, "Keeping run %d: its signals stay in place over edits (E, r) and new values.",
                app->run->number);
    }
}
