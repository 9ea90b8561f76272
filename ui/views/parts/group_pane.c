#include "ui/views/parts/group_pane.h"

#include "base/quantity.h"
#include "io/file/note.h"
#include "model/statistics.h"
#include "ui/state/cursor.h"
#include "ui/views/parts/stack.h"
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

enum { GAP = 2, LEAST_PITCH = 13, FEWEST_IN_COLUMNS = 6, ROOM_FOR_MORE = 10, ROOM_FOR_TIMES = 110 };

static void draw_figure(Pen *pen, const char *name, Ticks value, Ticks bitrate) {
    pen_printf(pen, ROLE_FAINT, "%*s%s ", GAP, "", name);
    pen_printf(pen, ROLE_TEXT, "%" PRI_TICKS, value);
    if (bitrate > 0)
        pen_printf(pen, ROLE_FAINT, " (%s)", quantity_time(value, bitrate).text);
}

int group_pane_number(const Schedule *shown, int group) {
    return shown->network_group ? shown->network_group[group] : group;
}

void group_pane_draw_summary(const App *app, Pen pen) {
    int index = cursor_group(app);
    if (index < 0) {
        pen_printf(&pen, ROLE_TEXT, "Nothing is sent in interval %d.", app->interval);
        return;
    }
    const Schedule *schedule = app->shown;
    const Group *group = &schedule->groups[index];
    const Signal *signal = schedule_signal(schedule, group, 0);
    GroupFigures parts = statistics_group(schedule, group);
    Ticks bitrate = pen_room(&pen) >= ROOM_FOR_TIMES ? app->instance->bitrate : 0;
    legend_draw_swatch(&pen, group->level);
    pen_printf(&pen, ROLE_STRONG, " group %d", group_pane_number(schedule, index));
    draw_figure(&pen, "period", signal->period, bitrate);
    draw_figure(&pen, "offset", group->offset, bitrate);
    draw_figure(&pen, "size", group->size, 0);
    if (signal->whole)
        pen_text(&pen, ROLE_TEXT, ", framed");
    else if (app->instance->frames.count > 0)
        pen_printf(&pen, ROLE_TEXT, ", %" PRI_TICKS " of %" PRI_TICKS " bits", group->payload,
                   parts.capacity);
    else
        pen_printf(&pen, ROLE_TEXT, " = %" PRI_TICKS " + %" PRI_TICKS, parts.header, parts.payload);
    if (app->instance->frames.count == 0 && parts.padding > 0)
        pen_printf(&pen, ROLE_TEXT, " + %" PRI_TICKS, parts.padding);
    if (*signal->sender) {
        pen_printf(&pen, ROLE_FAINT, "%*sfrom ", GAP, "");
        pen_text(&pen, ROLE_TEXT, signal->sender);
    }
}

static int entry_width(const Signal *signal) {
    return draw_width(signal->name) + 1 + draw_digits(signal->size);
}

typedef struct {
    int first; /* the signal to start from */
    int pitch; /* the width of a column, or 0 to run them on */
    bool is_trial;
} SignalFlow;

/* Returns the first signal that there was no room for. */
static int flow_signals(const App *app, const Group *group, Area area, SignalFlow flow) {
    Error label;
    error_set(&label, "%d %s%s:%s", group->count,
              schedule_signal(app->shown, group, 0)->whole ? "message" : "signal", note_plural(group->count),
              flow.first > 0 ? " ..." : "");
    Pen pen = pen_at(area, 0, 0), nowhere = {0}, entry = flow.is_trial ? nowhere : pen;
    pen_text(&entry, ROLE_FAINT, label.text);
    pen.x += (int)ticks_max(draw_width(label.text) + 1, flow.pitch);
    int line = 0, i = flow.first;
    for (; i < group->count; i++) {
        const Signal *signal = schedule_signal(app->shown, group, i);
        int width = entry_width(signal), index = (int)(signal - app->instance->signals);
        if (ticks_max(width, flow.pitch - GAP) > pen_room(&pen) && line + 1 < area.height)
            pen = pen_at(area, ++line, 0);
        int reserved = i + 1 < group->count ? ROOM_FOR_MORE : 0;
        if (i > flow.first && line + 1 == area.height && width + reserved > pen_room(&pen))
            break;
        entry = flow.is_trial ? nowhere : pen;
        pen_text(&entry,
                 index == app->signal  ? ROLE_SELECTED
                 : matches_have(index) ? ROLE_FOUND
                                       : ROLE_TEXT,
                 signal->name);
        pen_printf(&entry, ROLE_FAINT, " %" PRI_TICKS, signal->size);
        pen.x += (int)ticks_max(width + GAP, flow.pitch);
    }
    if (i < group->count && !flow.is_trial)
        pen_printf(&pen, ROLE_FAINT, "+%d more", group->count - i);
    return i;
}

void group_pane_draw(const App *app, Area area) {
    group_pane_draw_summary(app, pen_at(area_take_top(&area, 1), 0, 0));
    if (app->instance->network.routed)
        way_draw(app, area_take_top(&area, (int)ticks_max(1, ticks_min(WAY_LINES, area.height - 1))));
    if (cursor_group(app) < 0 || area.height == 0)
        return;
    const Group *group = cursor_selected(app);
    SignalFlow flow = {.pitch = LEAST_PITCH, .is_trial = true};
    for (int i = 0; i < group->count; i++)
        flow.pitch = (int)ticks_max(flow.pitch, entry_width(schedule_signal(app->shown, group, i)) + GAP);
    if (group->count < FEWEST_IN_COLUMNS || flow_signals(app, group, area, flow) < group->count)
        flow.pitch = 0;
    if (flow_signals(app, group, area, flow) <= cursor_member(app))
        flow.first = cursor_member(app);
    flow.is_trial = false;
    flow_signals(app, group, area, flow);
}
