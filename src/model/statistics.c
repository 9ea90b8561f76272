#include "model/statistics.h"

static void split_load(const Schedule *schedule, int interval, IntervalFigures *figures) {
    figures->headers = figures->groups * schedule->params.header_size;
    figures->payload = schedule->loads[interval] - figures->headers;
}

IntervalFigures statistics_interval(const Schedule *schedule, int interval) {
    IntervalFigures figures = {0};
    for (int u = 0; u < schedule->instance->level_count; u++) {
        int begin, end;
        schedule_groups_in_interval(schedule, u, interval, &begin, &end);
        if (begin == end)
            continue;
        const Group *last = &schedule->groups[end - 1];
        figures.by_level[u] = last->offset + last->size - schedule->groups[begin].offset;
        figures.groups += end - begin;
    }
    split_load(schedule, interval, &figures);
    return figures;
}

void statistics_intervals(const Schedule *schedule, IntervalFigures *intervals) {
    const Instance *instance = schedule->instance;
    const Group *group = schedule->groups, *end = group + schedule->group_count;
    intervals[0] = (IntervalFigures){0};
    for (int u = 0, width = 1; u < instance->level_count; width = instance->levels[u++].choices) {
        for (int interval = width; interval < instance->levels[u].choices; interval++)
            intervals[interval] = intervals[interval - width];
        for (; group < end && group->level == u; group++) {
            intervals[group->interval].groups++;
            intervals[group->interval].by_level[u] += group->size;
        }
    }
    for (int interval = 0; interval < instance->interval_count; interval++)
        split_load(schedule, interval, &intervals[interval]);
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
    double payload = 0, signals = 0, groups = 0;
    for (const Level *level = instance->levels; level < instance->levels + instance->level_count; level++) {
        payload += (double)level->payload / level->choices;
        signals += (double)level->signal_count / level->choices;
    }
    for (int g = 0; g < schedule->group_count; g++)
        groups += 1.0 / instance->levels[schedule->groups[g].level].choices;
    double hs = (double)schedule->params.header_size, load = payload + groups * hs;
    double saved = (signals - groups) * hs;
    Totals totals = {.mean_utilisation = load / (double)instance->base_period,
                     .peak_utilisation = (double)schedule->cmax / (double)instance->base_period,
                     .header_share = groups * hs / load,
                     .saving = saved > 0 ? saved / (load + saved) : 0};
    for (int interval = 0; interval < instance->interval_count; interval++)
        totals.fullest_intervals += schedule->loads[interval] == schedule->cmax;
    return totals;
}

Ticks statistics_signal_start(const Schedule *schedule, int group, int member) {
    const Group *sent = &schedule->groups[group];
    Ticks start = sent->offset + schedule->params.header_size;
    for (int i = 0; i < member; i++)
        start += schedule_signal(schedule, sent, i)->size;
    return start;
}
