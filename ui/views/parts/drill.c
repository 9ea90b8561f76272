#include "ui/views/parts/drill.h"

#include <stdlib.h>

#include "base/quantity.h"
#include "io/export/summary.h"
#include "model/can.h"
#include "model/statistics.h"
#include "ui/dialogs/find.h"
#include "ui/state/cursor.h"
#include "ui/views/parts/bar.h"
#include "ui/views/parts/group_pane.h"
#include "ui/views/parts/stack.h"
#include "ui/widgets/table.h"

/* The groups that are listed, as indices into App.shown. */
typedef struct {
    const App *app;
    int *groups;
    int count, capacity;
} DrillList;

/* The columns of both tables: a signal has no period, count or sender of its own to show. */
enum {
    NAME,
    MESSAGE,
    ID,
    PERIOD,
    RESPONSE,
    INTERVAL,
    SIZE,
    PADDING,
    START_BIT,
    START,
    END,
    START_TIME,
    END_TIME,
    COUNT,
    SENDER,
    FIRST_SIGNAL
};

/* An interval's are in the order of their offsets. The caller frees `groups`. */
static DrillList drill_list(const App *app, int sender) {
    const Schedule *shown = app->shown;
    DrillList list = {.app = app};
    if (sender == DRILL_INTERVAL) {
        IntervalWalk walk = {0};
        for (int g; (g = schedule_next_group(shown, app->interval, &walk)) >= 0;)
            (void)APPEND(list.groups, list.count, list.capacity, g);
    } else {
        for (int g = 0; g < shown->group_count; g++)
            if (schedule_signal(shown, &shown->groups[g], 0)->sender_id == sender)
                (void)APPEND(list.groups, list.count, list.capacity, g);
    }
    return list;
}

static int drill_list_rows(const DrillList *list) {
    return list->app->depth == DEPTH_SIGNALS ? cursor_selected(list->app)->count : list->count;
}

static void fill_stretch(Cell *cell, int column, Ticks start, Ticks end, Ticks bitrate) {
    Ticks value = column == START || column == START_TIME ? start : end;
    cell_printf(cell, "%s", quantity_time(value, column >= START_TIME ? bitrate : 0).text);
}

static void fill_message(const Instance *instance, const CanMessage *message, int column, Cell *cell) {
    if (column == RESPONSE)
        cell_printf(cell, "%s", summary_response(message->response, instance->bitrate).text);
    else
        cell_printf(cell, "%s",
                    column == ID ? can_id_text(message->id, message->extended).text : message->name);
    cell->role = message->late ? ROLE_BAD : ROLE_TEXT;
}

static void fill_group(const void *context, int row, int column, Cell *cell) {
    const DrillList *list = context;
    const Schedule *shown = list->app->shown;
    const Group *group = &shown->groups[list->groups[row]];
    const Signal *signal = schedule_signal(shown, group, 0);
    if (column == NAME)
        cell_ticks(cell, group_pane_number(shown, list->groups[row]));
    else if (column == MESSAGE || column == ID || column == RESPONSE)
        fill_message(shown->instance, can_message(shown, group), column, cell);
    else if (column == COUNT || column == INTERVAL)
        cell_ticks(cell, column == COUNT ? group->count : group->interval);
    else if (column == SIZE || column == PADDING)
        cell_ticks(cell, column == SIZE ? group->size : statistics_group(shown, group).padding);
    else if (column == PERIOD)
        cell_printf(cell, "%c %s", bar_letter(group->level),
                    quantity_time(signal->period, shown->instance->bitrate).text);
    else if (column == SENDER || column == FIRST_SIGNAL)
        cell_printf(cell, "%s", column == SENDER ? signal->sender : signal->name);
    else
        fill_stretch(cell, column, group->offset, group->offset + group->size, shown->instance->bitrate);
    if (column == NAME && matches_in_group(shown, list->groups[row]))
        cell->role = ROLE_FOUND;
}

