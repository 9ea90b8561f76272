/* Figures for each interval, and a way down to its groups and their signals. */
#include "base/quantity.h"
#include "model/statistics.h"
#include "ui/dialogs/find.h"
#include "ui/state/cursor.h"
#include "ui/state/matches.h"
#include "ui/views/intervals/interval_table.h"
#include "ui/views/parts/bar.h"
#include "ui/views/parts/group_pane.h"
#include "ui/views/parts/stack.h"
#include "ui/views/parts/view.h"
#include "ui/widgets/table.h"

/* The columns of both tables: a signal has no period, count or sender of its own to show. */
enum { NAME, PERIOD, SIZE, START, END, START_TIME, END_TIME, COUNT, SENDER, FIRST_SIGNAL };

static Table tables[DEPTH_SIGNALS + 1];

static const Group *selected_group(const App *app) {
    return &app->schedule->groups[cursor_group(app)];
}

static int row_count(const App *app) {
    return app->depth == DEPTH_SIGNALS ? selected_group(app)->count
                                       : statistics_interval(app->schedule, app->interval).groups;
}

static void select_row(App *app, int row) {
    if (app->depth == DEPTH_SIGNALS)
        app->signal = app->schedule->members[selected_group(app)->first + row];
    else
        cursor_to_position(app, row);
}

/* The table at this depth, with its cursor on the shared one. A new schedule may have emptied the interval.
 */
static Table *present_table(App *app) {
    if (cursor_group(app) < 0)
        app->depth = DEPTH_TOP;
    if (app->depth == DEPTH_SIGNALS && app->signal < 0)
        select_row(app, 0);
    tables[app->depth].scroll.cursor = app->depth == DEPTH_SIGNALS ? cursor_member(app) : app->position;
    return &tables[app->depth];
}

static void fill_stretch(Cell *cell, int column, Ticks start, Ticks size, Ticks bitrate) {
    Ticks value = column == SIZE ? size : column == START || column == START_TIME ? start : start + size;
    cell_printf(cell, "%s", quantity_time(value, column >= START_TIME ? bitrate : 0).text);
}

static void fill_group(const void *context, int position, int column, Cell *cell) {
    const App *app = context;
    int index = statistics_group_at(app->schedule, app->interval, position);
    const Group *group = &app->schedule->groups[index];
    const Signal *signal = schedule_signal(app->schedule, group, 0);
    if (column == NAME || column == COUNT)
        cell_ticks(cell, column == NAME ? index : group->count);
    else if (column == PERIOD)
        cell_printf(cell, "%c %s", bar_letter(group->level),
                    quantity_time(signal->period, app->instance->bitrate).text);
    else if (column == SENDER)
        cell_printf(cell, "%s", signal->sender);
    else if (column == FIRST_SIGNAL)
        cell_printf(cell, "%s", signal->name);
    else
        fill_stretch(cell, column, group->offset, group->size, app->instance->bitrate);
    if (column == NAME && matches_in_group(app->schedule, index))
        cell->role = ROLE_FOUND;
}

static void fill_signal(const void *context, int member, int column, Cell *cell) {
    const App *app = context;
    int index = app->schedule->members[selected_group(app)->first + member];
    const Signal *signal = &app->instance->signals[index];
    if (column == NAME) {
        cell_printf(cell, "%s", signal->name);
        cell->role = matches_have(index) ? ROLE_FOUND : ROLE_TEXT;
    } else {
        fill_stretch(cell, column, statistics_signal_start(app->schedule, cursor_group(app), member),
                     signal->size, app->instance->bitrate);
    }
}

static TableContent content_of(const App *app) {
    TableContent content = {.row_count = row_count(app),
                            .context = app,
                            .fill = fill_signal,
                            .columns = {[NAME] = {"signal", true},
                                        [SIZE] = {"size", false},
                                        [START] = {"start", false},
                                        [END] = {"end", false}}};
    if (app->instance->bitrate > 0) {
        content.columns[START_TIME].title = "from";
        content.columns[END_TIME].title = "until";
    }
    if (app->depth == DEPTH_GROUPS) {
        content.fill = fill_group;
        content.columns[NAME] = (Column){"group", false};
        content.columns[PERIOD] = (Column){"period", true};
        content.columns[COUNT] = (Column){"signals", false};
        content.columns[SENDER] = (Column){app->instance->sender_count > 1 ? "sender" : NULL, true};
        content.columns[FIRST_SIGNAL] = (Column){"first signal", true};
    }
    return content;
}

