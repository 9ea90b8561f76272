/* Each cause is a lower bound on a link's Cmax that a user can check by hand: the fullest interval holds at
 * least the mean load, and any signal shares an interval with all that has period T0. A cure is promised only
 * where the schedule at hand shows that it works. */
#include "model/diagnosis.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "model/statistics.h"

enum { SENDERS_NAMED = 3, HEAVIEST_NAMED = 3 };

/* The least that any schedule must send over a link: by level, in ticks for one of its periods. Whole
 * messages count in all three. */
typedef struct {
    Ticks payload[MAX_LEVELS];
    Ticks load[MAX_LEVELS];            /* with the fewest headers that MG allows */
    Ticks load_without_mg[MAX_LEVELS]; /* with the fewest that the frames allow */
    const Signal *longest[MAX_LEVELS]; /* as a group by itself; NULL where the level sends nothing */
} LinkTraffic;

/* What one sender has of one level. */
typedef struct {
    Ticks bits;
    Ticks whole_load;
    const Signal *longest;
} Share;

/* Whichever makes the longer group by itself. Either may be NULL. */
static const Signal *longer_of(const Instance *instance, Ticks hs, const Signal *a, const Signal *b) {
    if (!a || !b)
        return a ? a : b;
    return instance_group_size(instance, hs, b, b->size) > instance_group_size(instance, hs, a, a->size) ? b
                                                                                                         : a;
}

/* No bit is sent faster than in this one. */
static Frame cheapest_frame(const Frames *frames) {
    Frame cheapest = frames->count > 0 ? frames->table[0] : (Frame){.capacity = 1, .body = 1};
    for (const Frame *frame = frames->table; frame < frames->table + frames->count; frame++)
        if (frame->body * cheapest.capacity < cheapest.body * frame->capacity)
            cheapest = *frame;
    return cheapest;
}

/* A sender's signals of one period need at least their bits over one group's room in groups. Each group has a
 * header and is no shorter than the smallest frame. */
static Ticks with_headers(const Frames *frames, Ticks hs, Ticks limit, Ticks bits, Ticks payload) {
    Ticks groups = bits > 0 ? ticks_divide_up(bits, frames_room(frames, hs, limit)) : 0;
    return ticks_max(payload + groups * hs, groups * frames_size(frames, hs, 1));
}

static void add_level(const Instance *instance, const Params *params, int level, Share *shares,
                      LinkTraffic *links) {
    const Frames *frames = &instance->frames;
    Frame cheapest = cheapest_frame(frames);
    Ticks hs = params->header_size;
    for (const Signal *signal = instance->signals; signal < instance->signals + instance->signal_count;
         signal++) {
        Share *share = &shares[signal->sender_id];
        if (signal->level != level)
            continue;
        *(signal->whole ? &share->whole_load : &share->bits) += signal->size;
        share->longest = longer_of(instance, hs, share->longest, signal);
    }
    for (int s = 0; s < instance->sender_count; shares[s++] = (Share){0}) {
        Ticks bits = shares[s].bits, whole = shares[s].whole_load;
        Ticks payload = bits / cheapest.capacity * cheapest.body +
                        ticks_divide_up(bits % cheapest.capacity * cheapest.body, cheapest.capacity);
        const Route *route = &instance->network.routes[s];
        for (int hop = 0; hop < route->hop_count && shares[s].longest; hop++) {
            LinkTraffic *traffic = &links[route->links[hop]];
            traffic->payload[level] += whole + payload;
            traffic->load[level] +=
                whole + with_headers(frames, hs, params_limit(params, level), bits, payload);
            traffic->load_without_mg[level] +=
                whole + with_headers(frames, hs, MAX_GROUP_SIZE, bits, payload);
            traffic->longest[level] = longer_of(instance, hs, traffic->longest[level], shares[s].longest);
        }
    }
}

/* One for each link, for the caller to free; NULL without memory. */
static LinkTraffic *traffic_by_link(const Instance *instance, const Params *params) {
    Share *shares = calloc((size_t)instance->sender_count, sizeof *shares);
    LinkTraffic *links = shares ? calloc((size_t)instance->network.link_count, sizeof *links) : NULL;
    for (int u = 0; links && u < instance->level_count; u++)
        add_level(instance, params, u, shares, links);
    free(shares);
    return links;
}

