#include "ui/state/cursor.h"

#include "model/statistics.h"
#include "ui/widgets/scroll.h"

void cursor_settle(App *app) {
    if (app->signal >= 0)
        cursor_to_signal(app, app->signal);
    else
        cursor_to_position(app, app->position);
}

int cursor_group(const App *app) {
    return statistics_group_at(app->schedule, app->interval, app->position);
}

int cursor_member(const App *app) {
    if (app->signal < 0)
        return 0;
    const Group *group = &app->schedule->groups[cursor_group(app)];
    int member = group->count - 1;
    while (member > 0 && app->schedule->members[group->first + member] != app->signal)
        member--;
    return member;
}

void cursor_to_position(App *app, int position) {
    app->position = scroll_clamp(position, statistics_interval(app->schedule, app->interval).groups);
    app->signal = -1;
}

void cursor_to_time(App *app, int interval, Ticks time) {
    app->interval = interval;
    int low = 0, high = statistics_interval(app->schedule, interval).groups;
    while (high - low > 1) {
        int middle = low + (high - low) / 2;
        if (app->schedule->groups[statistics_group_at(app->schedule, interval, middle)].offset <= time)
            low = middle;
        else
            high = middle;
    }
    cursor_to_position(app, low);
}

static const Group *group_of(const Schedule *schedule, int signal) {
    const Group *group = schedule->groups;
    for (; group + 1 < schedule->groups + schedule->group_count; group++)
        for (int i = 0; i < group->count; i++)
            if (schedule->members[group->first + i] == signal)
                return group;
    return group;
}

void cursor_to_signal(App *app, int signal) {
    const Group *group = group_of(app->schedule, signal);
    int choices = app->instance->levels[group->level].choices;
    cursor_to_time(app, app->interval - app->interval % choices + group->interval, group->offset);
    app->signal = signal;
}

void cursor_to_fullest(App *app) {
    int interval = app->interval;
    do
        interval = (interval + 1) % app->instance->interval_count;
    while (app->schedule->loads[interval] != app->schedule->cmax);
    app->interval = interval;
    cursor_to_position(app, app->position);
}
