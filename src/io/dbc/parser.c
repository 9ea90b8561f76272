/* Statements start lines. Those that are not used are skipped a line at a time, however malformed. */
#include "io/dbc/parser.h"

#include <stdlib.h>

#include "model/instance.h"

typedef struct {
    DbcLexer lexer;
    Database *database;
    int line; /* of the statement */
} Parser;

static bool refuse(const Parser *parser, const char *fault, Error *error) {
    return error_at(error, parser->lexer.source->name, parser->line, "%s", fault);
}

static bool too_many(const Parser *parser, const char *things, Error *error) {
    return error_at(error, parser->lexer.source->name, parser->line,
                    "there are more than %d %s; split the file", MAX_SIGNALS, things);
}

static bool parse_message(Parser *parser, Error *error) {
    Database *database = parser->database;
    DbcMessage message = {.line = parser->line, .first = database->signal_count};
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
        return too_many(parser, "messages", error);
    DbcMessage *messages = memory_grow(database->messages, &database->message_capacity,
                                       database->message_count + 1, sizeof *messages);
    if (!messages)
        return error_no_memory(error);
    database->messages = messages;
    messages[database->message_count++] = message;
    return true;
}

/* `: START|LENGTH@`, of which `token` is the colon. */
static int signal_size(DbcLexer *lexer, DbcToken token) {
    Ticks size = 0;
    bool formed = dbc_is(token, ":") && dbc_token(lexer).kind == DBC_WORD && dbc_is(dbc_token(lexer), "|") &&
                  dbc_integer(dbc_token(lexer), MAX_SIZE, &size) && dbc_is(dbc_token(lexer), "@");
    return formed ? (int)size : -1;
}

/* M, m3 or m3M. */
static bool is_multiplex_mark(DbcToken token) {
    if (token.kind != DBC_WORD || (*token.text != 'm' && *token.text != 'M'))
        return false;
    return token.length == 1 || (token.text[1] >= '0' && token.text[1] <= '9');
}

static bool parse_signal(Parser *parser, Error *error) {
    Database *database = parser->database;
    if (database->message_count == 0)
        return refuse(parser, "the signal belongs to no message; put it below a BO_ line", error);
    DbcMessage *message = &database->messages[database->message_count - 1];
    DbcSignal signal = {.name = dbc_token(&parser->lexer), .line = parser->line};
    DbcToken token = dbc_token(&parser->lexer);
    if (is_multiplex_mark(token)) {
        message->multiplexed = true;
        token = dbc_token(&parser->lexer);
    }
    signal.size = signal.name.kind == DBC_WORD ? signal_size(&parser->lexer, token) : -1;
    if (database->signal_count == MAX_SIGNALS)
        return too_many(parser, "signals", error);
    DbcSignal *signals = memory_grow(database->signals, &database->signal_capacity,
                                     database->signal_count + 1, sizeof *signals);
    if (!signals)
        return error_no_memory(error);
    database->signals = signals;
    signals[database->signal_count++] = signal;
    message->count++;
    return true;
}

static DbcAttribute attribute_named(DbcToken name) {
    if (dbc_is(name, "GenMsgCycleTime"))
        return DBC_CYCLE_TIME;
    return dbc_is(name, "GenMsgSendType") ? DBC_SEND_TYPE : DBC_ATTRIBUTE_COUNT;
}

static bool parse_definition(Parser *parser, Error *error) {
    (void)error;
    Database *database = parser->database;
    DbcToken token = dbc_statement_token(&parser->lexer);
    if (token.kind == DBC_WORD)
        token = dbc_statement_token(&parser->lexer);
    if (attribute_named(token) != DBC_SEND_TYPE)
        return true;
    database->send_type_count = 0;
    while (token.kind != DBC_NOTHING) {
        token = dbc_statement_token(&parser->lexer);
        if (token.kind == DBC_STRING && database->send_type_count < DBC_MOST_LABELS)
            database->send_types[database->send_type_count++] = token;
    }
    return true;
}

static bool read_value(Parser *parser, DbcSetting *setting, Error *error) {
    setting->value = dbc_statement_token(&parser->lexer);
    if (*parser->lexer.at == '\0')
        return refuse(parser, "the file ends within this attribute; it may have been cut short", error);
    return (setting->value.kind != DBC_NOTHING && dbc_statement_token(&parser->lexer).kind == DBC_NOTHING) ||
           refuse(parser, "the attribute needs one value and then ';'; write a fraction as 2.5", error);
}

