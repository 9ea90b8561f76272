#include "io/dbc/write/writer.h"

#include <stdlib.h>
#include <string.h>

#include "base/symbol.h"
#include "base/text.h"
#include "io/dbc/reader.h"
#include "io/dbc/write/message.h"

#define SIGNATURE "Scheduled by ttsched"

static bool suits_a_database(const Instance *instance, Error *error) {
    const char *file = instance->source;
    if (!bus_is_can(instance->bus))
        return error_at(
            error, file, 0,
            "a DBC file describes a CAN bus, and this link is none; choose one, as with --bus can or "
            "--bus can-fd, or write another format");
    if (instance->network.routed)
        return error_at(error, file, 0,
                        "a DBC file describes one bus, so it cannot hold routes; write another format");
    if (instance->bitrate == 0)
        return error_at(error, file, 0,
                        "a DBC file gives times in milliseconds, which need a bit rate; give one, as with "
                        "--bitrate 500k");
    return quantity_is_milliseconds(instance->base_period, instance->bitrate) ||
           error_at(
               error, file, 0,
               "a DBC file gives whole milliseconds, and the shortest period is %s; round the periods down, "
               "as with --periods, or write another format",
               quantity_time(instance->base_period, instance->bitrate).text);
}

/* An import may have dropped the sender, or added to its name after a '/'. */
static bool has_sender(const Signal *signal, const char *sender) {
    size_t length = strlen(sender);
    return *signal->sender == '\0' || text_equal_folded(signal->sender, sender) ||
           (strncmp(signal->sender, sender, length) == 0 && signal->sender[length] == '/');
}

static bool match_signals(const Instance *instance, Error *error) {
    for (int i = 0; i < instance->signal_count; i++) {
        const Signal *signal = &instance->signals[i];
        const SourceMessage *source = instance_source_message(instance, i);
        const char *fault = NULL;
        if (!source)
            fault = "is not in it, or has another length";
        else if (signal->whole && signal->size != instance_source_length(instance, source) &&
                 source->bytes <= source->format->most_words)
            fault = "has another length";
        else if (!has_sender(signal, source->sender))
            fault = "has another sender";
        else if (!signal->whole && source->overlapping)
            fault = "is multiplexed";
        if (fault)
            return error_at(error, instance->source, signal->line, DBC_MISMATCH("'%.80s' %s"), signal->name,
                            fault);
        if (source && source->shares_id)
            return error_at(error, instance->provenance.database, 0,
                            "'%.80s' has the id of another message, so their attributes cannot be told "
                            "apart; give it an id of its own",
                            source->name);
    }
    return true;
}

/* The database must hold just the cyclic traffic of the instance, or it would load the bus more than Cmax
 * says. */
static bool match_database(const Instance *instance, Error *error) {
    const CanOrigin *origin = &instance->provenance.origin;
    if (!match_signals(instance, error))
        return false;
    for (const SourceMessage *old = origin->messages; old < origin->messages + origin->message_count; old++) {
        int signal_count = 0, whole = instance_find_signal(instance, old->name);
        for (int i = old->first; i < old->first + old->count; i++)
            signal_count += origin->signals[i].size > 0;
        bool complete = (whole >= 0 && instance->signals[whole].whole) ||
                        (old->count > 0 && old->scheduled == signal_count);
        if (!complete && (old->scheduled > 0 || old->period > 0))
            return error_at(error, instance->source, 0, DBC_MISMATCH("not all of '%.80s' is scheduled"),
                            old->name);
    }
    return true;
}

bool dbc_admits(const Instance *instance, Error *error) {
    const Provenance *provenance = &instance->provenance;
    if (!suits_a_database(instance, error))
        return false;
    if (provenance->database_fault)
        return error_set(error, "%s", provenance->database_fault);
    if (provenance->origin.is_database && !provenance->database)
        return error_at(error, instance->source, 0, DBC_UNKNOWN_PLACE);
    return !provenance->origin.is_database || match_database(instance, error);
}

