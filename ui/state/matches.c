#include "ui/state/matches.h"

#include <stdlib.h>

#include "base/text.h"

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
    for (int u = 0, group, end; matches && u < schedule->instance->level_count; u++)
        for (schedule_groups_in_interval(schedule, u, interval, &group, &end); group < end; group++)
            if (matches_in_group(schedule, group))
                return true;
    return false;
}

void matches_add(const Instance *instance, int signal) {
    if (!matches)
        matches = calloc((size_t)instance->signal_count, sizeof *matches);
    if (matches) {
        matches[signal] = true;
        match_count++;
    }
}

/* A whole name or sender is preferred, so that s1 does not bring s10 along. */
void matches_search(const Instance *instance, const char *text) {
    matches_clear();
    bool (*const tests[])(const char *, const char *) = {text_equal_folded, text_contains_folded};
    for (int t = 0; t < COUNT_OF(tests) && *text && !matches; t++)
        for (int i = 0; i < instance->signal_count; i++)
            if (tests[t](instance->signals[i].name, text) || tests[t](instance->signals[i].sender, text))
                matches_add(instance, i);
}
