/* Finds the statements of a CAN database. They start lines, or follow a ';'. Only what an import uses must be
 * well formed. A line that starts with no keyword counts as part of the statement above it. */
#include "io/dbc/database.h"

#include "model/instance.h"

enum { MAX_STATEMENTS = 4 * MAX_SIGNALS };

typedef struct {
    DbcLexer lexer;
    Database *database;
    DbcStatement statement;
} DbcParser;

static bool refuse(const DbcParser *parser, const char *fault, Error *error) {
    return error_at(error, parser->lexer.source->name, parser->statement.line, "%s", fault);
}

static bool too_many(const DbcParser *parser, int limit, const char *things, Error *error) {
    return error_at(error, parser->lexer.source->name, parser->statement.line,
                    "there are more than %d %s; split the file", limit, things);
}

static bool parse_message(DbcParser *parser, Error *error) {
    Database *database = parser->database;
    DbcMessage message = {.line = parser->statement.line, .first = database->signal_count};
    Ticks id = 0, bytes = 0;
    bool numbered = dbc_integer(dbc_token(&parser->lexer), UINT32_MAX, &id);
    message.name = dbc_token(&parser->lexer);
    if (!numbered || message.name.kind != DBC_WORD || !dbc_is(dbc_token(&parser->lexer), ":"))
        return refuse(parser, "the message is malformed; write it as `BO_ 256 Name: 8 Sender`", error);
    message.id = (uint32_t)id;
    message.bytes = dbc_integer(dbc_token(&parser->lexer), MAX_SIZE / 8, &bytes) ? (int)bytes : -1;
    message.sender = dbc_token(&parser->lexer);
    if (message.sender.kind == DBC_MARK)
        message.sender.length = 0;
    if (database->message_count == MAX_SIGNALS)
        return too_many(parser, MAX_SIGNALS, "messages", error);
    if (!APPEND(database->messages, database->message_count, database->message_capacity, message))
        return error_no_memory(error);
    parser->statement.subject = dbc_message_subject(&message);
    return true;
}

/* `START|LENGTH@ORDER`, after the colon. */
static void read_bits(DbcLexer *lexer, DbcSignal *signal) {
    Ticks number = 0;
    DbcToken start = dbc_token(lexer);
    if (start.kind != DBC_WORD || !dbc_is(dbc_token(lexer), "|") ||
        !dbc_integer(dbc_token(lexer), MAX_SIZE, &number) || !dbc_is(dbc_token(lexer), "@"))
        return;
    signal->size = (int)number;
    DbcToken order = dbc_token(lexer);
    if (order.kind != DBC_WORD || (*order.text != '0' && *order.text != '1'))
        return;
    signal->big_endian = *order.text == '0';
    signal->meaning = order.text + 1;
    if (dbc_integer(start, MAX_SIZE, &number))
        signal->start_bit = (int)number;
}

/* M marks the multiplexer, m3 a signal that its value 3 selects, and m3M one that is both. */
static bool is_multiplex_mark(DbcToken token) {
    if (token.kind != DBC_WORD || (*token.text != 'm' && *token.text != 'M'))
        return false;
    return token.length == 1 || (token.text[1] >= '0' && token.text[1] <= '9');
}

static bool parse_signal(DbcParser *parser, Error *error) {
    Database *database = parser->database;
    if (database->message_count == 0)
        return refuse(parser, "the signal belongs to no message; put it below a BO_ line", error);
    DbcMessage *message = &database->messages[database->message_count - 1];
    DbcSignal signal = {.name = dbc_token(&parser->lexer),
                        .size = -1,
                        .start_bit = -1,
                        .statement = database->statement_count};
    DbcToken token = dbc_token(&parser->lexer);
    if (is_multiplex_mark(token)) {
        message->multiplexed = true;
        token = dbc_token(&parser->lexer);
    }
    if (signal.name.kind == DBC_WORD && dbc_is(token, ":"))
        read_bits(&parser->lexer, &signal);
    if (database->signal_count == MAX_SIGNALS)
        return too_many(parser, MAX_SIGNALS, "signals", error);
    if (!APPEND(database->signals, database->signal_count, database->signal_capacity, signal))
        return error_no_memory(error);
    message->count++;
    parser->statement.subject = dbc_signal_subject(message, &signal);
    return true;
}

/* Reads the id and the name that a subject of this scope has, then the value. Without a proper id the
 * statement is about nothing that matters here, which is where variables are put too. */
