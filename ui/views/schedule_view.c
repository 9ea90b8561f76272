/* The Schedule view: a bar for each interval, to scale, over a legend and the pane of the cursor's group. */
#include <math.h>

#include "model/can.h"
#include "model/statistics.h"
#include "ui/state/cursor.h"
#include "ui/views/parts/advice.h"
#include "ui/views/parts/bar.h"
#include "ui/views/parts/group_pane.h"
#include "ui/views/parts/stack.h"
#include "ui/views/parts/view.h"
#include "ui/widgets/scroll.h"

enum { RULER_LINES = 2, TALLEST_BAR = 6, FEWEST_BARS = 4 };
#define FINEST_SCALE 0.2 /* ticks a cell, past which zooming stops */

static struct {
    Scroll scroll;
    int zoom;
    bool other_extent;                /* the user asked for it; see scale_extent */
    double left_time;                 /* at the left edge, when zoomed */
    Ticks anchor;                     /* the time that the cursor keeps to, going up and down */
    int seen_interval, seen_position; /* the window moves to the cursor only when the cursor has moved */
    /* As last drawn: */
    Scale scale;
    Area bars;
    int pitch; /* lines an interval */
} state;

/* The stretch that the cursor is on: the signal that it follows, or else its group. */
static void cursor_stretch(const App *app, Ticks *start, Ticks *end) {
    int index = cursor_group(app);
    *start = index < 0 ? 0 : app->shown->groups[index].offset;
    *end = index < 0 ? 0 : *start + app->shown->groups[index].size;
    if (app->signal >= 0) {
        const Group *group = cursor_selected(app);
        Ticks bit = can_passage(app->shown, group, cursor_member(app)).start_bit;
        *start = statistics_bit_start(app->shown, group, bit);
        *end = statistics_bit_start(app->shown, group, bit + app->instance->signals[app->signal].size);
    }
}

static void lay_out_scale(const App *app, int columns) {
    Ticks base_period = app->instance->base_period, start, end;
    Ticks extent = scale_extent(app->schedule->span, base_period, state.other_extent);
    Scale scale = scale_make(base_period, extent, columns, state.zoom);
    double width = scale.cells * scale.ticks_per_cell;
    cursor_stretch(app, &start, &end);
    bool moved_across = app->position != state.seen_position || app->interval != state.seen_interval;
    if (moved_across) {
        state.anchor = start + (end - start) / 2;
        if ((double)start < state.left_time || (double)end > state.left_time + width)
            state.left_time = fmin((double)state.anchor - width / 2, (double)start);
    }
    state.seen_interval = app->interval;
    state.seen_position = app->position;
    state.left_time = state.zoom == 0 ? 0 : fmax(0, fmin(state.left_time, (double)extent - width));
    scale.first = (int64_t)ceil(state.left_time / scale.ticks_per_cell - 1e-6);
    state.scale = scale;
}

static int percent_width(const Schedule *schedule) {
    return (int)ticks_max(3, draw_digits(schedule->cmax / schedule->instance->base_period) + 2);
}

static void draw_margins(const App *app, Area line, int interval) {
    Ticks load = app->shown->loads[interval], base_period = app->instance->base_period;
    Pen pen = pen_at(line, 0, 0);
    pen.selected = interval == app->interval;
    pen_repeat(&pen, ROLE_TEXT, pen.selected ? theme_glyph(GLYPH_CURSOR) : L' ', 1);
    pen_field(&pen, matches_in_interval(app->shown, interval) ? ROLE_FOUND : ROLE_FAINT,
              state.bars.left - pen.x - 1, "%d", interval);
    pen.selected = false;
    if (state.scale.first > 0)
        pen_glyph(&pen, ROLE_FAINT, GLYPH_MORE_LEFT);
    pen.x = state.bars.left + state.scale.cells + (scale_limit_cell(&state.scale) <= state.scale.cells);
    if (scale_position(&state.scale, bar_end(app->shown, interval)) > state.scale.cells + 0.01)
        pen_glyph(&pen, ROLE_FAINT, GLYPH_MORE_RIGHT);
    pen.x = state.bars.left + state.bars.width + 1;
    pen.selected = interval == app->interval;
    Role role = stack_load_role(app->shown, load);
    /* Rounded away from 100, so that 100% means exactly full. */
    double percent = 100 * (double)load / (double)base_period;
    percent = load > base_period   ? fmax(101, round(percent))
              : load < base_period ? fmin(99, round(percent))
                                   : 100;
    pen_field(&pen, role, (int)ticks_max(4, draw_digits(app->shown->cmax)), "%" PRI_TICKS, load);
    pen_field(&pen, role, percent_width(app->shown) + 2, "%.0f%%", percent);
    pen_text(&pen, role, load > base_period ? "!" : load == app->shown->cmax ? "*" : " ");
}

