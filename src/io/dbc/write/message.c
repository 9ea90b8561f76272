/* Whatever is said about a signal goes with it. A message of the source keeps what is said about it too. A
 * new one has the transmitters of all the messages that its signals came from, and the attributes on which
 * those agree. From a database these things are copied as statements. From a table they are taken from the
 * instance's record of it, the CanOrigin. */
#include "io/dbc/write/message.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/symbol.h"
#include "base/text.h"
#include "io/import/matrix.h"

enum { MOST_TRANSMITTERS = 256, LONGEST_SYMBOL = 32 };

/* One message on its way into the revision. */
typedef struct {
    DbcWriter *file;
    const CanMessage *message;
    const Group *group;
    const Database *database;
    DbcRevision *revision;
    DbcSubject subject;
    const char **cut_names;                   /* by signal */
    const DbcMessage *sources[CAN_MOST_BITS]; /* in a database; its own comes first */
    int source_count;
} MessageWriter;

void dbc_shorten(const char **names, int first, int count, Arena *arena) {
    SortedName *sorted = symbol_sort(names, count);
    arena->failed |= !sorted;
    for (int i = 0, number = 0; sorted && i < count && !arena->failed; i++) {
        const char *name = sorted[i].name;
        bool repeats = i > 0 && strcmp(name, sorted[i - 1].name) == 0;
        if (sorted[i].index < first || *name == '\0' || (!repeats && strlen(name) <= LONGEST_SYMBOL))
            continue;
        char suffix[16], cut[LONGEST_SYMBOL + sizeof suffix];
        do {
            int length = snprintf(suffix, sizeof suffix, "_%04d", number++);
            snprintf(cut, sizeof cut, "%.*s%s", LONGEST_SYMBOL - length, symbol_from(name, arena), suffix);
        } while (symbol_is_among(sorted, count, cut));
        names[sorted[i].index] = symbol_join(arena, cut, "", "");
    }
    free(sorted);
}

const char *dbc_next_receiver(const char **rest, Arena *arena) {
    *rest = *rest ? *rest + strspn(*rest, ", ") : "";
    DbcToken name = {*rest, (int)strcspn(*rest, ","), DBC_WORD};
    *rest += name.length;
    char *copy = name.length > 0 ? dbc_copy(arena, name) : NULL;
    return copy ? text_trim(copy) : NULL;
}

static bool is_own(const CanMessage *message) {
    return message->change != CAN_NEW;
}

uint32_t dbc_id(const DbcWriter *writer, const CanMessage *message) {
    /* Some files leave the flag off an extended id. */
    if (writer->origin->is_database && is_own(message))
        return writer->database->messages[message->source - writer->origin->messages].id;
    return (uint32_t)(message->id | (message->extended ? EXTENDED_ID_FLAG : 0));
}

static const SourceMessage *origin_of(const MessageWriter *writer, const DbcMessage *source) {
    return &writer->file->origin->messages[source - writer->database->messages];
}

static void add_source(MessageWriter *writer, const SourceMessage *origin) {
    const DbcMessage *source = &writer->database->messages[origin - writer->file->origin->messages];
    for (int known = 0; known < writer->source_count; known++)
        if (writer->sources[known] == source)
            return;
    writer->sources[writer->source_count++] = source;
}

static void open_writer(MessageWriter *writer, DbcWriter *file, const CanMessage *message,
                        const Group *group) {
    *writer = (MessageWriter){.file = file,
                              .message = message,
                              .group = group,
                              .database = file->database,
                              .revision = &file->revision,
                              .subject = {.scope = DBC_MESSAGE, .id = dbc_id(file, message)}};
    if (!file->origin->is_database)
        return;
    if (is_own(message))
        add_source(writer, message->source);
    for (int i = 0; i < group->count; i++)
        add_source(writer, instance_source_message(file->schedule->instance,
                                                   file->schedule->members[group->first + i]));
}

static int compare_nodes(const void *name, const void *node) {
    return text_compare_folded(name, ((const DbcNode *)node)->name);
}

static const char *node_symbol(const MessageWriter *writer, const char *name) {
    const DbcNode *node =
        bsearch(name, writer->file->nodes, (size_t)writer->file->node_count, sizeof *node, compare_nodes);
    return node ? node->cut : PLACEHOLDER_SENDER;
}

static const char *or_else(const char *text, const char *fallback) {
    return text && *text ? text : fallback;
}

