#include "ui/dialogs/find.h"

#include <stdlib.h>

#include "base/text.h"
#include "io/file/note.h"
#include "ui/dialogs/prompt.h"
#include "ui/state/cursor.h"

/* With more signals, a search on every key would make typing lag. */
enum { MOST_FOR_LIVE_SEARCH = 20000 };

static bool *matches; /* by signal; NULL while there are none */
static int match_count;

void find_clear(void) {
    free(matches);
    matches = NULL;
    match_count = 0;
}

bool find_is_active(void) {
    return matches;
}

bool find_matches(int signal) {
    return matches && matches[signal];
}

bool find_matches_group(const Schedule *schedule, int group) {
    for (int i = 0; matches && i < schedule->groups[group].count; i++)
        if (matches[schedule->members[schedule->groups[group].first + i]])
            return true;
    return false;
}

bool find_matches_row(const Schedule *schedule, int row) {
    for (int u = 0, group, end; matches && u < schedule->instance->level_count; u++)
        for (schedule_groups_in_interval(schedule, u, row, &group, &end); group < end; group++)
            if (find_matches_group(schedule, group))
                return true;
    return false;
}

static void mark(const App *app, int signal) {
    if (!matches)
        matches = calloc((size_t)app->instance->signal_count, sizeof *matches);
    if (matches) {
        matches[signal] = true;
        match_count++;
    }
}

/* A whole name or sender is preferred, so that s1 does not bring s10 along. */
static void search(App *app, const char *text) {
    find_clear();
    const Instance *instance = app->instance;
    bool (*const tests[])(const char *, const char *) = {text_equal_folded, text_contains_folded};
    for (int t = 0; t < COUNT_OF(tests) && *text && !matches; t++)
        for (int i = 0; i < instance->signal_count; i++)
            if (tests[t](instance->signals[i].name, text) || tests[t](instance->signals[i].sender, text))
                mark(app, i);
}

/* Matches are visited in the order in which they are sent. Returns how many come before `signal`. */
static int walk_matches(const Schedule *schedule, int *signal, int wanted) {
    int rank = 0;
    for (const Group *group = schedule->groups; group < schedule->groups + schedule->group_count; group++) {
        for (int i = 0; i < group->count; i++) {
            int member = schedule->members[group->first + i];
            if (matches[member] && (member == *signal || rank++ == wanted)) {
                *signal = member;
                return rank;
            }
        }
    }
    return -1;
}

static void go_to_match(App *app, int rank) {
    int signal = -1;
    walk_matches(app->schedule, &signal, rank);
    cursor_to_signal(app, signal);
    const Signal *found = &app->instance->signals[signal];
    int times = app->instance->interval_count / app->instance->levels[found->level].choices;
    app_say(app, ROLE_TEXT, "Found %d of %d: %.100s, sent in %d interval%s", rank + 1, match_count,
            found->name, times, note_plural(times));
}

void find_step(App *app, int direction) {
    if (!matches || !app->schedule) {
        app_say(app, ROLE_TEXT, "Nothing is found yet: / finds a signal or sender.");
        return;
    }
    int signal = app->signal, rank = walk_matches(app->schedule, &signal, -1);
    go_to_match(app, rank < 0 ? 0 : (rank + direction + match_count) % match_count);
}

void find_signal(App *app, int signal) {
    find_clear();
    mark(app, signal);
    if (matches)
        go_to_match(app, 0);
}

static void search_live(App *app, const char *text) {
    if (app->instance->signal_count <= MOST_FOR_LIVE_SEARCH)
        search(app, text);
}

static bool accept_search(App *app, const char *answer, Error *error) {
    search(app, answer);
    if (!matches)
        return !*answer || error_set(error, "No signal or sender matches '%.200s'.", answer);
    if (app->view != &intervals_view)
        view_show(app, &schedule_view);
    if (app->schedule)
        go_to_match(app, 0);
    return true;
}

static void cancel_search(App *app) {
    (void)app;
    find_clear();
}

void find_ask(App *app) {
    (void)app;
    prompt_open(
        &(Prompt){.label = "Find",
                  .hint = "A signal, a sender, or part of a name; then n and N go through the matches",
                  .accept = accept_search,
                  .cancel = cancel_search,
                  .change = search_live});
}
