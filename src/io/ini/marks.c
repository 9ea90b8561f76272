#include "io/ini/marks.h"

#include <limits.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "io/file/escape.h"
#include "io/file/note.h"
#include "model/instance.h"

static const char *const KEYS[MARK_COUNT] = {
    [MARK_SOURCE_SIGNALS] = "source_signals",
    [MARK_LEFT_OUT] = "left_out",
    [MARK_ROUNDED] = "rounded",
    [MARK_FOREIGN_FRAMES] = "foreign_frames",
    [MARK_MESSAGES_BEFORE] = "messages_before",
    [MARK_KEPT] = "kept",
    [MARK_BROKEN_MG] = "broken_mg",
    [MARK_LOAD_BEFORE] = "load_before",
    [MARK_ROUNDING_COST] = "rounding_cost",
    [MARK_PERIODS] = "periods",
    [MARK_DATABASE] = "database",
    [MARK_DATABASE_DIGEST] = "database_digest",
    [MARK_ENCODING] = "database_encoding",
    [MARK_DETAIL] = "detail",
    [MARK_SOURCE_MESSAGE] = "source_message",
    [MARK_SOURCE_SIGNAL] = "source_signal",
    [MARK_INNER] = "inner",
};

enum { LOAD_DIGITS = 9 };
static const double LOAD_UNIT = 1e9;

static bool read_load(const char *text, const char *key, Ticks *load, Error *error) {
    Decimal number;
    return (quantity_decimal(text, &number) && *number.unit == '\0' &&
            quantity_scale(number, LOAD_DIGITS, load) != SCALED_TOO_LARGE) ||
           error_set(error, "%s '%.40s' is not a number such as 0.35; correct or remove the line", key, text);
}

/* The record of the source (the CanOrigin) takes a line for each message, followed by one for each of its
 * signals. A line is the name, and then facts such as `id 256` or `on_change`. These tables drive both
 * reading and writing. */
typedef enum {
    FACT_FLAG,
    FACT_COUNT,
    FACT_POSITION /* UNSET unless given */,
    FACT_TEXT,
    FACT_DECIMAL,
    FACT_BUS,
    FACT_TYPE
} FactKind;

typedef struct {
    const char *word;
    FactKind kind;
    size_t offset;
} Fact;

static const Fact MESSAGE_FACTS[] = {
    {"sender", FACT_TEXT, offsetof(SourceMessage, sender)},
    {"format", FACT_BUS, offsetof(SourceMessage, format)},
    {"id", FACT_POSITION, offsetof(SourceMessage, id)},
    {"bytes", FACT_COUNT, offsetof(SourceMessage, bytes)},
    {"period", FACT_COUNT, offsetof(SourceMessage, period)},
    {"single_rate", FACT_FLAG, offsetof(SourceMessage, single_rate)},
    {"on_change", FACT_FLAG, offsetof(SourceMessage, on_change)},
    {"j1939", FACT_FLAG, offsetof(SourceMessage, j1939)},
    {"overlapping", FACT_FLAG, offsetof(SourceMessage, overlapping)},
    {"left_out", FACT_FLAG, offsetof(SourceMessage, left_out)},
    {"comment", FACT_TEXT, offsetof(SourceMessage, comment)},
    {0},
};

static const Fact SIGNAL_FACTS[] = {
    {"size", FACT_COUNT, offsetof(SourceSignal, size)},
    {"start", FACT_POSITION, offsetof(SourceSignal, start_bit)},
    {"big_endian", FACT_FLAG, offsetof(SourceSignal, big_endian)},
    {"type", FACT_TYPE, offsetof(SourceSignal, meaning.type)},
    {"scale", FACT_DECIMAL, offsetof(SourceSignal, meaning.scale)},
    {"offset", FACT_DECIMAL, offsetof(SourceSignal, meaning.offset)},
    {"minimum", FACT_DECIMAL, offsetof(SourceSignal, meaning.minimum)},
    {"maximum", FACT_DECIMAL, offsetof(SourceSignal, meaning.maximum)},
    {"unit", FACT_TEXT, offsetof(SourceSignal, meaning.unit)},
    {"receivers", FACT_TEXT, offsetof(SourceSignal, meaning.receivers)},
    {"comment", FACT_TEXT, offsetof(SourceSignal, meaning.comment)},
    {0},
};