static void draw_stack(App *app, Area area) {
    const Schedule *schedule = app->shown;
    int intervals = app->instance->interval_count, left = (int)ticks_max(2, draw_digits(intervals - 1)) + 2;
    int load_width = (int)ticks_max(4, draw_digits(schedule->cmax)),
        right = load_width + percent_width(schedule) + 5;
    Area ruler = area_take_top(&area, RULER_LINES);
    state.bars =
        (Area){area.top, area.left + left, area.height, (int)ticks_max(3, area.width - left - right)};
    lay_out_scale(app, state.bars.width);
    Ticks start, end;
    cursor_stretch(app, &start, &end);
    scale_draw_ruler(&state.scale, (Area){ruler.top, state.bars.left, ruler.height, area.width - left}, start,
                     end);
    Pen pen = pen_at(ruler, 1, left + state.bars.width + 1);
    pen_field(&pen, ROLE_FAINT, load_width, "load");
    state.scroll.cursor = app->interval;
    scroll_follow(&state.scroll, intervals, (area.height + (state.pitch > 1)) / state.pitch);
    scroll_draw_bar(&state.scroll, intervals, area);
    Area bars = state.bars;
    for (int interval = state.scroll.top; interval < intervals && bars.height > 0; interval++) {
        Area bar = area_take_top(&bars, state.pitch > 1 ? state.pitch - 1 : 1);
        stack_draw_interval(bar, &state.scale, schedule, interval,
                            interval == app->interval ? cursor_group(app) : -1, state.pitch == 1);
        draw_margins(app, (Area){bar.top + (bar.height - 1) / 2, area.left, 1, area.width}, interval);
        scale_draw_limit(&state.scale, pen_at(area_take_top(&bars, state.pitch > 1), 0, 0), false);
    }
}

static void draw(App *app, Area area) {
    if (!app->shown)
        return;
    group_pane_draw_link(app, &area);
    Area probe = {.width = area.width - 2};
    int intervals = app->instance->interval_count,
        pane = area.height < 10 ? 1 : (int)ticks_max(3, area.height / 10);
    pane += app->instance->network.routed && area.height >= 10 ? ROUTE_LINES - (area.height < 20) : 0;
    bool in_full = legend_draw(probe, app->shown, true) == 1;
    int legend = area.height < 8 ? 0 : legend_draw(probe, app->shown, in_full);
    legend = (int)ticks_min(legend, area.height / 4);
    int room = area.height - RULER_LINES - pane - legend;
    int advice = advice_lines(app, area.width, room + pane - 1 - (int)ticks_min(intervals, FEWEST_BARS));
    /* The remedy matters more than the signals of one group. */
    if (advice > 0 && room - advice < ticks_min(intervals, 2 * FEWEST_BARS))
        room += pane - 1;
    room -= advice;
    state.pitch = 1 + scroll_clamp(room / intervals - 1, TALLEST_BAR);
    int used = (int)ticks_min(room, (Ticks)intervals * state.pitch);
    draw_stack(app, area_take_top(&area, RULER_LINES + used));
    area = area_inset(area, 1);
    legend_draw(area_take_top(&area, legend), app->shown, in_full);
    area_take_top(&area, room > used);
    advice_draw(app, area_take_bottom(&area, advice));
    group_pane_draw(app, area);
}

static void go_to(App *app, int interval, Ticks time) {
    cursor_to_time(app, interval, time);
    state.anchor = time;
    state.seen_interval = app->interval;
    state.seen_position = app->position;
}

static void zoom(int steps) {
    double width = state.scale.cells * state.scale.ticks_per_cell;
    if (steps > 0 ? state.scale.ticks_per_cell <= FINEST_SCALE : state.zoom == 0)
        return;
    bool sees_cursor =
        (double)state.anchor >= state.left_time && (double)state.anchor <= state.left_time + width;
    double centre = sees_cursor ? (double)state.anchor : state.left_time + width / 2;
    state.zoom += steps;
    state.left_time = centre - ldexp(width, -steps) / 2;
}

static bool request_window(Action action) {
    double quarter = state.scale.cells * state.scale.ticks_per_cell / 4;
    if (action == ACTION_ZOOM_IN || action == ACTION_ZOOM_OUT) {
        zoom(action == ACTION_ZOOM_IN ? 1 : -1);
    } else if (action == ACTION_PAN_LEFT || action == ACTION_PAN_RIGHT) {
        state.left_time += action == ACTION_PAN_LEFT ? -quarter : quarter;
    } else if (action == ACTION_ZOOM_RESET) {
        state.other_extent = state.zoom == 0 && !state.other_extent;
        state.zoom = 0;
    } else {
        return false;
    }
    return true;
}

static bool request(App *app, Action action) {
    if (!app->shown)
        return false;
    /* Keys may come faster than frames, and each must see what the one before did. */
    lay_out_scale(app, state.bars.width);
    state.scroll.cursor = app->interval;
    if (scroll_request(&state.scroll, app->instance->interval_count, action))
        go_to(app, state.scroll.cursor, state.anchor);
    else if (action == ACTION_LEFT || action == ACTION_RIGHT)
        cursor_to_position(app, app->position + (action == ACTION_LEFT ? -1 : 1));
    else if (action == ACTION_INSPECT)
        app_descend(app, VIEW_INTERVALS, DEPTH_SIGNALS);
    else
        return request_window(action);
    return true;
}

static void click(App *app, int y, int x) {
    if (!app->shown || y < state.bars.top || y >= state.bars.top + state.bars.height)
        return;
    int interval =
        scroll_clamp(state.scroll.top + (y - state.bars.top) / state.pitch, app->instance->interval_count);
    bool was_there = interval == app->interval;
    int position = app->position;
    go_to(app, interval,
          area_holds(state.bars, y, x) ? scale_time_at_column(&state.scale, x - state.bars.left)
                                       : state.anchor);
    if (was_there && position == app->position && cursor_group(app) >= 0)
        request(app, ACTION_INSPECT);
}

static void close_view(void) {
    state.zoom = 0;
    state.seen_position = -1;
}

const View schedule_view = {.draw = draw, .request = request, .click = click, .close = close_view};