/* A larger hs or a slot only leaves a margin, but a smaller hs promises what real frames do not keep. */
static bool has_real_lengths(const Schedule *schedule, Error *error) {
    const Instance *instance = schedule->instance;
    Ticks own = bus_length(instance->bus, instance->bitrate, instance->data_bitrate, 0);
    return schedule->params.header_size >= own ||
           error_at(error, instance->source, 0,
                    "hs %" PRI_TICKS
                    " is less than a real frame of %s takes, so the database would load the bus "
                    "more than Cmax says; use hs %" PRI_TICKS,
                    schedule->params.header_size, instance->bus->name, own);
}

/* The digest does not cover ids, which may be edited after an import, but not while the instance is open. */
static bool is_as_opened(const DbcFile *file, const CanOrigin *origin, Error *error) {
    if (!origin->is_database)
        return true;
    bool same = file->matrix.message_count == origin->message_count &&
                file->matrix.signal_count == origin->signal_count;
    for (int m = 0; same && m < origin->message_count; m++)
        same = origin->messages[m].id == UNSET || origin->messages[m].id == file->matrix.messages[m].id;
    if (!same)
        return error_at(error, file->source.name, 0,
                        "the database has changed since it was opened; open it again");
    for (int i = 0; i < origin->signal_count; i++)
        if (!file->database.signals[i].meaning &&
            origin->messages[origin->signals[i].message].scheduled > 0 && origin->signals[i].size > 0)
            return error_at(error, file->source.name, file->matrix.signals[i].line,
                            "the byte order cannot be read; write the line as `SG_ Name : 0|16@1+ ...`");
    return true;
}

/* A table's message that is left out stays in the database as a source's does, if it has an id of its own. */
static bool stays_from_table(const DbcWriter *writer, const SourceMessage *old) {
    return !writer->origin->is_database && old->left_out && *old->name && old->id != UNSET &&
           !old->shares_id && old->bytes <= old->format->most_words;
}

static int compare_nodes(const void *left, const void *right) {
    const DbcNode *a = left, *b = right;
    int order = text_compare_folded(a->name, b->name);
    return order != 0 ? order : strcmp(a->name, b->name);
}

static void add_node(DbcWriter *writer, const char *name) {
    if (*name && !text_equal_folded(name, PLACEHOLDER_SENDER) &&
        !APPEND(writer->nodes, writer->node_count, writer->node_capacity, (DbcNode){.name = name}))
        writer->revision.arena.failed = true;
}

/* Every sender and every receiver, once. */
static void gather_nodes(DbcWriter *writer) {
    const CanOrigin *origin = writer->origin;
    int count = 0;
    writer->nodes = memory_grow(NULL, &writer->node_capacity, 1, sizeof *writer->nodes);
    writer->revision.arena.failed |= !writer->nodes;
    for (int g = 0; g < writer->schedule->group_count; g++)
        add_node(writer, writer->plan->messages[g].sender);
    for (int m = 0; m < origin->message_count; m++)
        add_node(writer, stays_from_table(writer, &origin->messages[m]) ? origin->messages[m].sender : "");
    for (int i = 0; i < origin->signal_count; i++)
        for (const char *rest = origin->signals[i].meaning.receivers, *name;
             (name = dbc_next_receiver(&rest, &writer->revision.arena)) != NULL;)
            add_node(writer, name);
    if (!writer->nodes)
        return;
    qsort(writer->nodes, (size_t)writer->node_count, sizeof *writer->nodes, compare_nodes);
    for (int i = 0; i < writer->node_count; i++)
        if (count == 0 || !text_equal_folded(writer->nodes[i].name, writer->nodes[count - 1].name))
            writer->nodes[count++] = writer->nodes[i];
    writer->node_count = count;
}

