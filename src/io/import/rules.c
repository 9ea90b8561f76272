/* The one set of rules that turns a database's or a table's messages into signals to schedule.
 *
 * Each message is first judged: left out, kept whole or regrouped. Those that stay whole because they are
 * full (see full.h) can only be told once all others are judged. Then the signals of each message, or the
 * message itself, are picked for scheduling, and the picks go into the listing. */

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "base/symbol.h"
#include "base/text.h"
#include "io/import/full.h"
#include "io/import/remarks.h"

enum { MOST_PATTERNS = 256 };

/* The messages that --keep-messages asks to keep whole. */
typedef struct {
    bool all;
    bool protected_ones;
    bool full_ones;
    const char *patterns[MOST_PATTERNS];
    bool matched[MOST_PATTERNS];
    int pattern_count;
} WholeChoice;

/* Without a bus nothing is kept. */
static bool read_choice(Intake *intake, WholeChoice *choice, Error *error) {
    const char *given = intake->options->settings[IMPORT_KEEP_MESSAGES];
    *choice = (WholeChoice){.protected_ones = !given && intake->listing.parts.bus};
    char *rest = given ? arena_string(&intake->listing.arena, given) : NULL;
    if (given && !rest)
        return error_no_memory(error);
    while (rest) {
        const char *item = intake_next_item(&rest);
        if (text_equal_folded(item, "none"))
            continue;
        if (!intake->listing.parts.bus) {
            error_set(error, "messages can be kept whole only on a bus, which tells their lengths; name one");
            return intake_need(intake, IMPORT_BUS);
        }
        if (choice->pattern_count == MOST_PATTERNS) {
            error_set(error, "more than %d messages to keep are named; use patterns such as ABS_*",
                      MOST_PATTERNS);
            return intake_need(intake, IMPORT_KEEP_MESSAGES);
        }
        if (text_equal_folded(item, "all"))
            choice->all = true;
        else if (text_equal_folded(item, "protected"))
            choice->protected_ones = true;
        else if (text_equal_folded(item, "full"))
            choice->full_ones = true;
        else
            choice->patterns[choice->pattern_count++] = item;
    }
    return true;
}

/* Whether the user asked for the message, by its name or with all others. */
static bool is_asked_for(WholeChoice *choice, const char *name) {
    bool wanted = choice->all;
    for (int i = 0; i < choice->pattern_count; i++)
        if (fnmatch(choice->patterns[i], name, 0) == 0 || strcmp(choice->patterns[i], name) == 0)
            wanted = choice->matched[i] = true;
    return wanted;
}

/* Fails if a pattern has matched no name, since a typing mistake would tear apart what was meant to stay. */
static bool check_patterns(Intake *intake, const WholeChoice *choice, Error *error) {
    for (int i = 0; i < choice->pattern_count; i++) {
        if (!choice->matched[i]) {
            error_at(error, intake->source->name, 0,
                     "no message to keep is named '%.80s'; give none, protected, full, all, or names such as "
                     "ABS_*",
                     choice->patterns[i]);
            return intake_need(intake, IMPORT_KEEP_MESSAGES);
        }
    }
    return true;
}

/* A signal or a whole message on its way into the listing. */
typedef struct {
    Signal signal;
    const char *prefix; /* the name of its message, or "" if it needs none */
    const char *route;
    bool big_endian;
    Ticks least_gap;
    int order; /* in which it was picked, which settles ties between picks of one line */
} Pick;

static int compare_picks(const void *left, const void *right) {
    const Pick *a = left, *b = right;
    return a->signal.line != b->signal.line ? a->signal.line - b->signal.line : a->order - b->order;
}

/* A database's signals always carry their message's name, but a table's only where two would be alike. */
static bool drop_needless_prefixes(Pick *picks, int count, const char **names) {
    for (int i = 0; i < count; i++)
        names[i] = picks[i].signal.name;
    SortedName *sorted = symbol_sort(names, count);
    for (int i = 0; sorted && i < count; i++)
        if ((i == 0 || strcmp(sorted[i].name, sorted[i - 1].name) != 0) &&
            (i == count - 1 || strcmp(sorted[i].name, sorted[i + 1].name) != 0))
            picks[sorted[i].index].prefix = "";
    bool done = sorted != NULL;
    free(sorted);
    return done;
}

