#include "ui/views/parts/drill_list.h"

#include "base/quantity.h"
#include "model/statistics.h"
#include "ui/state/cursor.h"
#include "ui/state/matches.h"
#include "ui/views/parts/bar.h"
#include "ui/views/parts/group_pane.h"

/* The columns of both tables: a signal has no period, count or sender of its own to show. */
enum {
    NAME,
    PERIOD,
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

DrillList drill_list(const App *app, int sender) {
    const Schedule *shown = app->shown;
    DrillList list = {.app = app};
    for (int g = 0; g < shown->group_count; g++) {
        const Group *group = &shown->groups[g];
        if (sender == DRILL_INTERVAL
                ? app->interval % app->instance->levels[group->level].choices != group->interval
                : schedule_signal(shown, group, 0)->sender_id != sender)
            continue;
        int *groups = memory_grow(list.groups, &list.capacity, list.count + 1, sizeof *groups);
        if (!groups)
            break;
        list.groups = groups;
        list.groups[list.count++] = g;
    }
    return list;
}

int drill_list_rows(const DrillList *list) {
    return list->app->depth == DEPTH_SIGNALS ? cursor_selected(list->app)->count : list->count;
}

static void fill_stretch(Cell *cell, int column, Ticks start, Ticks end, Ticks bitrate) {
    Ticks value = column == START || column == START_TIME ? start : end;
    cell_printf(cell, "%s", quantity_time(value, column >= START_TIME ? bitrate : 0).text);
}

static void fill_group(const void *context, int row, int column, Cell *cell) {
    const DrillList *list = context;
    const Schedule *shown = list->app->shown;
    const Group *group = &shown->groups[list->groups[row]];
    const Signal *signal = schedule_signal(shown, group, 0);
    if (column == NAME)
        cell_ticks(cell, group_pane_number(shown, list->groups[row]));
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
    Ticks bit = 0;
    for (int i = 0; i < member && column >= START_BIT; i++)
        bit += schedule_signal(app->shown, group, i)->size;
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

TableContent drill_list_content(const DrillList *list, int sender, bool is_wide) {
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
    return content;
}
