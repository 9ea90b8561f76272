/* Rounds the periods of an import down to a list of allowed ones. The user gives that list, or it follows an
 * earlier schedule, or it is chosen to be harmonic (harmonic.c) or as near to the original periods as can be
 * (original.c). */
#include "io/import/intake.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/file/note.h"
#include "io/import/period_list.h"

enum { MOST_CHANGES_LISTED = 30, MILLISECONDS = 1000 /* in a second */ };

static int compare_traffic(const void *left, const void *right) {
    return ticks_compare(((const PeriodTraffic *)left)->period, ((const PeriodTraffic *)right)->period);
}

static int gather_traffic(const Listing *listing, PeriodTraffic *traffic) {
    const InstanceParts *parts = &listing->parts;
    for (int i = 0; i < parts->signal_count; i++)
        traffic[i] = (PeriodTraffic){parts->signals[i].period, parts->signals[i].size, 1};
    qsort(traffic, (size_t)parts->signal_count, sizeof *traffic, compare_traffic);
    int last = 0;
    for (int i = 1; i < parts->signal_count; i++) {
        if (traffic[i].period == traffic[last].period) {
            traffic[last].payload += traffic[i].payload;
            traffic[last].signal_count++;
        } else {
            traffic[++last] = traffic[i];
        }
    }
    return last + 1;
}

static QuantityText time_of(const Intake *intake, Ticks period) {
    return quantity_time(period, intake->listing.parts.bitrate);
}

static bool is_within_limit(const PeriodList *list) {
    return periods_interval_count(list->periods, list->count) <= MAX_INTERVALS;
}

/* The list must be within the limit on intervals, and may pass it afterwards. */
static void insert(PeriodList *list, Ticks period) {
    if (period_list_round(list, period) == period)
        return;
    int place = list->count++;
    for (; place > 0 && list->periods[place - 1] > period; place--)
        list->periods[place] = list->periods[place - 1];
    list->periods[place] = period;
}

/* Says which periods of the list make too many intervals. */
static void blame(const Intake *intake, PeriodList list, Error *words) {
    Buffer names = {0};
    int count = periods_blame(list.periods, list.count);
    for (int i = 0; i < count; i++)
        buffer_printf(&names, "%s%s",
                      i == 0          ? ""
                      : i + 1 < count ? ", "
                                      : " and ",
                      time_of(intake, list.periods[i]).text);
    error_set(words, "the periods %s make more than %d intervals", buffer_text(&names), MAX_INTERVALS);
    buffer_free(&names);
}

static bool read_list(Intake *intake, const char *text, PeriodList *list, Error *error) {
    Listing *listing = &intake->listing;
    char *rest = arena_string(&listing->arena, text);
    if (!rest)
        return error_no_memory(error);
    while (rest) {
        Ticks period = 0;
        const char *item = intake_next_item(&rest);
        if (!rest && list->count == 0 && isalpha((unsigned char)*item)) {
            error_set(error,
                      "the periods '%.40s' are unknown; give " PERIODS_ORIGINAL ", " PERIODS_HARMONIC
                      ", or a list such as 10ms,50ms",
                      item);
            return intake_need(intake, IMPORT_PERIODS);
        }
        if (!intake_period(intake, IMPORT_PERIODS, item, &period, error))
            return false;
        if (listing->timed && listing->parts.bitrate == 0) {
            error_set(error, "the periods are times, which need the bit rate of the link");
            return intake_need(intake, IMPORT_BITRATE);
        }
        insert(list, period);
        if (!is_within_limit(list)) {
            Error fault;
            blame(intake, *list, &fault);
            error_set(error, "%s; leave one out, or give them a larger common divisor", fault.text);
            return intake_need(intake, IMPORT_PERIODS);
        }
    }
    for (int i = 0; i < listing->parts.signal_count; i++) {
        const Signal *signal = &listing->parts.signals[i];
        if (signal->period < list->periods[0]) {
            error_at(error, intake->source->name, signal->line,
                     "'%.80s' has period %s, and periods are never rounded up; start the list at or below it",
                     signal->name, time_of(intake, signal->period).text);
            return intake_need(intake, IMPORT_PERIODS);
        }
    }
    return true;
}

/* With `least_base` 0 the choice is a chain, and otherwise as near to the original periods as can be. */
static bool choose_rounding(const PeriodTraffic *traffic, int count, Ticks least_base, PeriodList *list) {
    return least_base == 0 ? harmonic_choose(traffic, count, list)
                           : original_choose(traffic, count, ticks_min(least_base, traffic[0].period), list);
}

