#include "io/dbc/database.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static int compare_subjects(const DbcStatement *a, const DbcStatement *b) {
    if (a->subject.scope != b->subject.scope)
        return (int)a->subject.scope - (int)b->subject.scope;
    return a->subject.id != b->subject.id ? ticks_compare(a->subject.id, b->subject.id)
                                          : dbc_compare(a->subject.name, b->subject.name);
}

/* Tools disagree on the letter case of attributes, so it is ignored. */
static int compare_keys(const DbcStatement *a, const DbcStatement *b) {
    int order = compare_subjects(a, b), length = a->attribute.length;
    if (order == 0)
        order = (int)a->section - (int)b->section;
    if (order == 0)
        order = length - b->attribute.length;
    return order != 0 || length == 0 ? order
                                     : strncasecmp(a->attribute.text, b->attribute.text, (size_t)length);
}

static int compare_statements(const void *left, const void *right) {
    const DbcStatement *a = *(const DbcStatement *const *)left, *b = *(const DbcStatement *const *)right;
    int order = compare_keys(a, b);
    return order != 0 ? order : (a > b) - (a < b);
}

bool dbc_sort(Database *database, Error *error) {
    database->sorted =
        (const DbcStatement **)calloc((size_t)database->statement_count + 1, sizeof(DbcStatement *));
    if (!database->sorted)
        return error_no_memory(error);
    for (int i = 0; i < database->statement_count; i++)
        if (database->statements[i].section != DBC_MESSAGES)
            database->sorted[database->sorted_count++] = &database->statements[i];
    qsort((void *)database->sorted, (size_t)database->sorted_count, sizeof(DbcStatement *),
          compare_statements);
    return true;
}

void dbc_free(Database *database) {
    free(database->statements);
    free(database->messages);
    free(database->signals);
    free((void *)database->sorted);
}

DbcSubject dbc_message_subject(const DbcMessage *message) {
    return (DbcSubject){.scope = DBC_MESSAGE, .id = message->id};
}

DbcSubject dbc_signal_subject(const DbcMessage *message, const DbcSignal *signal) {
    return (DbcSubject){DBC_SIGNAL, message->id, signal->name};
}

const char *dbc_end(const Database *database, const DbcStatement *statement) {
    const Buffer *text = &database->source->text;
    bool last = statement == &database->statements[database->statement_count - 1];
    const char *end = last ? text->data + text->length : statement[1].text;
    while (end > statement->text && strchr(" \t\n", end[-1]))
        end--;
    return end;
}

/* The number of sorted statements that compare with `key` below `limit`: 0 counts those before it, and 1 its
 * equals too. */
static int count_below(const Database *database, const DbcStatement *key,
                       int (*compare)(const DbcStatement *a, const DbcStatement *b), int limit) {
    int low = 0, high = database->sorted_count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (compare(database->sorted[middle], key) < limit)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void dbc_about(const Database *database, DbcSubject subject, int *begin, int *end) {
    DbcStatement key = {.subject = subject};
    *begin = count_below(database, &key, compare_subjects, 0);
    *end = count_below(database, &key, compare_subjects, 1);
}

const DbcStatement *dbc_find(const Database *database, DbcSubject subject, DbcSection section,
                             DbcToken attribute) {
    DbcStatement key = {.section = section, .subject = subject, .attribute = attribute};
    int end = count_below(database, &key, compare_keys, 1);
    return end > 0 && compare_keys(database->sorted[end - 1], &key) == 0 ? database->sorted[end - 1] : NULL;
}

bool dbc_mentions(const Database *database, const char *attribute) {
    for (int i = 0; i < database->statement_count; i++)
        if (database->statements[i].attribute.length > 0 &&
            dbc_is(database->statements[i].attribute, attribute))
            return true;
    return false;
}

const DbcStatement *dbc_attribute(const Database *database, DbcSubject subject, const char *attribute) {
    const DbcStatement *own = dbc_find(database, subject, DBC_ATTRIBUTES, dbc_word(attribute));
    return own ? own : dbc_find(database, (DbcSubject){0}, DBC_DEFAULTS, dbc_word(attribute));
}

int dbc_labels(const Database *database, const char *attribute, DbcToken labels[DBC_MOST_LABELS]) {
    const DbcStatement *definition =
        dbc_find(database, (DbcSubject){0}, DBC_DEFINITIONS, dbc_word(attribute));
    if (!definition || !dbc_is(definition->value, "ENUM"))
        return 0;
    DbcLexer lexer = {database->source, definition->value.text + definition->value.length, definition->line};
    int count = 0;
    /* Labels and commas alternate, so this many steps reach every label that is kept. */
    for (int step = 0; step < 2 * DBC_MOST_LABELS && count < DBC_MOST_LABELS; step++) {
        DbcToken token = dbc_statement_token(&lexer);
        if (token.kind == DBC_NOTHING)
            break;
        if (token.kind == DBC_STRING)
            labels[count++] = token;
    }
    return count;
}

DbcText dbc_attribute_text(const Database *database, DbcSubject subject, const char *attribute) {
    const DbcStatement *statement = dbc_attribute(database, subject, attribute);
    if (!statement)
        return (DbcText){""};
    DbcToken labels[DBC_MOST_LABELS];
    Ticks index = 0;
    bool indexed = dbc_integer(statement->value, DBC_MOST_LABELS, &index) &&
                   index < dbc_labels(database, attribute, labels);
    return dbc_text(indexed ? labels[index] : statement->value);
}

const char *dbc_long_name_attribute(DbcScope scope) {
    if (scope == DBC_NODE)
        return "SystemNodeLongSymbol";
    return scope == DBC_MESSAGE ? "SystemMessageLongSymbol" : "SystemSignalLongSymbol";
}

DbcToken dbc_long_name(const Database *database, DbcSubject subject, DbcToken name) {
    const DbcStatement *whole =
        dbc_find(database, subject, DBC_ATTRIBUTES, dbc_word(dbc_long_name_attribute(subject.scope)));
    return whole && whole->value.length > 0 ? whole->value : name;
}
