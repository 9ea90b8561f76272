#include "ui/state/reading.h"

#include <stdio.h>

#include "io/file/path.h"
#include "ui/state/solving.h"

void reading_keep(App *app, KeptRun run) {
    schedule_retain(run.schedule);
    schedule_release(app->kept_run.schedule);
    app->kept_run = run;
}

void reading_accept_edit(App *app) {
    const Run *run = solving_shown_run(app);
    if (!run || !app->kept_run.schedule || run->edition->kept_run.schedule != app->kept_run.schedule)
        return;
    const Instance *instance = run->edition->instance;
    if (instance->kept->member_count == instance->signal_count && instance->kept->lost_signals == 0)
        return;
    solving_settle(app);
    reading_keep(app, (KeptRun){run->schedule, run->number});
}

void reading_close(App *app) {
    solving_enter(app, NULL, NULL);
    runs_clear(&app->runs);
    reading_keep(app, (KeptRun){0});
}

static void record_value(char *answer, Ticks value, Ticks without_answer) {
    if (*answer || value != without_answer)
        snprintf(answer, ANSWER_SIZE, "%" PRI_TICKS, value);
}

FileSetup reading_setup(const App *app) {
    FileSetup setup = app->edition->setup;
    const Params *read = &app->edition->params;
    record_value(setup.answers[IMPORT_HS], app->params.header_size, read->header_size);
    /* With frames, an MG that is not given may follow hs. */
    bool may_follow = app->instance->frames.count > 0 && app->params.header_size != read->header_size;
    record_value(setup.answers[IMPORT_MG], app->params.max_group_size,
                 may_follow ? UNSET : read->max_group_size);
    return setup;
}

/* The values for a file that is read again: what the user tuned stays, as far as `reading` allows. */
static Params carried_over(const App *app, const Loaded *fresh, ReadingKind reading) {
    const Params *old = &app->edition->own_params;
    Params params = reading == READ_AGAIN ? fresh->instance->params : fresh->params;
    if (reading == READ_AGAIN && params.header_size == old->header_size)
        params.header_size = app->params.header_size;
    if (reading == READ_AGAIN && params.max_group_size == old->max_group_size)
        params.max_group_size = app->params.max_group_size;
    /* Periods and sizes are in ticks, which mean something else on another link. */
    bool same_link =
        fresh->instance->bus == app->instance->bus && fresh->instance->bitrate == app->instance->bitrate;
    for (int u = 0; same_link && u < fresh->instance->level_count; u++) {
        int was = instance_find_level(app->instance, fresh->instance->levels[u].period);
        if (was >= 0 && params.level_limit[u] == old->level_limit[was])
            params.level_limit[u] = app->params.level_limit[was];
    }
    return params;
}

static bool serves(const App *app, const Edition *edition, const Instance *instance) {
    return edition->kept_run.schedule == app->kept_run.schedule && edition_holds(edition, instance);
}

/* An earlier edition with the same signals is used again, and so its runs come back. */
static Edition *edition_for(const App *app, const Instance *instance, const Params *params, Method method,
                            Error *error) {
    /* The kept run's own signals and values leave nothing to solve. */
    const Run *kept = runs_numbered(&app->runs, app->kept_run.number);
    if (kept && kept->method == method && params_equal(&kept->params, params) &&
        edition_holds(kept->edition, instance))
        return edition_retain(kept->edition);
    Edition *tried = app->edition;
    if (tried && serves(app, tried, instance))
        return edition_retain(tried);
    for (int i = app->runs.count - 1; i >= 0; i--) {
        Edition *edition = app->runs.all[i]->edition;
        if (edition != tried && serves(app, edition, instance))
            return edition_retain(edition);
        tried = edition;
    }
    return edition_new(instance, app->kept_run, error);
}

static bool allows(const App *app, Method method) {
    return !app->kept_run.schedule || (method != METHOD_UPPER && method != METHOD_LOWER);
}

bool reading_tune(App *app, const Params *params, Method method, Error *error) {
    if (!allows(app, method))
        return error_set(error, "the %s-bound model makes groups of its own, so it cannot go with --keep",
                         method_name(method));
    /* New signals may still move as hs and MG change, until their run is exported. */
    if (app->run && app->run->settled)
        reading_accept_edit(app);
    Edition *edition = edition_for(app, instance_without_kept(app->edition->instance), params, method, error);
    if (!edition)
        return false;
    if (edition != app->edition) {
        edition_record_as(edition, app->edition);
        solving_enter(app, edition, app->schedule);
    }
    edition_release(edition);
    solving_choose(app, params, method);
    return true;
}

static void tell_of_reload(App *app, bool is_unchanged) {
    const char *name = path_base(app->edition->setup.path);
    if (is_unchanged)
        app_say(app, ROLE_TEXT, "Reloaded %s: nothing in it has changed.", name);
    else
        app_say(app, ROLE_GOOD, "Reloaded %s.%s", name,
                app->runs.count > 0 ? " The earlier runs stay in view 4." : "");
}

static bool install(App *app, const FileSetup *setup, ReadingKind reading, Loaded *fresh, Error *error) {
    if (reading == READ_ANOTHER && app->edition)
        reading_close(app);
    reading_accept_edit(app);
    /* A saved schedule belongs to the instance that it came with. */
    bool restores = fresh->schedule && !app->kept_run.schedule && reading != READ_RESET;
    bool is_first = !app->edition;
    Params params = is_first || restores ? fresh->params : carried_over(app, fresh, reading);
    Method method = is_first || !allows(app, app->method) ? METHOD_AUTO : app->method;
    Edition *edition = restores ? edition_new(fresh->instance, app->kept_run, error)
                                : edition_for(app, fresh->instance, &params, method, error);
    if (!edition)
        return false;
    bool is_unchanged =
        edition == app->edition && params_equal(&edition->own_params, &fresh->instance->params);
    edition_record(edition, setup, fresh);
    app->stamp = edition->stamp;
    solving_enter(app, edition, fresh->start ? fresh->start : app->schedule);
    edition_release(edition);
    if (restores)
        solving_restore(app, &params, fresh->schedule);
    else
        solving_choose(app, &params, method);
    if (is_first)
        app_show(app, VIEW_SCHEDULE);
    if (reading == READ_AGAIN)
        tell_of_reload(app, is_unchanged);
    return true;
}

const Schedule *reading_kept(const App *app, ReadingKind reading) {
    return reading == READ_ANOTHER && app->edition ? NULL : app->kept_run.schedule;
}

bool reading_start(App *app, const FileSetup *setup, ReadingKind reading, ImportHints *hints, Error *error) {
    Loaded fresh;
    bool read = setup_read(setup, reading_kept(app, reading), &fresh, error);
    *hints = fresh.hints;
    if (!read)
        return false;
    bool installed = install(app, setup, reading, &fresh, error);
    load_free(&fresh);
    return installed;
}
