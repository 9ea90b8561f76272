/* Figures for each interval, and a way down to its groups and their signals. */
#include "base/quantity.h"
#include "ui/views/intervals/interval_table.h"
#include "ui/views/parts/drill.h"
#include "ui/views/parts/way.h"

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
    way_draw_link(app, &area);
    if (drill_is_down(app)) {
        draw_heading(app, pen_at(area_take_top(&area, 1), 0, 1));
        drill_draw(app, area, DRILL_INTERVAL);
    } else {
        interval_table_draw(app, area);
    }
}

static bool request(App *app, Action action) {
    if (!app->shown)
        return false;
    if (drill_is_down(app))
        return drill_request(app, action, DRILL_INTERVAL);
    if (action != ACTION_DRILL_DOWN)
        return interval_table_request(app, action);
    drill_down(app, DRILL_INTERVAL);
    return true;
}

static void click(App *app, int y, int x) {
    if (!app->shown)
        return;
    if (drill_is_down(app))
        drill_click(app, y, DRILL_INTERVAL);
    else if (interval_table_click(app, y, x))
        drill_down(app, DRILL_INTERVAL);
}

const View intervals_view = {
    .draw = draw, .request = request, .click = click, .leave = drill_leave, .close = interval_table_close};
