/* Every run so far, to go back to, pin, compare, solve for longer or export. */
#include <math.h>

#include "ui/state/links.h"
#include "ui/state/solving.h"
#include "ui/views/parts/stack.h"
#include "ui/views/parts/view.h"
#include "ui/views/runs/changes.h"
#include "ui/views/runs/compare.h"
#include "ui/views/runs/run_figures.h"

enum { ROOM_FOR_PREVIEW = 8 };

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

/* The nearest pinned run; else the current one; else a neighbour in the list. */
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
    run_figure(app, app->runs.all[row], (Figure)column, cell);
    if (column == FIGURE_NUMBER && app->runs.all[row] == app->run) {
        Cell number = *cell;
        cell_printf(cell, "now %s", number.text);
        cell->role = ROLE_KEY;
    }
}

/* The schedule that a run is held against: the one it was solved around, or else its partner's. */
static KeptRun base_of(const App *app, const Run *run) {
    const Run *other = state.compared ? runs_numbered(&app->runs, state.compared) : NULL;
    if (!other && run->edition->kept_run.schedule)
        return run->edition->kept_run;
    other = other ? other : partner_of(app, run);
    return other ? (KeptRun){other->schedule, other->number} : (KeptRun){0};
}

/* The fullest interval of the run, to the scale of the fullest by its method. */
static void draw_preview(const App *app, Area *area, const Run *run) {
    int link = schedule_fullest_link(run->schedule), interval = links_fullest_interval(run->schedule, link);
    const Schedule *shown = schedule_on_link(run->schedule, link);
    if (!shown)
        return;
    double peak = 0;
    for (int i = 0; i < app->runs.count; i++)
        if (app->runs.all[i]->method == run->method)
            peak = fmax(peak, app->runs.all[i]->totals.peak_utilisation);
    Ticks cmax = ticks_max(shown->cmax, llround(peak * (double)shown->instance->base_period));
    stack_draw_lone_interval(area_inset(area_take_bottom(area, 1), 1), cmax, shown, interval, -1);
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
    schedule_release(shown);
}

static void list_changes(App *app, const Run *run) {
    KeptRun base = base_of(app, run);
    if (base.schedule)
        changes_show_list(base.schedule, base.number, run->schedule);
    else
        app_say(app, ROLE_TEXT, "There is only one run so far: change hs or MG to get another.");
}

static void draw(App *app, Area area) {
    const Run *run = selected_run(app);
    if (state.compared) {
        compare_draw(app, area, runs_numbered(&app->runs, state.compared), run, &state.intervals);
        return;
    }
    if (run && area.height >= ROOM_FOR_PREVIEW)
        draw_preview(app, &area, run);
    TableContent content = {.row_count = app->runs.count, .context = app, .fill = fill};
    for (Figure figure = 0; figure < FIGURE_COUNT; figure++)
        content.columns[figure] = run_figure_column(app, figure);
    table_draw(&state.table, area, &content);
}

static void toggle_comparison(App *app, const Run *run) {
    const Run *partner = partner_of(app, run);
    state.compared = partner && !state.compared ? partner->number : 0;
    if (!partner)
        app_say(app, ROLE_TEXT, "There is only one run so far: change hs or MG to get another.");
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
    else if (action == ACTION_RUN_CHANGES)
        list_changes(app, run);
    else if (action == ACTION_RUN_PIN)
        run->pinned = !run->pinned;
    else if (action == ACTION_RUN_COMPARE || (action == ACTION_BACK && state.compared))
        toggle_comparison(app, run);
    else if (state.compared)
        return scroll_request(&state.intervals,
                              compare_interval_count(runs_numbered(&app->runs, state.compared), run), action);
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
