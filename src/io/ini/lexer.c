/* inih parses: sections and pairs come from its handler. It is fed through a reader that cures its pitfalls.
 * The reader counts lines, which the handler is not told; strips comments and indentation, so that no line
 * continues another; and stands a short token in for what inih would cut short or misread. */
#include "io/ini/lexer.h"

#include <ini.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum { LONGEST_TITLE = 49 }; /* that inih keeps whole */

typedef struct {
    const Source *source;
    IniHandler *handler;
    void *context;
    Error *error;
    bool failed;
    char *next;     /* the rest of the source */
    char *line;     /* the one that inih is reading */
    IniEntry entry; /* its key and value are already set where tokens stand in for them */
    bool announces; /* a title was given, which inih reports only along with a pair */
} IniLexer;

/* Just past the quoted string that `text` starts with, or `text` itself. */
static char *skip_quoted(char *text) {
    if (*text != '"')
        return text;
    for (char *at = text + 1; *at; at++) {
        if (*at == '"')
            return at + 1;
        at += *at == '\\' && at[1];
    }
    return text;
}

/* The character of an escape such as \u001b, or 0. */
static uint32_t escaped_code(const char *text) {
    char digits[5] = "";
    if (text[1] == 'u' && strnlen(text + 2, 4) == 4)
        memcpy(digits, text + 2, 4);
    uint32_t code = strspn(digits, "0123456789abcdefABCDEF") == 4 ? (uint32_t)strtoul(digits, NULL, 16) : 0;
    return code >= 0xD800 && code <= 0xDFFF ? 0 : code;
}

char *ini_unquote(char *text) {
    char *end = skip_quoted(text);
    if (end == text || *end != '\0')
        return text;
    char *out = text;
    for (const char *at = text + 1; at < end - 1;) {
        uint32_t code = *at == '\\' ? escaped_code(at) : 0;
        if (code != 0) {
            out += text_encode(code, out);
            at += 6;
        } else {
            at += *at == '\\' && (at[1] == '"' || at[1] == '\\');
            *out++ = *at++;
        }
    }
    *out = '\0';
    return text;
}

char *ini_take_field(char **rest) {
    char *field = *rest;
    if (!field)
        return NULL;
    field = text_skip_spaces(field);
    char *comma = strchr(skip_quoted(field), ',');
    *rest = comma ? comma + 1 : NULL;
    if (comma)
        *comma = '\0';
    return text_trim(field);
}

/* Ends the line at its comment: ';' or '#' after a space, and in a value any ';' or "# ". */
static bool cut_comment(char *line, bool in_value) {
    if (!strpbrk(line, ";#"))
        return false;
    bool after_space = true;
    for (char *at = skip_quoted(line); *at;) {
        if ((*at == '#' && (after_space || (in_value && at[1] == ' '))) ||
            (*at == ';' && (after_space || in_value))) {
            *at = '\0';
            return true;
        }
        bool opens_field = in_value ? *at == ',' : *at == '=';
        in_value = in_value || opens_field;
        after_space = *at == ' ' || *at == '\t';
        at++;
        char *field = opens_field ? text_skip_spaces(at) : at;
        if (opens_field && *field == '"')
            at = skip_quoted(field);
    }
    return false;
}

static bool give_title(IniLexer *lexer, char *out, size_t size) {
    const char *file = lexer->source->name;
    char *line = lexer->line, *close = strchr(line, ']');
    if (!close)
        return error_at(lexer->error, file, lexer->entry.line, "'%.80s' lacks its ']'; add it", line);
    const char *tail = text_trim(close + 1);
    if (*tail && *tail != ';' && *tail != '#')
        return error_at(lexer->error, file, lexer->entry.line,
                        "'%.80s' follows the section's title; move it to a line of its own, or put a name "
                        "that starts with '[' in double quotes",
                        tail);
    *close = '\0';
    if (strlen(line + 1) > LONGEST_TITLE || strchr(line, ';'))
        lexer->entry.key = line + 1;
    snprintf(out, size, "[%s]", lexer->entry.key ? "_" : line + 1);
    lexer->entry.kind = INI_SECTION;
    lexer->announces = true;
    return true;
}

