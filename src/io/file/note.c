#include "io/file/note.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

void note_at(Buffer *notes, const char *file, int line, const char *format, ...) {
    Error body, placed;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(body.text, sizeof body.text, format, arguments);
    va_end(arguments);
    if (file)
        error_at(&placed, file, line, "%s", body.text);
    text_append_safe(notes, file ? placed.text : body.text);
    buffer_putc(notes, '\n');
}

bool note_next(const char **rest, Buffer *line) {
    if (!*rest || **rest == '\0')
        return false;
    size_t length = strcspn(*rest, "\n");
    buffer_clear(line);
    buffer_append(line, *rest, length);
    *rest += length + ((*rest)[length] == '\n');
    return true;
}

const char *note_plural(int count) {
    return count == 1 ? "" : "s";
}

enum { HANGING_INDENT = 2 };

static int count_characters(const char *text, size_t length) {
    int count = 0;
    for (size_t i = 0; i < length; i++)
        count += ((unsigned char)text[i] & 0xC0) != 0x80;
    return count;
}

static int current_column(const Buffer *out) {
    size_t start = out->length;
    while (start > 0 && out->data[start - 1] != '\n')
        start--;
    return count_characters(buffer_text(out) + start, out->length - start);
}

void wrap_word(Buffer *out, int indent, const char *word, const char *suffix) {
    int column = current_column(out);
    if (column > indent &&
        column + 1 + count_characters(word, strlen(word)) + (int)strlen(suffix) > PAGE_WIDTH)
        buffer_printf(out, "\n%*s", indent, "");
    else if (column > 0)
        buffer_putc(out, ' ');
    text_append_safe(out, word);
    buffer_puts(out, suffix);
}

void wrap_lines(Buffer *out, const char *text) {
    Buffer word = {0};
    while (text && *text) {
        size_t length = strcspn(text, " \n");
        buffer_clear(&word);
        buffer_append(&word, text, length);
        wrap_word(out, HANGING_INDENT, buffer_text(&word), "");
        text += length;
        if (*text != ' ' || text[1] == '\0')
            buffer_putc(out, '\n');
        text += *text != '\0';
    }
    buffer_free_into(&word, out);
}
