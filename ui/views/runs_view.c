/* Every run so far, to go back to, pin, solve for longer or export, and any two side by side. */
#include <math.h>
#include <string.h>

#include "base/quantity.h"
#include "ui/state/solving.h"
#include "ui/state/wording.h"
#include "ui/views/changes.h"
#include "ui/views/parts/stack.h"
#include "ui/views/parts/view.h"
#include "ui/widgets/scroll.h"
#include "ui/widgets/table.h"

/* What is told of a run, in the list and side by side. */
typedef enum {
    FIGURE_NUMBER,
    FIGURE_EDITION,
    FIGURE_HS,
    FIGURE_MG,
    FIGURE_CMAX,
    FIGURE_SPAN,
    FIGURE_PEAK,
    FIGURE_MARGIN,
    FIGURE_VERDICT,
    FIGURE_PROOF,
    FIGURE_TIME,
    FIGURE_METHOD,
    FIGURE_GROUPS,
    FIGURE_BOUND,
    FIGURE_MEAN,
    FIGURE_OVERHEAD,
    FIGURE_PADDING,
    FIGURE_OWN_PEAKS,
    FIGURE_LIMITS,
    FIGURE_COUNT
} RunFigure;

static bool applies(const Run *run, const Run *first, RunFigure figure) {
    const Instance *instance = run->edition->instance;
    if (figure == FIGURE_PEAK) /* ticks of different lengths compare only as shares of T0 */
        return instance->base_period != first->edition->instance->base_period;
    if (figure == FIGURE_SPAN)
        return run->schedule->span != run->schedule->cmax;
    if (figure == FIGURE_PADDING)
        return !frames_are_plain(&instance->frames);
    return figure != FIGURE_OWN_PEAKS || bus_is_can(instance->bus);
}

/* The column has no title, and so is left out, where the figure would tell nothing of these runs. */
static Column run_figure_column(const App *app, RunFigure figure) {
    static const char *const titles[FIGURE_COUNT] = {
        "run",      "source",  "hs",      "MG",        "Cmax",         "span",   "of T0",
        "margin",   "verdict", "proof",   "time",      "method",       "groups", "bound",
        "mean use", "headers", "padding", "own peaks", "MG per period"};
    bool is_wanted = false;
    for (int i = 0; i < app->runs.count && !is_wanted; i++)
        is_wanted = figure == FIGURE_EDITION
                        ? app->runs.all[i]->edition != app->edition || app->edition->kept_run.schedule
                        : applies(app->runs.all[i], app->runs.all[0], figure);
    return (Column){.title = is_wanted || figure == FIGURE_NUMBER ? titles[figure] : NULL,
                    .is_text = figure == FIGURE_EDITION || figure == FIGURE_VERDICT ||
                               figure == FIGURE_PROOF || figure == FIGURE_METHOD || figure == FIGURE_LIMITS};
}

static bool has_limits(const Params *params) {
    return !params_equal(
        params, &(Params){.header_size = params->header_size, .max_group_size = params->max_group_size});
}

static double count(Cell *cell, Ticks value) {
    cell_ticks(cell, value);
    return (double)value;
}

static double percentage(Cell *cell, double fraction) {
    cell_printf(cell, "%.1f%%", 100 * fraction);
    return 100 * fraction;
}

static bool varies(const App *app, const Edition *edition, ImportSetting setting) {
    for (int i = 0; i < app->runs.count; i++)
        if (strcmp(app->runs.all[i]->edition->setup.answers[setting], edition->setup.answers[setting]) != 0)
            return true;
    return false;
}

/* What sets an edition apart from the others. */
static void describe_edition(const App *app, const Edition *edition, Cell *cell) {
    Buffer text = {0};
    Cell link = wording_link(edition->instance);
    bool link_varies = false;
    for (int i = 0; i < app->runs.count && !link_varies; i++)
        link_varies = strcmp(wording_link(app->runs.all[i]->edition->instance).text, link.text) != 0;
    if (edition->stamp != app->stamp)
        buffer_puts(&text, ", earlier file");
    if (edition->kept_run.schedule)
        buffer_puts(&text, ", kept");
    if (link_varies && *link.text)
        buffer_printf(&text, ", %s", link.text);
    for (ImportSetting setting = IMPORT_MG + 1; setting < IMPORT_SETTING_COUNT; setting++)
        if (*edition->setup.answers[setting] && varies(app, edition, setting))
            buffer_printf(&text, ", %s %s", import_question(setting)->label, edition->setup.answers[setting]);
    cell_printf(cell, "%s", text.length > 0 ? buffer_text(&text) + 2 : "this file");
    cell->role = edition->stamp != app->stamp ? ROLE_UNSURE : ROLE_TEXT;
    buffer_free(&text);
}