static void give_pair(IniLexer *lexer, char *out, size_t size) {
    IniEntry *entry = &lexer->entry;
    char *line = lexer->line;
    entry->commented = cut_comment(line, false);
    char *equals = strchr(skip_quoted(line), '='), *colon = strchr(skip_quoted(line), ':');
    entry->kind = equals || colon ? INI_PAIR : INI_WORD;
    /* A ':' parts a pair only in a line without '='. */
    if (strlen(line) + sizeof "=\n" > size || strpbrk(line, "\";#") || (equals && colon)) {
        char *separator = equals ? equals : colon;
        if (separator && !equals)
            cut_comment(separator + 1, true);
        if (separator)
            *separator = '\0';
        entry->key = line;
        entry->value = separator ? separator + 1 : NULL;
    }
    /* inih refuses a word that stands alone, so it gets an empty value. */
    snprintf(out, size, "%s%s", entry->key ? "_=_" : line, entry->kind == INI_WORD ? "=" : "");
}

static char *give_line(char *out, int size, void *context) {
    IniLexer *lexer = context;
    if (lexer->announces) {
        lexer->announces = false;
        return memcpy(out, "=", sizeof "=");
    }
    while (!lexer->failed && *lexer->next) {
        char *line = text_skip_spaces(source_cut_line(&lexer->next));
        bool marked = *line == ';' && strncmp(line, INI_MARK, strlen(INI_MARK)) == 0;
        line = lexer->line = marked ? text_skip_spaces(line + strlen(INI_MARK)) : line;
        lexer->entry = (IniEntry){.line = lexer->entry.line + 1, .marked = marked};
        if (*line == '\0' || *line == ';' || *line == '#' || (marked && *line == '['))
            continue;
        if (*line == '[')
            lexer->failed = !give_title(lexer, out, (size_t)size);
        else
            give_pair(lexer, out, (size_t)size);
        return lexer->failed ? NULL : out;
    }
    return NULL;
}

static int take_pair(void *context, const char *section, const char *key, const char *value) {
    IniLexer *lexer = context;
    IniEntry *entry = &lexer->entry;
    /* inih's texts last only for this call, so they move into the line from which they came. */
    if (!entry->key) {
        entry->key = lexer->line;
        char *end = stpcpy(lexer->line, entry->kind == INI_SECTION ? section : key);
        if (entry->kind == INI_PAIR)
            entry->value = memcpy(end + 1, value, strlen(value) + 1);
    }
    entry->key = entry->kind == INI_SECTION ? text_trim(entry->key) : ini_unquote(text_trim(entry->key));
    entry->value = entry->value ? text_trim(entry->value) : NULL;
    lexer->failed = !lexer->handler(lexer->context, entry, lexer->error);
    return !lexer->failed;
}

bool ini_scan(Source *source, IniHandler *handler, void *context, Error *error) {
    IniLexer lexer = {source, handler, context, error, .next = source->text.data};
    int fault = ini_parse_stream(give_line, &lexer, take_pair, &lexer);
    return !lexer.failed && (fault == 0 || error_at(error, source->name, 0, "inih cannot parse this file"));
}

bool ini_unknown(const char *kind, const char *word, const char *const *known, int count, Error *error) {
    const char *nearest = text_nearest(word, known, count);
    if (nearest)
        return error_set(error, "unknown %s '%.80s'; did you mean '%s'?", kind, word, nearest);
    Buffer list = {0};
    for (int i = 0; i < count; i++)
        buffer_printf(&list, "%s%s", i == 0 ? "" : ", ", known[i]);
    error_set(error, "unknown %s '%.80s'; here it can be: %s", kind, word, buffer_text(&list));
    buffer_free(&list);
    return false;
}

int ini_claim_key(const IniEntry *entry, const char *const *keys, int *lines, int count, Error *error) {
    int index = text_find_folded(entry->key, keys, count);
    if (entry->kind != INI_PAIR) {
        error_set(error, "'%.80s' has no '='; write `key = value`, or start a comment with ';'", entry->key);
    } else if (index < 0) {
        ini_unknown("key", entry->key, keys, count, error);
    } else if (lines[index] > 0) {
        error_set(error, "%s is already set on line %d; remove one of them", keys[index], lines[index]);
    } else {
        lines[index] = entry->line;
        return index;
    }
    return -1;
}
