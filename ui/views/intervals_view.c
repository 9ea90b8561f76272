/* A sortable table of the intervals under their totals, and a way down to their groups and signals. */
#include <stdio.h>

#include "base/quantity.h"
#include "model/statistics.h"
#include "ui/state/cursor.h"
#include "ui/views/parts/advice.h"
#include "ui/views/parts/bar.h"
#include "ui/views/parts/drill.h"
#include "ui/views/parts/group_pane.h"
#include "ui/views/parts/stack.h"
#include "ui/views/parts/view.h"
#include "ui/widgets/table.h"

enum { INTERVAL, LOAD, USED, MARGIN, PAYLOAD, HEADERS, PADDING, GROUPS, SHARES };
enum { FEWEST_LINES = 4 };

static SortedTable table;
static IntervalFigures figures_of[MAX_INTERVALS];
static Totals totals;
static const Schedule *measured; /* the schedule that these three describe, or NULL */

static double figure(const void *context, int interval, int column) {
    const Schedule *schedule = context;
    Ticks load = schedule->loads[interval], base_period = schedule->instance->base_period;
    if (column <= MARGIN)
        return column == INTERVAL ? interval
               : column == LOAD   ? (double)load
               : column == USED   ? 100 * (double)load / (double)base_period
                                  : (double)(base_period - load);
    const IntervalFigures *figures = &figures_of[interval];
    if (column >= SHARES)
        return load > 0
                   ? 100 * (double)statistics_level_load(schedule, column - SHARES, interval) / (double)load
                   : 0;
    return (double)(column == PAYLOAD   ? figures->payload
                    : column == HEADERS ? figures->headers
                    : column == PADDING ? figures->padding
                                        : figures->groups);
}

static void measure(const Schedule *schedule) {
    if (schedule == measured)
        return;
    sorted_table_forget(&table);
    schedule_release(measured);
    measured = schedule_retain(schedule);
    if (schedule) {
        statistics_intervals(schedule, figures_of);
        totals = statistics_totals(schedule);
    }
}

static void fill(const void *context, int interval, int column, Cell *cell) {
    const Schedule *schedule = context;
    Ticks load = schedule->loads[interval], base_period = schedule->instance->base_period;
    double value = figure(schedule, interval, column);
    if (column == INTERVAL)
        cell_printf(cell, "%s%*d", load == schedule->cmax ? "*" : " ",
                    draw_digits(schedule->instance->interval_count - 1) + 1, interval);
    else if (column == LOAD || column == MARGIN)
        cell_ticks(cell, column == LOAD ? load : base_period - load);
    else if (column == USED)
        cell_printf(cell, "%.1f%%", value);
    else if (column >= SHARES && value == 0)
        cell_printf(cell, "-");
    else
        cell_printf(cell, "%.0f", value);
    if (column <= MARGIN)
        cell->role = stack_load_role(schedule, load);
}

static void draw_bar(const void *context, int interval, Area bar) {
    const Schedule *schedule = context;
    Ticks base_period = schedule->instance->base_period;
    Scale scale = scale_make(base_period, ticks_max(schedule->span, base_period), bar.width, 0);
    stack_draw_shares(bar, &scale, schedule, interval);
}

static void draw_percentage(Pen *pen, const char *before, double fraction, const char *after) {
    pen_text(pen, ROLE_TEXT, before);
    pen_printf(pen, ROLE_STRONG, "%.1f%%", 100 * fraction);
    pen_text(pen, ROLE_TEXT, after);
}

static void draw_totals(const App *app, Area area) {
    Pen pen = pen_at(area, 0, 0);
    draw_percentage(&pen, "Utilisation: mean ", totals.mean_utilisation, ", ");
    draw_percentage(&pen, "peak ", totals.peak_utilisation, "");
    pen_printf(&pen, ROLE_TEXT, " in %d of %d intervals (marked *)", totals.fullest_intervals,
               app->instance->interval_count);
    pen = pen_at(area, 1, 0);
    if (frames_are_plain(&app->instance->frames)) {
        draw_percentage(&pen, "Header overhead: ", totals.header_share, " of the load. ");
    } else {
        draw_percentage(&pen, "Headers ", totals.header_share, ", ");
        draw_percentage(&pen, "padding ", totals.padding_share, " of load. ");
    }
    draw_percentage(&pen, "Saving over a message per signal: ", totals.saving, "");
}

