/* Decides which messages of a CAN database are cyclic, and lists their signals. */
#include <string.h>

#include "base/text.h"
#include "io/dbc/parser.h"
#include "io/file/note.h"
#include "io/import/intake.h"

/* What is reported about a message. */
typedef enum {
    NOT_CYCLIC,
    NO_CYCLE_TIME,
    UNASSIGNED,
    EMPTY,
    NO_BITS,
    DEFAULTED,
    MULTIPLEXED,
    NO_SENDER,
    REMARK_COUNT
} Remark;

static const struct {
    const char *lead;
    const char *reason;
} REMARKS[REMARK_COUNT] = {
    [NOT_CYCLIC] = {"left out", "the send type is not cyclic"},
    [NO_CYCLE_TIME] = {"left out", "no cycle time; --default-period takes them in"},
    [UNASSIGNED] = {"left out", "the pseudo-message for unassigned signals"},
    [EMPTY] = {"left out", "nothing to send"},
    [NO_BITS] = {"left out", "a length of 0"},
    [DEFAULTED] = {"taken in", "no cycle time, so at the default period"},
    [MULTIPLEXED] = {"kept whole", "multiplexed, so each message is one signal"},
    [NO_SENDER] = {"warning", "the placeholder transmitter " PLACEHOLDER_SENDER " counts as one more sender"},
};

typedef struct {
    Intake *intake;
    const Database *database;
    Ticks default_period;
    int messages[REMARK_COUNT];
    int signals[REMARK_COUNT];
    int first_without_cycle; /* a line */
} Picker;

static bool remark(Picker *picker, Remark kind, int signal_count) {
    picker->messages[kind]++;
    picker->signals[kind] += signal_count;
    return true;
}

static bool mentions(const char *label, const char *const *words, int count) {
    for (int i = 0; i < count; i++)
        if (text_contains_folded(label, words[i]))
            return true;
    return false;
}

/* Every maker has labels of its own. One that says nothing, as NoMsgSendType, leaves it to the cycle time. */
static bool says_not_cyclic(const Database *database, const DbcMessage *message) {
    static const char *const negated[] = {"noncycl",   "notcycl",   "nocycl",   "acyclic",
                                          "nonperiod", "notperiod", "aperiodic"};
    static const char *const cyclic[] = {"cycl", "periodic", "zykl"};
    static const char *const sporadic[] = {"event",    "spontan", "sporadic", "trigger",
                                           "onchange", "onwrite", "request",  "ondemand"};
    DbcToken value = dbc_setting(database, message, DBC_SEND_TYPE)->value;
    Ticks index = 0;
    if (dbc_integer(value, DBC_MOST_LABELS, &index) && index < database->send_type_count)
        value = database->send_types[index];
    DbcText label = dbc_text(value);
    char *kept = label.text;
    for (const char *at = label.text; *at; at++)
        if (!strchr(" _-", *at))
            *kept++ = *at;
    *kept = '\0';
    return *label.text && (mentions(label.text, negated, COUNT_OF(negated)) ||
                           (!mentions(label.text, cyclic, COUNT_OF(cyclic)) &&
                            mentions(label.text, sporadic, COUNT_OF(sporadic))));
}

/* The period is 0 where there is none. */
static bool cycle_time(Picker *picker, const DbcMessage *message, Ticks *period, Error *error) {
    const DbcSetting *setting = dbc_setting(picker->database, message, DBC_CYCLE_TIME);
    DbcText text = dbc_text(setting->value);
    Decimal number;
    *period = 0;
    if (setting->value.length == 0)
        return true;
    if (!quantity_decimal(text.text, &number) || *number.unit ||
        (size_t)setting->value.length >= sizeof text.text)
        return error_at(error, picker->intake->source->name, setting->line,
                        "the cycle time '%.40s' is not understood; give milliseconds, such as 10 or 2.5",
                        text.text);
    return number.digits == 0 ||
           intake_time(picker->intake, number, quantity_time_shift("ms"), period, error) ||
           source_blame(picker->intake->source, setting->line, error);
}

/* "first", or "first.second". */
static const char *join(Arena *arena, DbcToken first, const DbcToken *second) {
    char *text = ARENA_ARRAY(arena, char, first.length + (second ? second->length + 1 : 0) + 1);
    if (text)
        memcpy(text, first.text, (size_t)first.length);
    if (text && second) {
        text[first.length] = '.';
        memcpy(text + first.length + 1, second->text, (size_t)second->length);
    }
    return text;
}