/* Puts the picks into the listing, in the order of the file and under their final names. */
static bool list_picks(Intake *intake, Pick *picks, int count, Error *error) {
    Arena *arena = &intake->listing.arena;
    qsort(picks, (size_t)count, sizeof *picks, compare_picks);
    const char **names = ARENA_ARRAY(arena, const char *, count);
    const char **routes = ARENA_ARRAY(arena, const char *, count);
    intake->big_endian = ARENA_ARRAY(arena, bool, count);
    intake->least_gaps = ARENA_ARRAY(arena, Ticks, count);
    if (arena->failed || (file_is_table(intake->hints->kind) && !drop_needless_prefixes(picks, count, names)))
        return error_no_memory(error);
    for (int i = 0; i < count; i++) {
        Pick *pick = &picks[i];
        if (*pick->prefix)
            pick->signal.name = symbol_join(arena, pick->prefix, ".", pick->signal.name);
        if (intake->options->settings[IMPORT_IGNORE_SENDERS])
            pick->signal.sender = "";
        intake->big_endian[i] = pick->big_endian;
        intake->least_gaps[i] = pick->least_gap;
        routes[i] = pick->route;
        if (!listing_add(&intake->listing, pick->signal, error))
            return false;
    }
    return arena->failed ? error_no_memory(error) : routes_apply(intake, routes, error);
}

/* What becomes of a message. */
typedef struct {
    Remark reason; /* why it is left out or stays whole; REMARK_NONE if it is regrouped */
    Ticks period;  /* 0 if it is left out */
} Ruling;

typedef struct {
    Intake *intake;
    const Matrix *matrix;
    WholeChoice choice;
    Remarks remarks;
    Ticks default_period;
    Pick *picks;
    int pick_count;
    SortedName *earlier_names; /* of the earlier schedule's messages, or NULL */
    int on_change;             /* scheduled messages that are also sent on change */
    Arena scratch;
    bool former_known; /* every message so far has a length on the link */
} Picker;

static const char *name_of(const Matrix *matrix, const MatrixMessage *message) {
    return *message->name || message->count == 0 ? message->name : matrix->signals[message->first].name;
}

static Pick *add_pick(Picker *picker, const MatrixMessage *message, Signal signal) {
    Pick *pick = &picker->picks[picker->pick_count];
    signal.sender = message->sender;
    *pick = (Pick){.signal = signal,
                   .prefix = "",
                   .route = message->route,
                   .least_gap = message->least_gap,
                   .order = picker->pick_count++};
    return pick;
}

/* The ticks that the message takes as it is, or NO_FRAME. There must be a bus. */
static Ticks length_on_link(const Picker *picker, const MatrixMessage *message) {
    const InstanceParts *parts = &picker->intake->listing.parts;
    const Bus *format = matrix_format(parts->bus, message);
    Ticks payload = matrix_length(picker->matrix, message);
    Ticks data_bitrate = message->single_rate ? 0 : parts->data_bitrate;
    Ticks length = payload < 0 ? NO_FRAME : bus_frame_length(format, parts->bitrate, data_bitrate, payload);
    if (length == NO_FRAME || bus_is_can(format))
        return length;
    /* On other buses hs and the slot describe the link itself, as with a VLAN tag or a LIN time base. */
    if (parts->header_size != UNSET)
        length += parts->header_size - bus_length(format, 0, 0, 0);
    return parts->slot > 0 ? parts->slot * ticks_divide_up(length, parts->slot) : length;
}

/* Without a bus there is no frame to measure, so the message becomes one signal of its whole payload. */
static bool pick_whole(Picker *picker, const MatrixMessage *message, Ticks period, Error *error) {
    const Listing *listing = &picker->intake->listing;
    const char *file = listing->source->name, *name = name_of(picker->matrix, message);
    Ticks payload = matrix_length(picker->matrix, message);
    if (payload < 0 || (payload == 0 && message->count > 0))
        return error_at(error, file, message->line, "the length cannot be read; %s",
                        message->format ? "write the line as `BO_ 256 Name: 8 Sender`" : "fill it in");
    Ticks size = listing->parts.bus ? length_on_link(picker, message) : payload;
    const Bus *format = matrix_format(listing->parts.bus, message);
    if (size == NO_FRAME)
        return error_at(
            error, file, message->line,
            "'%.80s' stays whole and has %" PRI_TICKS " bytes, but the largest frame of %s holds %d; "
            "split the message, or choose a bus with larger frames",
            name, ticks_divide_up(payload, 8), format->name, format->most_words * format->word_bits / 8);
    if (bus_has_data_rate(format) && !bus_has_data_rate(listing->parts.bus))
        remarks_add(&picker->remarks, REMARK_TOO_FAST, message);
    add_pick(picker, message,
             (Signal){.name = name,
                      .period = period,
                      .size = size,
                      .line = message->line,
                      .whole = listing->parts.bus != NULL});
    return true;
}

