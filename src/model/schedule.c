#include "model/schedule.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

Schedule *schedule_new(const Instance *instance, const Params *params, int group_count, int member_count) {
    Schedule *schedule = calloc(1, sizeof *schedule);
    if (!schedule)
        return NULL;
    atomic_init(&schedule->references, 1);
    schedule->instance = instance_retain(instance);
    schedule->params = *params;
    schedule->group_count = group_count;
    schedule->member_count = member_count;
    schedule->groups = ARENA_ARRAY(&schedule->arena, Group, group_count);
    schedule->members = ARENA_ARRAY(&schedule->arena, int, member_count);
    schedule->loads = ARENA_ARRAY(&schedule->arena, Ticks, instance->interval_count);
    if (!schedule->arena.failed)
        return schedule;
    schedule_release(schedule);
    return NULL;
}

Schedule *schedule_copy(const Schedule *schedule) {
    Schedule *copy =
        schedule_new(schedule->instance, &schedule->params, schedule->group_count, schedule->member_count);
    if (!copy)
        return NULL;
    memcpy(copy->groups, schedule->groups, (size_t)schedule->group_count * sizeof *copy->groups);
    memcpy(copy->members, schedule->members, (size_t)schedule->member_count * sizeof *copy->members);
    memcpy(copy->loads, schedule->loads, (size_t)schedule->instance->interval_count * sizeof *copy->loads);
    copy->method = schedule->method;
    copy->cmax = schedule->cmax;
    copy->lower_bound = schedule->lower_bound;
    return copy;
}

const Schedule *schedule_retain(const Schedule *schedule) {
    if (schedule)
        atomic_fetch_add(&((Schedule *)schedule)->references, 1);
    return schedule;
}

void schedule_release(const Schedule *schedule) {
    Schedule *owned = (Schedule *)schedule;
    if (owned && atomic_fetch_sub(&owned->references, 1) == 1) {
        instance_release(owned->instance);
        arena_free(&owned->arena);
        free(owned);
    }
}

size_t schedule_bytes(const Schedule *schedule) {
    return sizeof *schedule + (size_t)schedule->group_count * sizeof(Group) +
           (size_t)schedule->member_count * sizeof(int) +
           (size_t)schedule->instance->interval_count * sizeof(Ticks);
}

static int compare_places(const void *left, const void *right) {
    const Group *a = left, *b = right;
    if (a->level != b->level)
        return a->level - b->level;
    return a->interval != b->interval ? a->interval - b->interval : a->first - b->first;
}

void schedule_lay_out(Schedule *schedule) {
    const Instance *instance = schedule->instance;
    qsort(schedule->groups, (size_t)schedule->group_count, sizeof *schedule->groups, compare_places);
    Ticks *loads = schedule->loads;
    loads[0] = 0;
    int next = 0, width = 1;
    for (int u = 0; u < instance->level_count; u++) {
        /* A node starts where its parent ends. */
        for (int k = width; k < instance->levels[u].choices; k++)
            loads[k] = loads[k - width];
        width = instance->levels[u].choices;
        for (; next < schedule->group_count && schedule->groups[next].level == u; next++) {
            Group *group = &schedule->groups[next];
            group->offset = loads[group->interval];
            group->size = schedule->params.header_size;
            for (int i = 0; i < group->count; i++)
                group->size += instance->signals[schedule->members[group->first + i]].size;
            loads[group->interval] += group->size;
        }
    }
    schedule->cmax = 0;
    for (int interval = 0; interval < instance->interval_count; interval++)
        schedule->cmax = ticks_max(schedule->cmax, loads[interval]);
}

const Signal *schedule_signal(const Schedule *schedule, const Group *group, int index) {
    return &schedule->instance->signals[schedule->members[group->first + index]];
}

static int groups_before(const Schedule *schedule, int level, int interval) {
    Group place = {.level = level, .interval = interval};
    int low = 0, high = schedule->group_count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (compare_places(&schedule->groups[middle], &place) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void schedule_groups_in_interval(const Schedule *schedule, int level, int interval, int *begin, int *end) {
    interval %= schedule->instance->levels[level].choices;
    *begin = groups_before(schedule, level, interval);
    *end = groups_before(schedule, level, interval + 1);
}

bool schedule_is_optimal(const Schedule *schedule) {
    return schedule->lower_bound == schedule->cmax;
}

double gap_percent(Ticks cmax, Ticks lower_bound) {
    return ceil(1e4 * (double)(cmax - lower_bound) / (double)cmax) / 100;
}

Verdict schedule_verdict(const Schedule *schedule) {
    return verdict_of(schedule->cmax, schedule->lower_bound, schedule->instance->base_period);
}

Verdict verdict_of(Ticks cmax, Ticks lower_bound, Ticks base_period) {
    if (cmax <= base_period)
        return VERDICT_FITS;
    return lower_bound > base_period ? VERDICT_DOES_NOT_FIT : VERDICT_NOT_DECIDED;
}

const char *verdict_code(Verdict verdict) {
    static const char *const codes[] = {"yes", "no", "unknown"};
    return codes[verdict];
}

const char *verdict_phrase(Verdict verdict) {
    static const char *const phrases[] = {"fits", "does not fit", "not decided"};
    return phrases[verdict];
}