static void write_head(DbcWriter *writer) {
    Arena *arena = &writer->revision.arena;
    gather_nodes(writer);
    int count = writer->node_count;
    const char **names = ARENA_ARRAY(arena, const char *, count);
    for (int i = 0; names && i < count; i++)
        names[i] = symbol_from(writer->nodes[i].name, arena);
    if (!names || !symbol_distinguish(names, count, arena))
        return;
    for (int i = 0; i < count; i++)
        writer->nodes[i].whole = names[i];
    dbc_shorten(names, 0, count, arena);
    Buffer *out = dbc_add(&writer->revision, DBC_HEAD, DBC_NETWORK);
    buffer_puts(
        out, "VERSION \"\"\n\nNS_ :\n\tCM_\n\tBA_DEF_\n\tBA_\n\tBA_DEF_DEF_\n\tSIG_VALTYPE_\n\nBS_:\n\nBU_:");
    for (int i = 0; i < count; i++) {
        DbcNode *node = &writer->nodes[i];
        node->cut = names[i];
        buffer_printf(out, " %s", node->cut);
        if (strcmp(node->whole, node->cut) != 0)
            dbc_set_text(&writer->revision, DBC_LONG_NODE, (DbcSubject){DBC_NODE, 0, dbc_word(node->cut)},
                         dbc_word(node->whole));
    }
    buffer_putc(out, '\n');
}

static const Group *group_of(const DbcWriter *writer, const CanMessage *message) {
    return &writer->schedule->groups[message - writer->plan->messages];
}

/* A whole message of a database keeps its statements, and only gets its timing. */
static bool is_rewritten(const DbcWriter *writer, const CanMessage *message) {
    return !writer->origin->is_database ||
           !schedule_signal(writer->schedule, group_of(writer, message), 0)->whole;
}

static int compare_ids(const void *left, const void *right) {
    return ticks_compare(*(const uint32_t *)left, *(const uint32_t *)right);
}

/* Drops all that is said about the messages that were taken apart, and about the ids that new ones take. */
static void drop_replaced(DbcWriter *writer) {
    const Database *database = writer->database;
    const Schedule *schedule = writer->schedule;
    uint32_t *ids =
        ARENA_ARRAY(&writer->revision.arena, uint32_t, schedule->group_count + schedule->member_count);
    size_t count = 0;
    for (int g = 0; ids && writer->origin->is_database && g < schedule->group_count; g++) {
        const CanMessage *message = &writer->plan->messages[g];
        if (!is_rewritten(writer, message))
            continue;
        ids[count++] = dbc_id(writer, message);
        for (int i = 0; i < message->signal_count; i++)
            ids[count++] = database->messages[message->signals[i].source->message].id;
    }
    if (!ids)
        return;
    qsort(ids, count, sizeof *ids, compare_ids);
    for (int i = 0; i < database->statement_count; i++) {
        const DbcStatement *statement = &database->statements[i];
        DbcSubject subject = statement->subject;
        bool signed_earlier = statement->section == DBC_COMMENTS && subject.scope == DBC_NETWORK &&
                              strncmp(statement->value.text, SIGNATURE, strlen(SIGNATURE)) == 0;
        if (signed_earlier || ((subject.scope == DBC_MESSAGE || subject.scope == DBC_SIGNAL) &&
                               bsearch(&subject.id, ids, count, sizeof *ids, compare_ids)))
            dbc_drop(&writer->revision, statement);
    }
}

static void set_format(DbcWriter *writer, uint32_t id, const Bus *format, bool j1939) {
    static const char *const labels[2][2] = {{"StandardCAN", "ExtendedCAN"},
                                             {"StandardCAN_FD", "ExtendedCAN_FD"}};
    bool flexible_rate = bus_has_data_rate(format);
    dbc_set_text(
        &writer->revision, DBC_FRAME_FORMAT, (DbcSubject){.scope = DBC_MESSAGE, .id = id},
        dbc_word(j1939 && !flexible_rate ? "J1939PG" : labels[flexible_rate][bus_is_extended(format)]));
}