static bool pick_signals(Picker *picker, const MatrixMessage *message, Ticks period, Error *error) {
    const Bus *bus = picker->intake->listing.parts.bus;
    for (int i = message->first; i >= 0; i = picker->matrix->signals[i].next) {
        const MatrixSignal *signal = &picker->matrix->signals[i];
        if (signal->size < 0)
            return error_at(error, picker->intake->source->name, signal->line,
                            "the length cannot be read; %s",
                            message->format ? "write the line as `SG_ Name : 0|16@1+ ...`" : "fill it in");
        if (signal->size == 0) {
            picker->remarks.of[REMARK_NO_BITS].signals++;
            continue;
        }
        Ticks own = signal->period > 0 ? signal->period : message->period > 0 ? message->period : period;
        Pick *pick = add_pick(
            picker, message,
            (Signal){.name = signal->name, .period = own, .size = signal->size, .line = signal->line});
        pick->prefix = message->name;
        pick->big_endian = signal->big_endian;
    }
    if (matrix_format(bus, message) != bus)
        remarks_add(&picker->remarks, REMARK_REFORMATTED, message);
    return true;
}

/* What the message is for, if regrouping would break that, or REMARK_NONE. */
static Remark role_of(const Picker *picker, const MatrixMessage *message) {
    if (!picker->intake->listing.parts.bus)
        return REMARK_NONE;
    if (matrix_is_guarded(picker->matrix, message))
        return REMARK_GUARDED;
    if (message->j1939 || message->service)
        return message->j1939 ? REMARK_J1939 : REMARK_SERVICE;
    if (message->grouped)
        return REMARK_SIGNAL_GROUP;
    /* A row that names no message has none to protect. The message that takes it is sent on change. */
    return *message->name && matrix_is_on_change(message) ? REMARK_ON_CHANGE : REMARK_NONE;
}

static bool was_whole(const Picker *picker, const MatrixMessage *message) {
    const Instance *earlier = picker->intake->earlier;
    int index = earlier ? instance_find_signal(earlier, name_of(picker->matrix, message)) : -1;
    return index >= 0 && earlier->signals[index].whole;
}

/* Whether the earlier schedule has the message's signals one by one, or made this message of such signals. */
static bool was_regrouped(Picker *picker, const MatrixMessage *message) {
    const Instance *earlier = picker->intake->earlier;
    if (!earlier || was_whole(picker, message))
        return false;
    for (int i = message->first; i >= 0; i = picker->matrix->signals[i].next) {
        const char *name = picker->matrix->signals[i].name;
        if (instance_find_signal(earlier, symbol_join(&picker->scratch, message->name, ".", name)) >= 0 ||
            (!picker->matrix->is_database && instance_find_signal(earlier, name) >= 0))
            return true;
    }
    return picker->earlier_names &&
           symbol_is_among(picker->earlier_names, earlier->signal_count, message->name);
}

/* Why the message must stay whole, or REMARK_NONE when its signals are free to be regrouped. */
static Remark reason_to_keep(Picker *picker, const MatrixMessage *message, bool asked_for, bool overlaps) {
    if (message->multiplexed)
        return REMARK_MULTIPLEXED;
    if (overlaps)
        return REMARK_OVERLAPPING;
    if (message->count == 0)
        return REMARK_NO_SIGNALS;
    Remark role = role_of(picker, message);
    /* ttsched 1.1 protected only counters and checksums, and what it regrouped may have been shipped. */
    if (role != REMARK_NONE && picker->choice.protected_ones &&
        (role == REMARK_GUARDED || !was_regrouped(picker, message)))
        return role;
    if (asked_for)
        return REMARK_ASKED_FOR;
    bool follows_earlier =
        picker->choice.full_ones || !picker->intake->options->settings[IMPORT_KEEP_MESSAGES];
    return follows_earlier && picker->intake->listing.parts.bus && was_whole(picker, message)
               ? REMARK_AS_EARLIER
               : REMARK_NONE;
}

/* Records the message as the file has it, for the load before regrouping. */
static void remember_former(Picker *picker, const MatrixMessage *message, Ticks period) {
    Intake *intake = picker->intake;
    Ticks length = picker->former_known && *message->name ? length_on_link(picker, message) : NO_FRAME;
    picker->former_known = length != NO_FRAME;
    if (picker->former_known)
        intake->former[intake->listing.parts.provenance.messages_before++] = (FormerMessage){length, period};
}

