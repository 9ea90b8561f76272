#include "ui/views/intervals/interval_table.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/quantity.h"
#include "model/statistics.h"
#include "ui/state/cursor.h"
#include "ui/views/parts/advice.h"
#include "ui/views/parts/bar.h"
#include "ui/views/parts/stack.h"
#include "ui/widgets/table.h"

enum { INTERVAL, LOAD, USED, MARGIN, PAYLOAD, HEADERS, GROUPS, SHARES };
enum { SHORTEST_BAR = 16, FEWEST_LINES = 4 };

typedef struct {
    double key;
    int interval;
} Entry;

static Table table;
static int sorted_by = INTERVAL;
static bool descending;
static Entry order[MAX_INTERVALS];
static IntervalFigures figures_of[MAX_INTERVALS];
static const Schedule *sorted_schedule; /* that those two are of, or NULL */

static double figure(const Schedule *schedule, int interval, int column) {
    Ticks load = schedule->loads[interval], base_period = schedule->instance->base_period;
    if (column <= MARGIN)
        return column == INTERVAL ? interval
               : column == LOAD   ? (double)load
               : column == USED   ? 100 * (double)load / (double)base_period
                                  : (double)(base_period - load);
    const IntervalFigures *figures = &figures_of[interval];
    if (column >= SHARES)
        return load > 0 ? 100 * (double)figures->by_level[column - SHARES] / (double)load : 0;
    return (double)(column == PAYLOAD   ? figures->payload
                    : column == HEADERS ? figures->headers
                                        : figures->groups);
}

static int compare_entries(const void *left, const void *right) {
    const Entry *a = left, *b = right;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : a->interval - b->interval;
}

static void forget_order(void) {
    schedule_release(sorted_schedule);
    sorted_schedule = NULL;
}

static void arrange(const App *app) {
    int intervals = app->instance->interval_count;
    if (sorted_schedule != app->schedule) {
        forget_order();
        sorted_schedule = schedule_retain(app->schedule);
        statistics_intervals(app->schedule, figures_of);
        for (int interval = 0; interval < intervals; interval++)
            order[interval] =
                (Entry){figure(app->schedule, interval, sorted_by) * (descending ? -1 : 1), interval};
        qsort(order, (size_t)intervals, sizeof *order, compare_entries);
    }
    for (int i = 0; i < intervals; i++)
        if (order[i].interval == app->interval)
            table.scroll.cursor = i;
}

static void fill(const void *context, int index, int column, Cell *cell) {
    const Schedule *schedule = context;
    int interval = order[index].interval;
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
        cell->role = load > base_period ? ROLE_BAD : load == schedule->cmax ? ROLE_STRONG : ROLE_TEXT;
}

static void draw_bar(const void *context, int index, Pen pen) {
    const Schedule *schedule = context;
    Ticks base_period = schedule->instance->base_period;
    Area area = {pen.y, pen.x + 1, 1, pen_room(&pen) - 1};
    Scale scale = scale_make(base_period, ticks_max(schedule->cmax, base_period), area.width, 0);
    if (area.width >= SHORTEST_BAR)
        stack_draw_shares(area, &scale, schedule, order[index].interval);
    else if (index == table.scroll.cursor)
        pen_fill(&pen, ROLE_SELECTED);
}

static void draw_percentage(Pen *pen, const char *before, double fraction, const char *after) {
    pen_text(pen, ROLE_TEXT, before);
    pen_printf(pen, ROLE_STRONG, "%.1f%%", 100 * fraction);
    pen_text(pen, ROLE_TEXT, after);
}

static void draw_totals(const App *app, Area area) {
    Totals totals = statistics_totals(app->schedule);
    Pen pen = pen_at(area, 0, 0);
    draw_percentage(&pen, "Utilisation: mean ", totals.mean_utilisation, ", ");
    draw_percentage(&pen, "peak ", totals.peak_utilisation, "");
    pen_printf(&pen, ROLE_TEXT, " in %d of %d intervals (marked *)", totals.fullest_intervals,
               app->instance->interval_count);
    pen = pen_at(area, 1, 0);
    draw_percentage(&pen, "Header overhead: ", totals.header_share, " of the load. ");
    draw_percentage(&pen, "Saving over a message per signal: ", totals.saving, "");
}

