#include "ui/dialogs/tuning.h"

#include <stdio.h>
#include <string.h>

#include "base/axis.h"
#include "base/quantity.h"
#include "base/text.h"
#include "ui/dialogs/prompt.h"
#include "ui/state/reading.h"
#include "ui/state/solving.h"
#include "ui/state/wording.h"
#include "ui/widgets/editor.h"

enum { STEPS_IN_A_VALUE = 12, MOST_FRAMES_TO_VISIT = 32, LONGEST_TIME_MS = 2000000000 };

/* About a tenth; a power of two for a value that looks like bytes, else a round number. */
static Ticks step_for(Ticks value) {
    if (value % 8 != 0 || value % 10 == 0)
        return axis_step(ticks_max(value, 1), STEPS_IN_A_VALUE);
    Ticks step = 1;
    while (step * STEPS_IN_A_VALUE < value)
        step *= 2;
    return step;
}

static bool apply(App *app, const Params *params, Error *error) {
    return params_equal(params, &app->params) || reading_tune(app, params, app->method, error);
}

/* An MG that stands at the longest frame stays there. */
static bool set_hs(App *app, Ticks hs, Error *error) {
    const Frames *frames = &app->instance->frames;
    Params params = app->params;
    if (params.max_group_size == frames_longest(frames, params.header_size))
        params.max_group_size = frames_longest(frames, hs);
    params.header_size = hs;
    return apply(app, &params, error);
}

/* Steps are sized for the values that the file was read with, so that a step back undoes a step. */
static bool step_hs(App *app, int direction, Error *error) {
    const Params *read = &app->edition->params;
    Ticks step = step_for(read->header_size > 0 ? read->header_size
                                                : ticks_min(step_for(read->max_group_size), MAX_SIZE));
    return set_hs(app, ticks_max(0, ticks_min(app->params.header_size + direction * step, MAX_SIZE)), error);
}

/* The size of a real frame about a step away, but at least the next one; past the last, `mg` itself. */
static Ticks frame_size_beside(const Frames *frames, Ticks hs, Ticks mg, Ticks step) {
    Ticks room = frames_room(frames, hs, ticks_max(mg + step, 0));
    Ticks size = frames_size(frames, hs, ticks_max(room, step > 0 ? frames_room(frames, hs, mg) + 1 : 1));
    return size == NO_FRAME || (step < 0 && size > mg) ? mg : size;
}

static bool step_mg(App *app, int direction, Error *error) {
    const Frames *frames = &app->instance->frames;
    Params params = app->params;
    bool visits_each = frames->count > 0 && frames->count <= MOST_FRAMES_TO_VISIT;
    Ticks step = direction * (visits_each ? 1 : step_for(app->edition->params.max_group_size));
    Ticks mg = frames_are_plain(frames)
                   ? params.max_group_size + step
                   : frame_size_beside(frames, params.header_size, params.max_group_size, step);
    if (mg >= 1 && mg <= MAX_GROUP_SIZE)
        params.max_group_size = mg;
    return apply(app, &params, error);
}

static bool accept_hs(App *app, const char *answer, Error *error) {
    Ticks hs;
    return quantity_integer(answer, "hs", 0, MAX_SIZE, &hs, error) && set_hs(app, hs, error);
}

static bool accept_mg(App *app, const char *answer, Error *error) {
    Params params = app->params;
    return quantity_integer(answer, "MG", 1, MAX_GROUP_SIZE, &params.max_group_size, error) &&
           apply(app, &params, error);
}

static bool read_limit(const Instance *instance, char *pair, Params *params, Error *error) {
    char *equals = strchr(pair, '=');
    if (!equals)
        return error_set(error, "'%.80s' should be PERIOD=MG, such as %" PRI_TICKS "=%" PRI_TICKS,
                         text_trim(pair), instance->base_period, params->max_group_size);
    *equals = '\0';
    Ticks period;
    if (!quantity_period(text_trim(pair), "the period", instance->bitrate, MAX_PERIOD, &period, error))
        return false;
    int level = instance_find_level(instance, period);
    if (level < 0)
        return error_set(error, "no signal has period %s; the legend lists the periods", text_trim(pair));
    return quantity_integer(text_trim(equals + 1), "MG", 1, MAX_GROUP_SIZE, &params->level_limit[level],
                            error);
}

