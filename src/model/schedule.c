#include "model/schedule.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static size_t link_interval_count(const Instance *instance) {
    return (size_t)instance->network.link_count * (size_t)instance->interval_count;
}

static size_t later_hop_count(const Schedule *schedule) {
    return (size_t)schedule->group_count * (size_t)(schedule->instance->network.most_hops - 1);
}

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
    schedule->link_loads = instance->network.link_count == 1
                               ? schedule->loads
                               : ARENA_ARRAY(&schedule->arena, Ticks, link_interval_count(instance));
    schedule->later_offsets = ARENA_ARRAY(&schedule->arena, Ticks, later_hop_count(schedule));
    if (instance->chain_count > 1)
        schedule->chain_loads = ARENA_ARRAY(&schedule->arena, Ticks, link_interval_count(instance));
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
    memcpy(copy->link_loads, schedule->link_loads, link_interval_count(schedule->instance) * sizeof(Ticks));
    memcpy(copy->later_offsets, schedule->later_offsets, later_hop_count(schedule) * sizeof(Ticks));
    copy->method = schedule->method;
    copy->broken_mg = schedule->broken_mg;
    copy->free_result = schedule->free_result;
    copy->cmax = schedule->cmax;
    copy->span = schedule->span;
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
        schedule_release(owned->network_schedule);
        instance_release(owned->instance);
        arena_free(&owned->can_arena);
        arena_free(&owned->arena);
        free(owned);
    }
}

size_t schedule_bytes(const Schedule *schedule) {
    size_t loads = link_interval_count(schedule->instance) * (schedule->chain_loads ? 2 : 1);
    return sizeof *schedule + (size_t)schedule->group_count * sizeof(Group) +
           (size_t)schedule->member_count * sizeof(int) + (loads + later_hop_count(schedule)) * sizeof(Ticks);
}

static int compare_places(const void *left, const void *right) {
    const Group *a = left, *b = right;
    if (a->level != b->level)
        return a->level - b->level;
    return a->interval != b->interval ? a->interval - b->interval : a->first - b->first;
}

static Ticks *later_offset(const Schedule *schedule, const Group *group, int hop) {
    return &schedule->later_offsets[(group - schedule->groups) * (schedule->instance->network.most_hops - 1) +
                                    hop - 1];
}

