#include "model/validate.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    const Schedule *schedule;
    ViolationHandler *handler;
    void *context;
    int violations;
} Audit;

/* A group's place on the wire. */
typedef struct {
    int level;
    int interval;
    Ticks offset;
    int group;
} Slot;

PRINTF_LIKE(4, 5) static void report(Audit *audit, int group, int signal, const char *format, ...) {
    char message[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    audit->violations++;
    audit->handler(audit->context, group, signal, message);
}

static void check_members(Audit *audit, int index, bool *placed) {
    const Schedule *schedule = audit->schedule;
    const Group *group = &schedule->groups[index];
    const Signal *signals = schedule->instance->signals;
    const int *members = &schedule->members[group->first];
    Ticks period = schedule->instance->levels[group->level].period;
    Ticks size = schedule->params.header_size;
    for (int i = 0; i < group->count; i++) {
        const Signal *signal = &signals[members[i]], *leader = &signals[members[0]];
        if (placed[members[i]])
            report(audit, index, members[i], "signal '%.80s' is placed twice; keep it in one group",
                   signal->name);
        if (signal->period != period)
            report(audit, index, members[i],
                   "signal '%.80s' has period %" PRI_TICKS " but its group has period %" PRI_TICKS
                   "; move it to a group of its own period",
                   signal->name, signal->period, period);
        if (signal->sender_id != leader->sender_id)
            report(audit, index, members[i],
                   "the group mixes senders: '%.80s' and '%.80s' differ; give each sender its own group",
                   leader->name, signal->name);
        placed[members[i]] = true;
        size += signal->size;
    }
    if (size != group->size)
        report(audit, index, -1,
               "the group's size is given as %" PRI_TICKS "; its header and signals make %" PRI_TICKS,
               group->size, size);
    Ticks limit = params_limit(&schedule->params, group->level);
    if (size > limit)
        report(audit, index, -1,
               "the group is too long: size %" PRI_TICKS " exceeds MG %" PRI_TICKS "; move a signal out",
               size, limit);
}

static bool starts_in_range(const Schedule *schedule, const Group *group) {
    return group->interval >= 0 && group->interval < schedule->instance->levels[group->level].choices;
}

static void check_groups(Audit *audit, bool *placed) {
    const Schedule *schedule = audit->schedule;
    const Instance *instance = schedule->instance;
    for (int g = 0; g < schedule->group_count; g++) {
        const Group *group = &schedule->groups[g];
        if (group->count == 0)
            report(audit, g, -1, "the group is empty; give it a signal or remove it");
        else
            check_members(audit, g, placed);
        if (schedule->method == METHOD_UPPER && group->count > 1)
            report(audit, g, -1, "the upper-bound model allows one signal a group; split the group");
        if (!starts_in_range(schedule, group))
            report(audit, g, -1, "interval %d is outside the group's first period; use 0 to %d",
                   group->interval, instance->levels[group->level].choices - 1);
    }
    for (int i = 0; i < instance->signal_count; i++)
        if (!placed[i])
            report(audit, -1, i, "signal '%.80s' is missing from the schedule; add it to a group",
                   instance->signals[i].name);
}

static int compare_slots(const void *left, const void *right) {
    const Slot *a = left, *b = right;
    if (a->level != b->level)
        return a->level - b->level;
    if (a->interval != b->interval)
        return a->interval - b->interval;
    return a->offset != b->offset ? ticks_compare(a->offset, b->offset) : a->group - b->group;
}

/* Walks the tree from the root, so the cost is groups plus intervals, not their product. */
static void check_offsets(Audit *audit, Slot *slots, Ticks *ends) {
    const Schedule *schedule = audit->schedule;
    int count = 0;
    for (int g = 0; g < schedule->group_count; g++) {
        const Group *group = &schedule->groups[g];
        if (starts_in_range(schedule, group))
            slots[count++] = (Slot){group->level, group->interval, group->offset, g};
    }
    qsort(slots, (size_t)count, sizeof *slots, compare_slots);
    int next = 0, parents = 1;
    for (int u = 0; u < schedule->instance->level_count; u++) {
        int nodes = schedule->instance->levels[u].choices;
        for (int k = parents; k < nodes; k++)
            ends[k] = ends[k % parents];
        parents = nodes;
        for (; next < count && slots[next].level == u; next++) {
            const Slot *slot = &slots[next];
            Ticks *end = &ends[slot->interval];
            if (slot->offset != *end)
                report(audit, slot->group, -1,
                       "offset %" PRI_TICKS " %s; in canonical order the group starts at %" PRI_TICKS,
                       slot->offset, slot->offset < *end ? "overlaps what comes before" : "leaves a hole",
                       *end);
            /* Clamped so that sizes typed by hand cannot overflow. */
            Ticks size = ticks_max(0, ticks_min(schedule->groups[slot->group].size, MAX_GROUP_SIZE));
            *end = ticks_min(*end + size, INT64_MAX / 2);
        }
    }
}

static void check_totals(Audit *audit, const Ticks *ends) {
    const Schedule *schedule = audit->schedule;
    Ticks cmax = 0;
    for (int interval = 0; interval < schedule->instance->interval_count; interval++) {
        cmax = ticks_max(cmax, ends[interval]);
        if (schedule->loads[interval] != ends[interval] && audit->violations == 0)
            report(audit, -1, -1, "the load of interval %d is given as %" PRI_TICKS "; it is %" PRI_TICKS,
                   interval, schedule->loads[interval], ends[interval]);
    }
    if (schedule->cmax != cmax)
        report(audit, -1, -1, "Cmax is given as %" PRI_TICKS "; the fullest interval has %" PRI_TICKS,
               schedule->cmax, cmax);
    if (schedule->lower_bound > cmax)
        report(audit, -1, -1, "the lower bound %" PRI_TICKS " exceeds Cmax %" PRI_TICKS "; remove the bound",
               schedule->lower_bound, cmax);
}

int validate_each(const Schedule *schedule, ViolationHandler *handler, void *context) {
    Audit audit = {schedule, handler, context, 0};
    Arena arena = {0};
    bool *placed = ARENA_ARRAY(&arena, bool, schedule->instance->signal_count);
    Slot *slots = ARENA_ARRAY(&arena, Slot, schedule->group_count);
    Ticks *ends = ARENA_ARRAY(&arena, Ticks, schedule->instance->interval_count);
    if (arena.failed) {
        report(&audit, -1, -1, "out of memory while checking the schedule");
    } else {
        check_groups(&audit, placed);
        check_offsets(&audit, slots, ends);
        check_totals(&audit, ends);
    }
    arena_free(&arena);
    return audit.violations;
}

static void keep_first(void *context, int group, int signal, const char *message) {
    (void)group;
    (void)signal;
    Error *first = context;
    if (first->text[0] == '\0')
        error_set(first, "%s", message);
}

bool validate(const Schedule *schedule, Error *error) {
    Error first = {""};
    return validate_each(schedule, keep_first, &first) == 0 ||
           error_set(error, "the schedule is not valid: %s", first.text);
}
