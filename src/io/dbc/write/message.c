/* Whatever is said about a signal goes with it. A message whose signals are unchanged keeps what is said
 * about it too. A new one has the transmitters of all the messages that its signals came from, and the
 * attributes on which those agree. */
#include "io/dbc/write/message.h"

#include <string.h>

#include "base/text.h"
#include "io/import/intake.h"

enum { MOST_TRANSMITTERS = 256 };

typedef struct {
    const DbcPlan *plan;
    const DbcFrame *frame;
    const Database *database;
    DbcAttributes *attributes;
    DbcEdition *edition;
    DbcSubject subject;
    const DbcMessage *sources[DBC_MOST_BITS];
    int source_count;
} Writer;

static void find_sources(Writer *writer) {
    for (int i = 0; writer->frame->source >= 0 && i < writer->frame->group->count; i++) {
        const DbcMessage *source =
            &writer->database->messages[dbc_plan_place(writer->plan, writer->frame, i).message];
        int known = 0;
        while (known < writer->source_count && writer->sources[known] != source)
            known++;
        if (known == writer->source_count)
            writer->sources[writer->source_count++] = source;
    }
}

/* What follows a signal's byte order. An import accepts a line that stops early, but other tools do not. */
static void put_meaning(Buffer *out, const char *meaning, size_t length) {
    buffer_append(out, meaning, length);
    if (length <= 1)
        buffer_printf(out, "%s (1,0) [0|0] \"\"", length == 0 ? "+" : "");
    buffer_puts(out, length <= 1 || meaning[length - 1] == '"' ? " " PLACEHOLDER_SENDER "\n" : "\n");
}

/* Writes the line up to the byte order, and the long name. Returns the signal as a subject. */
static DbcSubject open_signal(Writer *writer, DbcNames names, int index, const DbcField *field) {
    const char *whole = names.whole[index], *cut = names.cut[index];
    DbcSubject subject = {DBC_SIGNAL, writer->frame->id, dbc_word(cut)};
    buffer_printf(dbc_add(writer->edition, DBC_MESSAGES, DBC_SIGNAL), " SG_ %s : %d|%d@%d", cut,
                  field->start_bit, field->size, !field->big_endian);
    if (strcmp(whole, cut) != 0)
        dbc_set_text(writer->attributes, DBC_LONG_SIGNAL, subject, dbc_word(whole));
    return subject;
}

/* A signal that comes from no database. Where its name had to change, a comment keeps it. */
static void write_plain_signal(Writer *writer, DbcNames names, int index, const DbcField *field,
                               const char *name) {
    DbcSubject subject = open_signal(writer, names, index, field);
    put_meaning(dbc_add(writer->edition, DBC_MESSAGES, DBC_SIGNAL), "", 0);
    if (strcmp(name, names.whole[index]) != 0)
        dbc_comment(writer->edition, subject, name);
}

static void write_signal(Writer *writer, int index) {
    const Database *database = writer->database;
    const DbcPlan *plan = writer->plan;
    int member = writer->frame->group->first + index, begin = 0, end = 0;
    DbcPlace place = dbc_plan_place(plan, writer->frame, index);
    if (place.signal < 0) {
        write_plain_signal(writer, plan->signal_names, member, &plan->fields[member],
                           schedule_signal(plan->schedule, writer->frame->group, index)->name);
        return;
    }
    DbcSubject subject = open_signal(writer, plan->signal_names, member, &plan->fields[member]);
    const DbcSignal *signal = &database->signals[place.signal];
    const char *stop = dbc_end(database, &database->statements[signal->statement]);
    put_meaning(dbc_add(writer->edition, DBC_MESSAGES, DBC_SIGNAL), signal->meaning,
                (size_t)(stop - signal->meaning));
    dbc_about(database, dbc_signal_subject(&database->messages[place.message], signal), &begin, &end);
    for (int i = begin; i < end; i++)
        if (!dbc_is(database->sorted[i]->attribute, dbc_long_name_attribute(DBC_SIGNAL)) &&
            database->sorted[i]->section != DBC_MULTIPLEXING)
            dbc_carry(writer->edition, database->sorted[i], subject);
}

