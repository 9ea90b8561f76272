#include "io/import/rounding.h"

#include <stdlib.h>
#include <string.h>

#include "io/file/note.h"
#include "io/import/harmonic.h"

enum { MOST_CHANGES_LISTED = 30, MILLISECONDS = 1000 /* in a second */ };

static Ticks ticks_of(Ticks milliseconds, Ticks bitrate) {
    return milliseconds * bitrate / MILLISECONDS;
}

Ticks rounding_milliseconds(Ticks period, Ticks bitrate) {
    return ((period + 1) * MILLISECONDS - 1) / bitrate;
}

bool rounding_is_whole(Ticks period, Ticks bitrate) {
    return bitrate >= MILLISECONDS && ticks_of(rounding_milliseconds(period, bitrate), bitrate) == period;
}

static int compare_demands(const void *left, const void *right) {
    return ticks_compare(((const Demand *)left)->period, ((const Demand *)right)->period);
}

static int gather_demands(const Listing *listing, Demand *demands) {
    for (int i = 0; i < listing->signal_count; i++)
        demands[i] = (Demand){listing->signals[i].period, listing->signals[i].size, 1};
    qsort(demands, (size_t)listing->signal_count, sizeof *demands, compare_demands);
    int last = 0;
    for (int i = 1; i < listing->signal_count; i++) {
        if (demands[i].period == demands[last].period) {
            demands[last].payload += demands[i].payload;
            demands[last].signal_count++;
        } else {
            demands[++last] = demands[i];
        }
    }
    return last + 1;
}

static QuantityText time_of(const Intake *intake, Ticks period) {
    return quantity_time(period, intake->listing.bitrate);
}

static bool add_to_chain(const Intake *intake, Chain *chain, Ticks period, Error *error) {
    int place = 0;
    for (int i = 0; i < chain->count; i++) {
        Ticks longer = ticks_max(period, chain->periods[i]), shorter = ticks_min(period, chain->periods[i]);
        if (longer == shorter)
            return true;
        if (longer % shorter != 0)
            return error_set(
                error, "the periods %s and %s are not harmonic; make each a whole multiple of the one before",
                time_of(intake, shorter).text, time_of(intake, longer).text);
        if (longer / shorter > MAX_INTERVALS)
            return error_set(error, "the periods %s and %s make more than %d intervals; leave out the longer",
                             time_of(intake, shorter).text, time_of(intake, longer).text, MAX_INTERVALS);
        place += chain->periods[i] < period;
    }
    memmove(&chain->periods[place + 1], &chain->periods[place],
            (size_t)(chain->count++ - place) * sizeof period);
    chain->periods[place] = period;
    return true;
}

static bool read_chain(Intake *intake, const char *text, Chain *chain, Error *error) {
    Listing *listing = &intake->listing;
    char *rest = arena_string(&listing->arena, text);
    if (!rest)
        return error_no_memory(error);
    while (rest) {
        Ticks period = 0;
        if (!intake_period(intake, IMPORT_PERIODS, intake_next_item(&rest), &period, error))
            return false;
        if (listing->timed && listing->bitrate == 0) {
            error_set(error, "the periods are times, which need the bit rate of the link");
            return intake_need(intake, IMPORT_BITRATE);
        }
        if (!add_to_chain(intake, chain, period, error))
            return intake_need(intake, IMPORT_PERIODS);
    }
    for (int i = 0; i < listing->signal_count; i++) {
        const Signal *signal = &listing->signals[i];
        if (signal->period < chain->periods[0]) {
            error_at(
                error, intake->source->name, signal->line,
                "'%.80s' has period %s, and periods are never rounded up; start the chain at or below it",
                signal->name, time_of(intake, signal->period).text);
            return intake_need(intake, IMPORT_PERIODS);
        }
    }
    return true;
}

/* A CAN database can only say whole milliseconds, so the chain is chosen in those. */
static bool choose_in_milliseconds(const Listing *listing, const Demand *demands, int count, Chain *chain) {
    Demand *coarse = calloc((size_t)count, sizeof *coarse);
    if (!coarse)
        return false;
    int last = -1;
    for (int i = 0; i < count; i++) {
        Ticks period = rounding_milliseconds(demands[i].period, listing->bitrate);
        last += last < 0 || coarse[last].period != period;
        coarse[last] = (Demand){period, coarse[last].payload + demands[i].payload, 0};
    }
    bool chosen = harmonic_choose(coarse, last + 1, chain);
    /* Where a millisecond is no whole number of bits, only the base is rounded, so the chain stays harmonic.
     */
    for (int i = chain->count - 1; chosen && i >= 0; i--)
        chain->periods[i] =
            chain->periods[i] / chain->periods[0] * ticks_of(chain->periods[0], listing->bitrate);
    free(coarse);
    return chosen;
}