/* Why the message is not scheduled, or REMARK_NONE. */
static Remark reason_to_leave_out(Picker *picker, const MatrixMessage *message) {
    if (message->unassigned)
        return REMARK_UNASSIGNED;
    /* On CAN even a frame without a payload takes its time. */
    if (message->count == 0 && message->length == 0 &&
        !(message->format && bus_is_can(picker->intake->listing.parts.bus)))
        return REMARK_EMPTY;
    if (matrix_is_sporadic(message))
        return REMARK_NOT_CYCLIC;
    if (matrix_period(picker->matrix, message) == 0 && picker->default_period == 0)
        return REMARK_NO_PERIOD;
    return message->transported && bus_is_can(picker->intake->listing.parts.bus) &&
                   !was_regrouped(picker, message) && !was_whole(picker, message)
               ? REMARK_TRANSPORTED
               : REMARK_NONE;
}

static bool judge_message(Picker *picker, const MatrixMessage *message, Ruling *ruling, Error *error) {
    Intake *intake = picker->intake;
    bool asked_for = is_asked_for(&picker->choice, name_of(picker->matrix, message));
    ruling->reason = reason_to_leave_out(picker, message);
    if (ruling->reason != REMARK_NONE)
        return true;
    ruling->period = matrix_period(picker->matrix, message);
    if (ruling->period == 0) {
        remarks_add(&picker->remarks, REMARK_DEFAULTED, message);
        ruling->period = picker->default_period;
    }
    if (message->shared && !intake->options->settings[IMPORT_IGNORE_SENDERS])
        remarks_add(&picker->remarks, REMARK_SHARED, message);
    if (text_equal_folded(message->sender, PLACEHOLDER_SENDER) &&
        !intake->options->settings[IMPORT_IGNORE_SENDERS])
        remarks_add(&picker->remarks, REMARK_NO_SENDER, message);
    remarks_renamed(&picker->remarks, intake, picker->matrix, message);
    remember_former(picker, message, ruling->period);
    picker->on_change += matrix_is_on_change(message);
    bool overlaps = false;
    if (!matrix_overlaps(picker->matrix, message, &overlaps))
        return error_no_memory(error);
    ruling->reason = reason_to_keep(picker, message, asked_for, overlaps);
    return true;
}

static bool keep_full_ones(Picker *picker, Ruling *rulings, Error *error) {
    const Matrix *matrix = picker->matrix;
    const Bus *bus = picker->intake->listing.parts.bus;
    FullCandidate *candidates = ARENA_ARRAY(&picker->scratch, FullCandidate, matrix->message_count);
    if (!candidates)
        return error_no_memory(error);
    int count = 0;
    for (int m = 0; m < matrix->message_count; m++) {
        const MatrixMessage *message = &matrix->messages[m];
        if (rulings[m].reason != REMARK_NONE)
            continue;
        bool may_stay = *message->name && !was_regrouped(picker, message) &&
                        (bus_has_data_rate(bus) || !bus_has_data_rate(matrix_format(bus, message)));
        candidates[count++] = (FullCandidate){message, rulings[m].period,
                                              may_stay ? length_on_link(picker, message) : NO_FRAME, false};
    }
    if (!full_choose(picker->intake, matrix, candidates, count))
        return error_no_memory(error);
    for (int i = 0; i < count; i++)
        if (candidates[i].stays)
            rulings[candidates[i].message - matrix->messages].reason = REMARK_FULL;
    return true;
}

static bool pick_message(Picker *picker, const MatrixMessage *message, Ruling ruling, Error *error) {
    if (ruling.reason != REMARK_NONE) {
        remarks_add(&picker->remarks, ruling.reason, message);
        return ruling.period == 0 || pick_whole(picker, message, ruling.period, error);
    }
    Remark role = role_of(picker, message);
    if (role != REMARK_NONE)
        remarks_add(&picker->remarks,
                    picker->choice.protected_ones ? REMARK_HELD : role - REMARK_GUARDED + REMARK_TORN_GUARDED,
                    message);
    return pick_signals(picker, message, ruling.period, error);
}

