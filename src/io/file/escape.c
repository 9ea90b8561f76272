#include "io/file/escape.h"

#include <string.h>

#include "base/text.h"

void escape_json(Buffer *out, const char *text) {
    buffer_putc(out, '"');
    for (uint32_t code = text_next(&text); code != 0; code = text_next(&text)) {
        if (code == '"' || code == '\\')
            buffer_putc(out, '\\');
        if (text_is_control(code))
            buffer_printf(out, "\\u%04x", (unsigned)code);
        else
            text_append_code(out, code);
    }
    buffer_putc(out, '"');
}

void escape_c(Buffer *out, const char *text) {
    enum { LONGEST_LITERAL = 4095 }; /* that C99 promises */
    if (strlen(text) > LONGEST_LITERAL) {
        buffer_puts(out, "(const char[]){");
        for (; *text; text++)
            buffer_printf(out, "'\\%03o',", (unsigned char)*text);
        buffer_puts(out, "0}");
        return;
    }
    buffer_putc(out, '"');
    for (; *text; text++) {
        unsigned char byte = (unsigned char)*text;
        /* Two question marks could start a trigraph. */
        if (strchr("\"\\?", byte))
            buffer_putc(out, '\\');
        if (byte < ' ' || byte > '~')
            buffer_printf(out, "\\%03o", byte);
        else
            buffer_putc(out, *text);
    }
    buffer_putc(out, '"');
}

void escape_csv(Buffer *out, const char *text) {
    /* Some spreadsheets split at semicolons, and some skip spaces before a formula. */
    bool quoted = strpbrk(text, ",;\"") || *text == ' ';
    char first = *text_skip_spaces(text);
    buffer_puts(out, quoted ? "\"" : "");
    if (first != '\0' && strchr("=+-@", first))
        buffer_putc(out, '\'');
    for (uint32_t code = text_next(&text); code != 0; code = text_next(&text)) {
        if (code == '"')
            buffer_putc(out, '"');
        text_append_code(out, text_is_control(code) ? '?' : code);
    }
    buffer_puts(out, quoted ? "\"" : "");
}

void escape_xml(Buffer *out, const char *text) {
    static const char special[] = "<>&\"'";
    static const char *const entities[] = {"&lt;", "&gt;", "&amp;", "&quot;", "&#39;"};
    for (uint32_t code = text_next(&text); code != 0; code = text_next(&text)) {
        const char *found = code < 0x80 ? strchr(special, (int)code) : NULL;
        if (found)
            buffer_puts(out, entities[found - special]);
        else
            text_append_code(out, text_is_control(code) || code == 0xFFFE || code == 0xFFFF ? '?' : code);
    }
}

static bool is_plain_in_ini(const char *text) {
    if (*text == '\0' || *text == '[' || text_space_length(text) > 0 || strpbrk(text, "\"=:,;#"))
        return false;
    while (*text > ' ' && *text < 0x7F) /* printable ASCII, which is nearly all, needs no decoding */
        text++;
    for (const char *at = text; *at;) {
        bool space = text_space_length(at) > 0;
        if (text_is_control(text_next(&at)) || (space && *at == '\0'))
            return false;
    }
    return true;
}

void escape_ini(Buffer *out, const char *text) {
    if (is_plain_in_ini(text))
        buffer_puts(out, text);
    else
        escape_json(out, text);
}
