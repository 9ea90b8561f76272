#include "ui/views/parts/way.h"

#include "base/quantity.h"
#include "ui/state/cursor.h"
#include "ui/widgets/table.h"

enum { ARROW_WIDTH = 3 };

void way_draw_link(const App *app, Area *area) {
    if (!app->instance->network.routed)
        return;
    Ticks peak = app->shown->cmax, base_period = app->instance->base_period;
    Pen pen = pen_at(area_take_top(area, 1), 0, 1);
    pen_text(&pen, ROLE_FAINT, "link ");
    pen_text(&pen, ROLE_KEY, app->instance->network.link_names[app->link]);
    pen_printf(&pen, peak > base_period ? ROLE_BAD : ROLE_TEXT, "  peak %" PRI_TICKS " (%s)%s", peak,
               quantity_percent((double)peak, (double)base_period).text,
               peak == app->schedule->cmax ? ", the fullest" : "");
    Cell others = {0};
    cell_printf(&others, "   key 6: all %d links", app->instance->network.link_count);
    if (draw_width(others.text) <= pen_room(&pen))
        pen_text(&pen, ROLE_FAINT, others.text);
}

/* A hop with the interval in which this very sending crosses it. */
static Cell hop_words(const App *app, const Route *route, int hop) {
    int count = app->instance->interval_count, steps = hop - route_hop(route, app->link);
    Cell cell = {0};
    cell_printf(&cell, "%s in %d", app->instance->network.link_names[route->links[hop]],
                ((app->interval + steps) % count + count) % count);
    return cell;
}

static void draw_hops(const App *app, const Route *route, Pen pen) {
    int here = route_hop(route, app->link), first = here;
    int width = 2 * ARROW_WIDTH + 2 + draw_width(hop_words(app, route, here).text);
    while (first > 0 &&
           (width += ARROW_WIDTH + draw_width(hop_words(app, route, first - 1).text)) <= pen_room(&pen))
        first--;
    if (first > 0)
        pen_glyph(&pen, ROLE_FAINT, GLYPH_ELLIPSIS);
    for (int hop = first; hop < route->hop_count; hop++) {
        if (hop > 0) {
            pen.x++;
            pen_glyph(&pen, ROLE_FAINT, GLYPH_ARROW);
            pen.x++;
        }
        pen_text(&pen, hop == here ? ROLE_SELECTED : ROLE_TEXT, hop_words(app, route, hop).text);
    }
}

void way_draw(const App *app, Area area) {
    if (cursor_group(app) < 0)
        return;
    const Group *group = &app->schedule->groups[app->shown->network_group[cursor_group(app)]];
    const Route *route = schedule_route(app->schedule, group);
    int last = route->hop_count - 1;
    /* From its first bit on the first link to its last bit on the last. */
    Ticks latency = last * app->instance->base_period + schedule_hop(app->schedule, group, last).offset +
                    group->size - group->offset;
    Pen pen = pen_at(area, 0, 0);
    pen_text(&pen, ROLE_FAINT, "latency ");
    pen_printf(&pen, ROLE_TEXT, "%" PRI_TICKS " ", latency);
    if (app->instance->bitrate > 0)
        pen_printf(&pen, ROLE_FAINT, "(%s) ", quantity_time(latency, app->instance->bitrate).text);
    if (area.height >= WAY_LINES) {
        pen_printf(&pen, ROLE_FAINT, " link %d of %d, in interval %d   ", route_hop(route, app->link) + 1,
                   route->hop_count, app->interval);
        pen_text(&pen, ROLE_KEY, "w W");
        pen_text(&pen, ROLE_TEXT, " follow");
        pen = pen_at(area, 1, 0);
    }
    pen_text(&pen, ROLE_FAINT, area.height >= WAY_LINES ? "way " : " way ");
    draw_hops(app, route, pen);
}