static void draw_interval(const App *app, Area area) {
    Ticks base_period = app->instance->base_period, load = app->schedule->loads[app->interval];
    Pen pen = pen_at(area, 0, 0);
    pen_printf(&pen, ROLE_STRONG, "Interval %d", app->interval);
    pen_printf(&pen, load > base_period ? ROLE_BAD : ROLE_TEXT, "  load %" PRI_TICKS, load);
    pen_printf(&pen, ROLE_FAINT, "  times count from its start, at %s",
               quantity_time(app->interval * base_period, app->instance->bitrate).text);
    area_take_top(&area, 1);
    stack_draw_lone_interval(area_take_top(&area, 1), app->schedule->cmax, app->schedule, app->interval,
                             cursor_group(app));
}

static void draw_repeats(const App *app, Pen pen) {
    const Group *group = selected_group(app);
    int choices = app->instance->levels[group->level].choices, intervals = app->instance->interval_count;
    pen_text(&pen, ROLE_FAINT,
             choices == 1           ? "Sent in every interval"
             : choices == intervals ? "Sent in interval "
                                    : "Sent in intervals ");
    for (int k = group->interval; choices > 1 && k < intervals && pen_room(&pen) > 0; k += choices)
        pen_printf(&pen, ROLE_TEXT, "%s%d", k > group->interval ? ", " : "", k);
}

static void draw(App *app, Area area) {
    if (!app->schedule)
        return;
    Table *table = present_table(app);
    if (app->depth == DEPTH_TOP) {
        interval_table_draw(app, area);
        return;
    }
    bool is_roomy = area.height >= 10;
    draw_interval(app, area_inset(area_take_top(&area, is_roomy ? 3 : 1), 1));
    if (app->depth == DEPTH_SIGNALS)
        group_pane_draw_summary(app, pen_at(area_take_top(&area, 1), 0, 1));
    draw_repeats(app, pen_at(area_take_bottom(&area, is_roomy), 0, 1));
    TableContent content = content_of(app);
    table_draw(table, area, &content);
}

static void drill_down(App *app) {
    if (app->depth < DEPTH_SIGNALS) {
        app->depth++;
    } else {
        find_signal(app, app->signal);
        app_descend(app, VIEW_SCHEDULE, DEPTH_TOP);
    }
}

static bool request(App *app, Action action) {
    if (!app->schedule)
        return false;
    Table *table = present_table(app);
    if (action == ACTION_DRILL_DOWN) {
        drill_down(app);
    } else if (action == ACTION_BACK && app->depth == DEPTH_SIGNALS && app_ascend(app)) {
        return true;
    } else if ((action == ACTION_DRILL_UP || action == ACTION_BACK) && app->depth > DEPTH_TOP) {
        app->depth--;
        cursor_to_position(app, app->position);
    } else if (action == ACTION_SHOW_FULLEST) {
        cursor_to_fullest(app);
    } else if (app->depth == DEPTH_TOP) {
        return interval_table_request(app, action);
    } else if (scroll_request(&table->scroll, row_count(app), action)) {
        select_row(app, table->scroll.cursor);
    } else {
        return false;
    }
    return true;
}

static void click(App *app, int y, int x) {
    if (!app->schedule)
        return;
    Table *table = present_table(app);
    if (app->depth == DEPTH_TOP ? interval_table_click(app, y, x) : table_click(table, row_count(app), y))
        drill_down(app);
    else if (app->depth > DEPTH_TOP)
        select_row(app, table->scroll.cursor);
}

static void leave(App *app) {
    if (app->signal >= 0 && !matches_have(app->signal))
        app->signal = -1;
}

static void close_view(App *app) {
    app->depth = DEPTH_TOP;
    interval_table_close();
}

const View intervals_view = {
    .draw = draw, .request = request, .click = click, .leave = leave, .close = close_view};
