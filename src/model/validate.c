#include "model/validate.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const Schedule *schedule;
    ViolationHandler *handler;
    void *context;
    int violations;
} Audit;

/* A group's place on one link. */
typedef struct {
    int turn; /* its level's index in the sending order */
    Hop hop;
    int group;
} LinkPlace;

PRINTF_LIKE(4, 5) static void report(Audit *audit, int group, int signal, const char *format, ...) {
    char message[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    audit->violations++;
    audit->handler(audit->context, group, signal, message);
}

static void check_size(Audit *audit, int index, Ticks payload) {
    const Schedule *schedule = audit->schedule;
    const Group *group = &schedule->groups[index];
    const Signal *leader = schedule_signal(schedule, group, 0);
    Ticks size = instance_group_size(schedule->instance, schedule->params.header_size, leader, payload);
    Ticks limit = params_limit(&schedule->params, group->level);
    if (size == NO_FRAME) {
        report(audit, index, -1,
               "the group is too long: no frame holds %" PRI_TICKS " bits; move a signal out", payload);
        return;
    }
    if (size != group->size)
        report(audit, index, -1,
               "the group's size is given as %" PRI_TICKS "; its header and signals make %" PRI_TICKS,
               group->size, size);
    if (size > limit && !leader->whole)
        report(audit, index, -1,
               "the group is too long: size %" PRI_TICKS " exceeds MG %" PRI_TICKS "; move a signal out",
               size, limit);
}

/* Kept signals stand first in their group, as they did, and it starts where it did. */
static void check_kept(Audit *audit, int index) {
    const Schedule *schedule = audit->schedule;
    const Group *group = &schedule->groups[index];
    const Kept *kept = schedule->instance->kept;
    const int *members = &schedule->members[group->first];
    for (int i = 0; kept && i < group->count; i++) {
        if (kept->group_of[members[i]] < 0)
            continue;
        const KeptGroup *was = &kept->groups[kept->group_of[members[i]]];
        if (i >= was->count || kept->members[was->first + i] != members[i] ||
            kept->members[was->first] != members[0] || group->interval != was->interval)
            report(audit, index, members[i],
                   "signal '%.80s' has left its place in the earlier schedule; put it back",
                   schedule_signal(schedule, group, i)->name);
    }
}

static void check_members(Audit *audit, int index, bool *placed) {
    const Schedule *schedule = audit->schedule;
    const Group *group = &schedule->groups[index];
    const Signal *signals = schedule->instance->signals;
    const int *members = &schedule->members[group->first];
    Ticks period = schedule->instance->levels[group->level].period;
    Ticks payload = 0;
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
        if (signal->whole && group->count > 1)
            report(audit, index, members[i], "'%.80s' is a whole message; give it a group of its own",
                   signal->name);
        placed[members[i]] = true;
        payload += signal->size;
    }
    check_size(audit, index, payload);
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
        check_kept(audit, g);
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

/* Places that compare equal share a link, a level and a first interval, so they follow one another in all
 * their intervals. */
static int compare_nodes(const LinkPlace *a, const LinkPlace *b) {
    if (a->hop.link != b->hop.link)
        return a->hop.link - b->hop.link;
    return a->turn != b->turn ? a->turn - b->turn : a->hop.interval - b->hop.interval;
}

static int compare_places(const void *left, const void *right) {
    const LinkPlace *a = left, *b = right;
    if (compare_nodes(a, b) != 0)
        return compare_nodes(a, b);
    return a->hop.offset != b->hop.offset ? ticks_compare(a->hop.offset, b->hop.offset) : a->group - b->group;
}

static int list_places(const Schedule *schedule, LinkPlace *places) {
    int count = 0, turn_of[MAX_LEVELS];
    for (int turn = 0; turn < schedule->instance->level_count; turn++)
        turn_of[schedule->instance->sending_order[turn]] = turn;
    for (int g = 0; g < schedule->group_count; g++) {
        const Group *group = &schedule->groups[g];
        if (group->count > 0 && starts_in_range(schedule, group))
            for (int hop = 0; hop < schedule_route(schedule, group)->hop_count; hop++)
                places[count++] = (LinkPlace){turn_of[group->level], schedule_hop(schedule, group, hop), g};
    }
    qsort(places, (size_t)count, sizeof *places, compare_places);
    return count;
}

/* Checks the groups of one node against all that comes before them in each of their intervals. `ends` and
 * `loads` are by interval of their link. Returns where the last group ends. */
static Ticks check_node(Audit *audit, const LinkPlace *places, int count, Ticks *ends, Ticks *loads) {
    const Instance *instance = audit->schedule->instance;
    const Level *level = &instance->levels[instance->sending_order[places->turn]];
    Ticks end = 0, load = 0;
    for (int k = places->hop.interval; k < instance->interval_count; k += level->choices)
        end = ticks_max(end, ends[k]);
    /* Only a later chain may have idle time before it. Sums are clamped so that no size can overflow them. */
    if (level->chain > 0)
        end = ticks_max(end, ticks_min(places->hop.offset, INT64_MAX / 2));
    for (const LinkPlace *place = places; place < places + count; place++) {
        if (place->hop.offset != end)
            report(audit, place->group, -1,
                   "offset %" PRI_TICKS " %s; in canonical order the group starts at %" PRI_TICKS,
                   place->hop.offset,
                   place->hop.offset < end ? "overlaps what comes before" : "leaves a hole", end);
        Ticks size = ticks_max(0, ticks_min(audit->schedule->groups[place->group].size, MAX_GROUP_SIZE));
        end = ticks_min(end + size, INT64_MAX / 2);
        load = ticks_min(load + size, INT64_MAX / 2);
    }
    for (int k = places->hop.interval; k < instance->interval_count; k += level->choices) {
        ends[k] = end;
        loads[k] = ticks_min(loads[k] + load, INT64_MAX / 2);
    }
    return end;
}

/* Goes node by node, so the cost is groups plus levels times intervals, not groups times intervals. Returns
 * the span. */
static Ticks check_offsets(Audit *audit, LinkPlace *places, Ticks *ends, Ticks *loads) {
    int count = list_places(audit->schedule, places), intervals = audit->schedule->instance->interval_count;
    Ticks span = 0;
    for (int first = 0, next = 0; first < count; first = next) {
        int link = places[first].hop.link;
        if (first > 0 && link != places[first - 1].hop.link)
            memset(ends, 0, (size_t)intervals * sizeof *ends);
        while (next < count && compare_nodes(&places[first], &places[next]) == 0)
            next++;
        span =
            ticks_max(span, check_node(audit, &places[first], next - first, ends, &loads[link * intervals]));
    }
    return span;
}

static void check_load(Audit *audit, int interval, Ticks given, Ticks load) {
    if (given != load && audit->violations == 0)
        report(audit, -1, -1, "the load of interval %d is given as %" PRI_TICKS "; it is %" PRI_TICKS,
               interval, given, load);
}

static void check_totals(Audit *audit, const Ticks *loads, Ticks span) {
    const Schedule *schedule = audit->schedule;
    const Instance *instance = schedule->instance;
    Ticks cmax = 0;
    for (int k = 0; k < instance->interval_count; k++) {
        Ticks largest = 0;
        for (int link = 0; link < instance->network.link_count; link++) {
            Ticks load = loads[link * instance->interval_count + k];
            check_load(audit, k, schedule_link_loads(schedule, link)[k], load);
            largest = ticks_max(largest, load);
        }
        check_load(audit, k, schedule->loads[k], largest);
        cmax = ticks_max(cmax, largest);
    }
    if (schedule->cmax != cmax)
        report(audit, -1, -1, "Cmax is given as %" PRI_TICKS "; the fullest interval has %" PRI_TICKS,
               schedule->cmax, cmax);
    if (schedule->span != span && audit->violations == 0)
        report(audit, -1, -1, "the span is given as %" PRI_TICKS "; the last group ends at %" PRI_TICKS,
               schedule->span, span);
    if (schedule->lower_bound > cmax)
        report(audit, -1, -1, "the lower bound %" PRI_TICKS " exceeds Cmax %" PRI_TICKS "; remove the bound",
               schedule->lower_bound, cmax);
}

int validate_each(const Schedule *schedule, ViolationHandler *handler, void *context) {
    Audit audit = {schedule, handler, context, 0};
    Arena arena = {0};
    bool *placed = ARENA_ARRAY(&arena, bool, schedule->instance->signal_count);
    const Network *network = &schedule->instance->network;
    LinkPlace *places =
        ARENA_ARRAY(&arena, LinkPlace, (size_t)schedule->group_count * (size_t)network->most_hops);
    Ticks *ends = ARENA_ARRAY(&arena, Ticks, schedule->instance->interval_count);
    Ticks *loads = ARENA_ARRAY(&arena, Ticks, network->link_count * schedule->instance->interval_count);
    if (arena.failed) {
        report(&audit, -1, -1, "out of memory while checking the schedule");
    } else {
        check_groups(&audit, placed);
        check_totals(&audit, loads, check_offsets(&audit, places, ends, loads));
    }
    arena_free(&arena);
    return audit.violations;
}

static void note_first(void *context, int group, int signal, const char *message) {
    (void)group;
    (void)signal;
    Error *first = context;
    if (first->text[0] == '\0')
        error_set(first, "%s", message);
}

bool validate(const Schedule *schedule, Error *error) {
    Error first = {""};
    return validate_each(schedule, note_first, &first) == 0 ||
           error_set(error, "the schedule is not valid: %s", first.text);
}
