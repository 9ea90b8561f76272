#include "io/dbc/write/origin.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/quantity.h"
#include "base/text.h"
#include "io/dbc/parser.h"
#include "io/file/decode.h"
#include "io/file/path.h"
#include "io/import/keeping.h"
#include "io/import/names.h"

#define NAME_IT "name it with --database"

/* If the database is not where it was, it may have moved together with the instance. */
static const char *locate(const Instance *instance, Arena *arena) {
    const char *path = instance->provenance.database;
    char *folder = arena_string(arena, instance->source);
    if (!folder || access(path, F_OK) == 0)
        return path;
    folder[path_base(folder) - folder] = '\0';
    const char *beside = names_join(arena, folder, "", *path == '/' ? path_base(path) : path);
    return access(beside, F_OK) == 0 ? beside : path;
}

/* Comments in any code page must come out byte for byte as they went in, which Latin-1 allows. */
static bool read_text(DbcOrigin *origin, const char *path, Error *error) {
    Source raw = {0};
    bool read = source_read(&raw, path, error);
    if (!read) {
        Error cause = *error;
        error_set(error, "%s; this is the database that the signals came from, so " NAME_IT, cause.text);
    }
    const char *bytes = buffer_text(&raw.text);
    read = read && decode_bytes(&origin->source, raw.name, bytes, raw.text.length, NULL, error);
    origin->crlf = memchr(bytes, '\r', raw.text.length) != NULL;
    origin->single_bytes = read && origin->source.guessed_line > 0 && strncmp(bytes, "\xEF\xBB\xBF", 3) != 0;
    if (origin->single_bytes) {
        buffer_clear(&origin->source.text);
        read = decode_bytes(&origin->source, raw.name, bytes, raw.text.length, "ISO-8859-1", error);
    }
    source_free(&raw);
    return read;
}

void dbc_origin_encode(const DbcOrigin *origin, const char *text, Buffer *out) {
    while (*text) {
        uint32_t code = text_next(&text);
        if (code == '\n' && origin->crlf)
            buffer_putc(out, '\r');
        if (origin->single_bytes)
            buffer_putc(out, (char)(code <= 0xFF ? code : '?'));
        else
            text_append_code(out, code);
    }
}

PRINTF_LIKE(4, 5)
static bool mismatch(const DbcOrigin *origin, int line, Error *error, const char *format, ...) {
    char fault[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault, sizeof fault, format, arguments);
    va_end(arguments);
    return error_at(error, origin->source.name, line,
                    "the database no longer matches the instance: %s; import it again, with the bus", fault);
}

/* An import may have dropped the sender, or added to its name after a '/'. */
static bool has_sender(const Signal *signal, const char *sender, Arena *arena) {
    char *stem = arena_string(arena, signal->sender);
    if (!stem)
        return false;
    stem[strcspn(stem, "/")] = '\0';
    return *stem == '\0' || text_equal_folded(stem, sender) || text_equal_folded(signal->sender, sender);
}

static bool claim(DbcOrigin *origin, const Instance *instance, int index, DbcPlace place, Ticks size,
                  Error *error) {
    const Signal *signal = &instance->signals[index];
    const MatrixMessage *message = &origin->matrix.messages[place.message];
    int line = place.signal < 0 ? message->line : origin->matrix.signals[place.signal].line;
    if (signal->whole != (place.signal < 0) || signal->size != size)
        return mismatch(origin, line, error, "'%.80s' has another length", signal->name);
    if (!has_sender(signal, message->sender, &origin->arena))
        return mismatch(origin, line, error, "'%.80s' has another sender", signal->name);
    if (place.signal >= 0 && !origin->database.signals[place.signal].meaning)
        return error_at(error, origin->source.name, line,
                        "the byte order cannot be read; write the line as `SG_ Name : 0|16@1+ ...`");
    origin->places[index] = place;
    origin->taken[place.message]++;
    return true;
}

static bool is_set(const Database *database, DbcSubject subject, const char *attribute) {
    DbcText text = dbc_attribute_text(database, subject, attribute);
    Decimal number;
    return quantity_decimal(text.text, &number) && number.digits > 0;
}

