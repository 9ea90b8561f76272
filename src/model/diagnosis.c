/* Each cause is a lower bound on a link's Cmax that a user can check by hand: the fullest interval holds at
 * least the mean load, and any signal shares an interval with all that has period T0. A cure is promised only
 * where the schedule at hand shows that it works. */
#include "model/diagnosis.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "model/diagnosis_demand.h"
#include "model/statistics.h"

enum { SENDERS_NAMED = 3 };

typedef struct {
    const Schedule *schedule;
    const Instance *instance;
    Params params;    /* of the problem that the method solves */
    bool mg_can_grow; /* a larger MG would allow larger groups */
    Diagnosis found;
} Inquiry;

static void PRINTF_LIKE(2, 3) add(char *text, const char *format, ...) {
    size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, DIAGNOSIS_TEXT_SIZE - used, format, arguments);
    va_end(arguments);
}

static bool blame(Inquiry *inquiry, Cause cause, Ticks least_load) {
    if (least_load <= inquiry->instance->base_period)
        return false;
    inquiry->found.cause = cause;
    inquiry->found.least_load = least_load;
    return true;
}

/* The header of a real bus is not the user's to choose. */
static const char *cure_for_headers(const Inquiry *inquiry) {
    return inquiry->instance->bus ? "Lengthen periods" : "Lower hs";
}

/* `beside` is what must share an interval with any signal from `first_level` on. */
static bool blame_signal(Inquiry *inquiry, const Demand *demand, int first_level, Ticks beside) {
    const Signal *signal = NULL;
    Ticks hs = inquiry->params.header_size;
    for (int u = first_level; u < inquiry->instance->level_count; u++)
        signal = demand_longer(inquiry->instance, hs, signal, demand->longest[u]);
    if (!signal)
        return false;
    Ticks size = instance_group_size(inquiry->instance, hs, signal, signal->size);
    bool is_long = signal->whole || size > 2 * hs;
    if (!blame(inquiry, is_long ? CAUSE_LONG_SIGNAL : CAUSE_HEADERS, beside + size))
        return false;
    Diagnosis *found = &inquiry->found;
    const char *noun = signal->whole ? "message" : "signal";
    if (is_long)
        add(found->why, "One %s is too long: ", noun);
    else
        add(found->why, "The header is too long: ");
    add(found->why, "'%.80s' (size %" PRI_TICKS ")%s", signal->name, signal->size,
        signal->whole ? "" : " with its header");
    if (beside > 0)
        add(found->why, " %s the %" PRI_TICKS " that every interval carries", signal->whole ? "with" : "and",
            beside);
    add(found->why, " takes %" PRI_TICKS, found->least_load);
    if (is_long)
        add(found->help, "Split that %s", noun);
    else
        add(found->help, "%s", cure_for_headers(inquiry));
    add(found->help, "; a larger MG %s. ",
        beside > 0 && inquiry->mg_can_grow ? "can only save headers beside it" : "cannot help");
    return true;
}

static bool blame_payload(Inquiry *inquiry, const Demand *demand) {
    if (!blame(inquiry, CAUSE_PAYLOAD, instance_mean_load(inquiry->instance, demand->payload)))
        return false;
    add(inquiry->found.why, "The payload alone is too much: with %s, the mean interval takes %" PRI_TICKS,
        inquiry->instance->whole_count > 0 ? "no headers but those of whole messages" : "no headers at all",
        inquiry->found.least_load);
    add(inquiry->found.help, "No hs or MG can help: drop signals or lengthen their periods. ");
    return true;
}

static bool blame_headers(Inquiry *inquiry, const Demand *demand) {
    const Instance *instance = inquiry->instance;
    if (!blame(inquiry, CAUSE_HEADERS, instance_mean_load(instance, demand->load)))
        return false;
    add(inquiry->found.why,
        "Headers are too much: the mean interval has a payload of %" PRI_TICKS
        ", but even with the fewest headers it takes %" PRI_TICKS,
        instance_mean_load(instance, demand->payload), inquiry->found.least_load);
    bool mg_may_help = instance_mean_load(instance, demand->load_without_mg) <= instance->base_period;
    add(inquiry->found.help, "%s%s. ", cure_for_headers(inquiry),
        mg_may_help ? ", or try a larger MG" : "; no MG is large enough");
    return true;
}

/* Of the links that a count shows to overflow, it takes the one that is fullest in the schedule. */
static bool blame_link(Inquiry *inquiry) {
    Demand *links = demand_by_link(inquiry->instance, &inquiry->params);
    Ticks fullest = inquiry->instance->base_period;
    for (int link = 0; links && link < inquiry->instance->network.link_count; link++) {
        Ticks cmax = schedule_link_cmax(inquiry->schedule, link);
        if (cmax <= fullest)
            continue;
        const Demand *demand = &links[link];
        Inquiry trial = *inquiry;
        trial.found = (Diagnosis){.link = link, .hs_that_fits = -1};
        if (blame_signal(&trial, demand, 0, 0) || blame_payload(&trial, demand) ||
            blame_headers(&trial, demand) || blame_signal(&trial, demand, 1, demand->load[0])) {
            inquiry->found = trial.found;
            fullest = cmax;
        }
    }
    free(links);
    return inquiry->found.cause != CAUSE_UNDECIDED;
}