static bool choose_chain(Intake *intake, const Demand *demands, int count, Chain *chain, Error *error) {
    const Listing *listing = &intake->listing;
    const char *given = intake->options->settings[IMPORT_PERIODS];
    bool for_database = bus_is_can(listing->bus) && listing->bitrate >= MILLISECONDS;
    if (given && !read_chain(intake, given, chain, error))
        return false;
    bool coarse = for_database && rounding_milliseconds(demands[0].period, listing->bitrate) > 0;
    if (!given && !(coarse ? choose_in_milliseconds(listing, demands, count, chain)
                           : harmonic_choose(demands, count, chain)))
        return error_no_memory(error);
    if (for_database && !rounding_is_whole(chain->periods[0], listing->bitrate))
        note_at(&intake->notes, NULL, 0,
                "warning: the period %s is no whole number of milliseconds, so no DBC file can be written",
                time_of(intake, chain->periods[0]).text);
    return true;
}

static void report_changes(Intake *intake, const Demand *demands, int count, const Chain *chain) {
    double before = 0, after = 0;
    int changes = 0, signals = 0;
    for (int i = 0; i < count; i++) {
        Ticks rounded = harmonic_round(chain, demands[i].period);
        before += (double)demands[i].payload / (double)demands[i].period;
        after += (double)demands[i].payload / (double)rounded;
        signals += rounded != demands[i].period ? demands[i].signal_count : 0;
        if (rounded != demands[i].period && changes++ < MOST_CHANGES_LISTED)
            intake_detail(intake, "rounded down: %s -> %s (%d signal%s)",
                          time_of(intake, demands[i].period).text, time_of(intake, rounded).text,
                          demands[i].signal_count, note_plural(demands[i].signal_count));
    }
    if (changes > MOST_CHANGES_LISTED)
        intake_detail(intake, "rounded down: %d more periods", changes - MOST_CHANGES_LISTED);
    Provenance *provenance = &intake->listing.provenance;
    provenance->rounded = (int)ticks_min((Ticks)provenance->rounded + signals, intake->listing.signal_count);
    /* Where the file's own messages are known, the report gives the cost for those. */
    if (changes > 0 && !intake->former)
        note_at(&intake->notes, NULL, 0,
                "rounding sends %s more bits: the payload takes %s of the link instead of %s",
                quantity_percent(after - before, before).text, quantity_percent(after, 1).text,
                quantity_percent(before, 1).text);
}

static void weigh_former_messages(Intake *intake, const Chain *chain) {
    Provenance *provenance = &intake->listing.provenance;
    for (int i = 0; intake->former && i < provenance->messages_before; i++) {
        const FormerMessage *message = &intake->former[i];
        Ticks rounded = harmonic_round(chain, message->period);
        double load = (double)message->length / (double)message->period;
        provenance->load_before += load;
        if (rounded > 0)
            provenance->rounding_cost += (double)message->length / (double)rounded - load;
    }
}

static Ticks own_limit(const Listing *listing, Ticks period) {
    for (int i = 0; i < listing->limit_count; i++)
        if (listing->limits[i].period == period)
            return listing->limits[i].max_group_size;
    return 0;
}

/* Where periods merge, the least of their MGs holds, so that no signal travels in a longer group than before.
 */
static void move_limits(Intake *intake, const Demand *demands, int count, const Chain *chain) {
    Listing *listing = &intake->listing;
    PeriodLimit moved[MAX_LEVELS];
    Ticks general = listing->max_group_size == UNSET ? MAX_GROUP_SIZE : listing->max_group_size;
    int moved_count = 0;
    for (int i = 0; i < count;) {
        PeriodLimit limit = {harmonic_round(chain, demands[i].period), MAX_GROUP_SIZE};
        bool any = false;
        for (; i < count && harmonic_round(chain, demands[i].period) == limit.period; i++) {
            Ticks own = own_limit(listing, demands[i].period);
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
    memcpy(listing->limits, moved, (size_t)moved_count * sizeof *moved);
    listing->limit_count = moved_count;
}

bool rounding_apply(Intake *intake, Error *error) {
    Listing *listing = &intake->listing;
    Demand *demands = calloc((size_t)listing->signal_count, sizeof *demands);
    if (!demands)
        return error_no_memory(error);
    int count = gather_demands(listing, demands);
    Chain chain = {0};
    bool chosen = choose_chain(intake, demands, count, &chain, error);
    if (chosen) {
        report_changes(intake, demands, count, &chain);
        weigh_former_messages(intake, &chain);
        move_limits(intake, demands, count, &chain);
        for (int i = 0; i < listing->signal_count; i++)
            listing->signals[i].period = harmonic_round(&chain, listing->signals[i].period);
    }
    free(demands);
    return chosen;
}