static const char *const VALUE_TYPES[] = {"unsigned", "signed", "float"};

static bool read_fact(const Fact *fact, const char *value, void *target, Error *error) {
    Decimal number;
    int type = text_find_folded(value, VALUE_TYPES, COUNT_OF(VALUE_TYPES));
    switch (fact->kind) {
    case FACT_FLAG:
        *(bool *)target = true;
        return true;
    case FACT_COUNT:
    case FACT_POSITION:
        return quantity_integer(value, fact->word, 0, MAX_PERIOD, target, error);
    case FACT_BUS:
        *(const Bus **)target = bus_named(value, error);
        return bus_is_can(*(const Bus **)target) ||
               error_set(error, "the format '%.40s' is no kind of CAN; write can or can-fd", value);
    case FACT_TYPE:
        *(ValueType *)target = type < 0 ? VALUE_UNSIGNED : (ValueType)type;
        return type >= 0 ||
               error_set(error, "the type '%.40s' is unknown; write unsigned, signed or float", value);
    default:
        *(const char **)target = value;
        return fact->kind == FACT_TEXT ||
               (quantity_decimal(value + (*value == '-' || *value == '+'), &number) &&
                *number.unit == '\0') ||
               error_set(error, "%s '%.40s' is not a number such as -0.25; correct or remove it", fact->word,
                         value);
    }
}

/* A fact that is not known is skipped, so that a later version may add some. */
static bool read_facts(const Fact *facts, char *rest, void *record, const char **name, Error *error) {
    *name = ini_unquote(ini_take_field(&rest));
    for (char *word; (word = ini_take_field(&rest)) != NULL;) {
        word = ini_unquote(word);
        char *value = word + strcspn(word, " ");
        if (*value)
            *value++ = '\0';
        for (const Fact *fact = facts; fact->word; fact++)
            if (text_equal_folded(word, fact->word) &&
                !read_fact(fact, value, (char *)record + fact->offset, error))
                return false;
    }
    return true;
}

static bool add_message(Marks *marks, SourceMessage message, Error *error) {
    CanOrigin *origin = &marks->origin;
    Ticks last_id = bus_is_extended(message.format) ? EXTENDED_ID_FLAG - 1 : LAST_STANDARD_ID;
    if (message.bytes > MAX_SIZE || message.id > (message.format ? last_id : UNSET))
        return error_set(error,
                         "the id or the length does not suit the message's format; import the source again");
    message.first = origin->signal_count;
    return APPEND(origin->messages, origin->message_count, marks->message_capacity, message) ||
           error_no_memory(error);
}

static bool add_signal(Marks *marks, SourceSignal signal, Error *error) {
    CanOrigin *origin = &marks->origin;
    if (origin->message_count == 0)
        return error_set(error, "the signal belongs to no message; put it below a source_message");
    if (signal.size > MAX_SIZE || signal.start_bit > MAX_SIZE)
        return error_set(error, "the size or the start is above %" PRI_TICKS "; import the source again",
                         MAX_SIZE);
    if (!APPEND(origin->signals, origin->signal_count, marks->signal_capacity, signal))
        return error_no_memory(error);
    origin->messages[origin->message_count - 1].count++;
    return true;
}

/* ttsched 1.1 recorded only the signals within a table's whole messages, as
 * `message, signal, size, byte order[, start bit]`. */
