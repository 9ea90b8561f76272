#include "ui/status.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "io/export/summary.h"
#include "io/file/note.h"
#include "model/can.h"
#include "ui/state/solving.h"
#include "ui/state/wording.h"

/* Each step gives up something more, until the line fits. */
enum {
    FULL,
    NO_BOUND,
    TIGHT,
    SHORT_PROGRESS,
    NO_PERCENTAGE,
    NO_BASE_PERIOD,
    NO_RATE,
    NO_MARGIN, /* but not beside a span, since Cmax then does not tell the margin */
    NO_FRAME_SIZE,
    NO_PROOF, /* only beside a span, in place of the margin */
    BREVITY_COUNT
};
enum { MOST_PARTS = 8 };

typedef struct {
    Cell parts[MOST_PARTS];
    int count;
    int brevity;
} StatusLine;

static Cell *add(StatusLine *line, Role role) {
    line->parts[line->count].role = role;
    return &line->parts[line->count++];
}

static void add_verdict(StatusLine *line, const Schedule *schedule) {
    Ticks base_period = schedule->instance->base_period;
    const char *model = wording_model(schedule);
    Cell verdict = wording_verdict(schedule);
    Buffer amount = {0};
    if (model) {
        buffer_printf(&amount, " by the %s", model);
    } else if (line->brevity < NO_MARGIN || schedule->span != schedule->cmax) {
        buffer_puts(&amount, ", ");
        summary_margin(&amount, schedule->span, base_period);
        if (line->brevity < NO_PERCENTAGE)
            buffer_printf(
                &amount, " (%s)",
                quantity_percent((double)llabs(base_period - schedule->span), (double)base_period).text);
    }
    cell_printf(add(line, verdict.role), "%s%s", verdict.text, buffer_text(&amount));
    buffer_free(&amount);
}

static void add_progress(StatusLine *line) {
    Cell *cell = add(line, ROLE_KEY);
    if (line->brevity >= SHORT_PROGRESS)
        cell_printf(cell, "solving");
    else if (solving_allowance() > 0)
        cell_printf(cell, "solving, %.0f of %.0f s", solving_elapsed(), solving_allowance());
    else
        cell_printf(cell, "solving, %.0f s", solving_elapsed());
}

static void add_proof(StatusLine *line, const Run *run) {
    const Schedule *schedule = run->schedule;
    Cell bound = {0}, time = {0};
    bool optimal = schedule_is_optimal(schedule);
    if (line->brevity < NO_BOUND && !optimal && schedule->lower_bound > 0)
        cell_printf(&bound, " to bound %" PRI_TICKS, schedule->lower_bound);
    if (run->saved)
        cell_printf(&time, ", as saved");
    else if (run->settled)
        cell_printf(&time, ", settled");
    else if (!solving_is_busy() && line->brevity < SHORT_PROGRESS)
        cell_printf(&time, optimal ? " in %.2f s" : " after %.1f s", fmax(run->seconds, 0.01));
    cell_printf(add(line, ROLE_TEXT), "%s%s%s%s", wording_model(schedule) ? "model's " : "",
                wording_proof(schedule).text, bound.text, time.text);
}

static StatusLine compose(const App *app, int brevity) {
    StatusLine line = {.brevity = brevity};
    cell_printf(add(&line, ROLE_STRONG), "hs %" PRI_TICKS, app->params.header_size);
    Cell mg = wording_mg(app->instance, app->params.header_size, app->params.max_group_size);
    cell_printf(add(&line, ROLE_STRONG), "MG %.*s", (int)strcspn(mg.text, brevity < NO_FRAME_SIZE ? "" : " "),
                mg.text);
    if (app->run) {
        Cell of = {0};
        if (brevity < NO_BASE_PERIOD)
            cell_printf(&of, " of %" PRI_TICKS, app->instance->base_period);
        if (app->schedule->span == app->schedule->cmax)
            cell_printf(add(&line, ROLE_STRONG), "Cmax %" PRI_TICKS "%s", app->schedule->cmax, of.text);
        else
            cell_printf(add(&line, ROLE_STRONG), "Cmax %" PRI_TICKS ", span %" PRI_TICKS "%s",
                        app->schedule->cmax, app->schedule->span, of.text);
        add_verdict(&line, app->schedule);
        if (brevity < NO_PROOF || app->schedule->span == app->schedule->cmax)
            add_proof(&line, app->run);
    } else if (!solving_is_busy()) {
        cell_printf(add(&line, ROLE_BAD), "no schedule for these values");
    }
    if (solving_is_busy())
        add_progress(&line);
    if (!app->instance->bus && app->instance->bitrate > 0 && brevity < NO_RATE)
        cell_printf(add(&line, ROLE_TEXT), "%s", wording_link(app->instance).text);
    return line;
}

