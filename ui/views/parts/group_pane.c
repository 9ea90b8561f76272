#include "ui/views/parts/group_pane.h"

#include "base/quantity.h"
#include "io/file/note.h"
#include "model/statistics.h"
#include "ui/state/cursor.h"
#include "ui/state/matches.h"
#include "ui/views/parts/legend.h"
#include "ui/views/parts/way.h"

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
} Flow;

/* Returns the first signal that there was no room for. */
static int flow_signals(const App *app, const Group *group, Area area, Flow flow) {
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
    Flow flow = {.pitch = LEAST_PITCH, .is_trial = true};
    for (int i = 0; i < group->count; i++)
        flow.pitch = (int)ticks_max(flow.pitch, entry_width(schedule_signal(app->shown, group, i)) + GAP);
    if (group->count < FEWEST_IN_COLUMNS || flow_signals(app, group, area, flow) < group->count)
        flow.pitch = 0;
    if (flow_signals(app, group, area, flow) <= cursor_member(app))
        flow.first = cursor_member(app);
    flow.is_trial = false;
    flow_signals(app, group, area, flow);
}
