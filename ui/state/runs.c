#include "ui/state/runs.h"

#include <stdlib.h>
#include <string.h>

#include "model/tradeoff/carried_bound.h"

Run *runs_find(const RunList *runs, const Params *params, Method method) {
    for (int i = 0; i < runs->count; i++)
        if (runs->all[i]->method == method && params_equal(&runs->all[i]->params, params))
            return runs->all[i];
    return NULL;
}

static Run *add(RunList *runs, const Params *params, const Schedule *schedule) {
    Run **all = memory_grow(runs->all, &runs->capacity, runs->count + 1, sizeof(Run *));
    if (!all)
        return NULL;
    runs->all = all;
    Run *run = malloc(sizeof *run);
    if (!run)
        return NULL;
    *run = (Run){.number = runs->count + runs->forgotten + 1,
                 .params = *params,
                 .method = schedule->method,
                 .schedule = schedule_retain(schedule)};
    runs->all[runs->count++] = run;
    runs_touch(runs, run);
    return run;
}

static const Schedule *with_bound(const Schedule *schedule, Ticks bound) {
    Schedule *copy = schedule->lower_bound == bound ? NULL : schedule_copy(schedule);
    if (!copy)
        return schedule_retain(schedule);
    copy->lower_bound = bound;
    return copy;
}

Run *runs_offer(RunList *runs, const Params *params, const Schedule *schedule) {
    Run *run = runs_find(runs, params, schedule->method);
    if (!run)
        return add(runs, params, schedule);
    const Schedule *old = run->schedule;
    Ticks bound = run->saved ? schedule->lower_bound : ticks_max(old->lower_bound, schedule->lower_bound);
    run->schedule = with_bound(schedule->cmax < old->cmax ? schedule : old, bound);
    run->saved = false;
    schedule_release(old);
    return run;
}

void runs_touch(RunList *runs, Run *run) {
    run->last_used = ++runs->clock;
}

static void free_run(Run *run) {
    schedule_release(run->schedule);
    free(run);
}

void runs_trim(RunList *runs, size_t bytes, const Run *kept) {
    for (;;) {
        size_t used = 0;
        int oldest = -1;
        for (int i = 0; i < runs->count; i++) {
            const Run *run = runs->all[i];
            used += sizeof *run + schedule_bytes(run->schedule);
            if (!run->pinned && run != kept && (oldest < 0 || run->last_used < runs->all[oldest]->last_used))
                oldest = i;
        }
        if (used <= bytes || oldest < 0)
            return;
        free_run(runs->all[oldest]);
        memmove(runs->all + oldest, runs->all + oldest + 1, (size_t)(--runs->count - oldest) * sizeof(Run *));
        runs->forgotten++;
    }
}

Ticks runs_known_bound(const RunList *runs, const Params *params, Method method) {
    Ticks bound = 0;
    for (int i = 0; i < runs->count; i++) {
        const Run *run = runs->all[i];
        if (!run->saved)
            bound = ticks_max(bound, carried_bound(run->schedule->instance, run->schedule->lower_bound,
                                                   &run->params, run->method, params, method));
    }
    return bound;
}

void runs_clear(RunList *runs) {
    for (int i = 0; i < runs->count; i++)
        free_run(runs->all[i]);
    free(runs->all);
    *runs = (RunList){0};
}
