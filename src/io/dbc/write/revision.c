#include "io/dbc/write/revision.h"

#include <stdlib.h>

#include "base/quantity.h"
#include "base/text.h"

void dbc_revision_free(DbcRevision *revision) {
    free(revision->dropped);
    arena_free(&revision->arena);
    for (DbcSection section = 0; section < DBC_SECTION_COUNT; section++)
        for (DbcScope scope = 0; scope < DBC_SCOPE_COUNT; scope++)
            buffer_free(&revision->added[section][scope]);
}

static DbcScope place_in(DbcSection section, DbcScope scope) {
    return section == DBC_ATTRIBUTES || section == DBC_COMMENTS ? scope : DBC_NETWORK;
}

Buffer *dbc_add(DbcRevision *revision, DbcSection section, DbcScope scope) {
    return &revision->added[section][place_in(section, scope)];
}

void dbc_drop(DbcRevision *revision, const DbcStatement *statement) {
    if (statement)
        revision->dropped[statement - revision->database->statements] = true;
}

static void put_span(Buffer *out, const char *begin, const char *end) {
    if (end > begin)
        buffer_append(out, begin, (size_t)(end - begin));
}

void dbc_carry(DbcRevision *revision, const DbcStatement *statement, DbcSubject subject) {
    Buffer *out = dbc_add(revision, statement->section, subject.scope);
    DbcToken last = statement->subject.name.length > 0 ? statement->subject.name : statement->id;
    put_span(out, statement->text, statement->id.text);
    buffer_printf(out, "%" PRIu32, subject.id);
    if (subject.scope == DBC_SIGNAL)
        buffer_printf(out, " %.*s", subject.name.length, subject.name.text);
    put_span(out, last.text + last.length, dbc_end(revision->database, statement));
    buffer_putc(out, '\n');
}

/* Starts a comment or an attribute with " BO_ 256" or the like. */
static void put_subject(Buffer *out, DbcSubject subject) {
    if (subject.scope == DBC_MESSAGE || subject.scope == DBC_SIGNAL)
        buffer_printf(out, " %s %" PRIu32, subject.scope == DBC_MESSAGE ? "BO_" : "SG_", subject.id);
    if (subject.scope == DBC_NODE || subject.scope == DBC_SIGNAL)
        buffer_printf(out, "%s %.*s", subject.scope == DBC_NODE ? " BU_" : "", subject.name.length,
                      subject.name.text);
}

void dbc_put_string(Buffer *out, const char *text) {
    buffer_puts(out, " \"");
    while (*text) {
        uint32_t code = text_next(&text);
        /* Tools disagree on a backslash before a quote or another backslash, and on a quote before a ';'. */
        if (code == '\\' && (*text == '\0' || *text == '"' || *text == '\\'))
            buffer_putc(out, '/');
        else if (code == '"')
            buffer_puts(out, *text_skip_spaces(text) == ';' ? "'" : "\\\"");
        else if (*text || code != '\n')
            text_append_code(out, text_is_control(code) ? ' ' : code);
    }
    buffer_putc(out, '"');
}

void dbc_comment(DbcRevision *revision, DbcSubject subject, const char *text) {
    Buffer *out = dbc_add(revision, DBC_COMMENTS, subject.scope);
    buffer_puts(out, "CM_");
    put_subject(out, subject);
    dbc_put_string(out, text);
    buffer_puts(out, ";\n");
}

#define RESERVED "reserved"

/* The definitions that Vector's tools use. */
static const struct {
    const char *name;
    const char *scope;
    const char *type;
    const char *initial; /* the default */
    const char *labels[16];
} USUAL[DBC_ATTRIBUTE_COUNT] = {
    [DBC_CYCLE_TIME] = {"GenMsgCycleTime", "BO_ ", "INT", "0", {0}},
    [DBC_START_DELAY] = {"GenMsgStartDelayTime", "BO_ ", "INT", "0", {0}},
    [DBC_SEND_TYPE] = {"GenMsgSendType", "BO_ ", "ENUM", "\"NoMsgSendType\"", {"Cyclic", "NoMsgSendType"}},
    [DBC_LEAST_GAP] = {"GenMsgDelayTime", "BO_ ", "INT", "0", {0}},
    [DBC_FRAME_FORMAT] = {"VFrameFormat",
                          "BO_ ",
                          "ENUM",
                          "\"StandardCAN\"",
                          {"StandardCAN", "ExtendedCAN", RESERVED, "J1939PG", RESERVED, RESERVED, RESERVED,
                           RESERVED, RESERVED, RESERVED, RESERVED, RESERVED, RESERVED, RESERVED,
                           "StandardCAN_FD", "ExtendedCAN_FD"}},
    [DBC_RATE_SWITCH] = {"CANFD_BRS", "BO_ ", "ENUM", "\"1\"", {"0", "1"}},
    [DBC_BUS_TYPE] = {"BusType", "", "STRING", "\"\"", {0}},
    [DBC_BITRATE] = {"Baudrate", "", "INT", "500000", {0}},
    [DBC_DATA_BITRATE] = {"BaudrateCANFD", "", "INT", "2000000", {0}},
    [DBC_LONG_NODE] = {"SystemNodeLongSymbol", "BU_ ", "STRING", "\"\"", {0}},
    [DBC_LONG_MESSAGE] = {"SystemMessageLongSymbol", "BO_ ", "STRING", "\"\"", {0}},
    [DBC_LONG_SIGNAL] = {"SystemSignalLongSymbol", "SG_ ", "STRING", "\"\"", {0}},
};