static void write_scheduled(DbcWriter *writer, const CanMessage *message, const char *cut_name) {
    const Instance *instance = writer->schedule->instance;
    const Group *group = group_of(writer, message);
    DbcRevision *revision = &writer->revision;
    DbcSubject subject = {.scope = DBC_MESSAGE, .id = dbc_id(writer, message)};
    Ticks interval = quantity_milliseconds(instance->base_period, instance->bitrate);
    Ticks cycle_time = instance->levels[group->level].choices * interval;
    dbc_set_number(revision, DBC_CYCLE_TIME, subject, cycle_time);
    dbc_set_number(revision, DBC_START_DELAY, subject, group->interval * interval);
    dbc_write_sending(writer, message, group, cycle_time);
    if (!is_rewritten(writer, message))
        return;
    dbc_write_message(writer, message, group, cut_name);
    /* A classic message that keeps its format keeps its label too, which may say more. */
    if (message->change == CAN_NEW || message->source->format != message->format ||
        bus_has_data_rate(message->format) || !revision->definitions[DBC_FRAME_FORMAT].own)
        set_format(writer, subject.id, message->format, message->j1939);
    bool switches = instance->data_bitrate > 0;
    if (bus_has_data_rate(message->format) && (switches || revision->definitions[DBC_RATE_SWITCH].own))
        dbc_set_text(revision, DBC_RATE_SWITCH, subject, dbc_word(switches ? "1" : "0"));
}

static void write_left_out(DbcWriter *writer, const SourceMessage *old, const char *name,
                           const char *cut_name) {
    CanMessage message = {.name = name,
                          .sender = old->sender,
                          .id = old->id,
                          .extended = bus_is_extended(old->format),
                          .bytes = (int)old->bytes,
                          .change = CAN_UNTOUCHED,
                          .source = old};
    can_list_signals(&message, writer->origin, old, &writer->revision.arena);
    dbc_write_message(writer, &message, NULL, cut_name);
    set_format(writer, dbc_id(writer, &message), old->format, false);
}

/* The list of names starts with those of the source, so that only new names give way when they are cut. */
static void write_messages(DbcWriter *writer) {
    const CanOrigin *origin = writer->origin;
    Arena *arena = &writer->revision.arena;
    int old = origin->message_count, count = writer->schedule->group_count;
    const char **cut = ARENA_ARRAY(arena, const char *, old + count);
    for (int m = 0; cut && m < old; m++) {
        if (origin->is_database)
            cut[m] = origin->messages[m].left_out ? dbc_copy(arena, writer->database->messages[m].name) : "";
        else
            cut[m] = stays_from_table(writer, &origin->messages[m]) ? writer->plan->left_out_names[m] : "";
    }
    int *slots = ARENA_ARRAY(arena, int, count);
    for (int i = 0; !arena->failed && i < count; i++) {
        const CanMessage *message = writer->plan->by_id[i];
        bool stays = origin->is_database && message->change != CAN_NEW;
        slots[i] = stays ? (int)(message->source - origin->messages) : old + i;
        cut[old + i] = "";
        cut[slots[i]] = stays ? dbc_copy(arena, writer->database->messages[slots[i]].name) : message->name;
    }
    if (!arena->failed)
        dbc_shorten(cut, origin->is_database ? old : 0, old + count, arena);
    for (int i = 0; !arena->failed && i < count; i++)
        write_scheduled(writer, writer->plan->by_id[i], cut[slots[i]]);
    for (int m = 0; !arena->failed && m < old; m++)
        if (stays_from_table(writer, &origin->messages[m]))
            write_left_out(writer, &origin->messages[m], writer->plan->left_out_names[m], cut[m]);
}

/* Once VFrameFormat is defined, its default would misdescribe some of the messages that stay. */
static void spell_out_formats(DbcWriter *writer) {
    const Database *database = writer->database;
    if (writer->revision.definitions[DBC_FRAME_FORMAT].own)
        return;
    for (int i = 0, m = 0; i < database->statement_count; i++) {
        if (database->statements[i].section != DBC_MESSAGES ||
            database->statements[i].subject.scope != DBC_MESSAGE)
            continue;
        const SourceMessage *old = &writer->origin->messages[m];
        if (!writer->revision.dropped[i] && old->format && old->format != bus_can(false, false))
            set_format(writer, database->messages[m].id, old->format, old->j1939);
        m++;
    }
}

