#include "io/dbc/reader.h"

#include <string.h>
#include <unistd.h>

#include "base/symbol.h"
#include "base/text.h"
#include "io/dbc/messages.h"
#include "io/dbc/parser.h"
#include "io/file/note.h"
#include "io/file/path.h"
#include "io/import/rules.h"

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
    int clashes = 0;
    for (int m = 0; m < database->message_count && clashes < MOST_CLASHES_LISTED; m++) {
        const DbcMessage *message = &database->messages[m],
                         *first = dbc_message_with_id(database, message->id);
        if (first == message || matrix->messages[m].unassigned)
            continue;
        clashes++;
        note_at(&intake->notes, intake->source->name, message->line,
                "warning: '%.80s' has the id %" PRIu32
                " of '%.80s' on line %d, so both get the last cycle time given for it",
                matrix->messages[m].name, message->id, matrix->messages[first - database->messages].name,
                first->line);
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
            quantity_ticks(nanoseconds, intake->listing.bitrate > 0 ? intake->listing.bitrate : NANOSECONDS,
                           &file->matrix.messages[m].least_gap);
    }
    return true;
}

static bool parse(DbcFile *file, const Source *source, Arena *arena, Error *error) {
    if (!dbc_parse(source, &file->database, error) ||
        !dbc_matrix(&file->database, arena, &file->matrix, error))
        return false;
    file->digest = dbc_digest(&file->database, &file->matrix);
    return true;
}

bool dbc_read(Intake *intake, Error *error) {
    Listing *listing = &intake->listing;
    DbcFile file = {0};
    listing->timed = true;
    bool read = parse(&file, intake->source, &listing->arena, error) && read_messages(intake, &file, error);
    if (read) {
        /* Only a schedule on a CAN bus can be written back to the database. */
        if (bus_is_can(listing->bus))
            listing->provenance.database_digest = arena_string(&listing->arena, file.digest.text);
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
    Provenance *provenance = &listing->provenance;
    DbcFile file = {0};
    Error fault;
    /* The cycle times must not make the instance ask for settings, or blame it for their faults. */
    ImportHints unused = {0};
    Intake scratch = {.source = &file.source, .hints = &unused, .listing.bitrate = listing->bitrate};
    if (dbc_reopen(&file, provenance, intake->source->name, false, &listing->arena, &fault) &&
        read_messages(&scratch, &file, &fault) &&
        (matrix_settle_names(&file.matrix, &listing->arena) || error_no_memory(&fault))) {
        provenance->origin = matrix_origin(&file.matrix, listing->bus, &listing->arena);
    } else {
        provenance->database_fault = arena_string(&listing->arena, fault.text);
        if (provenance->origin.message_count == 0)
            note_at(&intake->notes, NULL, 0, "warning: byte orders and the source's ids are not known: %s",
                    fault.text);
    }
    dbc_close(&file);
}
