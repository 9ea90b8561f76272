#include "model/statistics.h"

/* The ticks that the first `bits` of the group's payload take. */
static Ticks time_of_bits(const Schedule *schedule, const Group *group, Ticks bits) {
    const Frames *frames = &schedule->instance->frames;
    int index = frames_find(frames, group->payload);
    if (index == frames->count || schedule_signal(schedule, group, 0)->whole)
        return bits;
    return frames->table[index].body * bits / frames->table[index].capacity;
}

static Ticks header_of(const Schedule *schedule, const Group *group) {
    return schedule_signal(schedule, group, 0)->whole ? 0 : schedule->params.header_size;
}

GroupFigures statistics_group(const Schedule *schedule, const Group *group) {
    bool whole = schedule_signal(schedule, group, 0)->whole;
    Ticks header = header_of(schedule, group), payload = time_of_bits(schedule, group, group->payload);
    return (GroupFigures){header, payload, group->size - header - payload,
                          whole ? group->size : frames_capacity(&schedule->instance->frames, group->payload)};
}

static void count_group(const Schedule *schedule, const Group *group, IntervalFigures *figures) {
    GroupFigures parts = statistics_group(schedule, group);
    figures->groups++;
    figures->headers += parts.header;
    figures->payload += parts.payload;
    figures->padding += parts.padding;
    figures->by_level[group->level] += group->size;
}

IntervalFigures statistics_interval(const Schedule *schedule, int interval) {
    IntervalFigures figures = {0};
    for (int u = 0; u < schedule->instance->level_count; u++) {
        int begin, end;
        schedule_groups_in_interval(schedule, u, interval, &begin, &end);
        for (int g = begin; g < end; g++)
            count_group(schedule, &schedule->groups[g], &figures);
    }
    return figures;
}

void statistics_intervals(const Schedule *schedule, IntervalFigures *intervals) {
    const Instance *instance = schedule->instance;
    const Group *group = schedule->groups, *end = group + schedule->group_count;
    intervals[0] = (IntervalFigures){0};
    for (int u = 0, width = 1; u < instance->level_count; width = instance->levels[u++].choices) {
        for (int interval = width; interval < instance->levels[u].choices; interval++)
            intervals[interval] = intervals[interval - width];
        for (; group < end && group->level == u; group++)
            count_group(schedule, group, &intervals[group->interval]);
    }
}

int statistics_group_at(const Schedule *schedule, int interval, int slot) {
    for (int u = 0; u < schedule->instance->level_count; u++) {
        int begin, end;
        schedule_groups_in_interval(schedule, u, interval, &begin, &end);
        if (slot < end - begin)
            return begin + slot;
        slot -= end - begin;
    }
    return -1;
}

Totals statistics_totals(const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    /* Each is a mean over the intervals. */
    double load = 0, headers = 0, padding = 0, saved = 0;
    for (const Group *group = schedule->groups; group < schedule->groups + schedule->group_count; group++) {
        GroupFigures parts = statistics_group(schedule, group);
        double choices = instance->levels[group->level].choices;
        Ticks apart = 0;
        for (int i = 0; i < group->count; i++) {
            const Signal *signal = schedule_signal(schedule, group, i);
            apart += instance_group_size(instance, schedule->params.header_size, signal, signal->size);
        }
        load += (double)group->size / choices;
        headers += (double)parts.header / choices;
        padding += (double)parts.padding / choices;
        saved += (double)(apart - group->size) / choices;
    }
    Totals totals = {.mean_utilisation = load / (double)instance->base_period,
                     .peak_utilisation = (double)schedule->cmax / (double)instance->base_period,
                     .header_share = headers / load,
                     .padding_share = padding / load,
                     .saving = saved > 0 ? saved / (load + saved) : 0};
    for (int interval = 0; interval < instance->interval_count; interval++)
        totals.fullest_intervals += schedule->loads[interval] == schedule->cmax;
    return totals;
}

/* `next` leads from each of the sender's groups to its next, by level. Only the nodes that it uses are
 * visited, since senders times intervals could be too many. `loads` has a zero for each node, before and
 * after. */
static SenderFigures measure_sender(const Schedule *schedule, int first, const int *next, Ticks *loads) {
    const Level *levels = schedule->instance->levels;
    SenderFigures figures = {0};
    for (int g = first; g >= 0; g = next[g]) {
        const Group *group = &schedule->groups[g];
        Ticks load = 0;
        loads[levels[group->level].choices + group->interval] += group->size;
        for (int u = 0; u <= group->level; u++)
            load += loads[levels[u].choices + group->interval % levels[u].choices];
        if (load > figures.peak || (load == figures.peak && group->interval < figures.peak_interval)) {
            figures.peak = load;
            figures.peak_interval = group->interval;
        }
        figures.groups++;
        figures.signals += group->count;
        figures.mean_load += (double)group->size / levels[group->level].choices;
    }
    for (int g = first; g >= 0; g = next[g])
        loads[levels[schedule->groups[g].level].choices + schedule->groups[g].interval] = 0;
    return figures;
}

Ticks statistics_senders(const Schedule *schedule, SenderFigures *senders) {
    const Instance *instance = schedule->instance;
    Arena arena = {0};
    int *first = ARENA_ARRAY(&arena, int, instance->sender_count);
    int *next = ARENA_ARRAY(&arena, int, schedule->group_count);
    /* A level has at least twice the nodes of the one above, so its own can start at their number. */
    Ticks *loads = ARENA_ARRAY(&arena, Ticks, 2 * instance->interval_count), sum = -1;
    if (!arena.failed) {
        for (int s = 0; s < instance->sender_count; s++)
            first[s] = -1;
        for (int g = schedule->group_count - 1; g >= 0; g--) {
            int sender = schedule_signal(schedule, &schedule->groups[g], 0)->sender_id;
            next[g] = first[sender];
            first[sender] = g;
        }
        sum = 0;
        for (int s = 0; s < instance->sender_count; s++) {
            SenderFigures figures = measure_sender(schedule, first[s], next, loads);
            sum += figures.peak;
            if (senders)
                senders[s] = figures;
        }
    }
    arena_free(&arena);
    return sum;
}

Ticks statistics_bit_start(const Schedule *schedule, const Group *group, Ticks bit) {
    return group->offset + header_of(schedule, group) + time_of_bits(schedule, group, bit);
}

Ticks statistics_signal_start(const Schedule *schedule, int group, int member) {
    const Group *sent = &schedule->groups[group];
    Ticks bit = 0;
    for (int i = 0; i < member; i++)
        bit += schedule_signal(schedule, sent, i)->size;
    return statistics_bit_start(schedule, sent, bit);
}