static bool add_signals(Picker *picker, const DbcMessage *message, Ticks period, Error *error) {
    Listing *listing = &picker->intake->listing;
    const char *sender = join(&listing->arena, message->sender, NULL);
    DbcSignal whole = {.size = message->bytes > 0 ? 8 * message->bytes : -1, .line = message->line};
    int before = listing->signal_count;
    for (int i = 0; i < (message->multiplexed ? 1 : message->count); i++) {
        const DbcSignal *signal =
            message->multiplexed ? &whole : &picker->database->signals[message->first + i];
        if (signal->size < 0)
            return error_at(error, listing->source->name, signal->line,
                            "the length cannot be read; write the line as `%s`",
                            message->multiplexed ? "BO_ 256 Name: 8 Sender" : "SG_ Name : 0|16@1+ ...");
        if (signal->size == 0) {
            picker->signals[NO_BITS]++;
            continue;
        }
        const char *name = join(&listing->arena, message->name, message->multiplexed ? NULL : &signal->name);
        if (!name || !sender)
            return error_no_memory(error);
        Signal entry = {
            .name = name, .sender = sender, .period = period, .size = signal->size, .line = signal->line};
        if (!listing_add(listing, entry, error))
            return false;
    }
    if (message->multiplexed)
        remark(picker, MULTIPLEXED, message->count);
    if (dbc_is(message->sender, PLACEHOLDER_SENDER) && !picker->intake->options->ignore_senders)
        remark(picker, NO_SENDER, listing->signal_count - before);
    return true;
}

static bool pick(Picker *picker, const DbcMessage *message, Error *error) {
    if (dbc_is(message->name, "VECTOR__INDEPENDENT_SIG_MSG") || message->id == UINT32_C(0xC0000000))
        return remark(picker, UNASSIGNED, message->count);
    if (message->count == 0)
        return remark(picker, EMPTY, 0);
    if (says_not_cyclic(picker->database, message))
        return remark(picker, NOT_CYCLIC, message->count);
    Ticks period = 0;
    if (!cycle_time(picker, message, &period, error))
        return false;
    if (period == 0) {
        remark(picker, picker->default_period > 0 ? DEFAULTED : NO_CYCLE_TIME, message->count);
        period = picker->default_period;
        if (picker->first_without_cycle == 0)
            picker->first_without_cycle = message->line;
    }
    return period == 0 || add_signals(picker, message, period, error);
}

static void report(const Picker *picker) {
    for (Remark kind = 0; kind < REMARK_COUNT; kind++) {
        Buffer *notes = &picker->intake->notes;
        int messages = picker->messages[kind], signals = picker->signals[kind];
        if (messages == 0 && signals == 0)
            continue;
        buffer_printf(notes, "%s: ", REMARKS[kind].lead);
        if (signals > 0)
            buffer_printf(notes, "%d signal%s%s", signals, note_plural(signals), messages > 0 ? " in " : "");
        if (messages > 0)
            buffer_printf(notes, "%d message%s", messages, note_plural(messages));
        buffer_printf(notes, " (%s)\n", REMARKS[kind].reason);
    }
}

static bool pick_all(Intake *intake, const Database *database, Error *error) {
    Picker picker = {.intake = intake, .database = database};
    const char *file = intake->source->name, *given = intake->options->settings[IMPORT_DEFAULT_PERIOD];
    intake->listing.timed = true;
    if (given && !intake_period(intake, IMPORT_DEFAULT_PERIOD, given, &picker.default_period, error))
        return false;
    for (int i = 0; i < database->message_count; i++)
        if (!pick(&picker, &database->messages[i], error))
            return false;
    report(&picker);
    if (intake->listing.signal_count > 0)
        return true;
    if (picker.messages[NO_CYCLE_TIME] > 0) {
        error_at(error, file, picker.first_without_cycle,
                 "no cyclic message has a cycle time (GenMsgCycleTime), so a default period is needed");
        return intake_need(intake, IMPORT_DEFAULT_PERIOD);
    }
    if (picker.messages[NOT_CYCLIC] > 0)
        return error_at(error, file, 1,
                        "no message is cyclic; correct GenMsgSendType for those that should be scheduled");
    return error_at(error, file, 1,
                    "there are no messages with signals (BO_ and SG_ lines); is this a CAN database?");
}

bool dbc_read(Intake *intake, Error *error) {
    Database database = {0};
    bool read = dbc_parse(intake->source, &database, error) && pick_all(intake, &database, error);
    dbc_free(&database);
    return read;
}
