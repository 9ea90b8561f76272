/* inih decides whether a line is a pair and where its key ends. It sees one line at a time, without comment
 * or indentation, and with all that it would misread masked; so no line is split or continued, and each has
 * its number. It reports no section without a key and shortens long titles, so those are cut here. */
#include "io/ini/lexer.h"

#include <ini.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum { WINDOW = 128 }; /* well within the 199 bytes of a line that inih takes */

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

static int measure_key(void *length, const char *section, const char *key, const char *value) {
    (void)section;
    *(size_t *)length = key && value ? strlen(key) : 0;
    return 1;
}

/* The '=' or ':' that ends the key, or NULL. A ':' serves only in a line without '='. */
static char *find_separator(char *line) {
    char *start = skip_quoted(line);
    char separator = strchr(start, '=') ? '=' : ':';
    /* Each window opens with a letter, so that inih finds a key even where the separator comes first. */
    char mask[WINDOW + 2] = "x";
    for (size_t count = 0; *start; start += count) {
        for (count = 0; count < WINDOW && start[count] && mask[count] != separator; count++)
            mask[count + 1] = (char)(start[count] == separator ? separator : 'x');
        mask[count + 1] = '\0';
        size_t length = 0;
        if (ini_parse_string(mask, measure_key, &length) == 0 && length > 0)
            return start + length - 1;
    }
    return NULL;
}

static bool read_section(const IniLexer *lexer, char *line, IniEntry *entry, Error *error) {
    char *close = strchr(line, ']');
    if (!close)
        return error_at(error, lexer->source->name, entry->line, "'%.80s' lacks its ']'; add it", line);
    const char *tail = text_trim(close + 1);
    if (*tail && *tail != ';' && *tail != '#')
        return error_at(error, lexer->source->name, entry->line,
                        "'%.80s' follows the section's title; move it to a line of its own, or put a name "
                        "that starts with '[' in double quotes",
                        tail);
    *close = '\0';
    entry->kind = INI_SECTION;
    entry->key = text_trim(line + 1);
    return true;
}

static void read_pair(char *line, IniEntry *entry) {
    entry->commented = cut_comment(line, false);
    char *separator = find_separator(line);
    entry->kind = separator ? INI_PAIR : INI_WORD;
    if (separator && *separator == ':')
        cut_comment(separator + 1, true);
    if (separator) {
        *separator = '\0';
        entry->value = text_trim(separator + 1);
    }
    entry->key = ini_unquote(text_trim(line));
}

IniLexer ini_lexer(Source *source) {
    return (IniLexer){source, source->text.data, 0};
}

bool ini_next(IniLexer *lexer, IniEntry *entry, Error *error) {
    while (*lexer->next) {
        if (*lexer->next == '\n') {
            lexer->next++;
            lexer->line++;
            continue;
        }
        char *line = text_skip_spaces(source_cut_line(&lexer->next));
        *entry = (IniEntry){.line = ++lexer->line};
        if (*line == '[')
            return read_section(lexer, line, entry, error);
        if (*line && *line != ';' && *line != '#') {
            read_pair(line, entry);
            return true;
        }
    }
    *entry = (IniEntry){.kind = INI_END, .line = lexer->line};
    return true;
}
