#include "ui/state/cursor.h"

#include <stdlib.h>

#include "base/text.h"
#include "model/can.h"
#include "model/statistics.h"
#include "ui/widgets/scroll.h"

/* Without memory for another link, the one in sight stays. */
static void show_link(App *app, int link) {
    const Schedule *shown = schedule_on_link(app->schedule, link);
    if (!shown)
        return;
    schedule_release(app->shown);
    app->shown = shown;
    app->link = link;
}

void cursor_settle(App *app) {
    show_link(app, app->link_is_chosen ? app->link : schedule_fullest_link(app->schedule));
    if (app->shown && app->signal >= 0)
        cursor_to_signal(app, app->signal);
    else if (app->shown)
        cursor_to_position(app, app->position);
}

void cursor_to_link(App *app, int link) {
    app->link_is_chosen = true;
    if (link != app->link)
        show_link(app, link);
    cursor_to_position(app, app->position);
}

int cursor_group(const App *app) {
    return statistics_group_at(app->shown, app->interval, app->position);
}

const Group *cursor_selected(const App *app) {
    return &app->shown->groups[cursor_group(app)];
}

int cursor_member(const App *app) {
    if (app->signal < 0)
        return 0;
    const Group *group = cursor_selected(app);
    int member = group->count - 1;
    while (member > 0 && app->shown->members[group->first + member] != app->signal)
        member--;
    return member;
}

void cursor_to_position(App *app, int position) {
    app->position = scroll_clamp(position, statistics_interval(app->shown, app->interval).groups);
    app->signal = -1;
}

void cursor_to_time(App *app, int interval, Ticks time) {
    app->interval = interval;
    int low = 0, high = statistics_interval(app->shown, interval).groups;
    while (high - low > 1) {
        int middle = low + (high - low) / 2;
        if (app->shown->groups[statistics_group_at(app->shown, interval, middle)].offset <= time)
            low = middle;
        else
            high = middle;
    }
    /* In idle time it takes the nearer of the two groups. */
    int before = statistics_group_at(app->shown, interval, low),
        after = statistics_group_at(app->shown, interval, low + 1);
    const Group *groups = app->shown->groups;
    bool is_past =
        after >= 0 && groups[after].offset - time < time - groups[before].offset - groups[before].size;
    cursor_to_position(app, low + is_past);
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
    const Route *route = &app->instance->network.routes[app->instance->signals[signal].sender_id];
    if (route_hop(route, app->link) < 0)
        cursor_to_link(app, route->links[0]);
    const Group *group = group_of(app->shown, signal);
    int choices = app->instance->levels[group->level].choices;
    cursor_to_time(app, app->interval - app->interval % choices + group->interval, group->offset);
    app->signal = signal;
}

void cursor_to_fullest(App *app) {
    int interval = app->interval;
    do
        interval = (interval + 1) % app->instance->interval_count;
    while (app->shown->loads[interval] != app->shown->cmax);
    app->interval = interval;
    cursor_to_position(app, app->position);
}

bool cursor_follow(App *app, int direction) {
    const Group *group = cursor_selected(app);
    const Route *route = schedule_route(app->shown, group);
    int hop = route_hop(route, app->link) + direction, count = app->instance->interval_count;
    if (hop < 0 || hop >= route->hop_count)
        return false;
    int signal = app->signal, first = app->shown->members[group->first];
    app->interval = (app->interval + direction + count) % count;
    cursor_to_link(app, route->links[hop]);
    cursor_to_signal(app, signal >= 0 ? signal : first);
    app->signal = signal;
    return true;
}

static bool *matches; /* by signal; NULL while there are none */
static int match_count;

void matches_clear(void) {
    free(matches);
    matches = NULL;
    match_count = 0;
}

int matches_count(void) {
    return match_count;
}

bool matches_have(int signal) {
    return matches && matches[signal];
}

bool matches_in_group(const Schedule *schedule, int group) {
    for (int i = 0; matches && i < schedule->groups[group].count; i++)
        if (matches[schedule->members[schedule->groups[group].first + i]])
            return true;
    return false;
}

bool matches_in_interval(const Schedule *schedule, int interval) {
    IntervalWalk walk = {0};
    for (int group; matches && (group = schedule_next_group(schedule, interval, &walk)) >= 0;)
        if (matches_in_group(schedule, group))
            return true;
    return false;
}

void matches_add(const Instance *instance, int signal) {
    if (!matches)
        matches = calloc((size_t)instance->signal_count, sizeof *matches);
    if (matches && !matches[signal]) {
        matches[signal] = true;
        match_count++;
    }
}

typedef bool NameTest(const char *name, const char *text);

/* The number that `text` is, in decimal or after 0x, or UNSET. */
static Ticks id_in(const char *text) {
    char *end;
    Ticks id = strtoll(text, &end, text_fold((unsigned char)text[*text == '0']) == 'x' ? 16 : 10);
    return *text >= '0' && *text <= '9' && !*end ? id : UNSET;
}

/* A whole message is found by the signals within it too. */
static bool message_matches(const CanMessage *message, bool is_whole, NameTest *test, const char *text) {
    bool found = test(message->name, text) || test(can_id_text(message->id, message->extended).text, text) ||
                 (message->id != UNSET && message->id == id_in(text));
    for (int i = 0; is_whole && !found && i < message->signal_count; i++)
        found = test(message->signals[i].name, text);
    return found;
}

static void search_messages(const Schedule *schedule, NameTest *test, const char *text) {
    for (const Group *group = schedule->groups; group < schedule->groups + schedule->group_count; group++) {
        const CanMessage *message = can_message(schedule, group);
        bool is_whole = schedule_signal(schedule, group, 0)->whole,
             found = message_matches(message, is_whole, test, text);
        for (int i = 0; i < group->count; i++)
            if (found || (!is_whole && test(message->signals[i].name, text)))
                matches_add(schedule->instance, schedule->members[group->first + i]);
    }
}

/* A whole name is preferred, so that s1 does not bring s10 along. */
void matches_search(const App *app, const char *text) {
    const Instance *instance = app->instance;
    NameTest *const tests[] = {text_equal_folded, text_contains_folded};
    matches_clear();
    for (int t = 0; t < COUNT_OF(tests) && *text && !matches; t++) {
        for (int i = 0; i < instance->signal_count; i++)
            if (tests[t](instance->signals[i].name, text) || tests[t](instance->signals[i].sender, text))
                matches_add(instance, i);
        if (app->schedule && can_plan(app->schedule))
            search_messages(app->schedule, tests[t], text);
    }
}