static bool read_inner(Marks *marks, char *rest, Error *error) {
    static const char *const orders[] = {"intel", "motorola"};
    char *message = ini_take_field(&rest), *name = ini_take_field(&rest), *size_text = ini_take_field(&rest),
         *order_text = ini_take_field(&rest), *start_text = ini_take_field(&rest);
    int order = order_text ? text_find_folded(order_text, orders, COUNT_OF(orders)) : -1;
    if (order < 0)
        return error_set(error,
                         "write an inner signal as `Message, Signal, 8, intel, 0`, or remove the line");
    SourceSignal signal = {.name = ini_unquote(name), .start_bit = UNSET, .big_endian = order == 1};
    if (!quantity_integer(size_text, "the size", 1, MAX_SIZE, &signal.size, error) ||
        (start_text && !quantity_integer(start_text, "the start bit", 0, MAX_SIZE, &signal.start_bit, error)))
        return false;
    if (start_text && signal.big_endian)
        signal.start_bit = can_mirror(signal.start_bit);
    const CanOrigin *origin = &marks->origin;
    message = ini_unquote(message);
    bool continues =
        origin->message_count > 0 && strcmp(origin->messages[origin->message_count - 1].name, message) == 0;
    return (continues ||
            add_message(marks, (SourceMessage){.name = message, .sender = "", .id = UNSET}, error)) &&
           add_signal(marks, signal, error);
}

bool marks_read(Marks *marks, const IniEntry *entry, Error *error) {
    int mark = entry->kind == INI_PAIR ? text_find_folded(entry->key, KEYS, MARK_COUNT) : -1;
    if (mark < 0)
        return true;
    if (mark == MARK_SOURCE_MESSAGE) {
        SourceMessage message = {.sender = "", .id = UNSET};
        return read_facts(MESSAGE_FACTS, entry->value, &message, &message.name, error) &&
               add_message(marks, message, error);
    }
    if (mark == MARK_SOURCE_SIGNAL) {
        SourceSignal signal = {.start_bit = UNSET};
        return read_facts(SIGNAL_FACTS, entry->value, &signal, &signal.name, error) &&
               add_signal(marks, signal, error);
    }
    if (mark == MARK_INNER)
        return read_inner(marks, entry->value, error);
    const char *value = marks->texts[mark] = ini_unquote(entry->value);
    if (mark <= MARK_BROKEN_MG)
        return quantity_integer(value, KEYS[mark], 0, mark == MARK_BROKEN_MG ? MAX_GROUP_SIZE : INT_MAX,
                                &marks->numbers[mark], error);
    if (mark <= MARK_ROUNDING_COST)
        return read_load(value, KEYS[mark], &marks->numbers[mark], error);
    if (mark == MARK_DETAIL) {
        text_append_safe(&marks->details, value);
        buffer_putc(&marks->details, '\n');
    }
    return !marks->details.failed || error_no_memory(error);
}

Provenance marks_provenance(const Marks *marks, Arena *arena) {
    Provenance provenance = {.source_signals = (int)marks->numbers[MARK_SOURCE_SIGNALS],
                             .left_out = (int)marks->numbers[MARK_LEFT_OUT],
                             .rounded = (int)marks->numbers[MARK_ROUNDED],
                             .foreign_frames = (int)marks->numbers[MARK_FOREIGN_FRAMES],
                             .periods = marks->texts[MARK_PERIODS],
                             .kept = marks->numbers[MARK_KEPT] > 0,
                             .details = marks->details.data,
                             .messages_before = (int)marks->numbers[MARK_MESSAGES_BEFORE],
                             .load_before = (double)marks->numbers[MARK_LOAD_BEFORE] / LOAD_UNIT,
                             .rounding_cost = (double)marks->numbers[MARK_ROUNDING_COST] / LOAD_UNIT,
                             .database = marks->texts[MARK_DATABASE],
                             .database_digest = marks->texts[MARK_DATABASE_DIGEST],
                             .encoding = marks->texts[MARK_ENCODING],
                             .origin = marks->origin};
    provenance.origin.is_database = provenance.database || provenance.database_digest;
    return provenance_copy(&provenance, arena);
}

void marks_free(Marks *marks) {
    buffer_free(&marks->details);
    free(marks->origin.messages);
    free(marks->origin.signals);
}

void marks_write_number(Buffer *out, Mark mark, Ticks value) {
    if (value > 0)
        buffer_printf(out, INI_MARK "%s = %" PRI_TICKS "\n", KEYS[mark], value);
}

