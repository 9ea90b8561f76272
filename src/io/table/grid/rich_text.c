#include "io/table/grid/rich_text.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/table/grid/styles.h"

typedef struct {
    SharedStrings *strings;
    RichText rich;
    Error *error;
} Reader;

void rich_text_clear(RichText *rich) {
    buffer_clear(&rich->kept);
    buffer_clear(&rich->struck);
    rich->run_is_struck = rich->phonetic = false;
}

void rich_text_start(RichText *rich, const char *name, const char **attributes) {
    if (strcmp(name, "strike") == 0)
        rich->run_is_struck = styles_strikes(attributes);
    else if (strcmp(name, "rPh") == 0)
        rich->phonetic = true;
}

/* Excel writes a character that XML cannot hold as _x000D_. */
static void append_unescaped(Buffer *out, const char *text) {
    enum { ESCAPE_LENGTH = 7 };
    while (*text) {
        bool escape =
            strncmp(text, "_x00", 4) == 0 && strspn(text + 2, "0123456789ABCDEF") == 4 && text[6] == '_';
        uint32_t code = escape ? (uint32_t)strtoul(text + 2, NULL, 16) : 0;
        size_t length = escape ? ESCAPE_LENGTH : 1 + strcspn(text + 1, "_\r");
        if (!escape)
            buffer_append(out, text + (*text == '\r'), length - (*text == '\r'));
        else if (code != '\r' && code != 0)
            text_append_code(out, code);
        text += length;
    }
}

void rich_text_end(RichText *rich, const char *name, const char *text) {
    if (strcmp(name, "t") == 0 && !rich->phonetic)
        append_unescaped(rich->run_is_struck ? &rich->struck : &rich->kept, text);
    else if (strcmp(name, "r") == 0)
        rich->run_is_struck = false;
    else if (strcmp(name, "rPh") == 0)
        rich->phonetic = false;
}

const char *rich_text_result(const RichText *rich, bool *struck) {
    const char *kept = buffer_text(&rich->kept);
    *struck = rich->struck.length > 0 && kept[strspn(kept, " \t\n")] == '\0';
    if (rich->kept.failed || rich->struck.failed)
        return NULL;
    return *struck ? rich->struck.data : kept;
}

void rich_text_free(RichText *rich) {
    buffer_free(&rich->kept);
    buffer_free(&rich->struck);
}

static bool on_start(void *data, const char *name, const char **attributes) {
    Reader *reader = data;
    rich_text_start(&reader->rich, name, attributes);
    return true;
}

static bool on_end(void *data, const char *name, const char *text) {
    Reader *reader = data;
    SharedStrings *strings = reader->strings;
    rich_text_end(&reader->rich, name, text);
    if (strcmp(name, "si") != 0)
        return true;
    bool struck = false;
    text = rich_text_result(&reader->rich, &struck);
    uint32_t *starts =
        text ? memory_grow(strings->starts, &strings->capacity, strings->count + 1, sizeof *starts) : NULL;
    if (!starts)
        return error_no_memory(reader->error);
    strings->starts = starts;
    starts[strings->count++] = (uint32_t)strings->texts.length;
    buffer_putc(&strings->texts, struck);
    buffer_append(&strings->texts, text, strlen(text) + 1);
    rich_text_clear(&reader->rich);
    return !strings->texts.failed || error_no_memory(reader->error);
}

bool shared_strings_read(Package *package, const char *part, SharedStrings *strings, Error *error) {
    Reader reader = {.strings = strings, .error = error};
    bool read = package_parse(package, part, (XmlHandlers){&reader, on_start, on_end}, error);
    rich_text_free(&reader.rich);
    return read;
}

const char *shared_strings_at(const SharedStrings *strings, int index, bool *struck) {
    if (index < 0 || index >= strings->count)
        return NULL;
    const char *entry = strings->texts.data + strings->starts[index];
    *struck = *entry != 0;
    return entry + 1;
}

void shared_strings_free(SharedStrings *strings) {
    buffer_free(&strings->texts);
    free(strings->starts);
}