static bool is_cyclic(const DbcOrigin *origin, int m) {
    const Database *database = &origin->database;
    const DbcMessage *message = &database->messages[m];
    bool timed = is_set(database, dbc_message_subject(message), "GenMsgCycleTime");
    for (int i = message->first; !timed && i < message->first + message->count; i++)
        timed = is_set(database, dbc_signal_subject(message, &database->signals[i]), "GenSigCycleTime");
    return timed && !origin->matrix.messages[m].unassigned &&
           !matrix_says_sporadic(origin->matrix.messages[m].send_type);
}

static bool match_message(DbcOrigin *origin, const Instance *instance, int m, Error *error) {
    const MatrixMessage *message = &origin->matrix.messages[m];
    int index = instance_find_signal(instance, message->name);
    if (index >= 0) {
        Ticks length =
            keeping_length(message->format, instance->bitrate,
                           message->single_rate ? 0 : instance->data_bitrate, ticks_max(message->length, 0));
        return claim(origin, instance, index, (DbcPlace){m, -1}, length, error);
    }
    const MatrixSignal *missing = NULL;
    for (int i = message->first; i >= 0; i = origin->matrix.signals[i].next) {
        const MatrixSignal *signal = &origin->matrix.signals[i];
        index = instance_find_signal(instance, names_join(&origin->arena, message->name, ".", signal->name));
        if (index >= 0 && !claim(origin, instance, index, (DbcPlace){m, i}, signal->size, error))
            return false;
        missing = index < 0 && signal->size != 0 ? signal : missing;
    }
    if (origin->taken[m] > 0 && message->multiplexed)
        return mismatch(origin, message->line, error, "'%.80s' is multiplexed", message->name);
    if (missing && (origin->taken[m] > 0 || is_cyclic(origin, m)))
        return mismatch(origin, missing->line, error, "'%.80s.%.80s' is not scheduled", message->name,
                        missing->name);
    return message->count > 0 || !is_cyclic(origin, m) ||
           mismatch(origin, message->line, error, "'%.80s' is not scheduled", message->name);
}

static bool match(DbcOrigin *origin, const Instance *instance, Error *error) {
    const Database *database = &origin->database;
    for (int m = 0; m < database->message_count; m++)
        if (!match_message(origin, instance, m, error))
            return false;
    for (int i = 0; i < instance->signal_count; i++)
        if (origin->places[i].message < 0)
            return mismatch(origin, 0, error, "it has no '%.80s'", instance->signals[i].name);
    for (int m = 0; m < database->message_count; m++) {
        const DbcMessage *message = &database->messages[m],
                         *first = dbc_message_with_id(database, message->id);
        if (first != message && origin->taken[m] + origin->taken[first - database->messages] > 0)
            return error_at(
                error, origin->source.name, message->line,
                "'%.80s' has the id of the message on line %d, so their attributes cannot be told "
                "apart; give it an id of its own",
                origin->matrix.messages[m].name, first->line);
    }
    return true;
}

bool dbc_origin_open(DbcOrigin *origin, const Instance *instance, Error *error) {
    origin->exists = instance->provenance.database != NULL;
    if (!origin->exists && instance->provenance.database_digest)
        return error_at(error, instance->source, 0,
                        "the place of the database that the signals came from is not known; " NAME_IT);
    bool read = origin->exists ? read_text(origin, locate(instance, &origin->arena), error)
                               : decode_bytes(&origin->source, instance->source, "", 0, NULL, error);
    if (!read || !dbc_parse(&origin->source, &origin->database, error) ||
        !dbc_matrix(&origin->database, &origin->arena, &origin->matrix, error))
        return false;
    /* As at the import, the digest is taken before any name is changed. */
    const char *digest = instance->provenance.database_digest;
    bool same = !digest || strcmp(digest, dbc_digest(&origin->database, &origin->matrix).text) == 0;
    origin->places = ARENA_ARRAY(&origin->arena, DbcPlace, instance->signal_count);
    origin->taken = ARENA_ARRAY(&origin->arena, int, origin->database.message_count);
    if (origin->arena.failed || !names_settle(&origin->matrix, &origin->arena))
        return error_no_memory(error);
    for (int i = 0; i < instance->signal_count; i++)
        origin->places[i] = (DbcPlace){-1, -1};
    return !origin->exists ||
           (match(origin, instance, error) &&
            (same || mismatch(origin, 0, error, "its messages or their timing have changed")));
}

void dbc_origin_free(DbcOrigin *origin) {
    matrix_free(&origin->matrix);
    dbc_free(&origin->database);
    source_free(&origin->source);
    arena_free(&origin->arena);
}
