#include "ui/status.h"

#include <math.h>
#include <stdlib.h>

#include "ui/dialogs/tuning.h"
#include "ui/state/solving.h"
#include "ui/views/runs/run_figures.h"

/* Each step gives up something more, until the line fits. */
enum { FULL, NO_BOUND, TIGHT, SHORT_PROGRESS, NO_PERCENTAGE, NO_BASE_PERIOD, NO_MARGIN, BREVITY_COUNT };
enum { MOST_PARTS = 8, MOST_NOTICE_LINES = 3 };
#define PATIENCE 0.3 /* seconds for which an earlier schedule may stay without a warning */

typedef struct {
    Cell parts[MOST_PARTS];
    int count;
    int brevity;
} Line;

static Cell *add(Line *line, Role role) {
    line->parts[line->count].role = role;
    return &line->parts[line->count++];
}

static void add_verdict(Line *line, const Schedule *schedule) {
    Ticks base_period = schedule->instance->base_period, margin = base_period - schedule->cmax;
    const char *model = run_model_name(schedule);
    Verdict verdict = schedule_verdict(schedule);
    Cell amount = {0}, share = {0};
    if (line->brevity < NO_PERCENTAGE)
        cell_printf(&share, " (%.1f%%)", 100 * (double)llabs(margin) / (double)base_period);
    if (line->brevity < NO_MARGIN && !model)
        cell_printf(&amount, ", %s %lld%s", margin < 0 ? "over by" : "margin", llabs(margin), share.text);
    cell_printf(add(line, model ? ROLE_UNSURE : ROLE_GOOD + verdict), "%s%s",
                model ? model : verdict_phrase(verdict), amount.text);
}

static void add_progress(Line *line) {
    Cell *cell = add(line, ROLE_KEY);
    if (line->brevity >= SHORT_PROGRESS)
        cell_printf(cell, "solving");
    else if (solving_allowance() > 0)
        cell_printf(cell, "solving, %.0f of %.0f s", solving_elapsed(), solving_allowance());
    else
        cell_printf(cell, "solving, %.0f s", solving_elapsed());
}

static void add_proof(Line *line, const Run *run) {
    const Schedule *schedule = run->schedule;
    Cell proof, bound = {0}, time = {0};
    run_proof(schedule, &proof);
    bool optimal = schedule_is_optimal(schedule);
    if (line->brevity < NO_BOUND && !optimal && schedule->lower_bound > 0)
        cell_printf(&bound, " to bound %" PRI_TICKS, schedule->lower_bound);
    if (run->saved)
        cell_printf(&time, ", as saved");
    else if (!solving_is_busy() && line->brevity < SHORT_PROGRESS)
        cell_printf(&time, optimal ? " in %.2f s" : " after %.1f s", fmax(run->seconds, 0.01));
    cell_printf(add(line, ROLE_TEXT), "%s%s%s%s", run_model_name(schedule) ? "model's " : "", proof.text,
                bound.text, time.text);
}

static Line compose(const App *app, int brevity) {
    Line line = {.brevity = brevity};
    cell_printf(add(&line, ROLE_STRONG), "hs %" PRI_TICKS, app->params.header_size);
    cell_printf(add(&line, ROLE_STRONG), "MG %" PRI_TICKS, app->params.max_group_size);
    if (app->run) {
        Cell of = {0};
        if (brevity < NO_BASE_PERIOD)
            cell_printf(&of, " of %" PRI_TICKS, app->instance->base_period);
        cell_printf(add(&line, ROLE_STRONG), "Cmax %" PRI_TICKS "%s", app->schedule->cmax, of.text);
        add_verdict(&line, app->schedule);
        add_proof(&line, app->run);
    } else if (!solving_is_busy()) {
        cell_printf(add(&line, ROLE_BAD), "no schedule for these values");
    }
    if (solving_is_busy())
        add_progress(&line);
    return line;
}

static int gap_of(const Line *line) {
    return line->brevity < TIGHT ? 3 : 2;
}

static int width_of(const Line *line) {
    int width = -gap_of(line);
    for (int i = 0; i < line->count; i++)
        width += gap_of(line) + draw_width(line->parts[i].text);
    return width;
}

static void draw_line(const App *app, Pen pen) {
    Line line = compose(app, FULL);
    while (line.brevity + 1 < BREVITY_COUNT && width_of(&line) > pen_room(&pen))
        line = compose(app, line.brevity + 1);
    for (int i = 0; i < line.count; i++, pen.x += gap_of(&line))
        pen_text(&pen, line.parts[i].role, line.parts[i].text);
}

static void draw_notice(Area *area, Role role, const char *text) {
    int lines = (int)ticks_min(draw_wrapped_height(area->width - 2, text), MOST_NOTICE_LINES);
    draw_wrapped(area_inset(area_take_top(area, lines), 1), 0, role, text);
}

static void draw_failure(const App *app, Area *area) {
    int misfit = app->method == METHOD_LOWER ? -1 : instance_misfit(app->instance, &app->params);
    Error reason;
    error_set(&reason, "%s", solving_failure());
    if (misfit >= 0 && app->schedule) { /* else the fault is the file's, and its line is named */
        const Signal *signal = &app->instance->signals[misfit];
        Ticks room = params_limit(&app->params, signal->level) - signal->size;
        Cell or_hs = {0};
        if (room >= 0)
            cell_printf(&or_hs, ", or hs at most %" PRI_TICKS, room);
        error_set(&reason,
                  "Signal '%.80s' (size %" PRI_TICKS
                  ") and its header are too large for a group: %s must be at least %" PRI_TICKS "%s.",
                  signal->name, signal->size,
                  app->params.level_limit[signal->level] > 0 ? "the MG of its period (key P)" : "MG",
                  app->params.header_size + signal->size, or_hs.text);
    }
    draw_notice(area, ROLE_BAD, reason.text);
}

static void draw_settings(const App *app, Area *area) {
    static const char *const methods[METHOD_COUNT] = {
        [METHOD_PAPER] = "Method paper: the paper's MILP, solved by GLPK.",
        [METHOD_UPPER] = "Upper-bound model, a group per signal: no verdict on the real problem.",
        [METHOD_LOWER] = "Lower-bound model, MG ignored: no verdict on the real problem.",
    };
    if (methods[app->method])
        draw_notice(area, ROLE_UNSURE, methods[app->method]);
    Buffer limits = {0};
    Pen pen = pen_at(area_take_top(area, tuning_has_limits(&app->params)), 0, 1);
    pen_text(&pen, ROLE_FAINT, "MG per period: ");
    pen_text(&pen, ROLE_TEXT, tuning_limits_text(app->instance, &app->params, &limits));
    buffer_free(&limits);
}

void status_draw(const App *app, Area *area) {
    draw_line(app, pen_at(area_take_top(area, 1), 0, 1));
    draw_failure(app, area);
    if (app->schedule && !app->run && (!solving_is_busy() || solving_elapsed() > PATIENCE)) {
        Pen pen = pen_at(area_take_top(area, 1), 0, 1);
        const Params *params = &app->schedule->params;
        pen_printf(&pen, ROLE_UNSURE_FILL,
                   " Stale: still showing the last schedule (hs=%" PRI_TICKS ", MG=%" PRI_TICKS ", %s) ",
                   params->header_size, params->max_group_size, method_name(app->schedule->method));
    }
    draw_settings(app, area);
}
