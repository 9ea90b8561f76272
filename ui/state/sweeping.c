#include "ui/state/sweeping.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "ui/term/wake.h"

static struct {
    Sweep *sweep; /* NULL exactly when `results` is */
    Tradeoff *results;
    uint64_t version;         /* of the results */
    Range typed[2];           /* by RangeKind; empty where the default is in force */
    char typed_for[PATH_MAX]; /* the file: a reload keeps its ranges */
    Params followed;
    const Schedule *shared;
    Error failure;
} state;

void sweeping_close(void) {
    sweep_free(state.sweep);
    tradeoff_free(state.results);
    schedule_release(state.shared);
    state.sweep = NULL;
    state.results = NULL;
    state.shared = NULL;
}

static void choose_ranges(const App *app, Range *hs, Range *mg) {
    *hs = state.typed[RANGE_HS];
    *mg = state.typed[RANGE_MG];
    range_suggest_missing(hs, mg, app->instance, &app->params);
}

static bool restart(const App *app, Error *error) {
    Range hs, mg;
    choose_ranges(app, &hs, &mg);
    SweepOptions options = {.threads = app->options->threads, .gives_way = true, .notify = wake_notify};
    Sweep *sweep = sweep_start(app->instance, &app->params, &hs, &mg, &options, error);
    if (!sweep)
        return false;
    Tradeoff *results = sweep_snapshot(sweep);
    if (!results) {
        sweep_free(sweep);
        return error_no_memory(error);
    }
    sweeping_close();
    state.sweep = sweep;
    state.results = results;
    state.version = 0;
    state.followed = app->params;
    return true;
}

static void restart_or_drop(const App *app) {
    if (!restart(app, &state.failure))
        sweeping_close();
}

/* Whether `value` has left the range in use, and the default range would now reach it. */
static bool is_outgrown(const Range *in_use, const Range *suited, Ticks value) {
    return range_clamp(in_use, value) != value && range_clamp(suited, value) == value;
}

void sweeping_open(const App *app) {
    if (strcmp(state.typed_for, app->instance->source) != 0)
        state.typed[RANGE_HS].count = state.typed[RANGE_MG].count = 0;
    snprintf(state.typed_for, sizeof state.typed_for, "%s", app->instance->source);
    Range hs, mg;
    choose_ranges(app, &hs, &mg);
    if (!state.sweep || is_outgrown(&state.results->hs, &hs, app->params.header_size) ||
        is_outgrown(&state.results->mg, &mg, app->params.max_group_size))
        restart_or_drop(app);
}

void sweeping_follow(const App *app) {
    const Params *params = &app->params;
    Params moved = tradeoff_params(&state.followed, params->header_size, params->max_group_size);
    if (state.sweep && !params_equal(&moved, params)) {
        /* A period's own MG changed, and with it every point. */
        restart_or_drop(app);
    } else if (state.sweep && !params_equal(&state.followed, params)) {
        state.followed = *params;
        sweep_ask(state.sweep, params->header_size, params->max_group_size);
    }
    if (state.sweep && app->schedule && app->schedule != state.shared) {
        schedule_release(state.shared);
        state.shared = schedule_retain(app->schedule);
        sweep_learn(state.sweep, state.shared);
    }
}

bool sweeping_set_range(const App *app, RangeKind kind, const char *text, Error *error) {
    Range before = state.typed[kind];
    state.typed[kind].count = 0;
    if ((!*text || range_parse(&state.typed[kind], kind, text, error)) && restart(app, error))
        return true;
    state.typed[kind] = before;
    return false;
}

Sweep *sweeping_sweep(void) {
    return state.sweep;
}

const char *sweeping_failure(void) {
    return state.failure.text;
}

const Tradeoff *sweeping_results(void) {
    uint64_t version = state.sweep ? sweep_status(state.sweep).version : state.version;
    Tradeoff *newer = version != state.version ? sweep_snapshot(state.sweep) : NULL;
    if (newer) {
        tradeoff_free(state.results);
        state.results = newer;
        state.version = version;
    }
    return state.results;
}