static bool parse_default(Parser *parser, Error *error) {
    DbcSetting setting = {.attribute = attribute_named(dbc_statement_token(&parser->lexer)),
                          .line = parser->line};
    if (setting.attribute == DBC_ATTRIBUTE_COUNT)
        return dbc_skip_text(&parser->lexer, error);
    parser->database->defaults[setting.attribute] = setting;
    return read_value(parser, &parser->database->defaults[setting.attribute], error);
}

static bool parse_setting(Parser *parser, Error *error) {
    Database *database = parser->database;
    DbcSetting setting = {.attribute = attribute_named(dbc_statement_token(&parser->lexer)),
                          .line = parser->line};
    if (setting.attribute == DBC_ATTRIBUTE_COUNT || !dbc_is(dbc_statement_token(&parser->lexer), "BO_"))
        return dbc_skip_text(&parser->lexer, error);
    Ticks id = 0;
    if (!dbc_integer(dbc_statement_token(&parser->lexer), UINT32_MAX, &id))
        return refuse(parser, "the attribute names no message; write the message's number after BO_", error);
    setting.id = (uint32_t)id;
    if (!read_value(parser, &setting, error))
        return false;
    DbcSetting *settings = memory_grow(database->settings, &database->setting_capacity,
                                       database->setting_count + 1, sizeof *settings);
    if (!settings)
        return error_no_memory(error);
    database->settings = settings;
    settings[database->setting_count++] = setting;
    return true;
}

static bool parse_comment(Parser *parser, Error *error) {
    return dbc_skip_text(&parser->lexer, error);
}

static bool parse_statement(Parser *parser, DbcToken keyword, Error *error) {
    static const struct {
        const char *keyword;
        bool (*parse)(Parser *parser, Error *error);
    } statements[] = {{"SG_", parse_signal},  {"BO_", parse_message},        {"CM_", parse_comment},
                      {"BA_", parse_setting}, {"BA_DEF_", parse_definition}, {"BA_DEF_DEF_", parse_default}};
    /* A keyword alone on its line belongs to the list under NS_. */
    DbcLexer ahead = parser->lexer;
    if (keyword.kind != DBC_WORD || dbc_token(&ahead).kind == DBC_NOTHING)
        return true;
    parser->line = parser->lexer.line;
    for (int i = 0; i < COUNT_OF(statements); i++)
        if (dbc_is(keyword, statements[i].keyword))
            return statements[i].parse(parser, error);
    return true;
}

static int compare_keys(const DbcSetting *a, const DbcSetting *b) {
    return a->id != b->id ? ticks_compare(a->id, b->id) : (int)a->attribute - (int)b->attribute;
}

static int compare_settings(const void *left, const void *right) {
    const DbcSetting *a = left, *b = right;
    int order = compare_keys(a, b);
    return order != 0 ? order : (a->value.text > b->value.text) - (a->value.text < b->value.text);
}

bool dbc_parse(const Source *source, Database *database, Error *error) {
    Parser parser = {{source, source->text.data, 1}, database, 1};
    do {
        /* After a ';' another statement may follow on the line. */
        do {
            if (!parse_statement(&parser, dbc_token(&parser.lexer), error))
                return false;
        } while (dbc_is(dbc_token(&parser.lexer), ";"));
    } while (dbc_next_line(&parser.lexer));
    if (database->settings)
        qsort(database->settings, (size_t)database->setting_count, sizeof *database->settings,
              compare_settings);
    return true;
}

const DbcSetting *dbc_setting(const Database *database, const DbcMessage *message, DbcAttribute attribute) {
    DbcSetting key = {.id = message->id, .attribute = attribute};
    int low = 0, high = database->setting_count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (compare_keys(&database->settings[middle], &key) <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    /* Of several, the last in the file. */
    bool own = low > 0 && compare_keys(&database->settings[low - 1], &key) == 0;
    return own ? &database->settings[low - 1] : &database->defaults[attribute];
}

void dbc_free(Database *database) {
    free(database->messages);
    free(database->signals);
    free(database->settings);
}
