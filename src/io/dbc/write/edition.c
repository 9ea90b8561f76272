#include "io/dbc/write/edition.h"

#include <stdlib.h>

#include "base/text.h"

bool dbc_edition_open(DbcEdition *edition, const Database *database) {
    *edition = (DbcEdition){.database = database,
                            .dropped = calloc((size_t)database->statement_count, sizeof(bool))};
    return edition->dropped != NULL;
}

void dbc_edition_free(DbcEdition *edition) {
    free(edition->dropped);
    arena_free(&edition->arena);
    for (DbcSection section = 0; section < DBC_SECTION_COUNT; section++)
        for (DbcScope scope = 0; scope < DBC_SCOPE_COUNT; scope++)
            buffer_free(&edition->added[section][scope]);
}

static DbcScope place_in(DbcSection section, DbcScope scope) {
    return section == DBC_ATTRIBUTES || section == DBC_COMMENTS ? scope : DBC_NETWORK;
}

Buffer *dbc_add(DbcEdition *edition, DbcSection section, DbcScope scope) {
    return &edition->added[section][place_in(section, scope)];
}

void dbc_drop(DbcEdition *edition, const DbcStatement *statement) {
    if (statement)
        edition->dropped[statement - edition->database->statements] = true;
}

static void put_span(Buffer *out, const char *begin, const char *end) {
    if (end > begin)
        buffer_append(out, begin, (size_t)(end - begin));
}

void dbc_carry(DbcEdition *edition, const DbcStatement *statement, DbcSubject subject) {
    Buffer *out = dbc_add(edition, statement->section, subject.scope);
    DbcToken last = statement->subject.name.length > 0 ? statement->subject.name : statement->id;
    put_span(out, statement->text, statement->id.text);
    buffer_printf(out, "%" PRIu32, subject.id);
    if (subject.scope == DBC_SIGNAL)
        buffer_printf(out, " %.*s", subject.name.length, subject.name.text);
    put_span(out, last.text + last.length, dbc_end(edition->database, statement));
    buffer_putc(out, '\n');
}

void dbc_put_subject(Buffer *out, DbcSubject subject) {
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

void dbc_comment(DbcEdition *edition, DbcSubject subject, const char *text) {
    Buffer *out = dbc_add(edition, DBC_COMMENTS, subject.scope);
    buffer_puts(out, "CM_");
    dbc_put_subject(out, subject);
    dbc_put_string(out, text);
    buffer_puts(out, ";\n");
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

void dbc_edition_write(const DbcEdition *edition, Buffer *out) {
    const Database *database = edition->database;
    out->failed = out->failed || edition->arena.failed;
    for (DbcSection section = 0; section < DBC_SECTION_COUNT; section++) {
        for (DbcScope scope = 0; scope < DBC_SCOPE_COUNT && place_in(section, scope) == scope; scope++) {
            for (int i = 0; i < database->statement_count; i++) {
                const DbcStatement *statement = &database->statements[i];
                if (statement->section == section && place_in(section, statement->subject.scope) == scope &&
                    !edition->dropped[i])
                    put_statement(database, statement, out);
            }
            buffer_puts(out, buffer_text(&edition->added[section][scope]));
            out->failed = out->failed || edition->added[section][scope].failed;
        }
        if (section == DBC_MESSAGES)
            buffer_putc(out, '\n');
    }
}