static Ticks *offset_on_hop(const Schedule *schedule, Group *group, int hop) {
    return hop == 0 ? &group->offset : later_offset(schedule, group, hop);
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

/* Puts the group on top of what `loads` has for its links, by link and interval. */
static void stack_group(Schedule *schedule, Group *group, Ticks *loads) {
    const Instance *instance = schedule->instance;
    group->payload = 0;
    for (int i = 0; i < group->count; i++)
        group->payload += schedule_signal(schedule, group, i)->size;
    if (group->count == 0)
        return;
    Ticks size = instance_group_size(instance, schedule->params.header_size,
                                     schedule_signal(schedule, group, 0), group->payload);
    /* A group typed by hand may fit no frame. The validator says so; here it only must not overflow. */
    group->size = size == NO_FRAME ? group->payload : size;
    const Route *route = schedule_route(schedule, group);
    for (int hop = 0; hop < route->hop_count; hop++) {
        Ticks *load = &loads[route->links[hop] * instance->interval_count +
                             (group->interval + hop) % instance->levels[group->level].choices];
        *offset_on_hop(schedule, group, hop) = *load;
        *load += group->size;
    }
}

/* Repeats each link's first `from` loads until there are `to`. */
static void repeat_loads(const Instance *instance, Ticks *loads, int from, int to) {
    for (int link = 0; link < instance->network.link_count; link++, loads += instance->interval_count)
        for (int k = from; k < to; k++)
            loads[k] = loads[k - from];
}

/* Stacks a chain from offset 0, shortest period first, and leaves its load in `loads`. */
static void stack_chain(Schedule *schedule, int chain, Ticks *loads) {
    const Instance *instance = schedule->instance;
    int width = 1;
    for (int link = 0; link < instance->network.link_count; link++)
        loads[link * instance->interval_count] = 0;
    for (int u = 0; u < instance->level_count; u++) {
        if (instance->levels[u].chain != chain)
            continue;
        repeat_loads(instance, loads, width, instance->levels[u].choices);
        width = instance->levels[u].choices;
        /* The backward chain is mirrored later, so its groups are taken in reverse. */
        for (int begin = groups_before(schedule, u, 0), end = groups_before(schedule, u + 1, 0), g = begin;
             g < end; g++)
            stack_group(schedule, &schedule->groups[chain == BACKWARD_CHAIN ? begin + end - 1 - g : g],
                        loads);
    }
    repeat_loads(instance, loads, width, instance->interval_count);
}

/* Moves a stacked chain to start at `edge`, or the backward chain to end there. */
static void move_chain(Schedule *schedule, int chain, Ticks edge) {
    for (Group *group = schedule->groups; group < schedule->groups + schedule->group_count; group++) {
        if (group->count == 0 || schedule->instance->levels[group->level].chain != chain)
            continue;
        for (int hop = 0; hop < schedule_route(schedule, group)->hop_count; hop++) {
            Ticks *offset = offset_on_hop(schedule, group, hop);
            *offset = chain == BACKWARD_CHAIN ? edge - *offset - group->size : edge + *offset;
        }
    }
}

/* The second chain is stacked backwards from the largest load of the first two, so they cannot collide. Each
 * further chain follows in a band of its own, as wide as its fullest interval. */
static void add_chain(Schedule *schedule, int chain) {
    stack_chain(schedule, chain, schedule->chain_loads);
    Ticks own_peak = 0, peak = 0;
    for (size_t i = 0; i < link_interval_count(schedule->instance); i++) {
        own_peak = ticks_max(own_peak, schedule->chain_loads[i]);
        peak = ticks_max(peak, schedule->link_loads[i] += schedule->chain_loads[i]);
    }
    move_chain(schedule, chain, chain == BACKWARD_CHAIN ? peak : schedule->span);
    schedule->span = chain == BACKWARD_CHAIN ? peak : schedule->span + own_peak;
}

void schedule_lay_out(Schedule *schedule) {
    const Instance *instance = schedule->instance;
    qsort(schedule->groups, (size_t)schedule->group_count, sizeof *schedule->groups, compare_places);
    stack_chain(schedule, 0, schedule->link_loads);
    for (int chain = 1; chain < instance->chain_count; chain++)
        add_chain(schedule, chain);
    schedule->cmax = 0;
    for (int k = 0; k < instance->interval_count; k++) {
        Ticks largest = 0;
        for (int link = 0; link < instance->network.link_count; link++)
            largest = ticks_max(largest, schedule_link_loads(schedule, link)[k]);
        schedule->loads[k] = largest;
        schedule->cmax = ticks_max(schedule->cmax, largest);
    }
    if (instance->chain_count == 1)
        schedule->span = schedule->cmax;
}

const Route *schedule_route(const Schedule *schedule, const Group *group) {
    return &schedule->instance->network.routes[schedule_signal(schedule, group, 0)->sender_id];
}

Hop schedule_hop(const Schedule *schedule, const Group *group, int hop) {
    return (Hop){schedule_route(schedule, group)->links[hop],
                 (group->interval + hop) % schedule->instance->levels[group->level].choices,
                 hop == 0 ? group->offset : *later_offset(schedule, group, hop)};
}

Ticks schedule_latency(const Schedule *schedule, const Group *group) {
    int last = schedule_route(schedule, group)->hop_count - 1;
    return last * schedule->instance->base_period + schedule_hop(schedule, group, last).offset + group->size -
           group->offset;
}

const Ticks *schedule_link_loads(const Schedule *schedule, int link) {
    return schedule->link_loads + (ptrdiff_t)link * schedule->instance->interval_count;
}

int schedule_fullest_interval(const Schedule *schedule, int link) {
    const Ticks *loads = schedule_link_loads(schedule, link);
    int fullest = 0;
    for (int interval = 1; interval < schedule->instance->interval_count; interval++)
        if (loads[interval] > loads[fullest])
            fullest = interval;
    return fullest;
}

Ticks schedule_link_cmax(const Schedule *schedule, int link) {
    return schedule_link_loads(schedule, link)[schedule_fullest_interval(schedule, link)];
}

const Signal *schedule_signal(const Schedule *schedule, const Group *group, int index) {
    return &schedule->instance->signals[schedule->members[group->first + index]];
}

int schedule_fullest_link(const Schedule *schedule) {
    int link = 0;
    while (link + 1 < schedule->instance->network.link_count &&
           schedule_link_cmax(schedule, link) < schedule->cmax)
        link++;
    return link;
}

void schedule_groups_in_interval(const Schedule *schedule, int level, int interval, int *begin, int *end) {
    interval %= schedule->instance->levels[level].choices;
    *begin = groups_before(schedule, level, interval);
    *end = groups_before(schedule, level, interval + 1);
}

int schedule_next_group(const Schedule *schedule, int interval, IntervalWalk *walk) {
    while (walk->next == walk->end && walk->turn < schedule->instance->level_count)
        schedule_groups_in_interval(schedule, schedule->instance->sending_order[walk->turn++], interval,
                                    &walk->next, &walk->end);
    return walk->next < walk->end ? walk->next++ : -1;
}

bool schedule_is_optimal(const Schedule *schedule) {
    return schedule->lower_bound == schedule->cmax;
}

double gap_percent(Ticks cmax, Ticks lower_bound) {
    return ceil(1e4 * (double)(cmax - lower_bound) / (double)cmax) / 100;
}

Verdict schedule_verdict(const Schedule *schedule) {
    return verdict_of(schedule->broken_mg > 0 ? INT64_MAX : schedule->span,
                      schedule->method == METHOD_UPPER ? 0 : schedule->lower_bound,
                      schedule->instance->base_period);
}

Verdict verdict_of(Ticks span, Ticks lower_bound, Ticks base_period) {
    if (span <= base_period)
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

/* The rest makes the view of one link. That has the form of a schedule, so that whatever draws or measures
 * one link serves a network too. */

typedef struct {
    Group group; /* as it is on the link */
    int index;
} Crossing;

static int compare_crossings(const void *left, const void *right) {
    const Group *a = &((const Crossing *)left)->group, *b = &((const Crossing *)right)->group;
    if (a->level != b->level)
        return a->level - b->level;
    return a->interval != b->interval ? a->interval - b->interval : ticks_compare(a->offset, b->offset);
}

static int find_crossings(const Schedule *schedule, int link, Crossing *crossings) {
    int count = 0;
    for (int g = 0; g < schedule->group_count; g++) {
        int number = route_hop(schedule_route(schedule, &schedule->groups[g]), link);
        if (number < 0)
            continue;
        Hop hop = schedule_hop(schedule, &schedule->groups[g], number);
        crossings[count] = (Crossing){schedule->groups[g], g};
        crossings[count].group.interval = hop.interval;
        crossings[count++].group.offset = hop.offset;
    }
    qsort(crossings, (size_t)count, sizeof *crossings, compare_crossings);
    return count;
}

/* The view borrows the members and the loads of the schedule, which it holds on to. */
static bool fill_view(Schedule *view, const Schedule *schedule, int link, Crossing *crossings) {
    int count = find_crossings(schedule, link, crossings);
    *view = (Schedule){.instance = instance_retain(schedule->instance),
                       .params = schedule->params,
                       .method = schedule->method,
                       .group_count = count,
                       .members = schedule->members,
                       .member_count = schedule->member_count,
                       .loads = (Ticks *)schedule_link_loads(schedule, link),
                       .link_loads = schedule->link_loads,
                       .cmax = schedule_link_cmax(schedule, link),
                       .network_schedule = schedule_retain(schedule),
                       .link = link,
                       .references = 1};
    view->groups = ARENA_ARRAY(&view->arena, Group, count);
    view->network_group = ARENA_ARRAY(&view->arena, int, count);
    for (int g = 0; !view->arena.failed && g < count; g++) {
        view->groups[g] = crossings[g].group;
        view->network_group[g] = crossings[g].index;
        view->span = ticks_max(view->span, view->groups[g].offset + view->groups[g].size);
    }
    return !view->arena.failed;
}

const Schedule *schedule_on_link(const Schedule *schedule, int link) {
    if (!schedule->instance->network.routed)
        return schedule_retain(schedule);
    Crossing *crossings = calloc((size_t)schedule->group_count + 1, sizeof *crossings);
    Schedule *view = crossings ? malloc(sizeof *view) : NULL;
    if (view && !fill_view(view, schedule, link, crossings)) {
        schedule_release(view);
        view = NULL;
    }
    free(crossings);
    return view;
}
