#include "io/import/rules.h"

#include <stdlib.h>

#include "base/text.h"
#include "io/import/keeping.h"
#include "io/import/names.h"
#include "io/import/picks.h"
#include "io/import/protection.h"
#include "io/import/remarks.h"

typedef struct {
    Intake *intake;
    const Matrix *matrix;
    Keeping keeping;
    Remarks remarks;
    Ticks default_period;
    Pick *picks;
    int pick_count;
    InnerSignal *inner; /* for the provenance; NULL where no plain database could need them */
    bool former_known;  /* every message so far has a length on the link */
} Picker;

static bool remark(Picker *picker, Remark kind, const MatrixMessage *message) {
    remarks_add(&picker->remarks, kind, message);
    return true;
}

/* A message is sent as often as it or any of its signals asks. */
static Ticks shortest_period(const Matrix *matrix, const MatrixMessage *message) {
    Ticks period = message->period;
    for (int i = message->first; i >= 0; i = matrix->signals[i].next)
        if (matrix->signals[i].period > 0 && (period == 0 || matrix->signals[i].period < period))
            period = matrix->signals[i].period;
    return period;
}

static const char *name_of(const Matrix *matrix, const MatrixMessage *message) {
    return *message->name || message->count == 0 ? message->name : matrix->signals[message->first].name;
}

static Pick *add_pick(Picker *picker, const MatrixMessage *message, Signal signal) {
    Pick *pick = &picker->picks[picker->pick_count];
    signal.sender = message->sender;
    *pick = (Pick){.signal = signal, .prefix = "", .route = message->route, .order = picker->pick_count++};
    return pick;
}

/* The ticks that the message takes as it is, or NO_FRAME. There must be a bus. */
static Ticks length_on_link(const Picker *picker, const MatrixMessage *message) {
    const Listing *listing = &picker->intake->listing;
    const Bus *format = keeping_format(listing->bus, message);
    Ticks payload = matrix_length(picker->matrix, message);
    Ticks data_bitrate = message->single_rate ? 0 : listing->data_bitrate;
    Ticks length = payload < 0 ? NO_FRAME : keeping_length(format, listing->bitrate, data_bitrate, payload);
    if (length == NO_FRAME || bus_is_can(format))
        return length;
    /* On other buses hs and the slot describe the link itself, as with a VLAN tag or a LIN time base. */
    if (listing->header_size != UNSET)
        length += listing->header_size - bus_length(format, 0, 0, 0);
    return listing->slot > 0 ? listing->slot * ticks_divide_up(length, listing->slot) : length;
}

/* Without a bus there is no frame to measure, so the message becomes one signal of its whole payload. */
static bool pick_whole(Picker *picker, const MatrixMessage *message, Ticks period, Error *error) {
    const Listing *listing = &picker->intake->listing;
    const char *file = listing->source->name, *name = name_of(picker->matrix, message);
    Ticks payload = matrix_length(picker->matrix, message);
    if (payload < 0 || (payload == 0 && message->count > 0))
        return error_at(error, file, message->line, "the length cannot be read; %s",
                        message->format ? "write the line as `BO_ 256 Name: 8 Sender`" : "fill it in");
    Ticks size = listing->bus ? length_on_link(picker, message) : payload;
    const Bus *format = keeping_format(listing->bus, message);
    if (size == NO_FRAME)
        return error_at(
            error, file, message->line,
            "'%.80s' stays whole and has %" PRI_TICKS " bytes, but the largest frame of %s holds %d; "
            "split the message, or choose a bus with larger frames",
            name, ticks_divide_up(payload, 8), format->name, format->most_words * format->word_bits / 8);
    if (bus_has_data_rate(format) && !bus_has_data_rate(listing->bus))
        remark(picker, REMARK_TOO_FAST, message);
    add_pick(picker, message,
             (Signal){.name = name,
                      .period = period,
                      .size = size,
                      .line = message->line,
                      .whole = listing->bus != NULL});
    return true;
}

static void remember_inner(Picker *picker, const MatrixMessage *message) {
    Provenance *provenance = &picker->intake->listing.provenance;
    for (int i = message->first; picker->inner && i >= 0; i = picker->matrix->signals[i].next) {
        const MatrixSignal *signal = &picker->matrix->signals[i];
        if (signal->size > 0 && signal->size <= MAX_SIZE && signal->start_bit <= MAX_SIZE)
            picker->inner[provenance->inner_count++] =
                (InnerSignal){name_of(picker->matrix, message), signal->name, (int)signal->size,
                              (int)signal->start_bit, signal->big_endian};
    }
}

static bool pick_signals(Picker *picker, const MatrixMessage *message, Ticks period, Error *error) {
    const Bus *bus = picker->intake->listing.bus;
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
    if (keeping_format(bus, message) != bus)
        remark(picker, REMARK_REFORMATTED, message);
    return true;
}