/* [0|0] stands for no limits. Where a table gives only one, the other is what the bits can hold. */
static void put_limits(Buffer *out, const SignalMeaning *meaning, int size) {
    const char *given[] = {or_else(meaning->minimum, NULL), or_else(meaning->maximum, NULL)};
    double scale = strtod(or_else(meaning->scale, "1"), NULL),
           offset = strtod(or_else(meaning->offset, "0"), NULL);
    double lowest = meaning->type == VALUE_UNSIGNED ? 0 : -ldexp(1, size - 1),
           highest = lowest + ldexp(1, size) - 1;
    if (meaning->type == VALUE_FLOAT)
        lowest = -(highest = 3.4e38);
    for (int upper = 0; upper < 2; upper++) {
        buffer_putc(out, upper ? '|' : '[');
        double reach = offset + scale * (upper == (scale >= 0) ? highest : lowest);
        if (given[upper] || !given[!upper] || !isfinite(reach))
            buffer_puts(out, or_else(given[upper], "0"));
        else
            buffer_printf(out, "%.15g", reach);
    }
    buffer_putc(out, ']');
}

/* What follows the byte order of a signal that comes from no database. */
static void write_meaning(MessageWriter *writer, const CanSignal *signal, DbcSubject subject,
                          const char *name) {
    const SignalMeaning *meaning = signal->source ? &signal->source->meaning : &(SignalMeaning){0};
    Buffer *out = dbc_add(writer->revision, DBC_MESSAGES, DBC_SIGNAL);
    buffer_printf(out, "%c (%s,%s) ", meaning->type == VALUE_UNSIGNED ? '+' : '-',
                  or_else(meaning->scale, "1"), or_else(meaning->offset, "0"));
    put_limits(out, meaning, signal->size);
    dbc_put_string(out, or_else(meaning->unit, ""));
    const char *rest = meaning->receivers, *receiver = dbc_next_receiver(&rest, &writer->revision->arena);
    buffer_printf(out, " %s", node_symbol(writer, or_else(receiver, "")));
    while ((receiver = dbc_next_receiver(&rest, &writer->revision->arena)) != NULL)
        buffer_printf(out, ",%s", node_symbol(writer, receiver));
    buffer_putc(out, '\n');
    if (meaning->type == VALUE_FLOAT && (signal->size == 32 || signal->size == 64))
        buffer_printf(dbc_add(writer->revision, DBC_VALUE_TYPES, DBC_SIGNAL),
                      "SIG_VALTYPE_ %" PRIu32 " %s : %d;\n", subject.id, subject.name.text,
                      signal->size / 32);
    /* Where the name lost characters, a comment keeps it, unless the signal has one of its own. */
    const char *comment = or_else(meaning->comment, strstr(signal->name, name) ? NULL : name);
    if (comment)
        dbc_comment(writer->revision, subject, comment);
}

/* The signal as a database has it. The origin has the same signals in the same order. */
static const DbcSignal *source_signal(const MessageWriter *writer, const CanSignal *signal,
                                      DbcSubject *subject) {
    const DbcSignal *source = &writer->database->signals[signal->source - writer->file->origin->signals];
    *subject = dbc_signal_subject(&writer->database->messages[signal->source->message], source);
    return source;
}

/* An import accepts a line that stops early, but other tools do not. */
static void carry_meaning(MessageWriter *writer, const CanSignal *signal, DbcSubject subject) {
    const Database *database = writer->database;
    DbcSubject former;
    const DbcSignal *source = source_signal(writer, signal, &former);
    size_t length = (size_t)(dbc_end(database, &database->statements[source->statement]) - source->meaning);
    Buffer *out = dbc_add(writer->revision, DBC_MESSAGES, DBC_SIGNAL);
    buffer_append(out, source->meaning, length);
    if (length <= 1)
        buffer_printf(out, "%s (1,0) [0|0] \"\"", length == 0 ? "+" : "");
    buffer_puts(out, length <= 1 || source->meaning[length - 1] == '"' ? " " PLACEHOLDER_SENDER "\n" : "\n");
    int begin = 0, end = 0;
    dbc_about(database, former, &begin, &end);
    for (int i = begin; i < end; i++)
        if (!dbc_is(database->sorted[i]->attribute, dbc_long_name_attribute(DBC_SIGNAL)) &&
            database->sorted[i]->section != DBC_MULTIPLEXING)
            dbc_carry(writer->revision, database->sorted[i], subject);
}