static int add_transmitter(DbcToken *nodes, int count, DbcToken node) {
    for (int i = 0; i < count; i++)
        if (dbc_compare(nodes[i], node) == 0)
            return count;
    if (node.kind == DBC_WORD && !dbc_is(node, PLACEHOLDER_SENDER) && count < MOST_TRANSMITTERS)
        nodes[count++] = node;
    return count;
}

static void write_transmitters(Writer *writer) {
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
    Buffer *out = dbc_add(writer->edition, DBC_TRANSMITTERS, DBC_MESSAGE);
    buffer_printf(out, "BO_TX_BU_ %" PRIu32 " :", writer->frame->id);
    for (int i = 0; i < count; i++)
        buffer_printf(out, "%c%.*s", i > 0 ? ',' : ' ', nodes[i].length, nodes[i].text);
    buffer_puts(out, ";\n");
}

/* The name in this frame of a signal of `source`, or NULL if it went elsewhere. */
static const char *name_here(const Writer *writer, const DbcMessage *source, DbcToken name) {
    for (int i = 0; i < writer->frame->group->count; i++) {
        DbcPlace place = dbc_plan_place(writer->plan, writer->frame, i);
        if (&writer->database->messages[place.message] == source &&
            dbc_compare(writer->database->signals[place.signal].name, name) == 0)
            return writer->plan->signal_names.cut[writer->frame->group->first + i];
    }
    return NULL;
}

/* `SIG_GROUP_ 256 Name 1 : A B;` is carried over if its signals are still together. */
static void write_signal_group(Writer *writer, const DbcMessage *source, const DbcStatement *statement) {
    DbcLexer lexer = {writer->database->source, statement->value.text + statement->value.length, 0};
    DbcToken repetitions = dbc_statement_token(&lexer);
    bool together = dbc_is(dbc_statement_token(&lexer), ":");
    Buffer names = {0}, *out = dbc_add(writer->edition, DBC_SIGNAL_GROUPS, DBC_MESSAGE);
    for (DbcToken name; together && (name = dbc_statement_token(&lexer)).kind != DBC_NOTHING;) {
        const char *here = name_here(writer, source, name);
        together = here != NULL;
        buffer_printf(&names, " %s", here ? here : "");
    }
    if (together && names.length > 0)
        buffer_printf(out, "SIG_GROUP_ %" PRIu32 " %.*s %.*s :%s;\n", writer->frame->id,
                      statement->value.length, statement->value.text, repetitions.length, repetitions.text,
                      buffer_text(&names));
    out->failed = out->failed || names.failed;
    buffer_free(&names);
}

static bool is_agreed(const Writer *writer, const DbcStatement *statement) {
    for (int s = 1; s < writer->source_count; s++) {
        const DbcStatement *other = dbc_find(writer->database, dbc_message_subject(writer->sources[s]),
                                             DBC_ATTRIBUTES, statement->attribute);
        if (!other || dbc_compare(other->value, statement->value) != 0)
            return false;
    }
    return true;
}

static bool is_inherited(const Writer *writer, const DbcStatement *statement) {
    static const char *const set_anew[] = {"GenMsgCycleTime", "GenMsgStartDelayTime", "CANFD_BRS"};
    if (statement->section == DBC_ATTRIBUTES &&
        text_find_folded(dbc_text(statement->attribute).text, set_anew, COUNT_OF(set_anew)) >= 0)
        return false;
    if (dbc_is(statement->attribute, "VFrameFormat"))
        return writer->frame->keeps_format;
    return writer->frame->unchanged || (statement->section == DBC_ATTRIBUTES &&
                                        !dbc_is(statement->attribute, dbc_long_name_attribute(DBC_MESSAGE)) &&
                                        is_agreed(writer, statement));
}

static void inherit(Writer *writer) {
    for (int s = 0; s < writer->source_count; s++) {
        int begin = 0, end = 0;
        dbc_about(writer->database, dbc_message_subject(writer->sources[s]), &begin, &end);
        for (int i = begin; i < end; i++) {
            const DbcStatement *statement = writer->database->sorted[i];
            if (statement->section == DBC_SIGNAL_GROUPS)
                write_signal_group(writer, writer->sources[s], statement);
            else if (s == 0 && is_inherited(writer, statement))
                dbc_carry(writer->edition, statement, writer->subject);
        }
    }
}

/* A send type that means cyclic with no condition, so not one such as CyclicIfActive. Failing that, the one
 * that the first signal was sent under. */
