#include "io/dbc/messages.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"

static const char *const SERVICE_ATTRIBUTES[] = {
    "NmMessage", "NmAsrMessage",     "NmhMessage",      "NWM-Botschaft", "DiagRequest", "DiagResponse",
    "DiagState", "DiagUudtResponse", "DiagUudtRequest", "DiagUudt",      "DiagMessage", "TpMessage"};

bool dbc_says_flexible_rate(const char *label) {
    /* Where VFrameFormat is a plain number, these are the places of CAN FD in the usual list. */
    return text_contains_folded(label, "FD") || strcmp(label, "14") == 0 || strcmp(label, "15") == 0;
}

/* Where the message names no real transmitter, the first one under BO_TX_BU_ is taken. */
static void read_sender(const Database *database, const DbcMessage *message, Arena *arena,
                        MatrixMessage *entry) {
    DbcToken sender = message->sender;
    const DbcStatement *others =
        dbc_find(database, dbc_message_subject(message), DBC_TRANSMITTERS, (DbcToken){0});
    if (others && others->value.kind == DBC_WORD) {
        if (sender.length == 0 || dbc_is(sender, PLACEHOLDER_SENDER))
            sender = others->value;
        DbcLexer lexer = {database->source, others->value.text, others->line};
        for (DbcToken token; (token = dbc_statement_token(&lexer)).kind != DBC_NOTHING;)
            entry->shared = entry->shared || (token.kind == DBC_WORD && dbc_compare(token, sender) != 0);
    }
    entry->sender = dbc_copy(arena, dbc_long_name(database, (DbcSubject){DBC_NODE, 0, sender}, sender));
}

static bool is_on(const char *value) {
    static const char *const off[] = {"", "0", "No", "false", "off", "none", "NotUsed"};
    return text_find_folded(value, off, COUNT_OF(off)) < 0;
}

/* The attributes that mark a message of network management, diagnostics or transport, and that the file has.
 */
static int find_service_attributes(const Database *database, const char **found) {
    int count = 0;
    for (int i = 0; i < COUNT_OF(SERVICE_ATTRIBUTES); i++)
        if (dbc_mentions(database, SERVICE_ATTRIBUTES[i]))
            found[count++] = SERVICE_ATTRIBUTES[i];
    return count;
}

static bool has_signal_group(const Database *database, DbcSubject subject) {
    int begin = 0, end = 0;
    dbc_about(database, subject, &begin, &end);
    for (int i = begin; i < end; i++) {
        const DbcStatement *statement = database->sorted[i];
        if (statement->section != DBC_SIGNAL_GROUPS)
            continue;
        /* `SIG_GROUP_ 256 Name 1 : A B;` may list no signal at all. */
        DbcLexer lexer = {database->source, statement->value.text + statement->value.length, 0};
        dbc_statement_token(&lexer);
        dbc_statement_token(&lexer);
        if (dbc_statement_token(&lexer).kind == DBC_WORD)
            return true;
    }
    return false;
}

static bool is_j1939(const Database *database, const char *frame_format, bool extended) {
    static const char *const protocols[] = {"J1939", "11783", "ISOBUS", "NMEA"};
    DbcText protocol = dbc_attribute_text(database, (DbcSubject){0}, "ProtocolType");
    /* Where VFrameFormat is a plain number, 3 is the place of J1939PG in the usual list. */
    return text_contains_folded(frame_format, "J1939") || strcmp(frame_format, "3") == 0 ||
           (extended && text_contains_any_folded(protocol.text, protocols, COUNT_OF(protocols)));
}

static MatrixMessage read_message(const Database *database, const DbcMessage *message, Arena *arena) {
    DbcSubject subject = dbc_message_subject(message);
    DbcText frame_format = dbc_attribute_text(database, subject, "VFrameFormat");
    bool flexible_rate = dbc_says_flexible_rate(frame_format.text), extended = message->id > LAST_STANDARD_ID;
    MatrixMessage entry = {
        .name = dbc_copy(arena, dbc_long_name(database, subject, message->name)),
        .send_type = arena_string(arena, dbc_attribute_text(database, subject, "GenMsgSendType").text),
        .format = bus_can(flexible_rate || message->bytes > 8, extended),
        .has_id = true,
        .extended = extended,
        .id = message->id & ~(uint32_t)EXTENDED_ID_FLAG,
        .length = message->bytes < 0 ? UNSET : 8 * (Ticks)message->bytes,
        .grouped = has_signal_group(database, subject),
        .j1939 = is_j1939(database, frame_format.text, extended),
        .multiplexed = message->multiplexed,
        .single_rate = strcmp(dbc_attribute_text(database, subject, "CANFD_BRS").text, "0") == 0,
        .unassigned =
            dbc_is(message->name, "VECTOR__INDEPENDENT_SIG_MSG") || message->id == UINT32_C(0xC0000000),
        .line = message->line,
    };
    entry.transported = entry.j1939 && extended && !flexible_rate && message->bytes > 8;
    read_sender(database, message, arena, &entry);
    return entry;
}