static void write_signal(MessageWriter *writer, int index) {
    const CanSignal *signal = &writer->message->signals[index];
    const char *cut = writer->cut_names[index];
    DbcSubject subject = {DBC_SIGNAL, writer->subject.id, dbc_word(cut)};
    buffer_printf(dbc_add(writer->revision, DBC_MESSAGES, DBC_SIGNAL), " SG_ %s : %d|%d@%d", cut,
                  signal->big_endian ? (int)can_mirror(signal->start_bit) : signal->start_bit, signal->size,
                  !signal->big_endian);
    if (strcmp(signal->name, cut) != 0)
        dbc_set_text(writer->revision, DBC_LONG_SIGNAL, subject, dbc_word(signal->name));
    if (writer->file->origin->is_database)
        carry_meaning(writer, signal, subject);
    else
        write_meaning(writer, signal, subject,
                      signal->source ? signal->source->name
                                     : schedule_signal(writer->file->schedule, writer->group, index)->name);
}

/* A long name that stays is cut as its database cut it. */
static void write_signals(MessageWriter *writer) {
    const CanMessage *message = writer->message;
    Arena *arena = &writer->revision->arena;
    const char **names = writer->cut_names = ARENA_ARRAY(arena, const char *, message->signal_count);
    for (int i = 0; names && i < message->signal_count; i++) {
        names[i] = message->signals[i].name;
        if (!writer->file->origin->is_database)
            continue;
        DbcSubject former;
        DbcToken cut = source_signal(writer, &message->signals[i], &former)->name;
        if (dbc_compare(dbc_long_name(writer->database, former, cut), dbc_word(names[i])) == 0)
            names[i] = dbc_copy(arena, cut);
    }
    if (names && !arena->failed)
        dbc_shorten(names, 0, message->signal_count, arena);
    for (int i = 0; !arena->failed && i < message->signal_count; i++)
        write_signal(writer, i);
}

static int add_transmitter(DbcToken *nodes, int count, DbcToken node) {
    for (int i = 0; i < count; i++)
        if (dbc_compare(nodes[i], node) == 0)
            return count;
    if (node.kind == DBC_WORD && !dbc_is(node, PLACEHOLDER_SENDER) && count < MOST_TRANSMITTERS)
        nodes[count++] = node;
    return count;
}

static void write_transmitters(MessageWriter *writer) {
    DbcToken nodes[MOST_TRANSMITTERS];
    int count = 0;
    for (int s = 0; s < writer->source_count; s++) {
        const DbcStatement *list = dbc_find(writer->database, dbc_message_subject(writer->sources[s]),
                                            DBC_TRANSMITTERS, (DbcToken){0});
        count = add_transmitter(nodes, count, writer->sources[s]->sender);
        DbcLexer lexer = {writer->database->source, list ? list->value.text : "", 0};
        for (DbcToken node; (node = dbc_statement_token(&lexer)).kind != DBC_NOTHING;)
            count = add_transmitter(nodes, count, node);
    }
    if (count == 0 || (count == 1 && dbc_compare(nodes[0], writer->sources[0]->sender) == 0))
        return;
    Buffer *out = dbc_add(writer->revision, DBC_TRANSMITTERS, DBC_MESSAGE);
    buffer_printf(out, "BO_TX_BU_ %" PRIu32 " :", writer->subject.id);
    for (int i = 0; i < count; i++)
        buffer_printf(out, "%c%.*s", i > 0 ? ',' : ' ', nodes[i].length, nodes[i].text);
    buffer_puts(out, ";\n");
}

/* The name in this message of a signal of `source`, or NULL if it went elsewhere. */
static const char *name_here(const MessageWriter *writer, const DbcMessage *source, DbcToken name) {
    for (int i = 0; i < writer->message->signal_count; i++) {
        DbcSubject former;
        source_signal(writer, &writer->message->signals[i], &former);
        if (former.id == source->id && dbc_compare(former.name, name) == 0)
            return writer->cut_names[i];
    }
    return NULL;
}

/* `SIG_GROUP_ 256 Name 1 : A B;` is carried over if its signals are still together. */
static void write_signal_group(MessageWriter *writer, const DbcMessage *source,
                               const DbcStatement *statement) {
    DbcLexer lexer = {writer->database->source, statement->value.text + statement->value.length, 0};
    DbcToken repetitions = dbc_statement_token(&lexer);
    bool together = dbc_is(dbc_statement_token(&lexer), ":");
    Buffer names = {0}, *out = dbc_add(writer->revision, DBC_SIGNAL_GROUPS, DBC_MESSAGE);
    for (DbcToken name; together && (name = dbc_statement_token(&lexer)).kind != DBC_NOTHING;) {
        const char *here = name_here(writer, source, name);
        together = here != NULL;
        buffer_printf(&names, " %s", here ? here : "");
    }
    if (together && names.length > 0)
        buffer_printf(out, "SIG_GROUP_ %" PRIu32 " %.*s %.*s :%s;\n", writer->subject.id,
                      statement->value.length, statement->value.text, repetitions.length, repetitions.text,
                      buffer_text(&names));
    buffer_free_into(&names, out);
}

