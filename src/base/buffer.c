#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool reserve(Buffer *buffer, size_t extra) {
    size_t needed = buffer->length + extra + 1;
    if (!buffer->failed && needed > buffer->capacity) {
        size_t larger = needed + needed / 2 + 64;
        char *grown = realloc(buffer->data, larger);
        buffer->failed = !grown;
        if (grown) {
            buffer->data = grown;
            buffer->capacity = larger;
        }
    }
    return !buffer->failed;
}

void buffer_append(Buffer *buffer, const char *bytes, size_t count) {
    if (!reserve(buffer, count))
        return;
    memcpy(buffer->data + buffer->length, bytes, count);
    buffer->length += count;
    buffer->data[buffer->length] = '\0';
}

void buffer_puts(Buffer *buffer, const char *text) {
    buffer_append(buffer, text, strlen(text));
}

void buffer_putc(Buffer *buffer, char byte) {
    buffer_append(buffer, &byte, 1);
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int count = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (count < 0 || !reserve(buffer, (size_t)count)) {
        buffer->failed = true;
        return;
    }
    va_start(arguments, format);
    vsnprintf(buffer->data + buffer->length, (size_t)count + 1, format, arguments);
    va_end(arguments);
    buffer->length += (size_t)count;
}

const char *buffer_text(const Buffer *buffer) {
    return buffer->data ? buffer->data : "";
}

void buffer_clear(Buffer *buffer) {
    buffer->length = 0;
    if (buffer->data)
        buffer->data[0] = '\0';
}

void buffer_free(Buffer *buffer) {
    free(buffer->data);
    *buffer = (Buffer){0};
}

void buffer_free_into(Buffer *scratch, Buffer *out) {
    out->failed = out->failed || scratch->failed;
    buffer_free(scratch);
}
