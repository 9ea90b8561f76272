#include "ui/state/reading.h"

#include <stdio.h>

#include "io/file/path.h"
#include "ui/state/solving.h"

void reading_lock(App *app, const Schedule *schedule, int run) {
    if (schedule)
        schedule_retain(schedule);
    schedule_release(app->lock.schedule);
    app->lock = (Lock){schedule, run};
}

void reading_close(App *app) {
    solving_enter(app, NULL, NULL);
    runs_clear(&app->runs);
    reading_lock(app, NULL, 0);
}

static void record_value(char *answer, Ticks value, Ticks without_answer) {
    if (*answer || value != without_answer)
        snprintf(answer, ANSWER_SIZE, "%" PRI_TICKS, value);
}

Origin reading_origin(const App *app) {
    Origin origin = app->edition->origin;
    const Params *read = &app->edition->params;
    record_value(origin.answers[IMPORT_HS], app->params.header_size, read->header_size);
    /* With frames, an MG that is not given may follow hs. */
    bool may_follow = app->instance->frames.count > 0 && app->params.header_size != read->header_size;
    record_value(origin.answers[IMPORT_MG], app->params.max_group_size,
                 may_follow ? UNSET : read->max_group_size);
    return origin;
}

static Params carried_over(const App *app, const Loaded *fresh, Reading reading) {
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
    /* Locking a schedule and reading the very same signals leaves nothing to solve. */
    bool is_lock_idle = app->lock.schedule && app->lock.schedule->instance == edition->instance;
    return (is_lock_idle || edition->lock.schedule == app->lock.schedule) && edition_holds(edition, instance);
}

/* An edition that is known already comes back with its runs. */
static Edition *edition_for(const App *app, const Instance *instance, Error *error) {
    Edition *tried = app->edition;
    if (tried && serves(app, tried, instance))
        return edition_retain(tried);
    for (int i = app->runs.count - 1; i >= 0; i--) {
        Edition *edition = app->runs.all[i]->edition;
        if (edition != tried && serves(app, edition, instance))
            return edition_retain(edition);
        tried = edition;
    }
    return edition_new(instance, app->lock, error);
}

static void tell_of_reload(App *app, bool is_unchanged) {
    const char *name = path_base(app->edition->origin.path);
    if (is_unchanged)
        app_say(app, ROLE_TEXT, "Reloaded %s: nothing in it has changed.", name);
    else
        app_say(app, ROLE_GOOD, "Reloaded %s.%s", name,
                app->runs.count > 0 ? " The earlier runs stay in view 4." : "");
}

static bool install(App *app, const Origin *origin, Reading reading, Loaded *fresh, Error *error) {
    if (reading == READ_ANOTHER && app->edition)
        reading_close(app);
    /* A saved schedule belongs to the instance that it came with. */
    bool restores = fresh->schedule && !app->lock.schedule && reading != READ_RESET;
    Edition *edition =
        restores ? edition_new(fresh->instance, app->lock, error) : edition_for(app, fresh->instance, error);
    if (!edition)
        return false;
    bool is_first = !app->edition;
    bool is_unchanged =
        edition == app->edition && params_equal(&edition->own_params, &fresh->instance->params);
    Params params = is_first || restores ? fresh->params : carried_over(app, fresh, reading);
    Method method = is_first ? METHOD_AUTO : app->method;
    edition_record(edition, origin, fresh);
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

bool reading_start(App *app, const Origin *origin, Reading reading, ImportHints *hints, Error *error) {
    Loaded fresh;
    bool read = origin_read(origin, &fresh, error);
    *hints = fresh.hints;
    if (!read)
        return false;
    bool installed = install(app, origin, reading, &fresh, error);
    load_free(&fresh);
    return installed;
}
