#include "ui/group_pane.h"

#include "base/quantity.h"
#include "ui/cursor.h"
#include "ui/find.h"
#include "ui/stack.h"

enum { GAP = 2, ROOM_FOR_MORE = 10, ROOM_FOR_TIMES = 110 };

static void draw_figure(Pen *pen, const char *name, Ticks value, Ticks bitrate) {
    pen_printf(pen, ROLE_FAINT, "%*s%s ", GAP, "", name);
    pen_printf(pen, ROLE_TEXT, "%" PRI_TICKS, value);
    if (bitrate > 0)
        pen_printf(pen, ROLE_FAINT, " (%s)", quantity_time(value, bitrate).text);
}

void group_pane_draw_summary(const App *app, Pen pen) {
    int index = cursor_group(app);
    if (index < 0) {
        pen_printf(&pen, ROLE_TEXT, "Nothing is sent in interval %d.", app->row);
        return;
    }
    const Schedule *schedule = app->schedule;
    const Group *group = &schedule->groups[index];
    const Signal *signal = &app->instance->signals[schedule->members[group->first]];
    Ticks hs = schedule->params.header_size,
          bitrate = pen_room(&pen) >= ROOM_FOR_TIMES ? app->instance->bitrate : 0;
    stack_draw_swatch(&pen, group->level);
    pen_printf(&pen, ROLE_STRONG, " group %d", index);
    draw_figure(&pen, "period", signal->period, bitrate);
    draw_figure(&pen, "offset", group->offset, bitrate);
    draw_figure(&pen, "size", group->size, 0);
    pen_printf(&pen, ROLE_TEXT, " = %" PRI_TICKS " + %" PRI_TICKS, hs, group->size - hs);
    if (*signal->sender) {
        pen_printf(&pen, ROLE_FAINT, "%*sfrom ", GAP, "");
        pen_text(&pen, ROLE_TEXT, signal->sender);
    }
}

/* Flows signals from the `first` on, and returns the first that there was no room for. */
static int flow_signals(const App *app, const Group *group, int first, Area area, bool for_real) {
    Pen pen = pen_at(area, 0, 0), nowhere = {0};
    pen_printf(for_real ? &pen : &nowhere, ROLE_FAINT, "%d signal%s: ", group->count,
               group->count == 1 ? "" : "s");
    pen.x =
        area.left + draw_digits(group->count) + draw_width(group->count == 1 ? " signal: " : " signals: ");
    if (first > 0)
        pen_glyph(&pen, ROLE_FAINT, GLYPH_ELLIPSIS);
    int line = 0, i = first;
    for (; i < group->count; i++) {
        int index = app->schedule->members[group->first + i];
        const Signal *signal = &app->instance->signals[index];
        int width = draw_width(signal->name) + 1 + draw_digits(signal->size);
        if (width > pen_room(&pen) && line + 1 < area.height)
            pen = pen_at(area, ++line, 0);
        int reserved = line + 1 == area.height && i + 1 < group->count ? ROOM_FOR_MORE : 0;
        if (i > first && line + 1 == area.height && width + reserved > pen_room(&pen))
            break;
        Pen entry = for_real ? pen : nowhere;
        pen_text(&entry, find_matches(index) ? ROLE_FOUND : ROLE_TEXT, signal->name);
        pen_printf(&entry, ROLE_FAINT, " %" PRI_TICKS, signal->size);
        pen.x += width + GAP;
    }
    if (i < group->count && for_real)
        pen_printf(&pen, ROLE_FAINT, "+%d more", group->count - i);
    return i;
}

void group_pane_draw(const App *app, Area area) {
    group_pane_draw_summary(app, pen_at(area_take_top(&area, 1), 0, 0));
    if (cursor_group(app) < 0 || area.height == 0)
        return;
    const Group *group = &app->schedule->groups[cursor_group(app)];
    int followed = cursor_member(app);
    bool is_in_reach = followed < flow_signals(app, group, 0, area, false);
    flow_signals(app, group, is_in_reach ? 0 : followed, area, true);
}
