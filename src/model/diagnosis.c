/* Each cause is a lower bound on Cmax that a user can check by hand: the fullest interval holds at least the
 * mean load; a class needs at least its payload over MG - hs groups; and any signal shares an interval with
 * all that has period T0. A cure is promised only where the schedule at hand shows that it works. */
#include "model/diagnosis.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "model/statistics.h"

/* The least that each level sends in one of its periods. */
typedef struct {
    Ticks payload[MAX_LEVELS];
    Ticks load[MAX_LEVELS];            /* with the fewest headers that MG allows */
    Ticks load_without_mg[MAX_LEVELS]; /* with one header for each sender */
} Demand;

/* Without memory it counts all senders as one, which only weakens the bounds. */
static Demand demand_of(const Instance *instance, const Params *params) {
    Demand demand = {0};
    Ticks pooled = 0, *by_sender = calloc((size_t)instance->sender_count, sizeof *by_sender);
    Ticks *payloads = by_sender ? by_sender : &pooled, hs = params->header_size;
    for (int u = 0; u < instance->level_count; u++) {
        for (int i = 0; i < instance->signal_count; i++)
            if (instance->signals[i].level == u)
                payloads[by_sender ? instance->signals[i].sender_id : 0] += instance->signals[i].size;
        demand.payload[u] = demand.load[u] = demand.load_without_mg[u] = instance->levels[u].payload;
        for (int s = 0; s < (by_sender ? instance->sender_count : 1); s++) {
            demand.load[u] += hs * ticks_divide_up(payloads[s], params_limit(params, u) - hs);
            demand.load_without_mg[u] += payloads[s] > 0 ? hs : 0;
            payloads[s] = 0;
        }
    }
    free(by_sender);
    return demand;
}

static const Signal *longest_from(const Instance *instance, int first_level) {
    const Signal *longest = NULL;
    for (int u = first_level; u < instance->level_count; u++) {
        const Signal *signal = &instance->signals[instance->levels[u].largest];
        if (!longest || signal->size > longest->size)
            longest = signal;
    }
    return longest;
}

static Ticks largest_hs_that_fits(const Schedule *schedule) {
    Ticks hs = MAX_SIZE;
    for (int interval = 0; interval < schedule->instance->interval_count; interval++) {
        if (schedule->loads[interval] <= schedule->instance->base_period)
            continue;
        IntervalFigures figures = statistics_interval(schedule, interval);
        Ticks room = schedule->instance->base_period - figures.payload;
        hs = room < 0 ? -1 : ticks_min(hs, room / figures.groups);
    }
    return hs;
}

static void PRINTF_LIKE(2, 3) add(char *text, const char *format, ...) {
    size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, DIAGNOSIS_TEXT_SIZE - used, format, arguments);
    va_end(arguments);
}

static bool blame(Diagnosis *diagnosis, const Schedule *schedule, Cause cause, Ticks least_load) {
    if (least_load <= schedule->instance->base_period)
        return false;
    diagnosis->cause = cause;
    diagnosis->least_load = least_load;
    return true;
}

/* `beside` is what must share the signal's interval. */
static bool blame_signal(Diagnosis *diagnosis, const Schedule *schedule, const Signal *signal, Ticks beside) {
    Ticks hs = schedule->params.header_size;
    bool is_long = signal && signal->size > hs;
    if (!signal ||
        !blame(diagnosis, schedule, is_long ? CAUSE_LONG_SIGNAL : CAUSE_HEADERS, beside + hs + signal->size))
        return false;
    add(diagnosis->why, "%s is too long: '%.80s' (size %" PRI_TICKS ") with its header",
        is_long ? "One signal" : "The header", signal->name, signal->size);
    if (beside > 0)
        add(diagnosis->why, " and the %" PRI_TICKS " that every interval carries", beside);
    add(diagnosis->why, " takes %" PRI_TICKS, diagnosis->least_load);
    add(diagnosis->help, "%s; a larger MG %s. ", is_long ? "Split that signal" : "Lower hs",
        beside > 0 ? "can only save headers beside it" : "cannot help");
    return true;
}

static bool blame_payload(Diagnosis *diagnosis, const Schedule *schedule, const Demand *demand) {
    if (!blame(diagnosis, schedule, CAUSE_PAYLOAD, instance_mean_load(schedule->instance, demand->payload)))
        return false;
    add(diagnosis->why,
        "The payload alone is too much: with no headers at all, the mean interval takes %" PRI_TICKS,
        diagnosis->least_load);
    add(diagnosis->help, "No hs or MG can help: drop signals or lengthen their periods. ");
    return true;
}

static bool blame_headers(Diagnosis *diagnosis, const Schedule *schedule, const Demand *demand) {
    const Instance *instance = schedule->instance;
    if (!blame(diagnosis, schedule, CAUSE_HEADERS, instance_mean_load(instance, demand->load)))
        return false;
    add(diagnosis->why,
        "Headers are too much: the mean interval has a payload of %" PRI_TICKS
        ", but even with the fewest headers it takes %" PRI_TICKS,
        instance_mean_load(instance, demand->payload), diagnosis->least_load);
    bool mg_may_help = instance_mean_load(instance, demand->load_without_mg) <= instance->base_period;
    add(diagnosis->help, "%s",
        mg_may_help ? "Lower hs, or try a larger MG. " : "Lower hs; no MG is large enough. ");
    return true;
}

static bool blame_placement(Diagnosis *diagnosis, const Schedule *schedule) {
    if (!blame(diagnosis, schedule, CAUSE_PLACEMENT, schedule->lower_bound))
        return false;
    add(diagnosis->why,
        "Signals cannot be packed and spread evenly enough: some interval takes at least %" PRI_TICKS,
        diagnosis->least_load);
    add(diagnosis->help, "Try a larger MG or a smaller hs, or split long signals. ");
    return true;
}

static void promise_cures(Diagnosis *diagnosis, const Schedule *schedule) {
    Ticks base_period = schedule->instance->base_period;
    diagnosis->hs_that_fits = largest_hs_that_fits(schedule);
    add(diagnosis->help, "These very groups fit ");
    if (diagnosis->hs_that_fits >= 0)
        add(diagnosis->help, "once hs is %" PRI_TICKS " or less, or ", diagnosis->hs_that_fits);
    add(diagnosis->help, "on a link that is %.1f%% faster.",
        ceil(1000 * (double)(schedule->cmax - base_period) / (double)base_period) / 10);
}

Diagnosis diagnose(const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    Diagnosis diagnosis = {.cause = CAUSE_NONE, .hs_that_fits = -1};
    if (schedule->cmax <= instance->base_period)
        return diagnosis;
    Demand demand = demand_of(instance, &schedule->params);
    if (blame_signal(&diagnosis, schedule, longest_from(instance, 0), 0) ||
        blame_payload(&diagnosis, schedule, &demand) || blame_headers(&diagnosis, schedule, &demand) ||
        blame_signal(&diagnosis, schedule, longest_from(instance, 1), demand.load[0]) ||
        blame_placement(&diagnosis, schedule)) {
        add(diagnosis.why, ", and T0 is %" PRI_TICKS ".", instance->base_period);
    } else {
        diagnosis.cause = CAUSE_UNDECIDED;
        add(diagnosis.why,
            "No schedule found so far fits, but none is ruled out: the lower bound is %" PRI_TICKS ".",
            schedule->lower_bound);
        add(diagnosis.help, "More solving time may decide it. ");
    }
    promise_cures(&diagnosis, schedule);
    return diagnosis;
}
