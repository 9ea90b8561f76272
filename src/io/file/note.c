#include "io/file/note.h"

#include <stdarg.h>
#include <stdio.h>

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

const char *note_plural(int count) {
    return count == 1 ? "" : "s";
}