static void read_subject(DbcLexer *lexer, DbcScope scope, DbcStatement *statement) {
    Ticks id = 0;
    if (scope == DBC_MESSAGE || scope == DBC_SIGNAL) {
        statement->id = dbc_statement_token(lexer);
        scope = dbc_integer(statement->id, UINT32_MAX, &id) ? scope : DBC_VARIABLE;
    }
    statement->subject = (DbcSubject){.scope = scope, .id = (uint32_t)id};
    if (scope == DBC_NODE || scope == DBC_SIGNAL)
        statement->subject.name = dbc_statement_token(lexer);
    statement->value = dbc_statement_token(lexer);
    if (statement->value.kind == DBC_MARK && dbc_is(statement->value, ":"))
        statement->value = dbc_statement_token(lexer);
}

/* Steps over the word that tells the scope, if there is one. */
static DbcScope read_scope(DbcLexer *lexer) {
    static const char *const words[] = {
        [DBC_NODE] = "BU_", [DBC_MESSAGE] = "BO_", [DBC_SIGNAL] = "SG_", [DBC_VARIABLE] = "EV_"};
    DbcLexer ahead = *lexer;
    DbcToken token = dbc_statement_token(&ahead);
    for (DbcScope scope = DBC_NODE; token.kind == DBC_WORD && scope < DBC_SCOPE_COUNT; scope++) {
        if (dbc_is(token, words[scope])) {
            *lexer = ahead;
            return scope;
        }
    }
    return DBC_NETWORK;
}

static bool parse_comment(DbcParser *parser, Error *error) {
    DbcLexer ahead = parser->lexer;
    read_subject(&ahead, read_scope(&ahead), &parser->statement);
    return dbc_skip_text(&parser->lexer, error);
}

static bool parse_definition(DbcParser *parser, Error *error) {
    (void)error;
    DbcToken token = dbc_statement_token(&parser->lexer);
    parser->statement.attribute = token.kind == DBC_WORD ? dbc_statement_token(&parser->lexer) : token;
    parser->statement.value = token = dbc_statement_token(&parser->lexer);
    while (token.kind != DBC_NOTHING)
        token = dbc_statement_token(&parser->lexer);
    return true;
}

/* Whether a misreading of the attribute would change what is scheduled. */
static bool decides_timing(DbcToken attribute, DbcScope scope, bool is_default) {
    if (dbc_is(attribute, "GenMsgCycleTime") || dbc_is(attribute, "GenMsgSendType"))
        return is_default || scope == DBC_MESSAGE;
    return dbc_is(attribute, "GenSigCycleTime") && (is_default || scope == DBC_SIGNAL);
}

/* Reads an attribute's value (BA_) or its default (BA_DEF_DEF_). */
static bool parse_attribute(DbcParser *parser, Error *error) {
    DbcStatement *statement = &parser->statement;
    statement->attribute = dbc_statement_token(&parser->lexer);
    DbcLexer ahead = parser->lexer;
    DbcScope scope = read_scope(&ahead);
    read_subject(&ahead, scope, statement);
    if (!decides_timing(statement->attribute, scope, statement->section == DBC_DEFAULTS))
        return dbc_skip_text(&parser->lexer, error);
    parser->lexer = ahead;
    if (statement->subject.scope != scope)
        return refuse(parser, "the attribute names no message; write the message's number after BO_ or SG_",
                      error);
    if (*parser->lexer.at == '\0')
        return refuse(parser, "the file ends within this attribute; it may have been cut short", error);
    return (statement->value.kind != DBC_NOTHING &&
            dbc_statement_token(&parser->lexer).kind == DBC_NOTHING) ||
           refuse(parser, "the attribute needs one value and then ';'; write a fraction as 2.5", error);
}

/* Stops before the next ';' of the line, so that a statement after it is seen. */
static bool parse_other(DbcParser *parser, Error *error) {
    (void)error;
    DbcLexer ahead = parser->lexer;
    for (DbcToken token = dbc_token(&ahead); token.kind != DBC_NOTHING; token = dbc_token(&ahead)) {
        if (token.kind == DBC_MARK && dbc_is(token, ";"))
            break;
        parser->lexer = ahead;
    }
    return true;
}

static bool parse_about(DbcParser *parser, DbcScope scope, Error *error) {
    DbcLexer ahead = parser->lexer;
    read_subject(&ahead, scope, &parser->statement);
    return parse_other(parser, error);
}

static bool parse_about_message(DbcParser *parser, Error *error) {
    return parse_about(parser, DBC_MESSAGE, error);
}

static bool parse_about_signal(DbcParser *parser, Error *error) {
    return parse_about(parser, DBC_SIGNAL, error);
}

/* `"Name" BU_SG_REL_ Node SG_ 256 Signal 5` or `"Name" BU_BO_REL_ Node 256 5`. */
static bool parse_relation(DbcParser *parser, Error *error) {
    parser->statement.attribute = dbc_statement_token(&parser->lexer);
    DbcToken relation = dbc_statement_token(&parser->lexer);
    dbc_statement_token(&parser->lexer);
    DbcScope scope = read_scope(&parser->lexer);
    return parse_about(parser, dbc_is(relation, "BU_BO_REL_") ? DBC_MESSAGE : scope, error);
}

