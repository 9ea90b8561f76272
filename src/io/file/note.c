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