/* All periods that the interval has, since the table may have had no room for the last. */
static int draw_shares(const App *app, Area area) {
    Pen pen = pen_at(area, 0, 0);
    pen_printf(&pen, ROLE_FAINT, "Shares in interval %d:", app->interval);
    int line = 0,
        column = draw_width("Shares in interval :") + draw_digits(app->instance->interval_count - 1);
    for (int u = 0; u < app->instance->level_count; u++) {
        if (statistics_level_load(app->shown, u, app->interval) == 0)
            continue;
        char text[80];
        int width = 3 + snprintf(text, sizeof text, " %s %2.0f%%",
                                 quantity_time(app->instance->levels[u].period, app->instance->bitrate).text,
                                 figure(app->shown, app->interval, SHARES + u));
        if (column + width > area.width) {
            line++;
            column = -2;
        }
        pen = pen_at(area, line, column + 2);
        legend_draw_swatch(&pen, u);
        pen_text(&pen, ROLE_TEXT, text);
        column += width;
    }
    return line + 1;
}

static Area take_if_spare(Area *area, Area (*take)(Area *, int), int lines) {
    return area_inset(take(area, area->height - lines >= FEWEST_LINES ? lines : 0), 1);
}

static TableContent content_of(const App *app) {
    static char titles[MAX_COLUMNS - SHARES][3];
    measure(app->shown);
    TableContent content = {
        .columns = {{.title = "interval", .rises = true},
                    {.title = "load"},
                    {.title = "used"},
                    {.title = "margin", .rises = true},
                    {.title = "payload"},
                    {.title = "headers"},
                    {.title = frames_are_plain(&app->instance->frames) ? NULL : "padding"},
                    {.title = "groups"}},
        .row_count = app->instance->interval_count,
        .context = app->shown,
        .fill = fill,
        .key = figure,
        .decorate = draw_bar};
    for (int u = 0; u < app->instance->level_count && u < COUNT_OF(titles); u++) {
        snprintf(titles[u], sizeof titles[u], "%c%%", bar_letter(u));
        content.columns[SHARES + u].title = titles[u];
    }
    return content;
}

static void draw_table(App *app, Area area) {
    TableContent content = content_of(app);
    Area probe = {.width = area.width - 2};
    draw_totals(app, take_if_spare(&area, area_take_top, 2));
    advice_draw(
        app, take_if_spare(&area, area_take_top, advice_lines(app, area.width, area.height - FEWEST_LINES)));
    draw_shares(app, take_if_spare(&area, area_take_bottom, draw_shares(app, probe)));
    sorted_table_draw(&table, area, &content, app->interval);
}

static void draw_heading(const App *app, Pen pen) {
    Ticks base_period = app->instance->base_period, load = app->shown->loads[app->interval];
    pen_printf(&pen, ROLE_STRONG, "Interval %d", app->interval);
    pen_printf(&pen, load > base_period ? ROLE_BAD : ROLE_TEXT, "  load %" PRI_TICKS, load);
    pen_printf(&pen, ROLE_FAINT, "  times count from its start, at %s",
               quantity_time(app->interval * base_period, app->instance->bitrate).text);
}

static void draw(App *app, Area area) {
    if (!app->shown)
        return;
    group_pane_draw_link(app, &area);
    if (drill_is_down(app)) {
        draw_heading(app, pen_at(area_take_top(&area, 1), 0, 1));
        drill_draw(app, area, DRILL_INTERVAL);
    } else {
        draw_table(app, area);
    }
}

static bool request(App *app, Action action) {
    if (!app->shown)
        return false;
    if (drill_is_down(app))
        return drill_request(app, action, DRILL_INTERVAL);
    TableContent content = content_of(app);
    if (action == ACTION_DRILL_DOWN)
        drill_down(app, DRILL_INTERVAL);
    else if (sorted_table_request(&table, &content, action, &app->interval))
        cursor_to_position(app, app->position);
    else
        return false;
    return true;
}

static void click(App *app, int y, int x) {
    if (!app->shown)
        return;
    if (drill_is_down(app)) {
        drill_click(app, y, DRILL_INTERVAL);
        return;
    }
    TableContent content = content_of(app);
    bool was_selected = sorted_table_click(&table, &content, y, x, &app->interval);
    cursor_to_position(app, app->position);
    if (was_selected)
        drill_down(app, DRILL_INTERVAL);
}

static void close_view(void) {
    measure(NULL);
    table = (SortedTable){0};
}

const View intervals_view = {
    .draw = draw, .request = request, .click = click, .leave = drill_leave, .close = close_view};