/* Why the message must stay whole, or REMARK_COUNT when its signals are free to be regrouped. */
static Remark reason_to_keep(Picker *picker, const MatrixMessage *message, bool asked_for, bool overlaps) {
    if (message->multiplexed)
        return REMARK_MULTIPLEXED;
    if (overlaps)
        return REMARK_OVERLAPPING;
    if (message->count == 0)
        return REMARK_NO_SIGNALS;
    bool guarded = picker->intake->listing.bus && protection_applies(picker->matrix, message);
    if (guarded && picker->keeping.protected_ones)
        return REMARK_PROTECTED;
    if (guarded && !asked_for)
        remark(picker, REMARK_TORN, message);
    return asked_for ? REMARK_ASKED_FOR : REMARK_COUNT;
}

static void remember_former(Picker *picker, const MatrixMessage *message, Ticks period) {
    Intake *intake = picker->intake;
    Ticks length = picker->former_known && *message->name ? length_on_link(picker, message) : NO_FRAME;
    picker->former_known = length != NO_FRAME;
    if (picker->former_known)
        intake->former[intake->listing.provenance.messages_before++] = (FormerMessage){length, period};
}

static bool pick_message(Picker *picker, const MatrixMessage *message, Error *error) {
    Intake *intake = picker->intake;
    bool asked_for = keeping_wants(&picker->keeping, name_of(picker->matrix, message));
    if (message->unassigned)
        return remark(picker, REMARK_UNASSIGNED, message);
    /* On CAN even a frame without a payload takes its time. */
    if (message->count == 0 && message->length == 0 && !(message->format && bus_is_can(intake->listing.bus)))
        return remark(picker, REMARK_EMPTY, message);
    if (message->sporadic || matrix_says_sporadic(message->send_type))
        return remark(picker, REMARK_NOT_CYCLIC, message);
    Ticks period = shortest_period(picker->matrix, message);
    if (period == 0 && picker->default_period == 0)
        return remark(picker, REMARK_NO_PERIOD, message);
    if (period == 0) {
        remark(picker, REMARK_DEFAULTED, message);
        period = picker->default_period;
    }
    if (message->shared && !intake->options->settings[IMPORT_IGNORE_SENDERS])
        remark(picker, REMARK_SHARED, message);
    if (text_equal_folded(message->sender, PLACEHOLDER_SENDER) &&
        !intake->options->settings[IMPORT_IGNORE_SENDERS])
        remark(picker, REMARK_NO_SENDER, message);
    remarks_renamed(&picker->remarks, intake, picker->matrix, message);
    remember_former(picker, message, period);
    bool overlaps = false;
    if (!matrix_overlaps(picker->matrix, message, &overlaps))
        return error_no_memory(error);
    Remark reason = reason_to_keep(picker, message, asked_for, overlaps);
    if (reason == REMARK_PROTECTED || reason == REMARK_ASKED_FOR)
        remember_inner(picker, message);
    return reason == REMARK_COUNT
               ? pick_signals(picker, message, period, error)
               : remark(picker, reason, message) && pick_whole(picker, message, period, error);
}

static bool pick_all(Picker *picker, Error *error) {
    Intake *intake = picker->intake;
    const char *given = intake->options->settings[IMPORT_DEFAULT_PERIOD];
    if (!keeping_read(intake, &picker->keeping, error) ||
        (given && !intake_period(intake, IMPORT_DEFAULT_PERIOD, given, &picker->default_period, error)))
        return false;
    for (int m = 0; m < picker->matrix->message_count; m++)
        if (!pick_message(picker, &picker->matrix->messages[m], error))
            return false;
    if (picker->pick_count == 0)
        return remarks_refuse(&picker->remarks, intake, error);
    remarks_report(&picker->remarks, picker->matrix, intake);
    if (!keeping_check(intake, &picker->keeping, error) ||
        !picks_list(intake, picker->picks, picker->pick_count, error))
        return false;
    /* A network has no single mean load to compare with. */
    if (!picker->former_known || intake->listing.route_count > 0) {
        intake->former = NULL;
        intake->listing.provenance.messages_before = 0;
    }
    return true;
}

bool rules_apply(Intake *intake, Matrix *matrix, Error *error) {
    Picker picker = {.intake = intake, .matrix = matrix, .former_known = intake->listing.bus != NULL};
    picker.picks =
        calloc((size_t)matrix->signal_count + (size_t)matrix->message_count + 1, sizeof *picker.picks);
    intake->former = ARENA_ARRAY(&intake->listing.arena, FormerMessage, matrix->message_count);
    if (intake->hints->kind != FILE_DATABASE && bus_is_can(intake->listing.bus))
        intake->listing.provenance.inner = picker.inner =
            ARENA_ARRAY(&intake->listing.arena, InnerSignal, matrix->signal_count);
    bool applied =
        picker.picks && !intake->listing.arena.failed && names_settle(matrix, &intake->listing.arena)
            ? pick_all(&picker, error)
            : error_no_memory(error);
    remarks_free(&picker.remarks);
    free(picker.picks);
    return applied;
}