static bool blame_placement(Inquiry *inquiry) {
    if (!blame(inquiry, CAUSE_PLACEMENT, inquiry->schedule->lower_bound))
        return false;
    Diagnosis *found = &inquiry->found;
    add(found->why, "%s cannot be packed and spread evenly enough: some interval takes at least %" PRI_TICKS,
        inquiry->instance->kept ? "Around the kept messages, signals" : "Signals", found->least_load);
    if (inquiry->instance->kept)
        add(found->help, "Try it without keeping the earlier schedule. ");
    else
        add(found->help, "Try %s%s, or split long signals. ", inquiry->mg_can_grow ? "a larger MG or " : "",
            inquiry->instance->bus ? "longer periods" : "a smaller hs");
    return true;
}

static void leave_undecided(Inquiry *inquiry) {
    const Schedule *schedule = inquiry->schedule;
    Diagnosis *found = &inquiry->found;
    bool needs_other_method = true;
    if (schedule->method == METHOD_UPPER) {
        add(found->why, "The upper model gives every signal its own header, so it cannot rule out a fit.");
    } else if (schedule->cmax <= inquiry->instance->base_period) {
        add(found->why,
            "The lower model ignores MG and its groups are too large, so it does not show a fit.");
    } else {
        add(found->why,
            "No schedule found so far fits, but none is ruled out: the lower bound is %" PRI_TICKS ".",
            schedule->lower_bound);
        needs_other_method = false;
    }
    add(found->help, "%s may decide it. ", needs_other_method ? "The default method" : "More solving time");
}

/* Names the senders with the largest shares of the link's mean load. */
static void name_senders(const Schedule *view, SenderFigures *senders, char *text) {
    int count = view->instance->sender_count, present = 0;
    double total = 0;
    for (int s = 0; s < count; s++) {
        total += senders[s].mean_load;
        present += senders[s].mean_load > 0;
    }
    for (int named = 0; named < SENDERS_NAMED && named < present; named++) {
        int largest = 0;
        for (int s = 1; s < count; s++)
            largest = senders[s].mean_load > senders[largest].mean_load ? s : largest;
        add(text, "%s '%.40s' (%.0f%%)",
            named == 0             ? ", filled by"
            : named + 1 == present ? " and"
                                   : ",",
            view->instance->senders[largest].name, 100 * senders[largest].mean_load / total);
        senders[largest].mean_load = 0;
    }
    if (present > SENDERS_NAMED)
        add(text, " and %d more", present - SENDERS_NAMED);
}

static void name_link(Inquiry *inquiry) {
    Diagnosis *found = &inquiry->found;
    bool proven = found->cause != CAUSE_PLACEMENT && found->cause != CAUSE_UNDECIDED;
    add(found->why, " %s '%.60s'", proven ? "That is on link" : "The fullest link is",
        inquiry->instance->network.link_names[found->link]);
    const Schedule *view = schedule_on_link(inquiry->schedule, found->link);
    SenderFigures *senders = calloc((size_t)inquiry->instance->sender_count, sizeof *senders);
    if (view && senders && statistics_senders(view, senders) >= 0)
        name_senders(view, senders, found->why);
    add(found->why, ".");
    free(senders);
    schedule_release(view);
}

static Ticks largest_hs_that_fits(const Schedule *schedule) {
    Schedule *trial = schedule_copy(schedule);
    Ticks fits = -1, overflows = schedule->params.header_size;
    while (trial && fits + 1 < overflows) {
        Ticks hs = trial->params.header_size = fits + (overflows - fits) / 2;
        schedule_lay_out(trial);
        *(trial->cmax <= schedule->instance->base_period ? &fits : &overflows) = hs;
    }
    schedule_release(trial);
    return fits;
}

static void promise_cures(Inquiry *inquiry) {
    Diagnosis *found = &inquiry->found;
    Ticks base_period = inquiry->instance->base_period;
    found->hs_that_fits = inquiry->instance->bus ? -1 : largest_hs_that_fits(inquiry->schedule);
    add(found->help, "These very groups fit ");
    if (found->hs_that_fits >= 0)
        add(found->help, "once hs is %" PRI_TICKS " or less, or ", found->hs_that_fits);
    add(found->help, "on %s %.1f%% faster.",
        inquiry->instance->network.routed ? "links that are" : "a link that is",
        ceil(1000 * (double)(inquiry->schedule->cmax - base_period) / (double)base_period) / 10);
}

static Inquiry open_inquiry(const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    Inquiry inquiry = {schedule, instance, schedule->params,
                       .found = {.cause = CAUSE_UNDECIDED, .hs_that_fits = -1}};
    Ticks hs = schedule->params.header_size;
    if (schedule->method == METHOD_LOWER)
        inquiry.params = (Params){.header_size = hs, .max_group_size = MAX_GROUP_SIZE};
    for (int u = 0; u < instance->level_count; u++)
        inquiry.mg_can_grow |=
            instance->levels[u].payload > 0 &&
            instance_room(instance, &inquiry.params, u) < frames_room(&instance->frames, hs, MAX_GROUP_SIZE);
    inquiry.found.link = schedule_fullest_link(schedule);
    return inquiry;
}

Diagnosis diagnose(const Schedule *schedule) {
    if (schedule_verdict(schedule) == VERDICT_FITS)
        return (Diagnosis){.cause = CAUSE_NONE, .hs_that_fits = -1};
    Inquiry inquiry = open_inquiry(schedule);
    if (schedule->method != METHOD_UPPER && (blame_link(&inquiry) || blame_placement(&inquiry)))
        add(inquiry.found.why, ", and T0 is %" PRI_TICKS ".", schedule->instance->base_period);
    else
        leave_undecided(&inquiry);
    bool overflows = schedule->cmax > schedule->instance->base_period;
    if (overflows && schedule->instance->network.routed)
        name_link(&inquiry);
    if (overflows && schedule->broken_mg == 0)
        promise_cures(&inquiry);
    return inquiry.found;
}