static bool is_agreed(const MessageWriter *writer, const DbcStatement *statement) {
    for (int s = 1; s < writer->source_count; s++) {
        const DbcStatement *other = dbc_find(writer->database, dbc_message_subject(writer->sources[s]),
                                             DBC_ATTRIBUTES, statement->attribute);
        if (!other || dbc_compare(other->value, statement->value) != 0)
            return false;
    }
    return true;
}

static bool is_inherited(const MessageWriter *writer, const DbcStatement *statement) {
    static const char *const set_anew[] = {"GenMsgCycleTime", "GenMsgStartDelayTime", "CANFD_BRS",
                                           "GenMsgSendType", "GenMsgDelayTime"};
    if (statement->section == DBC_ATTRIBUTES &&
        text_find_folded(dbc_text(statement->attribute).text, set_anew, COUNT_OF(set_anew)) >= 0)
        return false;
    if (dbc_is(statement->attribute, "VFrameFormat"))
        return is_own(writer->message) && writer->message->source->format == writer->message->format;
    return is_own(writer->message) || (statement->section == DBC_ATTRIBUTES &&
                                       !dbc_is(statement->attribute, dbc_long_name_attribute(DBC_MESSAGE)) &&
                                       is_agreed(writer, statement));
}

static void inherit(MessageWriter *writer) {
    for (int s = 0; s < writer->source_count; s++) {
        int begin = 0, end = 0;
        dbc_about(writer->database, dbc_message_subject(writer->sources[s]), &begin, &end);
        for (int i = begin; i < end; i++) {
            const DbcStatement *statement = writer->database->sorted[i];
            if (statement->section == DBC_SIGNAL_GROUPS)
                write_signal_group(writer, writer->sources[s], statement);
            else if (s == 0 && is_inherited(writer, statement))
                dbc_carry(writer->revision, statement, writer->subject);
        }
    }
}

static void describe(MessageWriter *writer) {
    const CanMessage *message = writer->message;
    const Schedule *schedule = writer->file->schedule;
    const Group *group = writer->group;
    bool whole = schedule_signal(schedule, group, 0)->whole;
    Buffer text = {0};
    for (int i = 0; !whole && i < group->count; i++) {
        const char *from =
            can_source_passage(schedule->instance, schedule->members[group->first + i]).message;
        for (int j = 0; from && j < i; j++)
            if (can_source_passage(schedule->instance, schedule->members[group->first + j]).message == from)
                from = NULL;
        if (from)
            buffer_printf(&text, "%s %s", text.length == 0 ? "Signals from" : ",", from);
    }
    for (int i = 0; writer->source_count > 0 && i < message->signal_count; i++)
        if (strcmp(message->signals[i].name, message->signals[i].source->name) != 0)
            buffer_printf(&text, "; %s was %s", message->signals[i].name,
                          schedule_signal(schedule, group, i)->name);
    if (whole && message->signal_count == 0)
        buffer_printf(&text, "%s was scheduled whole, so its signals are not listed",
                      schedule_signal(schedule, group, 0)->name);
    if (text.length > 0)
        dbc_comment(writer->revision, writer->subject, text.data);
    writer->revision->arena.failed |= text.failed;
    buffer_free(&text);
}

void dbc_write_message(DbcWriter *file, const CanMessage *message, const Group *group, const char *cut_name) {
    MessageWriter writer;
    open_writer(&writer, file, message, group);
    DbcToken sender =
        writer.source_count > 0 ? writer.sources[0]->sender : dbc_word(node_symbol(&writer, message->sender));
    sender = sender.length > 0 ? sender : dbc_word(PLACEHOLDER_SENDER);
    buffer_printf(dbc_add(writer.revision, DBC_MESSAGES, DBC_MESSAGE), "\nBO_ %" PRIu32 " %s: %d %.*s\n",
                  writer.subject.id, cut_name, message->bytes, sender.length, sender.text);
    write_signals(&writer);
    if (file->revision.arena.failed)
        return;
    inherit(&writer);
    if (is_own(message) && file->origin->is_database)
        return;
    if (message->source && or_else(message->source->comment, NULL))
        dbc_comment(writer.revision, writer.subject, message->source->comment);
    else if (group && (!is_own(message) || message->signal_count == 0))
        describe(&writer);
    write_transmitters(&writer);
    if (strcmp(message->name, cut_name) != 0)
        dbc_set_text(writer.revision, DBC_LONG_MESSAGE, writer.subject, dbc_word(message->name));
}

