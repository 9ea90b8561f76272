/* Turns the statements of a CAN database into a matrix: its messages with their periods and what may keep
 * them whole, and what it says of its bus. */
#include "io/dbc/reader.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/ranked.h"
#include "base/symbol.h"
#include "base/text.h"
#include "io/file/note.h"
#include "io/file/path.h"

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

/* Messages and signals keep their indices, and get their whole names. Periods are left at 0. */
static bool fill_matrix(const Database *database, Arena *arena, Matrix *matrix, Error *error) {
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

/* A hash of all that an import takes from the database. Comments, scales and the like may change freely. */
static Digest digest_of(const Database *database, const Matrix *matrix) {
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

enum { MOST_CLASHES_LISTED = 10 };

/* The period stays 0 where there is none. */
static bool read_cycle_time(Intake *intake, const DbcStatement *statement, Ticks *period, Error *error) {
    if (!statement || statement->value.length == 0)
        return true;
    DbcText text = dbc_text(statement->value);
    Decimal number;
    if (!quantity_decimal(text.text, &number) || *number.unit ||
        (size_t)statement->value.length >= sizeof text.text)
        return error_at(error, intake->source->name, statement->line,
                        "the cycle time '%.40s' is not understood; give milliseconds, such as 10 or 2.5",
                        text.text);
    return number.digits == 0 || intake_time(intake, number, quantity_time_shift("ms"), period, error) ||
           source_blame(intake->source, statement->line, error);
}

/* `own_periods` tells whether any signal of the file may have a cycle time of its own. */
static bool read_periods(Intake *intake, const Database *database, Matrix *matrix, int m, bool own_periods,
                         Error *error) {
    const DbcMessage *message = &database->messages[m];
    MatrixMessage *entry = &matrix->messages[m];
    if (entry->unassigned || matrix_says_sporadic(entry->send_type))
        return true;
    if (!read_cycle_time(intake, dbc_attribute(database, dbc_message_subject(message), "GenMsgCycleTime"),
                         &entry->period, error))
        return false;
    for (int i = message->first; own_periods && i < message->first + message->count; i++) {
        const DbcStatement *own =
            dbc_attribute(database, dbc_signal_subject(message, &database->signals[i]), "GenSigCycleTime");
        /* The message's cycle time comes before the file's default for signals. */
        bool yields = own && own->section == DBC_DEFAULTS && entry->period > 0;
        if (!yields && !read_cycle_time(intake, own, &matrix->signals[i].period, error))
            return false;
    }
    return true;
}

static void propose_rate(Intake *intake, const Database *database, const char *attribute,
                         ImportSetting setting) {
    Ticks rate = 0;
    Error ignored;
    if (quantity_bitrate(dbc_attribute_text(database, (DbcSubject){0}, attribute).text, "", &rate, &ignored))
        intake_propose(intake, setting, quantity_rate(rate).text);
}

/* The proposed bus has extended ids if most of the cyclic messages do, or failing those, most of all. */
static void propose_link(Intake *intake, const Database *database, const Matrix *matrix) {
    DbcText type = dbc_attribute_text(database, (DbcSubject){0}, "BusType");
    bool flexible_rate = dbc_says_flexible_rate(type.text), j1939 = false;
    int cyclic_lead = 0, other_lead = 0;
    for (int m = 0; m < matrix->message_count; m++) {
        const MatrixMessage *message = &matrix->messages[m];
        flexible_rate |= message->period > 0 && !message->transported && bus_has_data_rate(message->format);
        j1939 |= message->j1939;
        if (!message->unassigned)
            *(message->period > 0 ? &cyclic_lead : &other_lead) += message->extended ? 1 : -1;
    }
    int extended_lead = cyclic_lead != 0 ? cyclic_lead : other_lead;
    if (flexible_rate || j1939 || text_contains_folded(type.text, "CAN") ||
        text_contains_folded(type.text, "J1939") ||
        dbc_find(database, (DbcSubject){0}, DBC_DEFINITIONS, dbc_word("VFrameFormat")))
        intake_propose(intake, IMPORT_BUS, bus_can(flexible_rate, extended_lead > 0)->name);
    propose_rate(intake, database, "Baudrate", IMPORT_BITRATE);
    if (flexible_rate)
        propose_rate(intake, database, "BaudrateCANFD", IMPORT_DATA_BITRATE);
}

static void warn_of_shared_ids(Intake *intake, const Database *database, const Matrix *matrix) {
    int count = database->message_count;
    Ranked *by_id = ARENA_ARRAY(&intake->listing.arena, Ranked, count);
    int *firsts = ARENA_ARRAY(&intake->listing.arena, int, count); /* by message: the first with its id */
    if (!by_id || !firsts)
        return;
    for (int m = 0; m < count; m++)
        by_id[m] = (Ranked){database->messages[m].id, m};
    ranked_sort(by_id, count);
    for (int i = 0; i < count; i++)
        firsts[by_id[i].index] =
            i > 0 && by_id[i].key == by_id[i - 1].key ? firsts[by_id[i - 1].index] : by_id[i].index;
    for (int m = 0, clashes = 0; m < count && clashes < MOST_CLASHES_LISTED; m++) {
        const MatrixMessage *message = &matrix->messages[m], *first = &matrix->messages[firsts[m]];
        if (first == message || message->unassigned)
            continue;
        clashes++;
        note_at(&intake->notes, intake->source->name, message->line,
                "warning: '%.80s' has the id %" PRIu32
                " of '%.80s' on line %d, so both get the last cycle time given for it",
                message->name, database->messages[m].id, first->name, first->line);
    }
}

static bool read_messages(Intake *intake, DbcFile *file, Error *error) {
    const Database *database = &file->database;
    bool own_periods = dbc_mentions(database, "GenSigCycleTime");
    for (int m = 0; m < file->matrix.message_count; m++) {
        if (!read_periods(intake, database, &file->matrix, m, own_periods, error))
            return false;
        /* It only serves a warning, so one that cannot be read counts as none. */
        DbcText gap =
            dbc_attribute_text(database, dbc_message_subject(&database->messages[m]), "GenMsgDelayTime");
        Decimal number;
        int64_t nanoseconds = 0;
        if (quantity_decimal(gap.text, &number) &&
            quantity_scale(number, quantity_time_shift("ms"), &nanoseconds) != SCALED_TOO_LARGE)
            quantity_ticks(nanoseconds,
                           intake->listing.parts.bitrate > 0 ? intake->listing.parts.bitrate : NANOSECONDS,
                           &file->matrix.messages[m].least_gap);
    }
    return true;
}

static bool parse(DbcFile *file, const Source *source, Arena *arena, Error *error) {
    if (!dbc_parse(source, &file->database, error) ||
        !fill_matrix(&file->database, arena, &file->matrix, error))
        return false;
    file->digest = digest_of(&file->database, &file->matrix);
    return true;
}

bool dbc_read(Intake *intake, Error *error) {
    Listing *listing = &intake->listing;
    DbcFile file = {0};
    listing->timed = true;
    bool read = parse(&file, intake->source, &listing->arena, error) && read_messages(intake, &file, error);
    if (read) {
        /* Only a schedule on a CAN bus can be written back to the database. */
        if (bus_is_can(listing->parts.bus))
            listing->parts.provenance.database_digest = arena_string(&listing->arena, file.digest.text);
        propose_link(intake, &file.database, &file.matrix);
        warn_of_shared_ids(intake, &file.database, &file.matrix);
        read = rules_apply(intake, &file.matrix, error);
    }
    dbc_close(&file);
    return read;
}

/* If the database is not where it was, it may have moved together with the instance. */
static const char *locate(const char *path, const char *instance_path, Arena *arena) {
    char *folder = arena_string(arena, instance_path);
    if (!folder || access(path, F_OK) == 0)
        return path;
    folder[path_base(folder) - folder] = '\0';
    const char *beside = symbol_join(arena, folder, "", *path == '/' ? path_base(path) : path);
    return access(beside, F_OK) == 0 ? beside : path;
}

bool dbc_reopen(DbcFile *file, const Provenance *provenance, const char *instance_path, bool verbatim,
                Arena *arena, Error *error) {
    if (!provenance->database)
        return provenance->database_digest ? error_at(error, instance_path, 0, DBC_UNKNOWN_PLACE)
                                           : decode_bytes(&file->source, instance_path, "", 0, NULL, error) &&
                                                 parse(file, &file->source, arena, error);
    if (!source_read(&file->source, locate(provenance->database, instance_path, arena), error)) {
        Error cause = *error;
        return error_set(error,
                         "%s; this is the database that the signals came from, so name it with --database",
                         cause.text);
    }
    if (!(verbatim ? decode_reversibly(&file->source, provenance->encoding, &file->form, error)
                   : decode_source(&file->source, provenance->encoding, error)) ||
        !parse(file, &file->source, arena, error))
        return false;
    return !provenance->database_digest || strcmp(provenance->database_digest, file->digest.text) == 0 ||
           error_at(error, file->source.name, 0, DBC_MISMATCH("its messages or their timing have changed"));
}

void dbc_close(DbcFile *file) {
    matrix_free(&file->matrix);
    dbc_free(&file->database);
    source_free(&file->source);
}

void dbc_recall(Intake *intake) {
    Listing *listing = &intake->listing;
    Provenance *provenance = &listing->parts.provenance;
    DbcFile file = {0};
    Error fault;
    /* The cycle times must not make the instance ask for settings, or blame it for their faults. */
    ImportHints unused = {0};
    Intake scratch = {
        .source = &file.source, .hints = &unused, .listing.parts.bitrate = listing->parts.bitrate};
    if (dbc_reopen(&file, provenance, intake->source->name, false, &listing->arena, &fault) &&
        read_messages(&scratch, &file, &fault) &&
        (matrix_settle_names(&file.matrix, &listing->arena) || error_no_memory(&fault))) {
        provenance->origin = matrix_origin(&file.matrix, listing->parts.bus, &listing->arena);
    } else {
        provenance->database_fault = arena_string(&listing->arena, fault.text);
        if (provenance->origin.message_count == 0)
            note_at(&intake->notes, NULL, 0, "warning: byte orders and the source's ids are not known: %s",
                    fault.text);
    }
    dbc_close(&file);
}
