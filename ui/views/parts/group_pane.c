#include "ui/views/parts/group_pane.h"

#include "base/quantity.h"
#include "io/export/summary.h"
#include "io/file/note.h"
#include "model/can.h"
#include "model/statistics.h"
#include "ui/state/cursor.h"
#include "ui/views/parts/stack.h"
#include "ui/widgets/table.h"

enum { ARROW_WIDTH = 3 };

void group_pane_draw_link(const App *app, Area *area) {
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

/* A link of the route, with the interval in which the message under the cursor crosses it. */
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

void group_pane_draw_route(const App *app, Area area) {
    if (cursor_group(app) < 0)
        return;
    const Group *group = &app->schedule->groups[app->shown->network_group[cursor_group(app)]];
    const Route *route = schedule_route(app->schedule, group);
    Ticks latency = schedule_latency(app->schedule, group);
    Pen pen = pen_at(area, 0, 0);
    pen_text(&pen, ROLE_FAINT, "latency ");
    pen_printf(&pen, ROLE_TEXT, "%" PRI_TICKS " ", latency);
    if (app->instance->bitrate > 0)
        pen_printf(&pen, ROLE_FAINT, "(%s) ", quantity_time(latency, app->instance->bitrate).text);
    if (area.height >= ROUTE_LINES) {
        pen_printf(&pen, ROLE_FAINT, " link %d of %d, in interval %d   ", route_hop(route, app->link) + 1,
                   route->hop_count, app->interval);
        pen_text(&pen, ROLE_KEY, "w W");
        pen_text(&pen, ROLE_TEXT, " follow");
        pen = pen_at(area, 1, 0);
    }
    pen_text(&pen, ROLE_FAINT, area.height >= ROUTE_LINES ? "way " : " way ");
    draw_hops(app, route, pen);
}

enum {
    GAP = 2,
    LEAST_PITCH = 13,
    FEWEST_IN_COLUMNS = 6,
    ROOM_FOR_MORE = 10,
    ROOM_FOR_TIMES = 110,
    ROOM_BESIDE_NAME = 40
};

static void draw_figure(Pen *pen, const char *name, Ticks value, Ticks bitrate) {
    pen_printf(pen, ROLE_FAINT, "%*s%s ", GAP, "", name);
    pen_printf(pen, ROLE_TEXT, "%" PRI_TICKS, value);
    if (bitrate > 0)
        pen_printf(pen, ROLE_FAINT, " (%s)", quantity_time(value, bitrate).text);
}

int group_pane_number(const Schedule *shown, int group) {
    return shown->network_group ? shown->network_group[group] : group;
}

int group_pane_summary_lines(const App *app) {
    return can_plan(app->shown) ? 2 : 1;
}

static void draw_message(const Instance *instance, const CanMessage *message, Pen pen) {
    Pen name = pen;
    name.right = (int)ticks_max(pen.x + pen_room(&pen) / 3, pen.right - ROOM_BESIDE_NAME);
    pen_printf(&name, ROLE_STRONG, "%*s%s", GAP, "", message->name);
    pen.x = name.x;
    pen_printf(&pen, ROLE_FAINT, "%*sid ", GAP, "");
    pen_text(&pen, ROLE_TEXT, can_id_text(message->id, message->extended).text);
    pen_printf(&pen, ROLE_FAINT, "%*sresponse ", GAP, "");
    pen_text(&pen, message->late ? ROLE_BAD : ROLE_TEXT,
             summary_response(message->response, instance->bitrate).text);
    if (message->late)
        pen_text(&pen, ROLE_BAD, ", late");
    else if (instance->provenance.origin.has_messages)
        pen_printf(&pen, ROLE_FAINT, "%*s%s", GAP, "", can_change_word(message->change));
}

void group_pane_draw_summary(const App *app, Area area) {
    Pen pen = pen_at(area, 0, 0);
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
    const CanMessage *message = can_message(schedule, group);
    if (message) {
        draw_message(app->instance, message, pen);
        pen = pen_at(area, 1, 0);
    }
    draw_figure(&pen, "period", signal->period, bitrate);
    draw_figure(&pen, "offset", group->offset, bitrate);
    draw_figure(&pen, "size", group->size, 0);
    if (signal->whole)
        pen_text(&pen, ROLE_TEXT, ", whole");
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

/* A signal as the pane lists it: a member of the group, or one within a whole message. */
typedef struct {
    const char *name;
    Ticks size;
    Role role;
} Listed;

/* The cursor's message, if it is whole and the signals within it are known; else NULL. */
static const CanMessage *whole_message(const App *app) {
    const Group *group = cursor_selected(app);
    const CanMessage *message = can_message(app->shown, group);
    return message && message->signal_count > 0 && schedule_signal(app->shown, group, 0)->whole ? message
                                                                                                : NULL;
}

typedef struct {
    const App *app;
    const Group *group;
    const CanMessage *whole; /* from whole_message */
    int count;
    int first;     /* the signal to start from */
    int pitch;     /* the width of a column, or 0 to run them on */
    bool is_trial; /* it only measures */
} SignalFlow;

static Listed listed_at(const SignalFlow *flow, int i) {
    if (flow->whole)
        return (Listed){flow->whole->signals[i].name, flow->whole->signals[i].size, ROLE_TEXT};
    int index = flow->app->shown->members[flow->group->first + i];
    const Signal *signal = &flow->app->instance->signals[index];
    return (Listed){signal->name, signal->size,
                    index == flow->app->signal ? ROLE_SELECTED
                    : matches_have(index)      ? ROLE_FOUND
                                               : ROLE_TEXT};
}

static int listed_width(Listed signal) {
    return draw_width(signal.name) + 1 + draw_digits(signal.size);
}

/* Returns the first signal that there was no room for. */
static int flow_signals(const SignalFlow *flow, Area area) {
    bool is_message = !flow->whole && schedule_signal(flow->app->shown, flow->group, 0)->whole;
    Error label;
    error_set(&label, "%d %s%s:%s", flow->count, is_message ? "message" : "signal", note_plural(flow->count),
              flow->first > 0 ? " ..." : "");
    Pen pen = pen_at(area, 0, 0), nowhere = {0}, entry = flow->is_trial ? nowhere : pen;
    pen_text(&entry, ROLE_FAINT, label.text);
    pen.x += (int)ticks_max(draw_width(label.text) + 1, flow->pitch);
    int line = 0, i = flow->first;
    for (; i < flow->count; i++) {
        Listed signal = listed_at(flow, i);
        int width = listed_width(signal);
        if (ticks_max(width, flow->pitch - GAP) > pen_room(&pen) && line + 1 < area.height)
            pen = pen_at(area, ++line, 0);
        int reserved = i + 1 < flow->count ? ROOM_FOR_MORE : 0;
        if (i > flow->first && line + 1 == area.height && width + reserved > pen_room(&pen))
            break;
        entry = flow->is_trial ? nowhere : pen;
        pen_text(&entry, signal.role, signal.name);
        pen_printf(&entry, ROLE_FAINT, " %" PRI_TICKS, signal.size);
        pen.x += (int)ticks_max(width + GAP, flow->pitch);
    }
    if (i < flow->count && !flow->is_trial)
        pen_printf(&pen, ROLE_FAINT, "+%d more", flow->count - i);
    return i;
}

static void draw_signals(const App *app, Area area) {
    SignalFlow flow = {app, cursor_selected(app), whole_message(app), .pitch = LEAST_PITCH, .is_trial = true};
    flow.count = flow.whole ? flow.whole->signal_count : flow.group->count;
    for (int i = 0; i < flow.count; i++)
        flow.pitch = (int)ticks_max(flow.pitch, listed_width(listed_at(&flow, i)) + GAP);
    if (flow.count < FEWEST_IN_COLUMNS || flow_signals(&flow, area) < flow.count)
        flow.pitch = 0;
    if (flow_signals(&flow, area) <= cursor_member(app))
        flow.first = cursor_member(app);
    flow.is_trial = false;
    flow_signals(&flow, area);
}

void group_pane_draw_inner_signals(const App *app, Area area) {
    if (area.height > 0 && whole_message(app))
        draw_signals(app, area);
}

void group_pane_draw(const App *app, Area area) {
    group_pane_draw_summary(app, area_take_top(&area, group_pane_summary_lines(app)));
    if (app->instance->network.routed)
        group_pane_draw_route(
            app, area_take_top(&area, (int)ticks_max(1, ticks_min(ROUTE_LINES, area.height - 1))));
    if (cursor_group(app) >= 0 && area.height > 0)
        draw_signals(app, area);
}
