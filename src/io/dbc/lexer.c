#include "io/dbc/lexer.h"

#include <string.h>
#include <strings.h>

#include "base/text.h"

static bool is_mark(char byte) {
    return byte == ':' || byte == ';' || byte == ',' || byte == '|' || byte == '@';
}

static bool ends_word(const char *at) {
    return *at == '\0' || *at == '\n' || *at == '"' || is_mark(*at) || text_space_length(at) > 0;
}

DbcToken dbc_token(DbcLexer *lexer) {
    const char *start = text_skip_spaces(lexer->at), *end = start;
    DbcToken token;
    if (*start == '"') {
        end = start + 1 + strcspn(start + 1, "\"\n");
        token = (DbcToken){start + 1, (int)(end - start - 1), DBC_STRING};
        end += *end == '"';
    } else if (is_mark(*start)) {
        token = (DbcToken){end++, 1, DBC_MARK};
    } else {
        while (!ends_word(end))
            end++;
        token = (DbcToken){start, (int)(end - start), end > start ? DBC_WORD : DBC_NOTHING};
    }
    lexer->at = end;
    return token;
}

bool dbc_next_line(DbcLexer *lexer) {
    while (*lexer->at && *lexer->at != '\n')
        lexer->at++;
    if (*lexer->at == '\0')
        return false;
    for (; *lexer->at == '\n'; lexer->at++)
        lexer->line++;
    return true;
}

/* All keywords but VERSION and FILTER end in '_'. */
static bool is_keyword(DbcToken token) {
    return token.kind == DBC_WORD && token.text[token.length - 1] == '_';
}

/* Some keywords also stand within statements, to say what those are about. Where they start one, a colon
 * follows the name. The lexer is just past the keyword. */
static bool continues_statement(DbcToken keyword, DbcLexer lexer) {
    enum { MOST_TOKENS_TO_COLON = 3 };
    if (dbc_is(keyword, "BU_SG_REL_") || dbc_is(keyword, "BU_BO_REL_") || dbc_is(keyword, "BU_EV_REL_"))
        return true;
    if (!dbc_is(keyword, "BO_") && !dbc_is(keyword, "SG_") && !dbc_is(keyword, "BU_") &&
        !dbc_is(keyword, "EV_"))
        return false;
    for (int i = 0; i < MOST_TOKENS_TO_COLON; i++) {
        DbcToken token = dbc_token(&lexer);
        if (token.kind == DBC_MARK)
            return *token.text != ':';
    }
    return true;
}

DbcToken dbc_statement_token(DbcLexer *lexer) {
    DbcToken token = dbc_token(lexer);
    while (token.kind == DBC_NOTHING) {
        DbcLexer ahead = *lexer;
        if (!dbc_next_line(&ahead))
            break;
        token = dbc_token(&ahead);
        if (is_keyword(token) && !continues_statement(token, ahead))
            return (DbcToken){lexer->at, 0, DBC_NOTHING};
        *lexer = ahead;
    }
    if (token.kind == DBC_MARK && *token.text == ';') {
        lexer->at = token.text;
        return (DbcToken){token.text, 0, DBC_NOTHING};
    }
    return token;
}

/* Whether the line is a signal or an attribute with quotes of its own. Within a string, such a line shows
 * that the string was never closed. */
static bool looks_like_statement(DbcLexer lexer) {
    DbcToken first = dbc_token(&lexer);
    if (!dbc_is(first, "BA_") && !dbc_is(first, "BA_DEF_DEF_") && !dbc_is(first, "SG_"))
        return false;
    DbcToken token = dbc_token(&lexer);
    while (token.kind != DBC_NOTHING && token.kind != DBC_STRING)
        token = dbc_token(&lexer);
    return token.kind == DBC_STRING && token.text[-2] != '\\' && token.text[token.length] == '"';
}

/* Tools differ: some write \" for a quote, some a bare ", and some let a string end in a backslash. So a
 * quote closes the string only before ';' or the line's end; and an escaped one only before both, when it
 * does not pair with an earlier one. */
static bool closes_string(const char *quote, bool escaped, int earlier_quotes) {
    const char *next = text_skip_spaces(quote + 1);
    bool semicolon = *next == ';';
    next = semicolon ? text_skip_spaces(next + 1) : next;
    bool last = *next == '\n' || *next == '\0';
    if (escaped)
        return semicolon && last && earlier_quotes % 2 == 0;
    return (semicolon && last) || ((semicolon || last) && earlier_quotes % 2 == 0);
}

static bool skip_string(DbcLexer *lexer, Error *error) {
    int opened = lexer->line, quotes[2] = {0, 0};
    for (const char *at = lexer->at + 1; *at; at++) {
        bool escaped = at[0] == '\\' && at[1] == '"';
        at += escaped || (at[0] == '\\' && at[1] == '\\');
        if (*at == '"' && closes_string(at, escaped, quotes[escaped]++)) {
            lexer->at = at + 1;
            return true;
        }
        if (*at == '\n' && looks_like_statement((DbcLexer){lexer->source, at + 1, ++lexer->line}))
            break;
    }
    return error_at(error, lexer->source->name, opened,
                    "the text that starts here is never closed; end it with \";");
}

bool dbc_skip_text(DbcLexer *lexer, Error *error) {
    for (;;) {
        DbcToken token = dbc_statement_token(lexer);
        if (token.kind == DBC_NOTHING)
            return true;
        if (token.kind == DBC_STRING) {
            lexer->at = token.text - 1;
            return skip_string(lexer, error);
        }
    }
}

DbcToken dbc_word(const char *text) {
    return (DbcToken){text, (int)strlen(text), DBC_WORD};
}

char *dbc_copy(Arena *arena, DbcToken token) {
    char *text = ARENA_ARRAY(arena, char, token.length + 1);
    if (text && token.length > 0)
        memcpy(text, token.text, (size_t)token.length);
    return text;
}

int dbc_compare(DbcToken a, DbcToken b) {
    int shared = a.length < b.length ? a.length : b.length;
    int order = shared > 0 ? memcmp(a.text, b.text, (size_t)shared) : 0;
    return order != 0 ? order : a.length - b.length;
}

bool dbc_is(DbcToken token, const char *text) {
    return (size_t)token.length == strlen(text) && strncasecmp(token.text, text, (size_t)token.length) == 0;
}

bool dbc_integer(DbcToken token, Ticks high, Ticks *value) {
    *value = 0;
    for (int i = 0; i < token.length; i++) {
        int digit = token.text[i] - '0';
        if (digit < 0 || digit > 9 || *value > (high - digit) / 10)
            return false;
        *value = *value * 10 + digit;
    }
    return token.length > 0;
}

DbcText dbc_text(DbcToken token) {
    DbcText result = {""};
    if (token.length > 0)
        memcpy(result.text, token.text, (size_t)ticks_min(token.length, sizeof result.text - 1));
    return result;
}