static void write_load(Buffer *out, Mark mark, double load) {
    if (load > 0)
        buffer_printf(out, INI_MARK "%s = %.*f\n", KEYS[mark], LOAD_DIGITS, load);
}

static void write_text(Buffer *out, Mark mark, const char *text) {
    if (!text)
        return;
    buffer_printf(out, INI_MARK "%s = ", KEYS[mark]);
    escape_ini(out, text);
    buffer_putc(out, '\n');
}

void marks_write_provenance(Buffer *out, const Provenance *provenance) {
    marks_write_number(out, MARK_SOURCE_SIGNALS, provenance->left_out > 0 ? provenance->source_signals : 0);
    marks_write_number(out, MARK_LEFT_OUT, provenance->left_out);
    write_text(out, MARK_PERIODS, provenance->periods);
    marks_write_number(out, MARK_ROUNDED, provenance->rounded);
    marks_write_number(out, MARK_FOREIGN_FRAMES, provenance->foreign_frames);
    Buffer line = {0};
    for (const char *rest = provenance->details; note_next(&rest, &line);)
        write_text(out, MARK_DETAIL, buffer_text(&line));
    buffer_free_into(&line, out);
    marks_write_number(out, MARK_MESSAGES_BEFORE, provenance->messages_before);
    write_load(out, MARK_LOAD_BEFORE, provenance->load_before);
    write_load(out, MARK_ROUNDING_COST, provenance->rounding_cost);
    write_text(out, MARK_DATABASE, provenance->database);
    write_text(out, MARK_DATABASE_DIGEST, provenance->database_digest);
    write_text(out, MARK_ENCODING, provenance->encoding);
}

/* Appends nothing for a fact that has its default. */
static void spell_fact(Buffer *out, const Fact *fact, const void *source) {
    switch (fact->kind) {
    case FACT_FLAG:
        buffer_puts(out, *(const bool *)source ? fact->word : "");
        break;
    case FACT_COUNT:
    case FACT_POSITION:
        if (*(const Ticks *)source != (fact->kind == FACT_COUNT ? 0 : UNSET))
            buffer_printf(out, "%s %" PRI_TICKS, fact->word, *(const Ticks *)source);
        break;
    case FACT_BUS:
        if (*(const Bus *const *)source)
            buffer_printf(out, "%s %s", fact->word, (*(const Bus *const *)source)->name);
        break;
    case FACT_TYPE:
        if (*(const ValueType *)source != VALUE_UNSIGNED)
            buffer_printf(out, "%s %s", fact->word, VALUE_TYPES[*(const ValueType *)source]);
        break;
    default:
        if (*(const char *const *)source && **(const char *const *)source)
            buffer_printf(out, "%s %s", fact->word, *(const char *const *)source);
    }
}

static void write_facts(Buffer *out, Mark mark, const char *name, const Fact *facts, const void *record) {
    Buffer text = {0};
    buffer_printf(out, INI_MARK "%s = ", KEYS[mark]);
    escape_ini(out, name);
    for (const Fact *fact = facts; fact->word; fact++) {
        buffer_clear(&text);
        spell_fact(&text, fact, (const char *)record + fact->offset);
        if (text.length > 0) {
            buffer_puts(out, ", ");
            escape_ini(out, text.data);
        }
    }
    buffer_putc(out, '\n');
    buffer_free_into(&text, out);
}

void marks_write_origin(Buffer *out, const CanOrigin *origin) {
    if (origin->message_count > 0)
        buffer_puts(out, "\n; The source's messages, from which names, ids and places follow.\n");
    for (int m = 0; m < origin->message_count; m++) {
        const SourceMessage *message = &origin->messages[m];
        write_facts(out, MARK_SOURCE_MESSAGE, message->name, MESSAGE_FACTS, message);
        for (int i = message->first; i < message->first + message->count; i++)
            write_facts(out, MARK_SOURCE_SIGNAL, origin->signals[i].name, SIGNAL_FACTS, &origin->signals[i]);
    }
}