static bool has_signal_on_change(const Database *database, const DbcMessage *message) {
    for (int i = message->first; i < message->first + message->count; i++) {
        DbcSubject subject = dbc_signal_subject(message, &database->signals[i]);
        if (matrix_says_on_change(dbc_attribute_text(database, subject, "GenSigSendType").text))
            return true;
    }
    return false;
}

static void read_roles(const Database *database, Matrix *matrix) {
    const char *services[COUNT_OF(SERVICE_ATTRIBUTES)];
    int service_count = find_service_attributes(database, services);
    bool own_send_types = dbc_mentions(database, "GenSigSendType");
    for (int m = 0; m < database->message_count; m++) {
        const DbcMessage *message = &database->messages[m];
        MatrixMessage *entry = &matrix->messages[m];
        for (int i = 0; i < service_count; i++)
            entry->service |=
                is_on(dbc_attribute_text(database, dbc_message_subject(message), services[i]).text);
        entry->on_change = own_send_types && has_signal_on_change(database, message);
    }
}

bool dbc_matrix(const Database *database, Arena *arena, Matrix *matrix, Error *error) {
    /* Messages that share an id share its long names too, so the copies could be far larger than the file. */
    size_t copied = 0;
    bool long_names = dbc_mentions(database, dbc_long_name_attribute(DBC_SIGNAL));
    for (int m = 0; m < database->message_count; m++) {
        const DbcMessage *message = &database->messages[m];
        MatrixMessage entry = read_message(database, message, arena);
        if (arena->failed)
            return error_no_memory(error);
        if (!matrix_add_message(matrix, entry, error))
            return false;
        copied += strlen(entry.name) + strlen(entry.sender);
        for (int i = 0; i < message->count && copied <= MAX_FILE_SIZE; i++) {
            const DbcSignal *signal = &database->signals[message->first + i];
            DbcToken name = long_names
                                ? dbc_long_name(database, dbc_signal_subject(message, signal), signal->name)
                                : signal->name;
            MatrixSignal member = {.name = dbc_copy(arena, name),
                                   .size = signal->size,
                                   .start_bit = signal->start_bit,
                                   .big_endian = signal->big_endian,
                                   .line = database->statements[signal->statement].line};
            copied += (size_t)name.length;
            if (!matrix_add_signal(matrix, m, member, error))
                return false;
        }
        if (copied > MAX_FILE_SIZE)
            return error_at(error, database->source->name, message->line,
                            "the names pass the limit of %d MiB; shorten them", MAX_FILE_MIB);
    }
    matrix->is_database = true;
    read_roles(database, matrix);
    return !arena->failed || error_no_memory(error);
}

/* Bytes beyond ASCII are skipped, since they depend on the code page that the file was read in. */
static void mix(uint64_t *hash, const char *text) {
    do {
        if ((unsigned char)*text < 0x80)
            hash_byte(hash, (unsigned char)*text);
    } while (*text++);
}

Digest dbc_digest(const Database *database, const Matrix *matrix) {
    uint64_t hash = HASH_START;
    char numbers[64];
    bool own_periods = dbc_mentions(database, "GenSigCycleTime");
    for (int m = 0; m < database->message_count; m++) {
        const DbcMessage *message = &database->messages[m];
        const MatrixMessage *entry = &matrix->messages[m];
        snprintf(numbers, sizeof numbers, "%d %d %d", message->bytes, entry->multiplexed, entry->single_rate);
        const char *facts[] = {entry->name, entry->sender, entry->send_type, entry->format->name, numbers};
        for (int i = 0; i < COUNT_OF(facts); i++)
            mix(&hash, facts[i]);
        mix(&hash, dbc_attribute_text(database, dbc_message_subject(message), "GenMsgCycleTime").text);
        for (int i = message->first; i < message->first + message->count; i++) {
            const DbcSignal *signal = &database->signals[i];
            snprintf(numbers, sizeof numbers, "%d %d %d", signal->start_bit, signal->size,
                     signal->big_endian);
            mix(&hash, matrix->signals[i].name);
            mix(&hash, numbers);
            DbcText period = own_periods ? dbc_attribute_text(database, dbc_signal_subject(message, signal),
                                                              "GenSigCycleTime")
                                         : (DbcText){""};
            mix(&hash, period.text);
        }
    }
    return hash_digest(hash);
}
