/* The load of each sender, and a way down to its groups and their signals. */
#include <stdlib.h>

#include "base/quantity.h"
#include "ui/state/cursor.h"
#include "ui/views/parts/drill.h"
#include "ui/views/parts/group_pane.h"
#include "ui/views/parts/stack.h"
#include "ui/widgets/table.h"

enum { NAME, SIGNALS, GROUPS, MEAN, MEAN_USED, PEAK, PEAK_USED };
enum { FEWEST_LINES = 4, WIDE = 100 };

static SortedTable table = {.sorted_by = MEAN, .descending = true};
static int selected = -1;
static const Schedule *measured; /* the schedule that the next two describe, or NULL */
static SenderFigures *senders;
static Ticks highest_peak;

static void forget_figures(void) {
    sorted_table_forget(&table);
    schedule_release(measured);
    measured = NULL;
    free(senders);
    senders = NULL;
}

/* A sender's own load is the same on every link of its route. False without a schedule or memory. */
static bool measure(const App *app) {
    if (!app->shown || measured == app->schedule)
        return app->shown;
    forget_figures();
    senders = calloc((size_t)app->instance->sender_count, sizeof *senders);
    if (!senders || statistics_senders(app->schedule, senders) < 0)
        return false;
    measured = schedule_retain(app->schedule);
    int busiest = 0;
    highest_peak = 0;
    for (int s = 0; s < app->instance->sender_count; s++) {
        highest_peak = ticks_max(highest_peak, senders[s].peak);
        busiest = senders[s].mean_load > senders[busiest].mean_load ? s : busiest;
    }
    selected = selected < 0 ? busiest : selected;
    return true;
}

static const char *name_of(const Instance *instance, int sender) {
    return *instance->senders[sender].name ? instance->senders[sender].name : "(no sender)";
}

/* Senders are numbered in the order of their names. */
static double figure(const void *context, int sender, int column) {
    (void)context;
    const SenderFigures *figures = &senders[sender];
    if (column <= GROUPS)
        return column == NAME ? sender : column == SIGNALS ? figures->signals : figures->groups;
    return column < PEAK ? figures->mean_load : (double)figures->peak;
}

static void fill(const void *context, int sender, int column, Cell *cell) {
    const Instance *instance = context;
    double value = figure(context, sender, column);
    if (column == NAME)
        cell_printf(cell, "%s", name_of(instance, sender));
    else if (column == MEAN_USED || column == PEAK_USED)
        cell_printf(cell, "%s", quantity_percent(value, (double)instance->base_period).text);
    else
        cell_printf(cell, "%.*f", column == MEAN, value);
    if (column >= PEAK && senders[sender].peak > instance->base_period)
        cell->role = ROLE_BAD;
}

static void draw_bar(const void *context, int sender, Area bar) {
    Ticks base_period = ((const Instance *)context)->base_period;
    stack_draw_gauge(bar, base_period, scale_extent(highest_peak, base_period, false),
                     senders[sender].mean_load, senders[sender].peak);
}

static TableContent content_of(const App *app) {
    return (TableContent){.columns = {{.title = "sender", .is_text = true, .rises = true},
                                      {.title = "signals"},
                                      {.title = "groups"},
                                      {.title = "mean"},
                                      {.title = "of T0"},
                                      {.title = "own peak"},
                                      {.title = "of T0"}},
                          .row_count = app->instance->sender_count,
                          .context = app->instance,
                          .fill = fill,
                          .key = figure,
                          .decorate = draw_bar};
}

static void draw_sum(const App *app, Area *area) {
    if (!app->run || app->run->own_peaks <= 0)
        return;
    Ticks sum = app->run->own_peaks, base_period = app->instance->base_period;
    Error text;
    error_set(&text,
              "The senders' own peaks add up to %" PRI_TICKS
              " (%s of T0)%s. That is the most in an interval if they share no clock; with a common time "
              "base it is Cmax, %" PRI_TICKS ".%s",
              sum, quantity_percent((double)sum, (double)base_period).text,
              app->instance->network.routed ? " on the fullest link" : "", app->schedule->cmax,
              area->width >= WIDE ? " A bar is thick up to the mean, and thin up to the peak." : "");
    int lines = draw_wrapped_height(area->width - 2, text.text);
    if (area->height - lines >= FEWEST_LINES)
        draw_wrapped(area_inset(area_take_bottom(area, lines), 1), 0, ROLE_TEXT, text.text);
}

/* A find may have taken the cursor to another sender's group. */
static bool is_drilled(App *app) {
    if (!drill_is_down(app))
        return false;
    selected = schedule_signal(app->shown, cursor_selected(app), 0)->sender_id;
    return true;
}

static void draw(App *app, Area area) {
    if (!measure(app))
        return;
    if (is_drilled(app)) {
        group_pane_draw_link(app, &area);
        Pen pen = pen_at(area_take_top(&area, 1), 0, 1);
        pen_printf(&pen, ROLE_STRONG, "Sender %s", name_of(app->instance, selected));
        pen_printf(&pen, ROLE_TEXT, "  mean %.1f  own peak %" PRI_TICKS, senders[selected].mean_load,
                   senders[selected].peak);
        pen_printf(&pen, ROLE_FAINT, "  the bar is interval %d", app->interval);
        drill_draw(app, area, selected);
        return;
    }
    draw_sum(app, &area);
    TableContent content = content_of(app);
    sorted_table_draw(&table, area, &content, selected);
}

static bool request(App *app, Action action) {
    if (!measure(app))
        return false;
    if (is_drilled(app))
        return drill_request(app, action, selected);
    TableContent content = content_of(app);
    if (action != ACTION_DRILL_DOWN)
        return sorted_table_request(&table, &content, action, &selected);
    drill_down(app, selected);
    return true;
}

static void click(App *app, int y, int x) {
    if (!measure(app))
        return;
    TableContent content = content_of(app);
    if (is_drilled(app))
        drill_click(app, y, selected);
    else if (sorted_table_click(&table, &content, y, x, &selected))
        drill_down(app, selected);
}

static void close_view(void) {
    forget_figures();
    selected = -1;
}

const View senders_view = {
    .draw = draw, .request = request, .click = click, .leave = drill_leave, .close = close_view};