/* The file's own label for a message that is cyclic with no condition, so not one such as CyclicIfActive, and
 * that is sent on change too or not. */
static DbcToken cyclic_label(const MessageWriter *writer, bool on_change) {
    static const char *const conditional[] = {"enabled", "active", "request"};
    const DbcDefinition *definition = &writer->revision->definitions[DBC_SEND_TYPE];
    for (int i = 0; i < definition->label_count; i++) {
        DbcText label = dbc_text(definition->labels[i]);
        if (!matrix_says_sporadic(label.text) && matrix_says_cyclic(label.text) &&
            matrix_says_on_change(label.text) == on_change &&
            !text_contains_any_folded(label.text, conditional, COUNT_OF(conditional)))
            return definition->labels[i];
    }
    return dbc_word(on_change ? "CyclicAndEvent" : "Cyclic");
}

static bool is_rewritten(const MessageWriter *writer) {
    return writer->source_count == 0 || !schedule_signal(writer->file->schedule, writer->group, 0)->whole;
}

/* Gives the message the attribute as one of its sources has it. Where that has none, the default holds. */
static void carry_attribute(MessageWriter *writer, const DbcMessage *source, const char *attribute) {
    const DbcStatement *own =
        dbc_find(writer->database, dbc_message_subject(source), DBC_ATTRIBUTES, dbc_word(attribute));
    if (own && is_rewritten(writer))
        dbc_carry(writer->revision, own, writer->subject);
}

/* A source that is sent on change prevails. Else the sources' send type stays if they agree, unless they had
 * no cycle time and it does not speak of one. */
static void settle_send_type(MessageWriter *writer) {
    const char *attribute = "GenMsgSendType";
    if (writer->source_count == 0) {
        dbc_set_text(writer->revision, DBC_SEND_TYPE, writer->subject,
                     cyclic_label(writer, writer->message->on_change));
        return;
    }
    DbcText first = dbc_attribute_text(writer->database, dbc_message_subject(writer->sources[0]), attribute);
    bool stays = true;
    for (int s = 0; s < writer->source_count; s++) {
        DbcText label =
            dbc_attribute_text(writer->database, dbc_message_subject(writer->sources[s]), attribute);
        if (matrix_says_on_change(label.text)) {
            carry_attribute(writer, writer->sources[s], attribute);
            return;
        }
        bool defaulted = origin_of(writer, writer->sources[s])->period == 0;
        stays = stays && strcmp(label.text, first.text) == 0 &&
                (!defaulted || matrix_says_cyclic(label.text) ||
                 (!*label.text && !writer->revision->definitions[DBC_SEND_TYPE].own));
    }
    if (stays)
        carry_attribute(writer, writer->sources[0], attribute);
    else
        dbc_set_text(writer->revision, DBC_SEND_TYPE, writer->subject, cyclic_label(writer, false));
}

/* Of the sources' least gaps between two frames, the shortest is taken. One that exceeds a new cycle time
 * would hold the message back. */
static void settle_least_gap(MessageWriter *writer, Ticks cycle_time) {
    const char *attribute = "GenMsgDelayTime";
    const DbcMessage *least = NULL;
    double gap = HUGE_VAL;
    bool retimed = false;
    for (int s = 0; s < writer->source_count; s++) {
        double own = strtod(
            dbc_attribute_text(writer->database, dbc_message_subject(writer->sources[s]), attribute).text,
            NULL);
        least = !least || own < gap ? writer->sources[s] : least;
        gap = fmin(gap, own);
        retimed |= origin_of(writer, writer->sources[s])->period !=
                   schedule_signal(writer->file->schedule, writer->group, 0)->period;
    }
    if (least && retimed && gap > (double)cycle_time)
        dbc_set_number(writer->revision, DBC_LEAST_GAP, writer->subject, cycle_time);
    else if (least)
        carry_attribute(writer, least, attribute);
}

void dbc_write_sending(DbcWriter *file, const CanMessage *message, const Group *group, Ticks cycle_time) {
    MessageWriter writer;
    open_writer(&writer, file, message, group);
    settle_send_type(&writer);
    settle_least_gap(&writer, cycle_time);
}