static int gap_of(const StatusLine *line) {
    return line->brevity < TIGHT ? 3 : 2;
}

static int width_of(const StatusLine *line) {
    int width = -gap_of(line);
    for (int i = 0; i < line->count; i++)
        width += gap_of(line) + draw_width(line->parts[i].text);
    return width;
}

void status_draw(const App *app, Pen pen) {
    StatusLine line = compose(app, FULL);
    while (line.brevity + 1 < BREVITY_COUNT && width_of(&line) > pen_room(&pen))
        line = compose(app, line.brevity + 1);
    for (int i = 0; i < line.count; i++, pen.x += gap_of(&line))
        pen_text(&pen, line.parts[i].role, line.parts[i].text);
}

enum { MOST_LINES = 3, GAP = 3, WIDE = 110 };
#define PATIENCE 0.3 /* seconds for which an earlier schedule may stay without a warning */

/* Short notices share a line. */
typedef struct {
    Area *area;
    Pen pen;
} NoticeFlow;

static void add_notice(NoticeFlow *flow, Role role, const char *text) {
    if (!*text)
        return;
    if (draw_width(text) <= pen_room(&flow->pen)) {
        pen_text(&flow->pen, role, text);
        flow->pen.x += GAP;
        return;
    }
    int lines = (int)ticks_min(draw_wrapped_height(flow->area->width - 2, text), MOST_LINES);
    Area taken = area_inset(area_take_top(flow->area, lines), 1);
    draw_wrapped(taken, 0, role, text);
    flow->pen = lines == 1 ? pen_at(taken, 0, draw_width(text) + GAP) : (Pen){0};
}

static void add_buffer(NoticeFlow *flow, Role role, Buffer *text) {
    add_notice(flow, role, buffer_text(text));
    buffer_free(text);
}

/* If the text would take two lines, it loses `part`, and with `and_rest` all that follows. */
static void shorten(const NoticeFlow *flow, Buffer *text, const char *part, bool and_rest) {
    char *cut = text->data ? strstr(text->data, part) : NULL;
    if (!cut || draw_width(text->data) <= flow->area->width - 2)
        return;
    const char *rest = and_rest ? "" : cut + strlen(part);
    memmove(cut, rest, strlen(rest) + 1);
}

/* If there has never been a schedule, a signal that does not fit MG is the file's fault, so the solver's
 * message is shown, which names its line. */
static void add_failure(NoticeFlow *flow, const App *app) {
    int misfit = app->method == METHOD_LOWER ? -1 : instance_misfit(app->instance, &app->params);
    Buffer text = {0};
    if (misfit >= 0 && app->schedule) {
        const Signal *signal = &app->instance->signals[misfit];
        bool is_kept = instance_misfit_is_kept(app->instance, misfit);
        instance_describe_misfit(&text, app->instance, &app->params, misfit);
        buffer_printf(&text, " (key %c), or lower hs (key s).%s",
                      app->params.level_limit[signal->level] > 0 ? 'P' : 'm',
                      is_kept && app->kept_run.schedule ? " K stops keeping it." : "");
    } else {
        wording_append_with_keys(&text, solving_failure());
        buffer_puts(&text, misfit >= 0 ? ". Keys s and m set hs and MG; E edits the file." : "");
    }
    add_buffer(flow, ROLE_BAD, &text);
}

static void add_warnings(NoticeFlow *flow, const App *app) {
    static const char *const methods[METHOD_COUNT] = {
        [METHOD_AUTO] = "",
        [METHOD_PAPER] = "Method paper: the paper's MILP, solved by GLPK.",
        [METHOD_UPPER] = "Upper-bound model, a group per signal: it can only prove that signals fit.",
        [METHOD_LOWER] = "Lower-bound model: MG is ignored.",
    };
    Buffer text = {0};
    if (app->schedule && !app->run && (!solving_is_busy() || solving_elapsed() > PATIENCE)) {
        const Params *params = &app->schedule->params;
        buffer_printf(&text,
                      " Stale: still showing the last schedule (hs=%" PRI_TICKS ", MG=%" PRI_TICKS ", %s) ",
                      params->header_size, params->max_group_size, method_name(app->schedule->method));
        add_buffer(flow, ROLE_UNSURE_FILL, &text);
    }
    if (app->edition->stamp != app->stamp)
        add_notice(flow, ROLE_UNSURE_FILL, " This run is of the earlier file; r reads it as it is now ");
    add_notice(flow, ROLE_UNSURE, methods[app->method]);
    if (app->run && app->run->schedule->broken_mg > 0)
        add_notice(flow, ROLE_UNSURE, "These groups break the MG asked for.");
    if (app->run && schedule_verdict(app->schedule) == VERDICT_DOES_NOT_FIT && app->view != VIEW_TRADEOFF)
        add_notice(flow, ROLE_UNSURE, wording_refusal_limit(app->instance).text);
}