static void describe_verdict(const Schedule *schedule, Cell *cell) {
    *cell = wording_verdict(schedule);
    if (wording_model(schedule))
        cell_printf(cell, "%s: %s", method_name(schedule->method), wording_verdict(schedule).text);
}

static void describe(const App *app, const Run *run, RunFigure figure, Cell *cell) {
    Buffer limits = {0};
    if (figure == FIGURE_NUMBER)
        cell_printf(cell, "%s%d", run->pinned ? "pin " : "", run->number);
    else if (figure == FIGURE_EDITION)
        describe_edition(app, run->edition, cell);
    else if (figure == FIGURE_VERDICT)
        describe_verdict(run->schedule, cell);
    else if (figure == FIGURE_PROOF)
        cell_printf(cell, "%s", wording_proof(run->schedule).text);
    else if (figure == FIGURE_METHOD)
        cell_printf(cell, "%s", method_name(run->method));
    else if (figure == FIGURE_TIME && run == app->run && solving_is_busy())
        cell_printf(cell, "solving");
    else if (figure == FIGURE_TIME && run->saved)
        cell_printf(cell, "saved");
    else if (figure == FIGURE_TIME)
        cell_printf(cell, "%.2f s", fmax(run->seconds, 0.01));
    else
        cell_printf(cell, "%s", wording_limits(run->edition->instance, &run->params, &limits));
    buffer_free(&limits);
}

/* Returns the figure as a number, or NAN where it is none. */
static double run_figure(const App *app, const Run *run, RunFigure figure, Cell *cell) {
    const Schedule *schedule = run->schedule;
    switch (figure) {
    case FIGURE_HS:
        return count(cell, run->params.header_size);
    case FIGURE_MG:
        cell_printf(cell, "%" PRI_TICKS "%s", run->params.max_group_size,
                    has_limits(&run->params) ? "*" : "");
        return (double)run->params.max_group_size;
    case FIGURE_CMAX:
        cell->role = ROLE_STRONG;
        return count(cell, schedule->cmax);
    case FIGURE_SPAN:
        return count(cell, schedule->span);
    case FIGURE_PEAK:
        return percentage(cell, run->totals.peak_utilisation);
    case FIGURE_PADDING:
        return percentage(cell, run->totals.padding_share);
    case FIGURE_OWN_PEAKS:
        return count(cell, run->own_peaks);
    case FIGURE_MARGIN:
        return count(cell, schedule->instance->base_period - schedule->span);
    case FIGURE_GROUPS:
        return count(cell, schedule->group_count);
    case FIGURE_BOUND:
        return count(cell, schedule->lower_bound);
    case FIGURE_MEAN:
        return percentage(cell, run->totals.mean_utilisation);
    case FIGURE_OVERHEAD:
        return percentage(cell, run->totals.header_share);
    default:
        describe(app, run, figure, cell);
        return NAN;
    }
}

enum { TITLE_WIDTH = 10, VALUE_WIDTH = 13, FEWEST_BARS = 4 };

/* The most telling first, since a low window has no room for all. */
static const RunFigure figures[] = {FIGURE_EDITION, FIGURE_CMAX,     FIGURE_SPAN,    FIGURE_PEAK,
                                    FIGURE_VERDICT, FIGURE_MARGIN,   FIGURE_PROOF,   FIGURE_GROUPS,
                                    FIGURE_MEAN,    FIGURE_OVERHEAD, FIGURE_PADDING, FIGURE_OWN_PEAKS};

static void draw_heading(Pen pen, const Run *run) {
    Buffer limits = {0};
    pen_heading(pen, "Run %d: hs %" PRI_TICKS ", MG %" PRI_TICKS ", %s %s", run->number,
                run->params.header_size, run->params.max_group_size, method_name(run->method),
                wording_limits(run->edition->instance, &run->params, &limits));
    buffer_free(&limits);
}