static const struct {
    const char *keyword;
    DbcSection section;
    bool (*parse)(DbcParser *parser, Error *error);
} KEYWORDS[] = {
    {"SG_", DBC_MESSAGES, parse_signal},
    {"BO_", DBC_MESSAGES, parse_message},
    {"BA_", DBC_ATTRIBUTES, parse_attribute},
    {"CM_", DBC_COMMENTS, parse_comment},
    {"VAL_", DBC_VALUE_NAMES, parse_about_signal},
    {"BA_DEF_", DBC_DEFINITIONS, parse_definition},
    {"BA_DEF_DEF_", DBC_DEFAULTS, parse_attribute},
    {"BO_TX_BU_", DBC_TRANSMITTERS, parse_about_message},
    {"BA_REL_", DBC_RELATIONS, parse_relation},
    {"SIG_TYPE_REF_", DBC_SIGNAL_TYPES, parse_about_signal},
    {"SIG_GROUP_", DBC_SIGNAL_GROUPS, parse_about_message},
    {"SIG_VALTYPE_", DBC_VALUE_TYPES, parse_about_signal},
    {"SG_MUL_VAL_", DBC_MULTIPLEXING, parse_about_signal},
    {"VERSION", DBC_HEAD, parse_other},
    {"NS_", DBC_HEAD, parse_other},
    {"BS_", DBC_HEAD, parse_other},
    {"BU_", DBC_HEAD, parse_other},
    {"VAL_TABLE_", DBC_HEAD, parse_other},
    {"EV_", DBC_VARIABLES, parse_other},
    {"ENVVAR_DATA_", DBC_VARIABLES, parse_other},
    {"SGTYPE_", DBC_VARIABLES, parse_other},
    {"BA_DEF_REL_", DBC_RELATION_DEFINITIONS, parse_other},
    {"BA_DEF_SGTYPE_", DBC_RELATION_DEFINITIONS, parse_other},
    {"BA_DEF_DEF_REL_", DBC_RELATION_DEFAULTS, parse_other},
    {"BA_SGTYPE_", DBC_RELATIONS, parse_other},
    {"CAT_DEF_", DBC_SIGNAL_TYPES, parse_other},
    {"CAT_", DBC_SIGNAL_TYPES, parse_other},
    {"FILTER", DBC_SIGNAL_TYPES, parse_other},
};

static bool add_statement(DbcParser *parser, Error *error) {
    Database *database = parser->database;
    if (database->statement_count == MAX_STATEMENTS)
        return too_many(parser, MAX_STATEMENTS, "statements", error);
    return APPEND(database->statements, database->statement_count, database->statement_capacity,
                  parser->statement) ||
           error_no_memory(error);
}

/* A keyword alone on its line belongs to the list under NS_, unless it is past that and its statement goes on
 * below. */
static bool is_only_listed(const DbcParser *parser, DbcToken keyword) {
    DbcLexer ahead = parser->lexer, above = {.at = parser->statement.text};
    if (dbc_token(&ahead).kind != DBC_NOTHING)
        return false;
    return dbc_is(dbc_token(&above), "NS_") || dbc_is(keyword, "BO_") || dbc_is(keyword, "SG_") ||
           dbc_statement_token(&ahead).kind == DBC_NOTHING || dbc_token(&ahead).kind == DBC_NOTHING;
}

static bool parse_statement(DbcParser *parser, DbcToken keyword, Error *error) {
    if (keyword.kind != DBC_WORD || is_only_listed(parser, keyword))
        return true;
    for (int i = 0; i < COUNT_OF(KEYWORDS); i++) {
        if (dbc_is(keyword, KEYWORDS[i].keyword)) {
            parser->statement = (DbcStatement){
                .text = keyword.text, .line = parser->lexer.line, .section = KEYWORDS[i].section};
            return KEYWORDS[i].parse(parser, error) && add_statement(parser, error);
        }
    }
    return true;
}

bool dbc_parse(const Source *source, Database *database, Error *error) {
    /* The first statement holds whatever stands before any keyword. */
    DbcParser parser = {{source, source->text.data, 1}, database, {.text = source->text.data, .line = 1}};
    database->source = source;
    if (!add_statement(&parser, error))
        return false;
    do {
        do {
            if (!parse_statement(&parser, dbc_token(&parser.lexer), error))
                return false;
        } while (dbc_is(dbc_token(&parser.lexer), ";"));
    } while (dbc_next_line(&parser.lexer));
    return dbc_sort(database, error);
}
