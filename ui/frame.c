#include "ui/frame.h"

#include <stdio.h>

#include "io/file/note.h"
#include "ui/dialogs/pager.h"
#include "ui/dialogs/prompt.h"
#include "ui/status.h"
#include "ui/term/terminal.h"
#include "ui/views/parts/advice.h"
#include "ui/widgets/action.h"
#include "ui/widgets/table.h"

static const View *const views[VIEW_COUNT] = {&schedule_view, &intervals_view, &tradeoff_view,
                                              &runs_view,     &senders_view,   &links_view};

static const View *in_sight;
static int readings_seen;

const View *frame_view(const App *app) {
    return views[app->view];
}

void frame_close_views(void) {
    for (ViewId view = 0; view < VIEW_COUNT; view++)
        views[view]->close();
    advice_close();
    in_sight = NULL;
}

void frame_follow(App *app) {
    if (readings_seen != app->readings)
        frame_close_views();
    readings_seen = app->readings;
    if (!app->instance || in_sight == views[app->view])
        return;
    if (in_sight && in_sight->leave)
        in_sight->leave(app);
    in_sight = views[app->view];
    if (in_sight->open)
        in_sight->open(app);
}

enum { LEAST_WIDTH = 40, LEAST_HEIGHT = 10, LEAST_VIEW_HEIGHT = 5, NAME_ROOM = 18, ROOM_PER_TAB = 22 };

/* As last drawn. */
static Area view_area, tabs[VIEW_COUNT];

/* Draws them from the right edge. Returns the column at which they start. */
static int draw_tabs(const App *app, Area line) {
    int count = 0, named_width = 0;
    for (ViewId view = 0; view < VIEW_COUNT; view++) {
        count += app_has_view(app, view);
        named_width += app_has_view(app, view) ? draw_width(app_view_name(view)) + draw_width(" 1 ") : 0;
    }
    bool is_roomy = line.width >= ROOM_PER_TAB * count;
    int column = line.width - is_roomy;
    for (ViewId view = VIEW_COUNT; view-- > 0;) {
        tabs[view] = (Area){0};
        if (!app_has_view(app, view))
            continue;
        bool is_shown = view == app->view, is_named = is_shown || line.width >= named_width + NAME_ROOM;
        const char *padding = is_roomy ? " " : "";
        char text[64];
        int width =
            snprintf(text, sizeof text, "%s%u%s%s%s", is_shown ? "[" : padding, view + 1, is_named ? " " : "",
                     is_named ? app_view_name(view) : "", is_shown ? "]" : padding);
        tabs[view] = (Area){line.top, column - width, 1, width};
        Pen pen = pen_at(tabs[view], 0, 0);
        pen_text(&pen, is_shown ? ROLE_TAB : ROLE_TITLE, text);
        column -= width + !is_roomy;
    }
    return column;
}

static Cell count_words(const Instance *instance) {
    int messages = instance->whole_count, signals = instance->signal_count - messages;
    Cell first = {0}, all = {0};
    if (signals > 0)
        cell_printf(&first, "  %d signal%s", signals, note_plural(signals));
    if (messages == 0)
        return first;
    cell_printf(&all, "%s%s %d whole message%s", first.text, signals > 0 ? "," : " ", messages,
                note_plural(messages));
    return all;
}

static void draw_title(const App *app, Area line) {
    Pen pen = pen_at(line, 0, 0);
    pen_fill(&pen, ROLE_TITLE);
    pen = pen_at(line, 0, 1);
    if (!app->instance) {
        pen_text(&pen, ROLE_TITLE, "ttsched  groups periodic signals into messages, and schedules them");
        return;
    }
    pen.right = draw_tabs(app, line);
    Cell count = count_words(app->instance);
    int count_width = draw_width(count.text);
    if (draw_width("ttsched  ") + draw_width(app->instance->name) + count_width <= pen_room(&pen))
        pen_text(&pen, ROLE_TITLE, "ttsched  ");
    Pen name = pen;
    name.right -= pen_room(&pen) > 2 * count_width + 4 ? count_width : 0;
    pen_text(&name, ROLE_TITLE, app->instance->name);
    pen.x = name.x;
    if (count_width - 1 <= pen_room(&pen)) /* one of the spaces before it can go */
        pen_text(&pen, ROLE_TITLE, count.text + (count_width > pen_room(&pen)));
}

/* The line above the last holds a message, or else a hint or the view's keys. */
static void draw_remark(const App *app, Area *area) {
    const Prompt *prompt = prompt_current();
    const char *text = *app->message.text ? app->message.text : prompt ? prompt->hint : "";
    int lines = (int)ticks_max(1, ticks_min(draw_wrapped_height(area->width - 2, text), area->height / 3));
    Area remark = area_inset(area_take_bottom(area, lines), 1);
    draw_wrapped(remark, 0, *app->message.text ? app->message_role : ROLE_FAINT, text);
    if (!*text && !prompt && !pager_is_open() && app->instance)
        key_bar_draw(pen_at(remark, 0, 0), app_view_name(app->view));
}

static void draw_body(App *app, Area area) {
    const Prompt *prompt = prompt_current();
    if (app->instance) {
        Area notices = area;
        notices.height = (int)ticks_max(1, area.height - LEAST_VIEW_HEIGHT);
        status_draw(app, pen_at(area_take_top(&notices, 1), 0, 1));
        if (!prompt || !prompt->draw)
            status_draw_notices(app, &notices);
        area_take_top(&area, notices.top - area.top);
    }
    if (pager_is_open()) {
        pager_draw(app, area);
    } else if (prompt && prompt->draw) {
        prompt->draw(app, area);
    } else if (app->instance && area.height >= LEAST_VIEW_HEIGHT) {
        view_area = area;
        frame_view(app)->draw(app, area);
    }
}

void frame_draw(App *app) {
    Area area = terminal_begin_frame();
    view_area = (Area){0};
    if (area.width < LEAST_WIDTH || area.height < LEAST_HEIGHT) {
        Error text;
        error_set(&text, "Window too small: ttsched needs %dx%d. q quits.", LEAST_WIDTH, LEAST_HEIGHT);
        draw_wrapped(area, 0, ROLE_TEXT, text.text);
    } else {
        draw_title(app, area_take_top(&area, 1));
        Area last = area_take_bottom(&area, 1);
        if (pager_is_open())
            pager_draw_keys(pen_at(last, 0, 1));
        else if (prompt_current())
            prompt_draw(last);
        else
            key_bar_draw(pen_at(last, 0, 1), NULL);
        draw_remark(app, &area);
        draw_body(app, area);
    }
}

void frame_click(App *app, int y, int x) {
    if (area_holds(view_area, y, x) && frame_view(app)->click)
        frame_view(app)->click(app, y, x);
    for (int i = 0; i < VIEW_COUNT; i++)
        if (area_holds(tabs[i], y, x))
            app_show(app, (ViewId)i);
}