/* A CAN database can only say whole milliseconds, so on CAN periods are chosen in those where they can be. */
static bool has_milliseconds(const Listing *listing, const PeriodTraffic *shortest) {
    return bus_is_can(listing->parts.bus) && listing->parts.bitrate >= MILLISECONDS &&
           quantity_milliseconds(shortest->period, listing->parts.bitrate) > 0;
}

static bool choose_in_milliseconds(Ticks bitrate, const PeriodTraffic *traffic, int count, Ticks least_base,
                                   PeriodList *list) {
    PeriodTraffic *coarse = calloc((size_t)count, sizeof *coarse);
    if (!coarse)
        return false;
    int last = -1;
    for (int i = 0; i < count; i++) {
        Ticks period = quantity_milliseconds(traffic[i].period, bitrate);
        last += last < 0 || coarse[last].period != period;
        coarse[last] = (PeriodTraffic){period, coarse[last].payload + traffic[i].payload,
                                       coarse[last].signal_count + traffic[i].signal_count};
    }
    bool chosen =
        choose_rounding(coarse, last + 1, ticks_divide_up(least_base * MILLISECONDS, bitrate), list);
    /* Where a millisecond is no whole number of bits, only T0 is rounded, so the periods stay its multiples.
     */
    Ticks base = 0;
    for (int i = 0; chosen && i < list->count; i++)
        base = ticks_gcd(list->periods[i], base);
    for (int i = 0; chosen && i < list->count; i++)
        list->periods[i] = list->periods[i] / base * (base * bitrate / MILLISECONDS);
    free(coarse);
    return chosen;
}

/* The longest group that the signals could form, or 0 if their link is at fault, which is reported later. */
static Ticks longest_group(const Listing *listing, const PeriodTraffic *traffic, int count) {
    Listing probe = *listing;
    probe.parts.signals = &(Signal){.name = "bit", .sender = "", .period = 1, .size = 1};
    probe.parts.signal_count = 1;
    probe.parts.route_count = 0;
    probe.parts.provenance = (Provenance){0};
    Error ignored;
    const Instance *link = listing_build(&probe, &ignored);
    Ticks longest = 0, payload = 0;
    for (int i = 0; i < count; i++)
        payload = ticks_max(payload, traffic[i].payload);
    payload = link ? ticks_min(payload, instance_room(link, &link->params, 0)) : 0;
    Ticks group = payload > 0 ? frames_size(&link->frames, link->params.header_size, payload) : 0;
    for (const Signal *signal = listing->parts.signals;
         signal < listing->parts.signals + listing->parts.signal_count; signal++)
        longest = ticks_max(longest, signal->whole ? signal->size : group);
    instance_release(link);
    return ticks_min(longest, MAX_SIZE);
}

/* Makes the list the periods as they are. False, with the reason, if they cannot all stay. */
static bool may_stay(const Intake *intake, const PeriodTraffic *traffic, int count, Ticks longest,
                     PeriodList *list, Error *reason) {
    Ticks base = 0;
    for (int i = 0; i < count && is_within_limit(list); i++) {
        insert(list, traffic[i].period);
        base = ticks_gcd(traffic[i].period, base);
    }
    if (!is_within_limit(list)) {
        blame(intake, *list, reason);
        return false;
    }
    return base >= ticks_min(2 * longest, traffic[0].period) ||
           error_set(reason,
                     "they would make intervals of %s, too short for two groups of %" PRI_TICKS " ticks",
                     time_of(intake, base).text, longest);
}

static bool choose_original(Intake *intake, const PeriodTraffic *traffic, int count, PeriodList *list) {
    Ticks bitrate = intake->listing.parts.bitrate;
    /* An INI file's periods are meant as they are written, however short T0 is. */
    Ticks longest = intake->hints->kind == FILE_INI ? 0 : longest_group(&intake->listing, traffic, count);
    Error reason;
    if (may_stay(intake, traffic, count, longest, list, &reason))
        return true;
    intake_detail(intake, "not every period can stay: %s", reason.text);
    Ticks least_base = ticks_max(2 * longest, 1);
    if (!choose_rounding(traffic, count, least_base, list))
        return false;
    /* On CAN, whole milliseconds are worth a little more rounding, unless a period that stays is not one. */
    bool coarse = has_milliseconds(&intake->listing, traffic);
    for (int i = 0; coarse && i < count; i++)
        coarse = period_list_round(list, traffic[i].period) != traffic[i].period ||
                 quantity_is_milliseconds(traffic[i].period, bitrate);
    return !coarse || choose_in_milliseconds(bitrate, traffic, count, least_base, list);
}