static void describe_network(DbcWriter *writer, const char *remark) {
    DbcRevision *revision = &writer->revision;
    const Instance *instance = writer->schedule->instance;
    DbcSubject network = {0};
    bool plain = !writer->origin->is_database, flexible_rate = bus_has_data_rate(instance->bus);
    DbcText type = dbc_attribute_text(writer->database, network, "BusType");
    if (*type.text == '\0' || (flexible_rate && !dbc_says_flexible_rate(type.text)))
        dbc_set_text(revision, DBC_BUS_TYPE, network, dbc_word(flexible_rate ? "CAN FD" : "CAN"));
    if (plain || revision->definitions[DBC_BITRATE].own)
        dbc_set_number(revision, DBC_BITRATE, network, instance->bitrate);
    if (instance->data_bitrate > 0 && (plain || revision->definitions[DBC_DATA_BITRATE].own))
        dbc_set_number(revision, DBC_DATA_BITRATE, network, instance->data_bitrate);
    Buffer text = {0};
    buffer_printf(&text, SIGNATURE " for %s at %s bit/s", instance->bus->name,
                  quantity_rate(instance->bitrate).text);
    if (instance->data_bitrate > 0)
        buffer_printf(&text, " and %s bit/s", quantity_rate(instance->data_bitrate).text);
    buffer_printf(&text, ", with start delays that assume a common time base. %s", remark);
    if (plain && writer->origin->message_count == 0)
        buffer_puts(&text, ". There was no source, so ids are new, and scales and receivers are missing.");
    dbc_comment(revision, network, buffer_text(&text));
    buffer_free(&text);
}

static bool write_revision(DbcWriter *writer, const DbcFile *file, const char *remark, Buffer *out) {
    drop_replaced(writer);
    if (!writer->origin->is_database)
        write_head(writer);
    describe_network(writer, remark);
    if (!writer->revision.arena.failed)
        write_messages(writer);
    spell_out_formats(writer);
    Buffer text = {0};
    dbc_revision_write(&writer->revision, &text);
    /* Tools take a DBC file for Windows-1252 unless they are told otherwise. */
    TextForm usual = {.single_bytes = decode_fits_single_bytes(buffer_text(&text))};
    decode_reverse(buffer_text(&text), writer->origin->is_database ? file->form : usual, out);
    bool written = !text.failed && !out->failed;
    buffer_free(&text);
    return written;
}

bool dbc_write(Buffer *out, const Schedule *schedule, const char *remark, Error *error) {
    const Instance *instance = schedule->instance;
    if (!dbc_admits(instance, error) || !has_real_lengths(schedule, error))
        return false;
    const CanPlan *plan = can_plan(schedule);
    if (plan && *plan->fault.text)
        return error_set(error, "%s", plan->fault.text);
    Arena arena = {0};
    DbcFile file = {0};
    DbcWriter *writer = plan ? ARENA_ARRAY(&arena, DbcWriter, 1) : NULL;
    if (!writer)
        return error_no_memory(error);
    writer->schedule = schedule;
    writer->plan = plan;
    writer->origin = &instance->provenance.origin;
    writer->database = &file.database;
    bool written = dbc_reopen(&file, &instance->provenance, instance->source, true, &arena, error) &&
                   is_as_opened(&file, writer->origin, error) &&
                   ((dbc_revision_open(&writer->revision, &file.database) &&
                     write_revision(writer, &file, remark, out)) ||
                    error_no_memory(error));
    dbc_revision_free(&writer->revision);
    free(writer->nodes);
    dbc_close(&file);
    arena_free(&arena);
    return written;
}