static DbcToken cyclic_label(const Writer *writer) {
    static const char *const conditional[] = {"event", "enabled", "active", "spont", "change", "trigger"};
    const DbcDefinition *definition = &writer->attributes->of[DBC_SEND_TYPE];
    for (int i = 0; i < definition->label_count; i++) {
        DbcText label = dbc_text(definition->labels[i]);
        if (!matrix_says_sporadic(label.text) && matrix_says_cyclic(label.text) &&
            !text_contains_any_folded(label.text, conditional, COUNT_OF(conditional)))
            return definition->labels[i];
    }
    return dbc_word(writer->plan->origin->matrix.messages[writer->frame->source].send_type);
}

/* Where the sources disagree, the file's default would apply, and that may well be "event". */
static void settle_send_type(Writer *writer) {
    bool agreed = true, given = false;
    for (int s = 0; s < writer->source_count; s++) {
        const DbcStatement *own = dbc_find(writer->database, dbc_message_subject(writer->sources[s]),
                                           DBC_ATTRIBUTES, dbc_word("GenMsgSendType"));
        agreed = agreed && own && is_agreed(writer, own);
        given = given || own;
    }
    if (writer->source_count == 0)
        dbc_set_text(writer->attributes, DBC_SEND_TYPE, writer->subject, dbc_word("Cyclic"));
    else if (given && !agreed)
        dbc_set_text(writer->attributes, DBC_SEND_TYPE, writer->subject, cyclic_label(writer));
}

static void list_renamings(const Writer *writer, Buffer *text) {
    const DbcPlan *plan = writer->plan;
    const Group *group = writer->frame->group;
    for (int i = 0; i < group->count; i++) {
        int signal = dbc_plan_place(plan, writer->frame, i).signal;
        const char *name = plan->signal_names.whole[group->first + i];
        if (signal >= 0 && strcmp(name, plan->origin->matrix.signals[signal].name) != 0)
            buffer_printf(text, "; %s was %s", name, schedule_signal(plan->schedule, group, i)->name);
    }
}

static void describe(Writer *writer) {
    Buffer text = {0};
    for (int s = 0; s < writer->source_count; s++)
        buffer_printf(
            &text, "%s %s", s == 0 ? "Signals from" : ",",
            writer->plan->origin->matrix.messages[writer->sources[s] - writer->database->messages].name);
    list_renamings(writer, &text);
    if (writer->frame->leader->whole && writer->frame->inner_count == 0)
        buffer_printf(&text, "%s was scheduled whole, so its signals are not listed",
                      writer->frame->leader->name);
    if (text.length > 0)
        dbc_comment(writer->edition, writer->subject, text.data);
    buffer_free(&text);
}

void dbc_write_message(const DbcPlan *plan, int index, DbcAttributes *attributes) {
    const DbcFrame *frame = &plan->frames[index];
    Writer writer = {plan,
                     frame,
                     &plan->origin->database,
                     attributes,
                     attributes->edition,
                     {.scope = DBC_MESSAGE, .id = frame->id},
                     {0},
                     0};
    find_sources(&writer);
    const char *whole = plan->message_names.whole[index], *cut = plan->message_names.cut[index];
    DbcToken sender = frame->source >= 0 ? writer.database->messages[frame->source].sender
                                         : dbc_word(plan->node_names.cut[frame->leader->sender_id]);
    sender = sender.length > 0 ? sender : dbc_word(PLACEHOLDER_SENDER);
    buffer_printf(dbc_add(writer.edition, DBC_MESSAGES, DBC_MESSAGE), "\nBO_ %" PRIu32 " %s: %d %.*s\n",
                  frame->id, cut, frame->bytes, sender.length, sender.text);
    for (int i = 0; !frame->leader->whole && i < frame->group->count; i++)
        write_signal(&writer, i);
    for (int i = 0; i < frame->inner_count; i++)
        write_plain_signal(&writer, frame->inner_names, i, &frame->inner_fields[i], frame->inner[i].name);
    inherit(&writer);
    if (frame->unchanged)
        return;
    describe(&writer);
    write_transmitters(&writer);
    settle_send_type(&writer);
    if (strcmp(whole, cut) != 0)
        dbc_set_text(attributes, DBC_LONG_MESSAGE, writer.subject, dbc_word(whole));
}
