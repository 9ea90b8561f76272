#include "model/statistics.h"

#include <assert.h>
#include <string.h>

#include "base/ranked.h"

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

Excerpt statistics_excerpt(const Schedule *schedule) {
    enum { MOST_SHOWN_WHOLE = 1024, EXCERPT_INTERVALS = 100 };
    int intervals = schedule->instance->interval_count, fullest = 0;
    if (intervals <= MOST_SHOWN_WHOLE)
        return (Excerpt){0, intervals};
    while (fullest + 1 < intervals && schedule->loads[fullest] < schedule->cmax)
        fullest++;
    return (Excerpt){(int)ticks_min(fullest - fullest % EXCERPT_INTERVALS, intervals - EXCERPT_INTERVALS),
                     EXCERPT_INTERVALS};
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
}

IntervalFigures statistics_interval(const Schedule *schedule, int interval) {
    IntervalFigures figures = {0};
    IntervalWalk walk = {0};
    for (int g; (g = schedule_next_group(schedule, interval, &walk)) >= 0;)
        count_group(schedule, &schedule->groups[g], &figures);
    return figures;
}

void statistics_intervals(const Schedule *schedule, IntervalFigures *intervals) {
    const Instance *instance = schedule->instance;
    memset(intervals, 0, (size_t)instance->interval_count * sizeof *intervals);
    for (int g = 0, end = 0; g < schedule->group_count;) {
        const Group *first = &schedule->groups[g];
        IntervalFigures node = {0};
        for (schedule_groups_in_interval(schedule, first->level, first->interval, &g, &end); g < end; g++)
            count_group(schedule, &schedule->groups[g], &node);
        for (int k = first->interval; k < instance->interval_count;
             k += instance->levels[first->level].choices) {
            intervals[k].groups += node.groups;
            intervals[k].headers += node.headers;
            intervals[k].payload += node.payload;
            intervals[k].padding += node.padding;
        }
    }
}

Ticks statistics_level_load(const Schedule *schedule, int level, int interval) {
    int begin, end;
    schedule_groups_in_interval(schedule, level, interval, &begin, &end);
    const Group *groups = schedule->groups;
    return begin == end ? 0 : groups[end - 1].offset + groups[end - 1].size - groups[begin].offset;
}

int statistics_group_at(const Schedule *schedule, int interval, int slot) {
    for (int turn = 0; turn < schedule->instance->level_count; turn++) {
        int begin, end;
        schedule_groups_in_interval(schedule, schedule->instance->sending_order[turn], interval, &begin,
                                    &end);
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
 * visited, since senders times intervals could be too many. `loads` is by level and node, and is all zeros
 * before and after. */
static SenderFigures measure_sender(const Schedule *schedule, int first, const int *next, Ticks **loads) {
    const Level *levels = schedule->instance->levels;
    SenderFigures figures = {0};
    int cycle = 1; /* the intervals after which its groups so far repeat */
    for (int g = first; g >= 0; g = next[g]) {
        const Group *group = &schedule->groups[g], *after = next[g] < 0 ? NULL : &schedule->groups[next[g]];
        int choices = levels[group->level].choices;
        bool ends_node = !after || after->level != group->level || after->interval != group->interval;
        assert(cycle > 0);
        cycle = (int)ticks_lcm(cycle, choices);
        loads[group->level][group->interval] += group->size;
        for (int k = group->interval; ends_node && k < cycle; k += choices) {
            Ticks load = 0;
            for (int u = 0; u <= group->level; u++)
                load += loads[u][k % levels[u].choices];
            if (load > figures.peak || (load == figures.peak && k < figures.peak_interval)) {
                figures.peak = load;
                figures.peak_interval = k;
            }
        }
        figures.groups++;
        figures.signals += group->count;
        figures.mean_load += (double)group->size / choices;
    }
    for (int g = first; g >= 0; g = next[g])
        loads[schedule->groups[g].level][schedule->groups[g].interval] = 0;
    return figures;
}

Ticks statistics_senders(const Schedule *schedule, SenderFigures *senders) {
    const Instance *instance = schedule->instance;
    Arena arena = {0};
    int *first = ARENA_ARRAY(&arena, int, instance->sender_count);
    int *next = ARENA_ARRAY(&arena, int, schedule->group_count);
    Ticks **loads = ARENA_ARRAY(&arena, Ticks *, instance->level_count), sum = -1;
    for (int u = 0; loads && u < instance->level_count; u++)
        loads[u] = ARENA_ARRAY(&arena, Ticks, instance->levels[u].choices);
    if (loads && !arena.failed) {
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

void statistics_link_order(const Schedule *schedule, int order[MAX_LINKS]) {
    Ranked peaks[MAX_LINKS];
    int count = schedule->instance->network.link_count;
    for (int link = 0; link < count; link++)
        peaks[link] = (Ranked){schedule_link_cmax(schedule, link), link};
    ranked_sort(peaks, count);
    for (int i = 0; i < count; i++)
        order[i] = peaks[i].index;
}
