#include "ui/dialogs/find.h"

#include "io/file/note.h"
#include "ui/dialogs/prompt.h"
#include "ui/state/cursor.h"

/* With more signals, a search on every key would make typing lag. */
enum { MOST_FOR_LIVE_SEARCH = 20000 };

static const char *searched(const App *app) {
    return bus_is_can(app->instance->bus)    ? "signal, sender, message or id"
           : app_has_view(app, VIEW_SENDERS) ? "signal or sender"
                                             : "signal";
}

/* Matches are visited in the order in which they are sent. It stops at *signal or at match number `wanted`,
 * whichever comes first, and sets *signal to that. For the former it returns how many came before; with
 * neither, -1. */
static int walk_matches(const Schedule *schedule, int *signal, int wanted) {
    int rank = 0;
    for (const Group *group = schedule->groups; group < schedule->groups + schedule->group_count; group++) {
        for (int i = 0; i < group->count; i++) {
            int member = schedule->members[group->first + i];
            if (matches_have(member) && (member == *signal || rank++ == wanted)) {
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
    app_say(app, ROLE_TEXT, "Found %d of %d: %.100s, sent in %d interval%s", rank + 1, matches_count(),
            found->name, times, note_plural(times));
}

void find_step(App *app, int direction) {
    if (!matches_count() || !app->shown) {
        app_say(app, ROLE_TEXT, "Nothing is found yet: / finds a %s.", searched(app));
        return;
    }
    int signal = app->signal, rank = walk_matches(app->schedule, &signal, -1);
    go_to_match(app, rank < 0 ? 0 : (rank + direction + matches_count()) % matches_count());
}

void find_signal(App *app, int signal) {
    matches_clear();
    matches_add(app->instance, signal);
    if (matches_count())
        go_to_match(app, 0);
}

static void search_live(App *app, const char *text) {
    if (app->instance->signal_count <= MOST_FOR_LIVE_SEARCH)
        matches_search(app, text);
}

static bool accept_search(App *app, const char *answer, Error *error) {
    (void)error;
    matches_search(app, answer);
    if (matches_count() == 0) {
        if (*answer)
            app_say(app, ROLE_BAD, "No %s matches '%.200s'.", searched(app), answer);
        return true;
    }
    if (app->view != VIEW_INTERVALS)
        app_show(app, VIEW_SCHEDULE);
    if (app->shown)
        go_to_match(app, 0);
    return true;
}

static void cancel_search(App *app) {
    (void)app;
    matches_clear();
}

void find_ask(App *app) {
    Error hint;
    error_set(&hint, "A %s, or part of one; n and N go through the matches", searched(app));
    prompt_open(&(Prompt){.label = "Find",
                          .hint = hint.text,
                          .accept = accept_search,
                          .cancel = cancel_search,
                          .change = search_live});
}
