#include "ui/dialogs/file.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "io/file/path.h"
#include "ui/dialogs/pager.h"
#include "ui/dialogs/prompt.h"
#include "ui/dialogs/tuning.h"
#include "ui/state/matches.h"
#include "ui/state/origin.h"
#include "ui/state/solving.h"
#include "ui/term/terminal.h"

static Origin origin;
static Loaded loaded;

/* The file on its way in. */
static struct {
    Origin origin;
    bool is_reload;
    ImportSetting question;
    Error reason; /* for asking it */
} next;

const char *file_path(void) {
    return origin.path;
}

bool file_is_saved_schedule(void) {
    return loaded.schedule;
}

void file_close(App *app) {
    if (!app->instance)
        return;
    solving_close(app);
    matches_clear();
    load_free(&loaded);
    loaded = (Loaded){0};
    app->instance = NULL;
}

static int draw_report(const App *app, Area area, int line) {
    (void)app;
    Pen pen = pen_at(area, line, 0);
    pen_printf(&pen, ROLE_HEADING, " %s %s", import_handles(origin.path) ? "Imported" : "Notes on",
               path_base(origin.path));
    pen_fill(&pen, ROLE_HEADING);
    return 1 + draw_wrapped(area, line + 1, ROLE_TEXT, buffer_text(&loaded.notes));
}

void file_show_report(App *app) {
    if (loaded.notes.length > 0)
        pager_open(draw_report);
    else
        app_say(app, ROLE_TEXT, "There is no report: the file was read as it stands.");
}

static bool same_instance(const Instance *a, const Instance *b) {
    bool same = a->signal_count == b->signal_count && a->bitrate == b->bitrate &&
                strcmp(a->name, b->name) == 0 && params_equal(&a->params, &b->params);
    for (const Signal *x = a->signals, *y = b->signals; same && x < a->signals + a->signal_count; x++, y++)
        same = x->period == y->period && x->size == y->size && strcmp(x->name, y->name) == 0 &&
               strcmp(x->sender, y->sender) == 0;
    return same;
}

/* What was tuned on screen outlives a reload, unless the edit changed that very value. */
static Params carried_over(const App *app, const Instance *fresh) {
    const Instance *old = app->instance;
    Params params = fresh->params;
    if (params.header_size == old->params.header_size)
        params.header_size = app->params.header_size;
    if (params.max_group_size == old->params.max_group_size)
        params.max_group_size = app->params.max_group_size;
    for (int u = 0; u < fresh->level_count; u++) {
        int was = instance_find_level(old, fresh->levels[u].period);
        if (was >= 0 && params.level_limit[u] == old->params.level_limit[was])
            params.level_limit[u] = app->params.level_limit[was];
    }
    return params;
}

static void install(App *app, const Loaded *fresh) {
    bool carries_over = next.is_reload && !fresh->schedule;
    Params params = carries_over ? carried_over(app, fresh->instance) : fresh->params;
    Method method = carries_over ? app->method : METHOD_AUTO;
    app->view = next.is_reload ? app->view : VIEW_SCHEDULE;
    file_close(app);
    origin = next.origin;
    loaded = *fresh;
    app->instance = loaded.instance;
    app->interval = next.is_reload && app->interval < app->instance->interval_count ? app->interval : 0;
    app->position = 0;
    app->signal = -1;
    tuning_reset(&loaded.params);
    if (loaded.schedule)
        solving_restore(app, &params, loaded.schedule);
    else
        solving_choose(app, &params, method);
    app->readings++;
}

static bool attempt(App *app, Error *error);

static bool accept_answer(App *app, const char *answer, Error *error) {
    if (strlen(answer) >= ANSWER_SIZE)
        return error_set(error, "that answer is too long");
    snprintf(next.origin.answers[next.question], ANSWER_SIZE, "%s", answer);
    return attempt(app, error);
}

static void draw_answers(App *app, Area area) {
    (void)app;
    area = area_inset(area, 1);
    Pen pen = pen_at(area, 0, 0);
    pen_printf(&pen, ROLE_HEADING, " Importing %s", path_base(next.origin.path));
    pen_fill(&pen, ROLE_HEADING);
    int line = 2;
    for (ImportSetting setting = 0; setting < IMPORT_SETTING_COUNT; setting++) {
        if (!*next.origin.answers[setting] || setting == next.question)
            continue;
        pen = pen_at(area, line++, 0);
        pen_printf(&pen, ROLE_FAINT, "%s: ", import_question(setting)->label);
        pen_text(&pen, ROLE_STRONG, next.origin.answers[setting]);
    }
    draw_wrapped(area, line + (line > 2), *next.origin.answers[next.question] ? ROLE_BAD : ROLE_TEXT,
                 next.reason.text);
}

static void ask(void) {
    Error hint;
    error_set(&hint, "Such as %s; Esc gives up", import_question(next.question)->example);
    prompt_open(&(Prompt){.label = import_question(next.question)->label,
                          .text = next.origin.answers[next.question],
                          .hint = hint.text,
                          .accept = accept_answer,

                          .draw = draw_answers});
}

static bool attempt(App *app, Error *error) {
    Loaded fresh;
    if (!origin_read(&next.origin, &fresh, &next.question, error)) {
        if (next.question == IMPORT_SETTING_COUNT)
            return false;
        next.reason = *error;
        ask();
        return true;
    }
    if (next.is_reload && !fresh.schedule && !loaded.schedule &&
        same_instance(app->instance, fresh.instance)) {
        load_free(&fresh);
        app_say(app, ROLE_TEXT, "Reloaded %s: nothing in it has changed.", path_base(origin.path));
        return true;
    }
    install(app, &fresh);
    if (next.is_reload)
        app_say(app, ROLE_GOOD, "Reloaded %s.", path_base(origin.path));
    else if (loaded.notes.length > 0)
        file_show_report(app);
    return true;
}

static bool set_path(const char *path, Error *error) {
    next.origin = (Origin){0};
    next.is_reload = false;
    return (size_t)snprintf(next.origin.path, sizeof next.origin.path, "%s", path) <
               sizeof next.origin.path ||
           error_at(error, path, 0, "the name is too long");
}

bool file_open_first(App *app, Error *error) {
    const UiOptions *options = app->options;
    if (!set_path(options->file, error))
        return false;
    next.origin.overrides = options->overrides;
    return attempt(app, error);
}

/* With the screen up, a pipe or the keyboard would be waited on for ever. */
static bool attempt_on_screen(App *app, Error *error) {
    struct stat status;
    const char *path = next.origin.path;
    if (path_is_standard(path) || (stat(path, &status) == 0 && !S_ISREG(status.st_mode)))
        return error_at(error, path, 0, "only a regular file can be read from here; save it to one first");
    terminal_announce("Reading", path_base(path));
    return attempt(app, error);
}

bool file_open(App *app, const char *path, Error *error) {
    return set_path(path, error) && attempt_on_screen(app, error);
}

void file_reload(App *app) {
    Error error;
    next.origin = origin;
    next.is_reload = true;
    if (!attempt_on_screen(app, &error))
        app_say(app, ROLE_BAD, "%s\nNot reloaded: the instance on screen stays.", error.text);
}