static bool fits_chain(const PeriodList *list, Ticks period) {
    for (int i = 0; i < list->count; i++)
        if (ticks_max(period, list->periods[i]) % ticks_min(period, list->periods[i]) != 0)
            return false;
    return true;
}

/* Rounding down to the earlier periods gives each of the earlier signals the period that it had. A new period
 * joins them if it is shorter than all, or if nothing was rounded then and they stay harmonic with it. False
 * if the shortest period cannot join. */
static bool follow_earlier(const Intake *intake, const PeriodTraffic *traffic, int count, PeriodList *list) {
    const Instance *earlier = intake->earlier;
    Ticks bitrate = intake->listing.parts.bitrate;
    long double scale = bitrate > 0 && earlier->bitrate > 0 ? (long double)bitrate / earlier->bitrate : 1;
    Ticks base =
        (Ticks)fmaxl(1, fminl(roundl(earlier->base_period * scale), MAX_PERIOD / earlier->interval_count));
    for (int u = 0; u < earlier->level_count; u++)
        insert(list, base * earlier->levels[u].choices);
    Ticks shortest = list->periods[0];
    for (int i = 0; i < count; i++) {
        PeriodList longer = *list;
        insert(&longer, traffic[i].period);
        if (is_within_limit(&longer) &&
            (traffic[i].period < shortest ||
             (earlier->provenance.rounded == 0 && fits_chain(list, traffic[i].period))))
            *list = longer;
    }
    return list->periods[0] <= traffic[0].period;
}

/* The setting that the user gave, or else that with which the earlier schedule was made, or NULL. */
static const char *setting_in_force(const Intake *intake) {
    const char *given = intake->options->settings[IMPORT_PERIODS];
    const Instance *earlier = intake->earlier;
    if (given || !earlier)
        return given;
    if (earlier->provenance.periods)
        return earlier->provenance.periods;
    return earlier->chain_count > 1 ? PERIODS_ORIGINAL : NULL;
}

static bool choose_list(Intake *intake, const char *setting, const PeriodTraffic *traffic, int count,
                        PeriodList *list, Error *error) {
    const Listing *listing = &intake->listing;
    if (import_keeps_periods(setting))
        return choose_original(intake, traffic, count, list) || error_no_memory(error);
    if (setting && !text_equal_folded(setting, PERIODS_HARMONIC))
        return read_list(intake, setting, list, error);
    if (intake->earlier && !intake->options->settings[IMPORT_PERIODS] &&
        follow_earlier(intake, traffic, count, list))
        return true;
    list->count = 0;
    return (has_milliseconds(listing, traffic)
                ? choose_in_milliseconds(listing->parts.bitrate, traffic, count, 0, list)
                : choose_rounding(traffic, count, 0, list)) ||
           error_no_memory(error);
}

static void warn_of_milliseconds(Intake *intake, const PeriodTraffic *traffic, int count,
                                 const PeriodList *list) {
    const InstanceParts *parts = &intake->listing.parts;
    Ticks base = 0;
    for (int i = 0; i < count; i++)
        base = ticks_gcd(period_list_round(list, traffic[i].period), base);
    if (bus_is_can(parts->bus) && parts->bitrate >= MILLISECONDS &&
        !quantity_is_milliseconds(base, parts->bitrate))
        note_at(&intake->notes, NULL, 0,
                "warning: %s %s is no whole number of milliseconds, so no DBC file can be written",
                period_list_round(list, base) == base ? "the period" : "T0", time_of(intake, base).text);
}