static void fill_signal(const void *context, int member, int column, Cell *cell) {
    const App *app = ((const DrillList *)context)->app;
    const Group *group = cursor_selected(app);
    int index = app->shown->members[group->first + member];
    const Signal *signal = &app->instance->signals[index];
    Ticks bit = column >= START_BIT ? can_passage(app->shown, group, member).start_bit : 0;
    if (column == NAME) {
        cell_printf(cell, "%s", signal->name);
        cell->role = matches_have(index) ? ROLE_FOUND : ROLE_TEXT;
    } else if (column == SIZE || column == START_BIT) {
        cell_ticks(cell, column == SIZE ? signal->size : bit);
    } else {
        fill_stretch(cell, column, statistics_bit_start(app->shown, group, bit),
                     statistics_bit_start(app->shown, group, bit + signal->size), app->instance->bitrate);
    }
}

/* It points to the list. A narrow table has fewer columns. */
static TableContent drill_list_content(const DrillList *list, int sender, bool is_wide) {
    const Instance *instance = list->app->instance;
    bool of_groups = list->app->depth == DEPTH_GROUPS, has_frames = !frames_are_plain(&instance->frames);
    TableContent content = {
        .row_count = drill_list_rows(list), .context = list, .fill = of_groups ? fill_group : fill_signal};
    Column *columns = content.columns;
    columns[NAME] = (Column){.title = of_groups ? "group" : "signal", .is_text = !of_groups};
    columns[SIZE].title = "size";
    columns[START].title = "start";
    columns[END].title = of_groups && sender != DRILL_INTERVAL && !is_wide ? NULL : "end";
    if (instance->bitrate > 0 && (!of_groups || is_wide || (!has_frames && sender == DRILL_INTERVAL))) {
        columns[START_TIME].title = "from";
        columns[END_TIME].title = "until";
    }
    columns[of_groups ? PADDING : START_BIT].title = !has_frames ? NULL : of_groups ? "padding" : "start bit";
    if (of_groups) {
        columns[PERIOD] = (Column){.title = "period", .is_text = true};
        columns[INTERVAL].title = sender == DRILL_INTERVAL ? NULL : "interval";
        columns[COUNT].title = "signals";
        columns[SENDER] =
            (Column){.title = instance->sender_count > 1 && sender == DRILL_INTERVAL ? "sender" : NULL,
                     .is_text = true};
        columns[FIRST_SIGNAL] = (Column){.title = "first signal", .is_text = true};
    }
    if (of_groups && can_plan(list->app->shown)) {
        columns[MESSAGE] = (Column){.title = "message", .is_text = true};
        columns[ID].title = "id";
        columns[RESPONSE].title = "response";
        columns[FIRST_SIGNAL].title = NULL;
        columns[PADDING].title = is_wide ? "padding" : NULL;
    }
    return content;
}

enum { MOST_REPEATS_LISTED = 8 };

static Table tables[DEPTH_SIGNALS + 1];

/* A sender's groups lie in many intervals, so there the cursor holds on to a signal of the group. */
static void select_row(App *app, const DrillList *list, int row, int sender) {
    if (app->depth == DEPTH_SIGNALS)
        app->signal = app->shown->members[cursor_selected(app)->first + row];
    else if (sender == DRILL_INTERVAL)
        cursor_to_position(app, row);
    else if (list->groups)
        cursor_to_signal(app, app->shown->members[app->shown->groups[list->groups[row]].first]);
}

/* The table at this depth, with its cursor on the shared one. */
static Table *present_table(const DrillList *list) {
    const App *app = list->app;
    Table *table = &tables[app->depth];
    table->scroll.cursor = app->depth == DEPTH_SIGNALS ? cursor_member(app) : 0;
    for (int row = 0, group = cursor_group(app); app->depth == DEPTH_GROUPS && row < list->count; row++)
        if (list->groups[row] == group)
            table->scroll.cursor = row;
    return table;
}

bool drill_is_down(App *app) {
    if (cursor_group(app) < 0)
        app->depth = DEPTH_TOP;
    if (app->depth == DEPTH_SIGNALS && app->signal < 0)
        app->signal = app->shown->members[cursor_selected(app)->first];
    return app->depth > DEPTH_TOP;
}