static void draw_change(const App *app, Pen pen, RunFigure figure, const Run *run, const Run *other) {
    Cell cell, unused;
    double change = run_figure(app, run, figure, &cell) - run_figure(app, other, figure, &unused);
    bool is_percentage = strchr(cell.text, '%');
    /* Ticks of different bit rates do not subtract. */
    bool compares = is_percentage || figure == FIGURE_GROUPS ||
                    run->edition->instance->bitrate == other->edition->instance->bitrate;
    if (compares && fabs(change) >= 0.05)
        pen_printf(&pen, ROLE_KEY, "%+.*f", is_percentage, change);
}

/* Returns the lines that all would take. */
static int draw_figures(const App *app, Area area, const Run *run, const Run *other) {
    int line = 0;
    for (int i = 0; i < COUNT_OF(figures); i++) {
        const char *title = run_figure_column(app, figures[i]).title;
        if (!title)
            continue;
        Cell cell = {.role = ROLE_TEXT};
        run_figure(app, run, figures[i], &cell);
        Pen pen = pen_at(area, line++, 1);
        pen_field(&pen, ROLE_FAINT, -TITLE_WIDTH, "%s", title);
        pen_field(&pen, cell.role, -(int)ticks_max(VALUE_WIDTH, draw_width(cell.text) + 1), "%s", cell.text);
        if (other)
            draw_change(app, pen, figures[i], run, other);
    }
    return line;
}

static void draw_stack(Area area, const Schedule *schedule, Ticks span, const Scroll *scroll) {
    const Instance *instance = schedule->instance;
    int left = draw_digits(instance->interval_count - 1) + 2, right = draw_digits(span) + 1;
    Area bars = {area.top, area.left + left, area.height, area.width - left - right};
    Scale scale =
        scale_make(instance->base_period, scale_extent(span, instance->base_period, false), bars.width, 0);
    Area ruler = area_take_top(&bars, 2);
    ruler.width += right;
    scale_draw_ruler(&scale, ruler, 0, 0);
    for (int interval = scroll->top; interval < instance->interval_count && bars.height > 0; interval++) {
        Pen pen = pen_at(area, bars.top - area.top, 0);
        pen_field(&pen, ROLE_FAINT, left - 1, "%d", interval);
        stack_draw_interval(area_take_top(&bars, 1), &scale, schedule, interval, -1, true);
        Ticks load = schedule->loads[interval];
        pen.x = bars.left + bars.width;
        pen_field(&pen, stack_load_role(schedule, load), right, "%" PRI_TICKS, load);
    }
}

/* Runs of different bit rates are drawn to one scale by their spans as shares of T0. */
static double reach_of(const Run *run) {
    return (double)run->schedule->span / (double)run->schedule->instance->base_period;
}

static Ticks span_at(const Run *run, double reach) {
    return ticks_max(run->schedule->span, llround(reach * (double)run->schedule->instance->base_period));
}

/* With routes each side shows its fullest link. */
static void draw_side(Area area, const Run *run, double reach, const Scroll *scroll) {
    const Schedule *link = schedule_on_link(run->schedule, schedule_fullest_link(run->schedule));
    if (!link)
        return;
    draw_stack(area, link, span_at(run, reach), scroll);
    schedule_release(link);
}

static bool has_same_periods(const Instance *a, const Instance *b) {
    bool same = a->level_count == b->level_count;
    for (int u = 0; same && u < a->level_count; u++)
        same = strcmp(quantity_time(a->levels[u].period, a->bitrate).text,
                      quantity_time(b->levels[u].period, b->bitrate).text) == 0;
    return same;
}

static int intervals_compared(const Run *left, const Run *right) {
    return (int)ticks_max(left->edition->instance->interval_count, right->edition->instance->interval_count);
}

