#include "io/dbc/messages.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "io/import/intake.h"

const Bus *dbc_format(bool flexible_rate, bool extended) {
    const Bus *bus = NULL;
    for (int i = 0; (bus = bus_at(i)) != NULL; i++)
        if (bus->identifier_bits == (extended ? 29 : 11) && bus_has_data_rate(bus) == flexible_rate)
            break;
    return bus;
}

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

static MatrixMessage read_message(const Database *database, const DbcMessage *message, Arena *arena) {
    DbcSubject subject = dbc_message_subject(message);
    bool flexible_rate = message->bytes > 8 ||
                         dbc_says_flexible_rate(dbc_attribute_text(database, subject, "VFrameFormat").text);
    MatrixMessage entry = {
        .name = dbc_copy(arena, dbc_long_name(database, subject, message->name)),
        .send_type = arena_string(arena, dbc_attribute_text(database, subject, "GenMsgSendType").text),
        .format = dbc_format(flexible_rate, message->id > 0x7FF),
        .length = message->bytes < 0 ? UNSET : 8 * (Ticks)message->bytes,
        .multiplexed = message->multiplexed,
        .single_rate = strcmp(dbc_attribute_text(database, subject, "CANFD_BRS").text, "0") == 0,
        .unassigned =
            dbc_is(message->name, "VECTOR__INDEPENDENT_SIG_MSG") || message->id == UINT32_C(0xC0000000),
        .line = message->line,
    };
    read_sender(database, message, arena, &entry);
    return entry;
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
