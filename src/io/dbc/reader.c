#include "io/dbc/reader.h"

#include "base/text.h"
#include "io/dbc/messages.h"
#include "io/dbc/parser.h"
#include "io/file/note.h"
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

/* The proposed bus has extended ids if most of the cyclic messages do. */
static void propose_link(Intake *intake, const Database *database, const Matrix *matrix) {
    DbcText type = dbc_attribute_text(database, (DbcSubject){0}, "BusType");
    bool flexible_rate = dbc_says_flexible_rate(type.text);
    int extended_lead = 0;
    for (int m = 0; m < matrix->message_count; m++) {
        const MatrixMessage *message = &matrix->messages[m];
        flexible_rate = flexible_rate || (message->period > 0 && bus_has_data_rate(message->format));
        if (message->period > 0)
            extended_lead += message->format->identifier_bits > 11 ? 1 : -1;
    }
    if (flexible_rate || text_contains_folded(type.text, "CAN") || text_contains_folded(type.text, "J1939") ||
        dbc_find(database, (DbcSubject){0}, DBC_DEFINITIONS, dbc_word("VFrameFormat")))
        intake_propose(intake, IMPORT_BUS, dbc_format(flexible_rate, extended_lead > 0)->name);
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

static bool read_database(Intake *intake, const Database *database, Matrix *matrix, Error *error) {
    Listing *listing = &intake->listing;
    listing->timed = true;
    if (!dbc_matrix(database, &listing->arena, matrix, error))
        return false;
    /* Only a schedule on a CAN bus can be written back to the database. */
    if (bus_is_can(listing->bus))
        listing->provenance.database_digest =
            arena_string(&listing->arena, dbc_digest(database, matrix).text);
    bool own_periods = dbc_mentions(database, "GenSigCycleTime");
    for (int m = 0; m < matrix->message_count; m++)
        if (!read_periods(intake, database, matrix, m, own_periods, error))
            return false;
    propose_link(intake, database, matrix);
    warn_of_shared_ids(intake, database, matrix);
    return rules_apply(intake, matrix, error);
}

bool dbc_read(Intake *intake, Error *error) {
    Database database = {0};
    Matrix matrix = {0};
    bool read =
        dbc_parse(intake->source, &database, error) && read_database(intake, &database, &matrix, error);
    matrix_free(&matrix);
    dbc_free(&database);
    return read;
}