static int usual_index(DbcAttribute attribute, DbcToken label) {
    for (int i = 0; i < COUNT_OF(USUAL->labels) && USUAL[attribute].labels[i]; i++)
        if (dbc_is(label, USUAL[attribute].labels[i]))
            return i;
    return 0;
}

/* A limit that is negative or cannot be read counts as 0. */
static Ticks read_limit(DbcLexer *lexer) {
    DbcText text = dbc_text(dbc_statement_token(lexer));
    Decimal number;
    Ticks limit = 0;
    bool vast = quantity_decimal(text.text, &number) && quantity_scale(number, 0, &limit) == SCALED_TOO_LARGE;
    return vast ? INT64_MAX : limit;
}

static void read_definition(const Database *database, DbcAttribute attribute, DbcDefinition *definition) {
    const char *name = USUAL[attribute].name;
    const DbcStatement *own = dbc_find(database, (DbcSubject){0}, DBC_DEFINITIONS, dbc_word(name));
    *definition = (DbcDefinition){.own = own,
                                  .name = own ? own->attribute : dbc_word(name),
                                  .type = own ? own->value : dbc_word(USUAL[attribute].type)};
    if (own) {
        DbcLexer lexer = {database->source, own->value.text + own->value.length, own->line};
        definition->label_count = dbc_labels(database, name, definition->labels);
        definition->low = read_limit(&lexer);
        definition->high = read_limit(&lexer);
        return;
    }
    definition->high = attribute == DBC_BITRATE || attribute == DBC_DATA_BITRATE ? 16000000 : UINT16_MAX;
    for (int i = 0; i < COUNT_OF(USUAL->labels) && USUAL[attribute].labels[i]; i++)
        definition->labels[definition->label_count++] = dbc_word(USUAL[attribute].labels[i]);
}

bool dbc_revision_open(DbcRevision *revision, const Database *database) {
    *revision = (DbcRevision){.database = database,
                              .dropped = calloc((size_t)database->statement_count, sizeof(bool))};
    for (DbcAttribute attribute = 0; attribute < DBC_ATTRIBUTE_COUNT; attribute++)
        read_definition(database, attribute, &revision->definitions[attribute]);
    return revision->dropped != NULL;
}

/* Drops the subject's old value, and writes the new statement up to its value. */
static Buffer *start_value(DbcRevision *revision, DbcAttribute attribute, DbcSubject subject) {
    DbcToken name = revision->definitions[attribute].name;
    revision->definitions[attribute].used = true;
    int begin = 0, end = 0;
    dbc_about(revision->database, subject, &begin, &end);
    for (int i = begin; i < end; i++)
        if (revision->database->sorted[i]->section == DBC_ATTRIBUTES &&
            dbc_is(revision->database->sorted[i]->attribute, USUAL[attribute].name))
            dbc_drop(revision, revision->database->sorted[i]);
    Buffer *out = dbc_add(revision, DBC_ATTRIBUTES, subject.scope);
    buffer_printf(out, "BA_ \"%.*s\"", name.length, name.text);
    put_subject(out, subject);
    return out;
}

/* A label that is missing goes to its usual place, if the list is still shorter than that. */
static int find_label(DbcDefinition *definition, DbcAttribute attribute, DbcToken label) {
    for (int i = 0; i < definition->label_count; i++)
        if (dbc_compare(definition->labels[i], label) == 0)
            return i;
    int usual = usual_index(attribute, label);
    for (; definition->label_count < usual; definition->label_count++)
        definition->labels[definition->label_count] =
            dbc_word(USUAL[attribute].labels[definition->label_count]);
    definition->label_count += definition->label_count < DBC_MOST_LABELS;
    definition->labels[definition->label_count - 1] = label;
    definition->widened = true;
    return definition->label_count - 1;
}