/* `scroll` is over the intervals. */
static void draw_comparison(const App *app, Area area, const Run *left, const Run *right, Scroll *scroll) {
    if (left->edition != right->edition)
        changes_draw_summary(left->schedule, left->number, right->schedule,
                             pen_at(area_take_bottom(&area, 1), 0, 1));
    int intervals = intervals_compared(left, right);
    int lines =
        (int)ticks_max(2, ticks_min(draw_figures(app, (Area){0}, left, NULL), area.height - 4 - FEWEST_BARS));
    int page = (int)ticks_min(intervals, area.height - lines - 4);
    bool shares_legend = has_same_periods(left->edition->instance, right->edition->instance);
    scroll_follow_top(scroll, intervals, page);
    for (int side = 0; side < 2; side++) {
        Area half = {area.top, area.left + side * (area.width / 2), area.height, area.width / 2 - 1};
        const Run *run = side ? right : left;
        draw_heading(pen_at(area_take_top(&half, 1), 0, 0), run);
        draw_figures(app, area_take_top(&half, lines), run, side ? left : NULL);
        if (page <= 0)
            continue;
        draw_side(area_take_top(&half, 2 + page), run, fmax(reach_of(left), reach_of(right)), scroll);
        if (!shares_legend)
            legend_draw(area_inset(half, 1), run->schedule, false);
    }
    if (page <= 0)
        return;
    area_take_top(&area, 3 + lines);
    scroll_draw_bar(scroll, intervals, area_take_top(&area, page));
    if (shares_legend)
        legend_draw(area_inset(area, 1), right->schedule, false);
}

enum { ROOM_FOR_PREVIEW = 8 };
#define ONLY_ONE_RUN "There is only one run so far: change hs or MG to get another."

/* Runs are known by number here, since any may be forgotten between two keys. */
static struct {
    Table table;
    int selected;
    int followed; /* the current run when last seen: the cursor goes along to a new one */
    int compared; /* with the selected one, or 0 */
    Scroll intervals;
} state;

static int index_of(const App *app, int number) {
    for (int i = 0; i < app->runs.count; i++)
        if (app->runs.all[i]->number == number)
            return i;
    return -1;
}

static Run *selected_run(const App *app) {
    if (app->run && app->run->number != state.followed) {
        state.followed = state.selected = app->run->number;
        if (state.compared == state.selected)
            state.compared = 0;
    }
    if (index_of(app, state.compared) < 0)
        state.compared = 0;
    state.table.scroll.cursor = scroll_clamp(index_of(app, state.selected), app->runs.count);
    return app->runs.count > 0 ? app->runs.all[state.table.scroll.cursor] : NULL;
}

/* The run to compare with: the nearest pinned one; else the current one; else a neighbour in the list. */
static const Run *partner_of(const App *app, const Run *run) {
    int at = index_of(app, run->number), count = app->runs.count;
    for (int step = 1; step < count; step++)
        if (app->runs.all[(at - step + count) % count]->pinned)
            return app->runs.all[(at - step + count) % count];
    if (app->run && app->run != run)
        return app->run;
    return count > 1 ? app->runs.all[at > 0 ? at - 1 : 1] : NULL;
}

static void fill(const void *context, int row, int column, Cell *cell) {
    const App *app = context;
    run_figure(app, app->runs.all[row], (RunFigure)column, cell);
    if (column == FIGURE_NUMBER && app->runs.all[row] == app->run) {
        Cell number = *cell;
        cell_printf(cell, "now %s", number.text);
        cell->role = ROLE_KEY;
    }
}

/* The schedule that a run is compared with: the one it was solved around, or else its partner's. */
static KeptRun base_of(const App *app, const Run *run) {
    const Run *other = state.compared ? runs_numbered(&app->runs, state.compared) : NULL;
    if (!other && run->edition->kept_run.schedule)
        return run->edition->kept_run;
    other = other ? other : partner_of(app, run);
    return other ? (KeptRun){other->schedule, other->number} : (KeptRun){0};
}

