#include "ui/state/runs.h"

#include <stdlib.h>
#include <string.h>

#include "model/tradeoff/tradeoff.h"

static Ticks sum_of_link_peaks(const Schedule *schedule) {
    Ticks sum = 0;
    for (int link = 0; link < schedule->instance->network.link_count; link++)
        sum += schedule_link_cmax(schedule, link);
    return sum;
}

Run *runs_find(const RunList *runs, const Edition *edition, const Params *params, Method method) {
    for (int i = 0; i < runs->count; i++)
        if (runs->all[i]->edition == edition && runs->all[i]->method == method &&
            params_equal(&runs->all[i]->params, params))
            return runs->all[i];
    return NULL;
}

Run *runs_numbered(const RunList *runs, int number) {
    for (int i = 0; i < runs->count; i++)
        if (runs->all[i]->number == number)
            return runs->all[i];
    return NULL;
}

/* These figures read every signal, which is too slow to repeat whenever the screen is drawn. */
static void measure(Run *run) {
    const Schedule *link = schedule_on_link(run->schedule, schedule_fullest_link(run->schedule));
    if (link) {
        run->totals = statistics_totals(link);
        run->own_peaks = statistics_senders(link, NULL);
    }
    schedule_release(link);
}

static Run *add(RunList *runs, Edition *edition, const Params *params, const Schedule *schedule) {
    if (!memory_reserve((void *)&runs->all, &runs->capacity, runs->count + 1, sizeof(Run *)))
        return NULL;
    Run *run = malloc(sizeof *run);
    if (!run)
        return NULL;
    *run = (Run){.number = runs->count + runs->forgotten + 1,
                 .edition = edition_retain(edition),
                 .params = *params,
                 .method = schedule->method,
                 .schedule = schedule_retain(schedule)};
    runs->all[runs->count++] = run;
    runs_touch(runs, run);
    measure(run);
    return run;
}

static const Schedule *with_results(const Schedule *schedule, Ticks bound, FreeResult free_result) {
    bool has_them = schedule->lower_bound == bound && schedule->free_result.cmax == free_result.cmax &&
                    schedule->free_result.lower_bound == free_result.lower_bound;
    Schedule *copy = has_them ? NULL : schedule_copy(schedule);
    if (!copy)
        return schedule_retain(schedule);
    copy->lower_bound = bound;
    copy->free_result = free_result;
    return copy;
}

void runs_set_free_result(Run *run, FreeResult result) {
    const Schedule *old = run->schedule;
    run->schedule = with_results(old, old->lower_bound, result);
    schedule_release(old);
}

/* At the same Cmax the span may have shrunk, or a network may have had its other links evened out. */
static bool improves(const Schedule *schedule, const Schedule *old) {
    if (schedule->cmax != old->cmax)
        return schedule->cmax < old->cmax;
    return schedule->span != old->span ? schedule->span < old->span
                                       : sum_of_link_peaks(schedule) < sum_of_link_peaks(old);
}

Run *runs_offer(RunList *runs, Edition *edition, const Params *params, const Schedule *schedule) {
    Run *run = runs_find(runs, edition, params, schedule->method);
    if (!run)
        return add(runs, edition, params, schedule);
    if (run->settled)
        return run;
    const Schedule *old = run->schedule;
    bool is_better = improves(schedule, old);
    Ticks bound = run->saved ? schedule->lower_bound : ticks_max(old->lower_bound, schedule->lower_bound);
    run->schedule = with_results(is_better ? schedule : old, bound, old->free_result);
    if (is_better)
        measure(run);
    run->saved = false;
    schedule_release(old);
    return run;
}

void runs_touch(RunList *runs, Run *run) {
    run->last_used = ++runs->clock;
}

static void free_run(Run *run) {
    schedule_release(run->schedule);
    edition_release(run->edition);
    free(run);
}

void runs_trim(RunList *runs, size_t bytes, const Run *current) {
    for (;;) {
        size_t used = 0;
        int oldest = -1;
        for (int i = 0; i < runs->count; i++) {
            const Run *run = runs->all[i];
            used += sizeof *run + schedule_bytes(run->schedule);
            if (current && run->edition != current->edition) /* its instance is held for such runs alone */
                used += (size_t)run->edition->instance->signal_count * sizeof(Signal) /
                        (size_t)run->edition->references;
            if (!run->pinned && !run->settled && run != current &&
                (oldest < 0 || run->last_used < runs->all[oldest]->last_used))
                oldest = i;
        }
        if (used <= bytes || oldest < 0)
            return;
        free_run(runs->all[oldest]);
        memmove(runs->all + oldest, runs->all + oldest + 1, (size_t)(--runs->count - oldest) * sizeof(Run *));
        runs->forgotten++;
    }
}

Ticks runs_known_bound(const RunList *runs, const Edition *edition, const Params *params, Method method) {
    Ticks bound = 0;
    for (int i = 0; i < runs->count; i++) {
        const Run *run = runs->all[i];
        if (run->edition == edition && !run->saved)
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
