/* The links of a network, fullest first. The one under the cursor is the one that Schedule and Intervals
 * show. */
#include <stdlib.h>

#include "base/quantity.h"
#include "ui/state/cursor.h"
#include "ui/views/parts/advice.h"
#include "ui/views/parts/stack.h"
#include "ui/views/parts/view.h"
#include "ui/widgets/table.h"

enum { NAME, PEAK, USED, MARGIN, MEAN, SENDERS };
enum { FEWEST_LINES = 5, SENDERS_NAMED = 12 };

static SortedTable table = {.sorted_by = PEAK, .descending = true};
static const Schedule *measured; /* the schedule that `table` and `links` describe, or NULL */
static struct {
    Ticks peak;
    double mean;
    int senders;
} links[MAX_LINKS];

static void close_view(void) {
    sorted_table_forget(&table);
    schedule_release(measured);
    measured = NULL;
}

static void measure(const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    close_view();
    measured = schedule_retain(schedule);
    for (int link = 0; link < instance->network.link_count; link++) {
        const Ticks *loads = schedule_link_loads(schedule, link);
        links[link].peak = schedule_link_cmax(schedule, link);
        links[link].mean = 0;
        links[link].senders = 0;
        for (int interval = 0; interval < instance->interval_count; interval++)
            links[link].mean += (double)loads[interval] / instance->interval_count;
    }
    for (int sender = 0; sender < instance->sender_count; sender++)
        for (int hop = 0; hop < instance->network.routes[sender].hop_count; hop++)
            links[instance->network.routes[sender].links[hop]].senders++;
}

static double peak_of(const void *context, int link, int column) {
    (void)context;
    return column == PEAK ? (double)links[link].peak : link;
}

static void fill(const void *context, int link, int column, Cell *cell) {
    const Schedule *schedule = context;
    Ticks peak = links[link].peak, base_period = schedule->instance->base_period;
    if (column == NAME)
        cell_printf(cell, "%s", schedule->instance->network.link_names[link]);
    else if (column == USED || column == MEAN)
        cell_printf(
            cell, "%s",
            quantity_percent(column == USED ? (double)peak : links[link].mean, (double)base_period).text);
    else
        cell_ticks(cell, column == PEAK ? peak : column == MARGIN ? base_period - peak : links[link].senders);
    if (column <= MARGIN)
        cell->role = stack_load_role(schedule, peak);
}

static void draw_bar(const void *context, int link, Area bar) {
    const Schedule *schedule = context;
    Ticks base_period = schedule->instance->base_period;
    stack_draw_gauge(bar, base_period, scale_extent(schedule->cmax, base_period, false), links[link].mean,
                     links[link].peak);
}

static TableContent content_of(const App *app) {
    if (measured != app->schedule)
        measure(app->schedule);
    return (TableContent){.columns = {{.title = "link", .is_text = true},
                                      {.title = "peak"},
                                      {.title = "used"},
                                      {.title = "margin"},
                                      {.title = "mean"},
                                      {.title = "senders"}},
                          .row_count = app->instance->network.link_count,
                          .context = app->schedule,
                          .fill = fill,
                          .key = peak_of,
                          .decorate = draw_bar};
}

/* The senders that fill an interval of the link in sight, largest first. */
static void draw_fillers(const App *app, Pen pen, int interval) {
    const Schedule *shown = app->shown;
    Ticks *loads = calloc((size_t)app->instance->sender_count, sizeof *loads);
    IntervalWalk walk = {0};
    for (int g; loads && (g = schedule_next_group(shown, interval, &walk)) >= 0;)
        loads[schedule_signal(shown, &shown->groups[g], 0)->sender_id] += shown->groups[g].size;
    pen_printf(&pen, ROLE_FAINT, "Fullest in interval %d:", interval);
    for (int named = 0; loads && named < SENDERS_NAMED; named++) {
        int most = 0;
        for (int sender = 1; sender < app->instance->sender_count; sender++)
            most = loads[sender] > loads[most] ? sender : most;
        const char *name = app->instance->senders[most].name;
        if (loads[most] == 0)
            break;
        if (named > 0 && draw_width(name) + draw_digits(loads[most]) + 5 > pen_room(&pen)) {
            pen.x++;
            pen_glyph(&pen, ROLE_FAINT, GLYPH_ELLIPSIS);
            break;
        }
        pen_printf(&pen, ROLE_TEXT, "  %s", name);
        pen_printf(&pen, ROLE_FAINT, " %" PRI_TICKS, loads[most]);
        loads[most] = 0;
    }
    free(loads);
}

static void draw(App *app, Area area) {
    if (!app->shown)
        return;
    advice_draw(
        app, area_inset(area_take_top(&area, advice_lines(app, area.width, area.height - FEWEST_LINES)), 1));
    if (area.height >= FEWEST_LINES + 2) {
        int interval = schedule_fullest_interval(app->schedule, app->link);
        stack_draw_lone_interval(area_inset(area_take_bottom(&area, 1), 1), app->schedule->span, app->shown,
                                 interval, -1);
        draw_fillers(app, pen_at(area_take_bottom(&area, 1), 0, 1), interval);
    }
    TableContent content = content_of(app);
    sorted_table_draw(&table, area, &content, app->link);
}

static void show_link(App *app) {
    app->interval = schedule_fullest_interval(app->schedule, app->link);
    cursor_to_link(app, app->link);
    app_descend(app, VIEW_SCHEDULE, DEPTH_TOP);
}

static bool request(App *app, Action action) {
    if (!app->shown)
        return false;
    TableContent content = content_of(app);
    int link = app->link;
    if (action == ACTION_LINK_SHOW)
        show_link(app);
    else if (sorted_table_request(&table, &content, action, &link))
        cursor_to_link(app, link);
    else
        return false;
    return true;
}

static void click(App *app, int y, int x) {
    if (!app->shown || y <= table.table.area.top) /* the order stays, whichever heading is clicked */
        return;
    TableContent content = content_of(app);
    int link = app->link;
    if (sorted_table_click(&table, &content, y, x, &link))
        show_link(app);
    else
        cursor_to_link(app, link);
}

const View links_view = {.draw = draw, .request = request, .click = click, .close = close_view};