/* The fullest interval of the run, to a scale that holds every run of the same method. */
static void draw_preview(const App *app, Area *area, const Run *run) {
    int link = schedule_fullest_link(run->schedule),
        interval = schedule_fullest_interval(run->schedule, link);
    const Schedule *shown = schedule_on_link(run->schedule, link);
    if (!shown)
        return;
    double reach = 0;
    for (int i = 0; i < app->runs.count; i++)
        if (app->runs.all[i]->method == run->method)
            reach = fmax(reach, reach_of(app->runs.all[i]));
    stack_draw_lone_interval(area_inset(area_take_bottom(area, 1), 1), span_at(run, reach), shown, interval,
                             -1);
    Pen pen = pen_at(area_take_bottom(area, 1), 0, 1);
    pen_printf(&pen, ROLE_FAINT, "Run %d at its fullest, interval %d", run->number, interval);
    if (shown->instance->network.routed)
        pen_printf(&pen, ROLE_FAINT, " of %s", shown->instance->network.link_names[link]);
    if (app->runs.forgotten > 0)
        pen_printf(&pen, ROLE_FAINT, "; %d unpinned runs gave way to newer", app->runs.forgotten);
    KeptRun base = base_of(app, run);
    if (base.schedule && base.schedule->instance != shown->instance)
        changes_draw_summary(base.schedule, base.number, run->schedule,
                             pen_at(area_take_bottom(area, 1), 0, 1));
    if (changes_have_source(run->schedule))
        changes_draw_source_summary(run->schedule, pen_at(area_take_bottom(area, 1), 0, 1));
    schedule_release(shown);
}

/* With no other run to compare it with, it is compared with the source. */
static void list_changes(App *app, const Run *run, bool against_source) {
    KeptRun base = against_source ? (KeptRun){0} : base_of(app, run);
    if (base.schedule)
        changes_show_list(base.schedule, base.number, run->schedule);
    else if (changes_have_source(run->schedule))
        changes_show_source_list(run->schedule);
    else if (against_source)
        app_say(app, ROLE_TEXT, "This file has no messages of its own to compare with.");
    else
        app_say(app, ROLE_TEXT, ONLY_ONE_RUN);
}

static void draw(App *app, Area area) {
    const Run *run = selected_run(app);
    if (state.compared) {
        draw_comparison(app, area, runs_numbered(&app->runs, state.compared), run, &state.intervals);
        return;
    }
    if (run && area.height >= ROOM_FOR_PREVIEW)
        draw_preview(app, &area, run);
    TableContent content = {.row_count = app->runs.count, .context = app, .fill = fill};
    for (RunFigure figure = 0; figure < FIGURE_COUNT; figure++)
        content.columns[figure] = run_figure_column(app, figure);
    table_draw(&state.table, area, &content);
}

static void toggle_comparison(App *app, const Run *run) {
    const Run *partner = partner_of(app, run);
    state.compared = partner && !state.compared ? partner->number : 0;
    if (!partner)
        app_say(app, ROLE_TEXT, ONLY_ONE_RUN);
}

static bool request(App *app, Action action) {
    Run *run = selected_run(app);
    if (!run)
        return false;
    if (action == ACTION_RUN_SHOW || action == ACTION_RUN_CONTINUE || action == ACTION_EXPORT ||
        (action == ACTION_KEEP && !app->kept_run.schedule))
        solving_resume(app, run);
    if (action == ACTION_RUN_SHOW)
        app_descend(app, VIEW_SCHEDULE, DEPTH_TOP);
    else if (action == ACTION_RUN_CONTINUE)
        solving_continue(app);
    else if (action == ACTION_RUN_CHANGES || action == ACTION_RUN_SOURCE)
        list_changes(app, run, action == ACTION_RUN_SOURCE);
    else if (action == ACTION_RUN_PIN)
        run->pinned = !run->pinned;
    else if (action == ACTION_RUN_COMPARE || (action == ACTION_BACK && state.compared))
        toggle_comparison(app, run);
    else if (state.compared)
        return scroll_request(&state.intervals,
                              intervals_compared(runs_numbered(&app->runs, state.compared), run), action);
    else if (scroll_request(&state.table.scroll, app->runs.count, action))
        state.selected = app->runs.all[state.table.scroll.cursor]->number;
    else
        return false;
    return true;
}

static void click(App *app, int y, int x) {
    (void)x;
    if (!selected_run(app) || state.compared)
        return;
    bool again = table_click(&state.table, app->runs.count, y);
    state.selected = app->runs.all[state.table.scroll.cursor]->number;
    if (again)
        request(app, ACTION_RUN_SHOW);
}

static void start_afresh(App *app) {
    (void)app;
    state.followed = state.compared = 0;
}

static void close_view(void) {
    start_afresh(NULL);
    changes_close();
}

const View runs_view = {
    .open = start_afresh, .draw = draw, .request = request, .click = click, .close = close_view};