static void add_link(NoticeFlow *flow, const App *app) {
    const Instance *instance = app->instance;
    Buffer text = {0};
    if (instance->bus)
        add_notice(flow, ROLE_STRONG, wording_link(instance).text);
    if (app->view == VIEW_TRADEOFF && bus_is_can(instance->bus))
        add_notice(flow, ROLE_TEXT, "below, \"fits\" speaks of Cmax, not of responses");
    if (instance->frames.slot > 1)
        buffer_printf(&text, "slot %" PRI_TICKS, instance->frames.slot);
    add_buffer(flow, ROLE_TEXT, &text);
    if (provenance_caveat(&instance->provenance, &text))
        buffer_puts(&text, " (key I)");
    add_buffer(flow, ROLE_UNSURE, &text);
}

/* The trade-off needs every line for its plot, so there only a warning is given. */
static void add_responses(NoticeFlow *flow, const App *app) {
    const CanPlan *plan = app->run ? can_plan(app->schedule) : NULL;
    if (!plan)
        return;
    Buffer text = {0};
    if (plan->late > 0 || app->view != VIEW_TRADEOFF)
        summary_responses(&text, app->schedule);
    shorten(flow, &text, " response", false);
    shorten(flow, &text, ", ", true);
    add_buffer(flow, plan->late > 0 ? ROLE_BAD : ROLE_TEXT, &text);
    if (plan->reused_ids > 0)
        buffer_printf(&text, "%d id%s of the source reused", plan->reused_ids, note_plural(plan->reused_ids));
    add_buffer(flow, ROLE_UNSURE, &text);
    wording_append_with_keys(&text, plan->fault.text);
    add_buffer(flow, ROLE_BAD, &text);
}

static void add_load(NoticeFlow *flow, const App *app) {
    Buffer text = {0};
    if (!app->run || app->view == VIEW_TRADEOFF)
        return;
    if (flow->area->width >= WIDE)
        summary_load(&text, app->schedule);
    else
        summary_load_briefly(&text, app->schedule, app->run->totals.mean_utilisation);
    add_buffer(flow, ROLE_TEXT, &text);
}

static void append_kept_run(Buffer *text, const App *app, const char *before, KeptRun run) {
    if (run.number > 0)
        buffer_printf(text, "%s run %d", before, run.number);
    else
        buffer_printf(text, "%s %s", before, app->options->keep);
}

static void add_kept_run(NoticeFlow *flow, const App *app) {
    KeptRun around = app->edition->kept_run;
    Buffer text = {0};
    if (app->kept_run.schedule && app->kept_run.schedule != around.schedule)
        append_kept_run(&text, app, "keeping", app->kept_run);
    add_buffer(flow, ROLE_KEY, &text);
    if (around.schedule)
        append_kept_run(&text, app, "solved around", around);
    if (around.schedule && !app->kept_run.schedule)
        buffer_puts(&text, ", which is no longer kept");
    add_buffer(flow, ROLE_UNSURE, &text);
    if (app->run)
        summary_free_gain(&text, app->schedule);
    add_buffer(flow, ROLE_TEXT, &text);
    if (app->view == VIEW_TRADEOFF && app->kept_run.schedule && !around.schedule)
        add_notice(flow, ROLE_UNSURE, "these curves regroup the signals freely");
}

void status_draw_notices(const App *app, Area *area) {
    NoticeFlow flow = {.area = area};
    Buffer limits = {0}, text = {0};
    add_failure(&flow, app);
    add_warnings(&flow, app);
    add_responses(&flow, app);
    add_link(&flow, app);
    add_load(&flow, app);
    add_kept_run(&flow, app);
    if (*wording_limits(app->instance, &app->params, &limits))
        buffer_printf(&text, "MG per period: %s", buffer_text(&limits));
    add_buffer(&flow, ROLE_TEXT, &text);
    buffer_free(&limits);
}
