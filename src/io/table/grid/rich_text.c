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
    rich->lead = 0;
    rich->formatted = rich->run_is_struck = rich->phonetic = false;
}

void rich_text_start(RichText *rich, const char *name, const char **attributes) {
    if (strcmp(name, "strike") == 0)
        rich->run_is_struck = styles_strikes(attributes);
    else if (strcmp(name, "rPh") == 0)
        rich->phonetic = true;
    else if (strcmp(name, "rPr") == 0)
        rich->formatted = true;
}

/* Steps over an escape such as _x000D_, if there is one, and gives its unit of UTF-16. */
static bool read_escape(const char **text, uint32_t *unit) {
    const char *at = *text;
    if (strncmp(at, "_x", 2) != 0 || strspn(at + 2, "0123456789ABCDEFabcdef") != 4 || at[6] != '_')
        return false;
    *unit = (uint32_t)strtoul(at + 2, NULL, 16);
    *text += strlen("_x000D_");
    return true;
}

void rich_text_unescape(Buffer *out, const char *text) {
    enum { HIGH_HALF = 0xD800, LOW_HALF = 0xDC00, HALF_RANGE = 0x400 };
    while (*text) {
        uint32_t code = 0, low = 0;
        if (!read_escape(&text, &code)) {
            size_t length = 1 + strcspn(text + 1, "_\r");
            buffer_append(out, text + (*text == '\r'), length - (*text == '\r'));
            text += length;
            continue;
        }
        const char *next = text;
        if (code - HIGH_HALF < HALF_RANGE && read_escape(&next, &low) && low - LOW_HALF < HALF_RANGE) {
            code = 0x10000 + (code - HIGH_HALF) * HALF_RANGE + (low - LOW_HALF);
            text = next;
        }
        if (code != '\r' && code != 0)
            text_append_code(out, code - HIGH_HALF < 2 * HALF_RANGE ? TEXT_REPLACEMENT : code);
    }
}

void rich_text_end(RichText *rich, const char *name, const char *text) {
    if (strcmp(name, "t") == 0 && !rich->phonetic)
        rich_text_unescape(rich->run_is_struck ? &rich->struck : &rich->kept, text);
    else if (strcmp(name, "r") == 0)
        rich->run_is_struck = false;
    else if (strcmp(name, "rPh") == 0)
        rich->phonetic = false;
    if (!rich->formatted)
        rich->lead = rich->kept.length;
}

static bool is_blank(const char *text) {
    return text[strspn(text, " \t\n")] == '\0';
}

ShownText rich_text_result(const RichText *rich) {
    if (rich->kept.failed || rich->struck.failed)
        return (ShownText){0};
    if (rich->struck.length > 0 && is_blank(buffer_text(&rich->kept)))
        return (ShownText){rich->struck.data, true, 0};
    return (ShownText){buffer_text(&rich->kept), false, (uint32_t)rich->lead};
}

ShownText rich_text_in_struck_font(ShownText shown) {
    if (shown.struck || is_blank(shown.text + shown.lead))
        return (ShownText){shown.text, true, 0};
    return (ShownText){shown.text + shown.lead, false, 0};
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
    ShownText shown = rich_text_result(&reader->rich);
    SharedString *places =
        shown.text ? memory_grow(strings->places, &strings->capacity, strings->count + 1, sizeof *places)
                   : NULL;
    if (!places)
        return error_no_memory(reader->error);
    strings->places = places;
    places[strings->count++] = (SharedString){(uint32_t)strings->texts.length, shown.lead};
    buffer_putc(&strings->texts, shown.struck ? 1 : 0);
    buffer_append(&strings->texts, shown.text, strlen(shown.text) + 1);
    rich_text_clear(&reader->rich);
    return !strings->texts.failed || error_no_memory(reader->error);
}

bool shared_strings_read(Package *package, const char *part, SharedStrings *strings, Error *error) {
    Reader reader = {.strings = strings, .error = error};
    bool read = package_parse(package, part, (XmlHandlers){&reader, on_start, on_end}, error);
    rich_text_free(&reader.rich);
    return read;
}

ShownText shared_strings_at(const SharedStrings *strings, int index) {
    if (index < 0 || index >= strings->count)
        return (ShownText){0};
    const char *entry = strings->texts.data + strings->places[index].start;
    return (ShownText){entry + 1, *entry != 0, strings->places[index].lead};
}

void shared_strings_free(SharedStrings *strings) {
    buffer_free(&strings->texts);
    free(strings->places);
}