static void put_number(DbcDefinition *definition, Ticks number, Buffer *out) {
    /* A range from 0 to 0 allows anything. */
    if (definition->high > 0 && (number < definition->low || number > definition->high)) {
        definition->low = ticks_min(definition->low, number);
        definition->high = ticks_max(definition->high, number);
        definition->widened = true;
    }
    buffer_printf(out, " %" PRI_TICKS ";\n", number);
}

void dbc_set_text(DbcRevision *revision, DbcAttribute attribute, DbcSubject subject, DbcToken text) {
    DbcDefinition *definition = &revision->definitions[attribute];
    Buffer *out = start_value(revision, attribute, subject);
    if (dbc_is(definition->type, "STRING"))
        buffer_printf(out, " \"%.*s\";\n", text.length, text.text);
    else if (dbc_is(definition->type, "ENUM"))
        buffer_printf(out, " %d;\n", find_label(definition, attribute, text));
    else
        put_number(definition, usual_index(attribute, text), out);
}

void dbc_set_number(DbcRevision *revision, DbcAttribute attribute, DbcSubject subject, Ticks number) {
    DbcDefinition *definition = &revision->definitions[attribute];
    if (dbc_is(definition->type, "STRING") || dbc_is(definition->type, "ENUM")) {
        char *digits = arena_string(&revision->arena, quantity_time(number, 0).text);
        if (digits)
            dbc_set_text(revision, attribute, subject, dbc_word(digits));
        return;
    }
    put_number(definition, number, start_value(revision, attribute, subject));
}

static void define(DbcRevision *revision, DbcAttribute attribute, const DbcDefinition *definition) {
    Buffer *out = dbc_add(revision, DBC_DEFINITIONS, DBC_NETWORK);
    DbcToken name = definition->name, type = definition->type;
    dbc_drop(revision, definition->own);
    buffer_printf(out, "BA_DEF_ %s\"%.*s\" %.*s ", USUAL[attribute].scope, name.length, name.text,
                  type.length, type.text);
    for (int i = 0; i < definition->label_count; i++)
        buffer_printf(out, "%s\"%.*s\"", i > 0 ? "," : "", definition->labels[i].length,
                      definition->labels[i].text);
    if (!dbc_is(type, "ENUM") && !dbc_is(type, "STRING"))
        buffer_printf(out, "%" PRI_TICKS " %" PRI_TICKS, definition->low, definition->high);
    buffer_puts(out, ";\n");
    if (!definition->own && !dbc_find(revision->database, (DbcSubject){0}, DBC_DEFAULTS, name))
        buffer_printf(dbc_add(revision, DBC_DEFAULTS, DBC_NETWORK), "BA_DEF_DEF_ \"%s\" %s;\n",
                      USUAL[attribute].name, USUAL[attribute].initial);
}

/* The head keeps its blank lines. Among the messages, one stands before each, and signals are indented. */
static void put_statement(const Database *database, const DbcStatement *statement, Buffer *out) {
    const char *end = dbc_end(database, statement);
    if (end == statement->text)
        return;
    if (statement->section == DBC_MESSAGES)
        buffer_putc(out, statement->subject.scope == DBC_MESSAGE ? '\n' : ' ');
    put_span(out, statement->text, end);
    buffer_puts(out, statement->section == DBC_HEAD && end[0] == '\n' && end[1] == '\n' ? "\n\n" : "\n");
}

void dbc_revision_write(DbcRevision *revision, Buffer *out) {
    const Database *database = revision->database;
    for (DbcAttribute attribute = 0; attribute < DBC_ATTRIBUTE_COUNT; attribute++) {
        const DbcDefinition *definition = &revision->definitions[attribute];
        if (definition->used && (!definition->own || definition->widened))
            define(revision, attribute, definition);
    }
    out->failed = out->failed || revision->arena.failed;
    for (DbcSection section = 0; section < DBC_SECTION_COUNT; section++) {
        for (DbcScope scope = 0; scope < DBC_SCOPE_COUNT && place_in(section, scope) == scope; scope++) {
            for (int i = 0; i < database->statement_count; i++) {
                const DbcStatement *statement = &database->statements[i];
                if (statement->section == section && place_in(section, statement->subject.scope) == scope &&
                    !revision->dropped[i])
                    put_statement(database, statement, out);
            }
            buffer_puts(out, buffer_text(&revision->added[section][scope]));
            out->failed = out->failed || revision->added[section][scope].failed;
        }
        if (section == DBC_MESSAGES)
            buffer_putc(out, '\n');
    }
}