/* A bare list of signals has nothing that the instance does not hold. */
static bool is_worth_remembering(const CanOrigin *origin, const Ruling *rulings) {
    bool worth = false;
    for (int m = 0; m < origin->message_count; m++)
        worth |=
            *origin->messages[m].name || origin->messages[m].on_change || rulings[m].reason != REMARK_NONE;
    for (int i = 0; i < origin->signal_count; i++) {
        const SignalMeaning *meaning = &origin->signals[i].meaning;
        const char *texts[] = {meaning->scale, meaning->offset,    meaning->minimum, meaning->maximum,
                               meaning->unit,  meaning->receivers, meaning->comment};
        worth |= origin->signals[i].big_endian || meaning->type != VALUE_UNSIGNED;
        for (int t = 0; t < COUNT_OF(texts); t++)
            worth |= texts[t] && *texts[t];
    }
    return worth;
}

static void remember_origin(Picker *picker, const Ruling *rulings) {
    Listing *listing = &picker->intake->listing;
    CanOrigin origin = matrix_origin(picker->matrix, listing->parts.bus, &listing->arena);
    for (int m = 0; m < origin.message_count; m++)
        origin.messages[m].left_out = rulings[m].period == 0;
    if (is_worth_remembering(&origin, rulings))
        listing->parts.provenance.origin = origin;
}

static bool apply_rulings(Picker *picker, Error *error) {
    const Matrix *matrix = picker->matrix;
    Ruling *rulings = ARENA_ARRAY(&picker->scratch, Ruling, matrix->message_count);
    if (!rulings)
        return error_no_memory(error);
    for (int m = 0; m < matrix->message_count; m++)
        if (!judge_message(picker, &matrix->messages[m], &rulings[m], error))
            return false;
    if (picker->choice.full_ones && !keep_full_ones(picker, rulings, error))
        return false;
    for (int m = 0; m < matrix->message_count; m++)
        if (!pick_message(picker, &matrix->messages[m], rulings[m], error))
            return false;
    if (bus_is_can(picker->intake->listing.parts.bus))
        remember_origin(picker, rulings);
    return true;
}

static bool pick_all(Picker *picker, Error *error) {
    Intake *intake = picker->intake;
    const char *given = intake->options->settings[IMPORT_DEFAULT_PERIOD];
    if (!read_choice(intake, &picker->choice, error) ||
        (given && !intake_period(intake, IMPORT_DEFAULT_PERIOD, given, &picker->default_period, error)) ||
        !apply_rulings(picker, error))
        return false;
    if (picker->pick_count == 0)
        return remarks_refuse(&picker->remarks, intake, error);
    remarks_report(&picker->remarks, picker->matrix, intake);
    if (picker->on_change > 0)
        intake_detail(intake, "not in the load: what %d message%s on change, between cycles",
                      picker->on_change, picker->on_change == 1 ? " sends" : "s send");
    if (!check_patterns(intake, &picker->choice, error) ||
        !list_picks(intake, picker->picks, picker->pick_count, error))
        return false;
    /* A network has no single mean load to compare with. */
    if (!picker->former_known || intake->listing.parts.route_count > 0) {
        intake->former = NULL;
        intake->listing.parts.provenance.messages_before = 0;
    }
    return true;
}

static void sort_earlier_names(Picker *picker) {
    const Instance *earlier = picker->intake->earlier;
    const char **names = ARENA_ARRAY(&picker->scratch, const char *, earlier->signal_count);
    for (int i = 0; names && i < earlier->signal_count; i++)
        names[i] = earlier->labels[i].name ? earlier->labels[i].name : "";
    picker->earlier_names = names ? symbol_sort(names, earlier->signal_count) : NULL;
    picker->scratch.failed |= !picker->earlier_names;
}

bool rules_apply(Intake *intake, Matrix *matrix, Error *error) {
    Picker picker = {.intake = intake, .matrix = matrix, .former_known = intake->listing.parts.bus != NULL};
    picker.picks =
        calloc((size_t)matrix->signal_count + (size_t)matrix->message_count + 1, sizeof *picker.picks);
    intake->former = ARENA_ARRAY(&intake->listing.arena, FormerMessage, matrix->message_count);
    if (matrix->message_count > 0 && *matrix->messages[0].name)
        intake_propose(intake, IMPORT_KEEP_MESSAGES, "protected,full");
    if (intake->earlier && intake->earlier->labels)
        sort_earlier_names(&picker);
    bool applied =
        picker.picks && !intake->listing.arena.failed && matrix_settle_names(matrix, &intake->listing.arena)
            ? pick_all(&picker, error)
            : error_no_memory(error);
    remarks_free(&picker.remarks);
    free(picker.picks);
    free(picker.earlier_names);
    applied = applied && (!picker.scratch.failed || error_no_memory(error));
    arena_free(&picker.scratch);
    return applied;
}
