#include "ui/views/parts/drill.h"

#include <stdlib.h>

#include "ui/dialogs/find.h"
#include "ui/state/cursor.h"
#include "ui/state/matches.h"
#include "ui/views/parts/group_pane.h"
#include "ui/views/parts/stack.h"
#include "ui/views/parts/way.h"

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
    pen_text(&pen, ROLE_FAINT,
             choices == 1           ? "Sent in every interval"
             : choices == intervals ? "Sent in interval "
                                    : "Sent in intervals ");
    for (int k = group->interval; choices > 1 && k < intervals && pen_room(&pen) > 0; k += choices)
        pen_printf(&pen, ROLE_TEXT, "%s%d", k > group->interval ? ", " : "", k);
}

void drill_draw(App *app, Area area, int sender) {
    bool is_roomy = area.height >= 8;
    if (is_roomy)
        stack_draw_lone_interval(area_inset(area_take_top(&area, 1), 1), app->schedule->cmax, app->shown,
                                 app->interval, cursor_group(app));
    area_take_top(&area, is_roomy);
    if (app->depth == DEPTH_SIGNALS)
        group_pane_draw_summary(app, pen_at(area_take_top(&area, 1), 0, 1));
    if (is_roomy && app->instance->network.routed)
        way_draw(app, area_inset(area_take_bottom(&area, WAY_LINES), 1));
    draw_repeats(app, pen_at(area_take_bottom(&area, is_roomy), 0, 1));
    DrillList list = drill_list(app, sender);
    TableContent content = drill_list_content(&list, sender, area.width >= 100);
    table_draw(present_table(&list), area, &content);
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
