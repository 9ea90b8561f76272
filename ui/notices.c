#include "ui/notices.h"

#include "base/quantity.h"
#include "io/export/summary.h"
#include "io/file/note.h"
#include "ui/state/solving.h"
#include "ui/state/wording.h"

enum { MOST_LINES = 3, GAP = 3, WIDE = 100 };
#define PATIENCE 0.3 /* seconds for which an earlier schedule may stay without a warning */

/* Short notices share a line. */
typedef struct {
    Area *area;
    Pen pen;
} Flow;

static void add(Flow *flow, Role role, const char *text) {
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

static void add_buffer(Flow *flow, Role role, Buffer *text) {
    add(flow, role, buffer_text(text));
    buffer_free(text);
    *text = (Buffer){0};
}

static void add_failure(Flow *flow, const App *app) {
    const Params *params = &app->params;
    int misfit = app->method == METHOD_LOWER ? -1 : instance_misfit(app->instance, params);
    Buffer text = {0};
    if (misfit < 0 ||
        !app->schedule) { /* with no schedule yet the fault is the file's, and its line is named */
        wording_append_with_keys(&text, solving_failure());
        if (misfit >= 0)
            buffer_puts(&text, ". Keys s and m set hs and MG; E edits the file.");
    } else {
        const Signal *signal = &app->instance->signals[misfit];
        Ticks payload = app->instance->levels[signal->level].largest_payload;
        Ticks needed = frames_size(&app->instance->frames, params->header_size, payload);
        Ticks hs = params_limit(params, signal->level) - needed + params->header_size;
        buffer_printf(&text,
                      "%s '%.80s' (size %" PRI_TICKS
                      ") and its header are too large for a group: %s must be at least %" PRI_TICKS,
                      payload > signal->size ? "The kept message of" : "Signal", signal->name, payload,
                      params->level_limit[signal->level] > 0 ? "the MG of its period (key P)" : "MG (key m)",
                      needed);
        if (hs >= 0 && app->instance->frames.slot == 1)
            buffer_printf(&text, ", or hs (key s) at most %" PRI_TICKS, hs);
        buffer_puts(&text, payload > signal->size && app->kept_run.schedule ? ". K stops keeping it." : ".");
    }
    add_buffer(flow, ROLE_BAD, &text);
}

static void add_warnings(Flow *flow, const App *app) {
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
        add(flow, ROLE_UNSURE_FILL, " This run is of the earlier file; r reads it as it is now ");
    add(flow, ROLE_UNSURE, methods[app->method]);
    if (app->run && app->schedule->broken_mg > 0)
        add(flow, ROLE_UNSURE, "These groups break the MG asked for.");
}

static void add_link(Flow *flow, const App *app) {
    const Instance *instance = app->instance;
    Buffer text = {0};
    if (instance->bus)
        add(flow, ROLE_STRONG, wording_link(instance).text);
    if (instance->frames.slot > 1)
        buffer_printf(&text, "slot %" PRI_TICKS, instance->frames.slot);
    add_buffer(flow, ROLE_TEXT, &text);
    if (provenance_caveat(&instance->provenance, &text))
        buffer_puts(&text, " (key I)");
    add_buffer(flow, ROLE_UNSURE, &text);
}

/* In a narrow window the words are cut down, so that both figures share a line. */
static void add_loads(Flow *flow, const App *app) {
    const Instance *instance = app->instance;
    const Provenance *before = &instance->provenance;
    const Run *run = app->run;
    bool is_wide = flow->area->width >= WIDE;
    Buffer text = {0};
    if (bus_is_can(instance->bus) && instance->sender_count > 1 && run->own_peaks > 0)
        buffer_printf(&text, "%sown peaks %" PRI_TICKS,
                      is_wide || before->messages_before == 0 ? "senders' " : "", run->own_peaks);
    add_buffer(flow, run->own_peaks > instance->base_period ? ROLE_UNSURE : ROLE_TEXT, &text);
    if (before->messages_before == 0 || instance->network.routed)
        return;
    int count = run->schedule->group_count;
    buffer_printf(&text, "%sload %s in %d message%s, was %s in %d", is_wide ? "mean " : "",
                  quantity_percent(run->totals.mean_utilisation, 1).text, count, note_plural(count),
                  quantity_percent(before->load_before, 1).text, before->messages_before);
    if (before->rounding_cost > 0)
        buffer_printf(&text, " (%s %srounded)",
                      quantity_percent(before->load_before + before->rounding_cost, 1).text,
                      is_wide ? "with its periods " : "");
    add_buffer(flow, ROLE_TEXT, &text);
}

static void append_kept_run(Buffer *text, const App *app, const char *before, KeptRun run) {
    if (run.number > 0)
        buffer_printf(text, "%s run %d", before, run.number);
    else
        buffer_printf(text, "%s %s", before, app->options->keep);
}

static void add_kept_run(Flow *flow, const App *app) {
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
        add(flow, ROLE_UNSURE, "these curves regroup the signals freely");
}

void notices_draw(const App *app, Area *area) {
    Flow flow = {.area = area};
    Buffer limits = {0}, text = {0};
    add_failure(&flow, app);
    add_warnings(&flow, app);
    add_link(&flow, app);
    if (app->run && app->view != VIEW_TRADEOFF) /* which needs every line for its plot */
        add_loads(&flow, app);
    add_kept_run(&flow, app);
    if (*wording_limits(app->instance, &app->params, &limits))
        buffer_printf(&text, "MG per period: %s", buffer_text(&limits));
    add_buffer(&flow, ROLE_TEXT, &text);
    buffer_free(&limits);
}