/* All periods, since the table may have had no room for the last. */
static int draw_shares(const App *app, Area area) {
    Pen pen = pen_at(area, 0, 0);
    pen_printf(&pen, ROLE_FAINT, "Shares in interval %d:", app->interval);
    int line = 0,
        column = draw_width("Shares in interval :") + draw_digits(app->instance->interval_count - 1);
    for (int u = 0; u < app->instance->level_count; u++) {
        char text[80];
        int width = 3 + snprintf(text, sizeof text, " %s %2.0f%%",
                                 quantity_time(app->instance->levels[u].period, app->instance->bitrate).text,
                                 figure(app->schedule, app->interval, SHARES + u));
        if (column + width > area.width) {
            line++;
            column = -2;
        }
        pen = pen_at(area, line, column + 2);
        stack_draw_swatch(&pen, u);
        pen_text(&pen, ROLE_TEXT, text);
        column += width;
    }
    return line + 1;
}

static Area take_if_spare(Area *area, Area (*take)(Area *, int), int lines) {
    return area_inset(take(area, area->height - lines >= FEWEST_LINES ? lines : 0), 1);
}

void interval_table_draw(App *app, Area area) {
    arrange(app);
    Area probe = {.width = area.width - 2};
    draw_totals(app, take_if_spare(&area, area_take_top, 2));
    advice_draw(app, take_if_spare(&area, area_take_top, advice_draw(app, probe, true)), true);
    draw_shares(app, take_if_spare(&area, area_take_bottom, draw_shares(app, probe)));
    TableContent content = {.columns = {{.title = "interval"},
                                        {.title = "load"},
                                        {.title = "used"},
                                        {.title = "margin"},
                                        {.title = "payload"},
                                        {.title = "headers"},
                                        {.title = "groups"}},
                            .row_count = app->instance->interval_count,
                            .is_sorted = true,
                            .sorted_by = sorted_by,
                            .descending = descending,
                            .context = app->schedule,
                            .fill = fill,
                            .decorate = draw_bar};
    char titles[MAX_LEVELS][3];
    for (int u = 0; u < app->instance->level_count; u++) {
        snprintf(titles[u], sizeof titles[u], "%c%%", bar_letter(u));
        content.columns[SHARES + u].title = titles[u];
    }
    table_draw(&table, area, &content);
}

static void select_cursor(App *app) {
    app->interval = order[table.scroll.cursor].interval;
    cursor_to_position(app, app->position);
}

/* A new order is read from its top, where the fullest stand at first. */
static void sort(App *app, int column) {
    descending = column == sorted_by ? !descending : column != INTERVAL && column != MARGIN;
    sorted_by = column;
    forget_order();
    arrange(app);
    table.scroll.cursor = 0;
    select_cursor(app);
}

bool interval_table_request(App *app, Action action) {
    int columns = SHARES + app->instance->level_count;
    arrange(app);
    if (scroll_request(&table.scroll, app->instance->interval_count, action))
        select_cursor(app);
    else if (action == ACTION_SORT_NEXT || action == ACTION_SORT_PREVIOUS)
        sort(app, (sorted_by + (action == ACTION_SORT_NEXT ? 1 : columns - 1)) % columns);
    else if (action == ACTION_SORT_INVERT)
        sort(app, sorted_by);
    else
        return false;
    return true;
}

bool interval_table_click(App *app, int y, int x) {
    arrange(app);
    int heading = table_heading_at(&table, y, x);
    if (heading >= 0 && heading < SHARES + app->instance->level_count)
        sort(app, heading);
    bool again = table_click(&table, app->instance->interval_count, y);
    select_cursor(app);
    return again;
}

void interval_table_close(void) {
    forget_order();
    sorted_by = INTERVAL;
    descending = false;
}