bool tuning_set_limits(App *app, const char *answer, Error *error) {
    Params params = {.header_size = app->params.header_size, .max_group_size = app->params.max_group_size};
    char text[EDITOR_SIZE], *rest;
    snprintf(text, sizeof text, "%s", answer);
    for (char *pair = strtok_r(text, ",", &rest); pair; pair = strtok_r(NULL, ",", &rest))
        if (!read_limit(app->instance, pair, &params, error))
            return false;
    return apply(app, &params, error);
}

static bool accept_method(App *app, const char *answer, Error *error) {
    for (Method method = 0; method < METHOD_COUNT; method++) {
        if (!*answer || strncmp(method_name(method), answer, strlen(answer)) != 0)
            continue;
        return method == app->method || reading_tune(app, &app->params, method, error);
    }
    return error_set(error, "'%.80s' is no method; type auto, paper, upper or lower", answer);
}

static bool accept_time(App *app, const char *answer, Error *error) {
    Decimal number;
    int64_t milliseconds;
    if (!quantity_decimal(text_equal_folded(answer, "none") ? "0" : answer, &number) ||
        (*number.unit && strcmp(number.unit, "s") != 0) ||
        quantity_scale(number, 3, &milliseconds) == SCALED_TOO_LARGE || milliseconds > LONGEST_TIME_MS)
        return error_set(error, "the time limit must be seconds, such as 10 or 0.5, or none");
    app->time_limit = (double)ticks_max(milliseconds, number.digits > 0) / 1000;
    if (solving_is_busy())
        solving_choose(app, &app->params, app->method);
    if (app->time_limit > 0)
        app_say(app, ROLE_TEXT, "Time limit %g s for each solve; c gives this run that much more.",
                app->time_limit);
    else
        app_say(app, ROLE_TEXT, "No time limit: a solve goes on until it is proven, or x stops it.");
    return true;
}

/* Opens the prompt of an action that types a value. */
static void ask(const App *app, Action action) {
    Buffer text = {0};
    Prompt prompt;
    if (action == ACTION_TYPE_HS) {
        buffer_printf(&text, "%" PRI_TICKS, app->params.header_size);
        prompt =
            (Prompt){.label = "hs", .hint = "The size of the header before each group", .accept = accept_hs};
    } else if (action == ACTION_TYPE_MG) {
        buffer_printf(&text, "%" PRI_TICKS, app->params.max_group_size);
        prompt = (Prompt){
            .label = "MG", .hint = "The largest size of a group, with its header", .accept = accept_mg};
    } else if (action == ACTION_TYPE_LIMITS) {
        wording_limits(app->instance, &app->params, &text);
        prompt = (Prompt){.label = "MG per period",
                          .accept = tuning_set_limits,
                          .hint = "PERIOD=MG, with commas between; periods left out take the common MG"};
    } else if (action == ACTION_TYPE_METHOD) {
        buffer_puts(&text, method_name(app->method));
        prompt = (Prompt){.label = "Method",
                          .accept = accept_method,
                          .hint = "auto, paper (its MILP), or the bound models upper and lower"};
    } else if (action == ACTION_TYPE_TIME) {
        buffer_printf(&text, app->time_limit > 0 ? "%g" : "none", app->time_limit);
        prompt =
            (Prompt){.label = "Time limit", .hint = "Seconds for each solve, or none", .accept = accept_time};
    } else {
        return;
    }
    prompt.text = buffer_text(&text);
    prompt_open(&prompt);
    buffer_free(&text);
}

bool tuning_is_step(Action action) {
    return action == ACTION_HS_DOWN || action == ACTION_HS_UP || action == ACTION_MG_DOWN ||
           action == ACTION_MG_UP;
}

void tuning_request(App *app, Action action) {
    Error error;
    bool stepped = true;
    if (action == ACTION_HS_DOWN || action == ACTION_HS_UP)
        stepped = step_hs(app, action == ACTION_HS_UP ? 1 : -1, &error);
    else if (action == ACTION_MG_DOWN || action == ACTION_MG_UP)
        stepped = step_mg(app, action == ACTION_MG_UP ? 1 : -1, &error);
    else if (action == ACTION_CONTINUE)
        solving_continue(app);
    else if (action == ACTION_STOP)
        solving_stop(app);
    else
        ask(app, action);
    if (!stepped)
        app_say(app, ROLE_BAD, "%s", error.text);
}