static void draw_repeats(const App *app, Pen pen) {
    const Group *group = cursor_selected(app);
    int choices = app->instance->levels[group->level].choices, intervals = app->instance->interval_count;
    int times = intervals / choices;
    if (choices > 1 && times > MOST_REPEATS_LISTED) {
        pen_printf(&pen, ROLE_FAINT, "Sent in %d intervals: ", times);
        pen_printf(&pen, ROLE_TEXT, "%d, %d, %d, ... %d", group->interval, group->interval + choices,
                   group->interval + 2 * choices, group->interval + intervals - choices);
        return;
    }
    pen_text(&pen, ROLE_FAINT,
             choices == 1 ? "Sent in every interval"
             : times == 1 ? "Sent in interval "
                          : "Sent in intervals ");
    for (int k = group->interval; choices > 1 && k < intervals; k += choices)
        pen_printf(&pen, ROLE_TEXT, "%s%d", k > group->interval ? ", " : "", k);
}

void drill_draw(App *app, Area area, int sender) {
    bool is_roomy = area.height >= 8;
    if (is_roomy)
        stack_draw_lone_interval(area_inset(area_take_top(&area, 1), 1), app->schedule->span, app->shown,
                                 app->interval, cursor_group(app));
    area_take_top(&area, is_roomy);
    if (app->depth == DEPTH_SIGNALS)
        group_pane_draw_summary(
            app, area_inset(area_take_top(&area, is_roomy ? group_pane_summary_lines(app) : 1), 1));
    if (is_roomy && app->instance->network.routed)
        group_pane_draw_route(app, area_inset(area_take_bottom(&area, ROUTE_LINES), 1));
    draw_repeats(app, pen_at(area_take_bottom(&area, is_roomy), 0, 1));
    DrillList list = drill_list(app, sender);
    TableContent content = drill_list_content(&list, sender, area.width >= 100);
    table_draw(present_table(&list), area, &content);
    area_take_top(&area, content.row_count + 2);
    if (app->depth == DEPTH_SIGNALS)
        group_pane_draw_inner_signals(app, area_inset(area, 1));
    free(list.groups);
}

void drill_down(App *app, int sender) {
    if (app->depth == DEPTH_SIGNALS) {
        find_signal(app, app->signal);
        app_descend(app, VIEW_SCHEDULE, DEPTH_TOP);
    } else if (++app->depth == DEPTH_GROUPS && sender != DRILL_INTERVAL) {
        const Route *route = &app->instance->network.routes[sender];
        if (route_hop(route, app->link) < 0)
            cursor_to_link(app, route->links[0]);
        DrillList list = drill_list(app, sender);
        select_row(app, &list, 0, sender);
        free(list.groups);
    }
}

bool drill_request(App *app, Action action, int sender) {
    if (action == ACTION_DRILL_DOWN) {
        drill_down(app, sender);
        return true;
    }
    if (action == ACTION_BACK && app->depth == DEPTH_SIGNALS && app_ascend(app))
        return true;
    if (action == ACTION_DRILL_UP || action == ACTION_BACK) {
        app->depth--;
        if (sender == DRILL_INTERVAL)
            cursor_to_position(app, app->position);
        return true;
    }
    DrillList list = drill_list(app, sender);
    Table *table = present_table(&list);
    bool moved = scroll_request(&table->scroll, drill_list_rows(&list), action);
    if (moved)
        select_row(app, &list, table->scroll.cursor, sender);
    free(list.groups);
    return moved;
}

void drill_click(App *app, int y, int sender) {
    DrillList list = drill_list(app, sender);
    Table *table = present_table(&list);
    if (table_click(table, drill_list_rows(&list), y))
        drill_down(app, sender);
    else
        select_row(app, &list, table->scroll.cursor, sender);
    free(list.groups);
}

void drill_leave(App *app) {
    if (app->signal >= 0 && !matches_have(app->signal))
        app->signal = -1;
}