/* Returns whether there were any. */
static bool report_changes(Intake *intake, const PeriodTraffic *traffic, int count, const PeriodList *list) {
    double before = 0, after = 0;
    int changes = 0, signals = 0;
    for (int i = 0; i < count; i++) {
        Ticks rounded = period_list_round(list, traffic[i].period);
        before += (double)traffic[i].payload / (double)traffic[i].period;
        after += (double)traffic[i].payload / (double)rounded;
        signals += rounded != traffic[i].period ? traffic[i].signal_count : 0;
        if (rounded != traffic[i].period && changes++ < MOST_CHANGES_LISTED)
            intake_detail(intake, "rounded down: %s -> %s (%d signal%s)",
                          time_of(intake, traffic[i].period).text, time_of(intake, rounded).text,
                          traffic[i].signal_count, note_plural(traffic[i].signal_count));
    }
    if (changes > MOST_CHANGES_LISTED)
        intake_detail(intake, "rounded down: %d more periods", changes - MOST_CHANGES_LISTED);
    Provenance *provenance = &intake->listing.parts.provenance;
    provenance->rounded =
        (int)ticks_min((Ticks)provenance->rounded + signals, intake->listing.parts.signal_count);
    /* Where the file's own messages are known, the report gives the cost for those. */
    if (changes > 0 && !intake->former)
        note_at(&intake->notes, NULL, 0,
                "rounding sends %s more bits: the payload takes %s of the link instead of %s",
                quantity_percent(after - before, before).text, quantity_percent(after, 1).text,
                quantity_percent(before, 1).text);
    return changes > 0;
}

static void weigh_former_messages(Intake *intake, const PeriodList *list) {
    Provenance *provenance = &intake->listing.parts.provenance;
    for (int i = 0; intake->former && i < provenance->messages_before; i++) {
        const FormerMessage *message = &intake->former[i];
        Ticks rounded = period_list_round(list, message->period);
        double load = (double)message->length / (double)message->period;
        provenance->load_before += load;
        if (rounded > 0)
            provenance->rounding_cost += (double)message->length / (double)rounded - load;
    }
}

static Ticks own_limit(const Listing *listing, Ticks period) {
    for (int i = 0; i < listing->parts.limit_count; i++)
        if (listing->parts.limits[i].period == period)
            return listing->parts.limits[i].max_group_size;
    return 0;
}

/* Where periods merge, the least of their MGs holds, so that no signal travels in a longer group than before.
 */
static void move_limits(Intake *intake, const PeriodTraffic *traffic, int count, const PeriodList *list) {
    Listing *listing = &intake->listing;
    PeriodLimit moved[MAX_LEVELS];
    Ticks general = listing->parts.max_group_size == UNSET ? MAX_GROUP_SIZE : listing->parts.max_group_size;
    int moved_count = 0;
    for (int i = 0; i < count;) {
        PeriodLimit limit = {period_list_round(list, traffic[i].period), MAX_GROUP_SIZE};
        bool any = false;
        for (; i < count && period_list_round(list, traffic[i].period) == limit.period; i++) {
            Ticks own = own_limit(listing, traffic[i].period);
            any = any || own > 0;
            limit.max_group_size = ticks_min(limit.max_group_size, own > 0 ? own : general);
        }
        if (any)
            moved[moved_count++] = limit;
        if (any && limit.max_group_size != own_limit(listing, limit.period))
            note_at(&intake->notes, NULL, 0,
                    "period %s gets MG %" PRI_TICKS ", the least of the periods rounded to it",
                    time_of(intake, limit.period).text, limit.max_group_size);
    }
    memcpy(listing->parts.limits, moved, (size_t)moved_count * sizeof *moved);
    listing->parts.limit_count = moved_count;
}

bool period_rounding_apply(Intake *intake, Error *error) {
    Listing *listing = &intake->listing;
    InstanceParts *parts = &listing->parts;
    PeriodTraffic *traffic = calloc((size_t)parts->signal_count, sizeof *traffic);
    if (!traffic)
        return error_no_memory(error);
    int count = gather_traffic(listing, traffic);
    PeriodList list = {0};
    const char *setting = setting_in_force(intake);
    bool inherited = intake->earlier && !intake->options->settings[IMPORT_PERIODS];
    bool chosen = choose_list(intake, setting, traffic, count, &list, error);
    if (chosen) {
        parts->provenance.periods = setting && !text_equal_folded(setting, PERIODS_HARMONIC) ? setting : NULL;
        warn_of_milliseconds(intake, traffic, count, &list);
        if (report_changes(intake, traffic, count, &list) && !import_keeps_periods(setting))
            note_at(&intake->notes, NULL, 0,
                    "%sto leave the periods as they are, give --periods " PERIODS_ORIGINAL,
                    inherited ? "the periods are rounded as for the earlier schedule; " : "");
        weigh_former_messages(intake, &list);
        move_limits(intake, traffic, count, &list);
        for (int i = 0; i < parts->signal_count; i++)
            parts->signals[i].period = period_list_round(&list, parts->signals[i].period);
    }
    free(traffic);
    return chosen;
}