typedef struct {
    const Schedule *schedule;
    const Instance *instance;
    Params params;            /* of the problem that the method solves */
    bool mg_can_grow;         /* a larger MG would allow larger groups */
    bool one_group_overflows; /* by itself, so that no period is to blame */
    bool mean_overflows;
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

/* Each blame function tries one cause, and words it if it holds. `beside` is the load that must share an
 * interval with any signal from `first_level` on. */
static bool blame_signal(Inquiry *inquiry, const LinkTraffic *traffic, int first_level, Ticks beside) {
    const Signal *signal = NULL;
    Ticks hs = inquiry->params.header_size;
    for (int u = first_level; u < inquiry->instance->level_count; u++)
        signal = longer_of(inquiry->instance, hs, signal, traffic->longest[u]);
    if (!signal)
        return false;
    Ticks size = instance_group_size(inquiry->instance, hs, signal, signal->size);
    bool is_long = signal->whole || size > 2 * hs;
    if (!blame(inquiry, is_long ? CAUSE_LONG_SIGNAL : CAUSE_HEADERS, beside + size))
        return false;
    Diagnosis *found = &inquiry->found;
    inquiry->one_group_overflows = beside == 0;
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

static bool blame_payload(Inquiry *inquiry, const LinkTraffic *traffic) {
    if (!blame(inquiry, CAUSE_PAYLOAD, instance_mean_load(inquiry->instance, traffic->payload)))
        return false;
    inquiry->mean_overflows = true;
    add(inquiry->found.why, "The payload alone is too much: with %s, the mean interval takes %" PRI_TICKS,
        inquiry->instance->whole_count > 0 ? "no headers but those of whole messages" : "no headers at all",
        inquiry->found.least_load);
    add(inquiry->found.help, "No hs or MG can help: drop signals or lengthen their periods. ");
    return true;
}

static bool blame_headers(Inquiry *inquiry, const LinkTraffic *traffic) {
    const Instance *instance = inquiry->instance;
    if (!blame(inquiry, CAUSE_HEADERS, instance_mean_load(instance, traffic->load)))
        return false;
    inquiry->mean_overflows = true;
    add(inquiry->found.why,
        "Headers are too much: the mean interval has a payload of %" PRI_TICKS
        ", but even with the fewest headers it takes %" PRI_TICKS,
        instance_mean_load(instance, traffic->payload), inquiry->found.least_load);
    bool mg_may_help = instance_mean_load(instance, traffic->load_without_mg) <= instance->base_period;
    add(inquiry->found.help, "%s%s. ", cure_for_headers(inquiry),
        mg_may_help ? ", or try a larger MG" : "; no MG is large enough");
    return true;
}

/* Of the links on which one of those causes holds, it takes the one that is fullest in the schedule. */
static bool blame_link(Inquiry *inquiry) {
    LinkTraffic *links = traffic_by_link(inquiry->instance, &inquiry->params);
    Ticks fullest = inquiry->instance->base_period;
    for (int link = 0; links && link < inquiry->instance->network.link_count; link++) {
        Ticks cmax = schedule_link_cmax(inquiry->schedule, link);
        if (cmax <= fullest)
            continue;
        const LinkTraffic *traffic = &links[link];
        Inquiry trial = *inquiry;
        trial.found = (Diagnosis){.link = link, .hs_that_fits = -1};
        trial.one_group_overflows = trial.mean_overflows = false;
        if (blame_signal(&trial, traffic, 0, 0) || blame_payload(&trial, traffic) ||
            blame_headers(&trial, traffic) ||
            (inquiry->instance->levels[0].choices == 1 &&
             blame_signal(&trial, traffic, 1, traffic->load[0]))) {
            *inquiry = trial;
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

static void compare_with_t0(Inquiry *inquiry) {
    add(inquiry->found.why, ", and T0 is %" PRI_TICKS ".", inquiry->instance->base_period);
    /* No length of interval changes the mean load. */
    if (inquiry->instance->levels[0].choices > 1 && !inquiry->mean_overflows)
        add(inquiry->found.help, "Periods with a larger common divisor would make T0 longer. ");
}

static void leave_undecided(Inquiry *inquiry) {
    const Schedule *schedule = inquiry->schedule;
    Diagnosis *found = &inquiry->found;
    bool needs_other_method = true;
    if (schedule->method == METHOD_UPPER) {
        add(found->why, "The upper model gives every signal its own header, so it cannot rule out a fit.");
    } else if (schedule->cmax <= inquiry->instance->base_period && schedule->broken_mg == 0) {
        add(found->why,
            "Cmax is within T0, but with these periods the groups cannot lie closely: they span %" PRI_TICKS
            ".",
            schedule->span);
        add(found->help,
            "Periods that make two chains, each of periods that divide one another, lose no time. ");
        return;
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
        *(trial->span <= schedule->instance->base_period ? &fits : &overflows) = hs;
    }
    schedule_release(trial);
    return fits;
}

/* A bus's standard may fix its rate, or set a limit to it. */
static bool may_be_faster(const Instance *instance, double factor) {
    const Bus *bus = instance->bus;
    return !bus || (!bus->has_one_rate && (bus->most_bitrate == 0 ||
                                           (double)instance->bitrate * factor <= (double)bus->most_bitrate));
}

static void promise_cures(Inquiry *inquiry) {
    const Instance *instance = inquiry->instance;
    Diagnosis *found = &inquiry->found;
    Ticks excess = inquiry->schedule->span - instance->base_period;
    double percent = ceil(1000 * (double)excess / (double)instance->base_period) / 10;
    found->hs_that_fits = instance->bus ? -1 : largest_hs_that_fits(inquiry->schedule);
    found->rate_helps = may_be_faster(instance, 1 + percent / 100);
    if (!found->rate_helps)
        return;
    add(found->help, "These very groups fit ");
    if (found->hs_that_fits >= 0)
        add(found->help, "once hs is %" PRI_TICKS "%s, or ", found->hs_that_fits,
            found->hs_that_fits > 0 ? " or less" : "");
    add(found->help, "on %s %.1f%% faster. ", instance->network.routed ? "links that are" : "a link that is",
        percent);
}

/* What one sender sends at one period. */
typedef struct {
    int sender;
    int level;
    double mean_load;
} Weight;

/* Fills `heaviest`, which starts as zeros, in falling order. Returns the mean load of the whole link. */
static double find_heaviest(const Schedule *link, Weight *heaviest) {
    const Instance *instance = link->instance;
    double *loads = calloc((size_t)instance->sender_count * (size_t)instance->level_count, sizeof *loads);
    double total = 0;
    for (const Group *group = link->groups; loads && group < link->groups + link->group_count; group++)
        loads[schedule_signal(link, group, 0)->sender_id * instance->level_count + group->level] +=
            (double)group->size / instance->levels[group->level].choices;
    for (int i = 0; loads && i < instance->sender_count * instance->level_count; i++) {
        Weight weight = {i / instance->level_count, i % instance->level_count, loads[i]};
        total += loads[i];
        for (int place = HEAVIEST_NAMED - 1; place >= 0 && loads[i] > heaviest[place].mean_load; place--) {
            if (place + 1 < HEAVIEST_NAMED)
                heaviest[place + 1] = heaviest[place];
            heaviest[place] = weight;
        }
    }
    free(loads);
    return total;
}

static void name_heaviest(Inquiry *inquiry) {
    const Instance *instance = inquiry->instance;
    const Schedule *link = schedule_on_link(inquiry->schedule, inquiry->found.link);
    Weight heaviest[HEAVIEST_NAMED] = {0};
    double total = link ? find_heaviest(link, heaviest) : 0;
    schedule_release(link);
    char *text = inquiry->found.heaviest;
    double worth_naming = fmax(total / 100, 2); /* less would read as 0%, or free nothing */
    int count = 0;
    for (; count < HEAVIEST_NAMED && heaviest[count].mean_load >= worth_naming; count++) {
        const Weight *weight = &heaviest[count];
        const char *sender = instance->senders[weight->sender].name;
        add(text, count > 0 ? ", " : *sender ? "Heaviest: " : "Heaviest periods: ");
        if (*sender)
            add(text, "'%.40s' at %s", sender, instance->bitrate > 0 ? "" : "period ");
        add(text, "%s (%.0f%%%s)",
            quantity_time(instance->levels[weight->level].period, instance->bitrate).text,
            100 * weight->mean_load / total, count == 0 ? " of the load" : "");
    }
    for (int i = 0; i < count; i++) {
        if (i == 0)
            add(text, ". Doubling %s would free ", count == 1 ? "that period" : "those periods");
        else
            add(text, i + 1 == count ? " and " : ", ");
        add(text, "%.0f%s", floor(heaviest[i].mean_load / 2), i + 1 == count ? " of the mean interval." : "");
    }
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
        compare_with_t0(&inquiry);
    else
        leave_undecided(&inquiry);
    bool overflows = schedule->span > schedule->instance->base_period;
    if (overflows && schedule->instance->network.routed)
        name_link(&inquiry);
    if (overflows && schedule->broken_mg == 0)
        promise_cures(&inquiry);
    if (overflows && !inquiry.one_group_overflows)
        name_heaviest(&inquiry);
    text_trim(inquiry.found.help);
    return inquiry.found;
}

void diagnosis_write(Buffer *out, const Schedule *schedule) {
    Diagnosis diagnosis = diagnose(schedule);
    const char *const lines[] = {diagnosis.why, diagnosis.help, diagnosis.heaviest};
    for (int i = 0; i < COUNT_OF(lines) && *lines[i]; i++) {
        text_append_safe(out, lines[i]);
        buffer_putc(out, '\n');
    }
}
