#include "io/table/grid/rich_text.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

/* Styles */

enum { MOST_FORMATS = 1024 };

typedef struct {
    Buffer *styles;
    Buffer fonts;
    char formats[MOST_FORMATS]; /* the flags of each number format */
    enum { IN_OTHER, IN_FORMATS, IN_FONTS, IN_STYLES } list;
} StyleReader;

int styles_at(const Buffer *styles, int index) {
    return index >= 0 && (size_t)index < styles->length ? styles->data[index] : 0;
}

/* Whether a <strike> element with these attributes strikes out. */
static bool styles_strikes(const char **attributes) {
    const char *value = xml_attribute(attributes, "val");
    return strcmp(value, "0") != 0 && strcmp(value, "false") != 0;
}

/* Whether a number format shows a date, as d.m.yy does, or a duration, as [h]:mm:ss does. Letters mean
 * neither within quotes, in brackets such as [Red], after a sign for padding or escaping, or after a digit's
 * place. */
static char format_flags(const char *format) {
    bool time = false, month = false;
    for (; *format && *format != ';' && (time || !strchr("0#?", *format)); format++) {
        if (strchr("dDyY", *format))
            return STYLE_DATE;
        size_t elapsed = *format == '[' ? strspn(format + 1, "hHmMsS") : 0;
        time = time || strchr("hHsS", *format) || (elapsed > 0 && format[1 + elapsed] == ']');
        month = month || strchr("mM", *format);
        if (*format == '"' || *format == '[')
            format += 1 + strcspn(format + 1, *format == '"' ? "\"" : "]");
        else if (strchr("\\_*", *format))
            format++;
        if (*format == '\0')
            break;
    }
    return (char)(time ? STYLE_DURATION : month ? STYLE_DATE : 0);
}

static bool on_style_start(void *data, const char *name, const char **attributes) {
    StyleReader *reader = data;
    int format = xml_number(xml_attribute(attributes, "numFmtId"));
    bool known = format >= 0 && format < MOST_FORMATS;
    if (strcmp(name, "numFmts") == 0)
        reader->list = IN_FORMATS;
    else if (strcmp(name, "fonts") == 0)
        reader->list = IN_FONTS;
    else if (strcmp(name, "cellXfs") == 0)
        reader->list = IN_STYLES;
    else if (reader->list == IN_FORMATS && known)
        reader->formats[format] = format_flags(xml_attribute(attributes, "formatCode"));
    else if (reader->list == IN_FONTS && strcmp(name, "font") == 0)
        buffer_putc(&reader->fonts, 0);
    else if (reader->list == IN_FONTS && strcmp(name, "strike") == 0 && reader->fonts.length > 0)
        reader->fonts.data[reader->fonts.length - 1] = styles_strikes(attributes) ? STYLE_STRUCK : 0;
    else if (reader->list == IN_STYLES && strcmp(name, "xf") == 0)
        buffer_putc(reader->styles,
                    (char)(styles_at(&reader->fonts, xml_number(xml_attribute(attributes, "fontId"))) |
                           (known ? reader->formats[format] : 0)));
    return true;
}

static bool on_style_end(void *data, const char *name, const char *text) {
    (void)text;
    StyleReader *reader = data;
    if (strcmp(name, "numFmts") == 0 || strcmp(name, "fonts") == 0 || strcmp(name, "cellXfs") == 0)
        reader->list = IN_OTHER;
    return true;
}

bool styles_read(Package *package, const char *part, Buffer *styles, Error *error) {
    /* These formats are built in; those from 27 to 36 and from 50 on are East Asian. */
    static const struct {
        int first, last;
        char flags;
    } built_in[] = {{14, 22, STYLE_DATE},     {27, 36, STYLE_DATE},     {50, 58, STYLE_DATE},
                    {18, 21, STYLE_DURATION}, {32, 33, STYLE_DURATION}, {45, 47, STYLE_DURATION}};
    StyleReader reader = {.styles = styles};
    for (int i = 0; i < COUNT_OF(built_in); i++)
        for (int format = built_in[i].first; format <= built_in[i].last; format++)
            reader.formats[format] = built_in[i].flags;
    bool read = package_parse(package, part, (XmlHandlers){&reader, on_style_start, on_style_end}, error) &&
                (!(reader.fonts.failed || styles->failed) || error_no_memory(error));
    buffer_free(&reader.fonts);
    return read;
}

/* Texts */

typedef struct {
    SharedStrings *strings;
    RichText rich;
    Error *error;
} StringReader;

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

static bool on_string_start(void *data, const char *name, const char **attributes) {
    StringReader *reader = data;
    rich_text_start(&reader->rich, name, attributes);
    return true;
}

static bool on_string_end(void *data, const char *name, const char *text) {
    StringReader *reader = data;
    SharedStrings *strings = reader->strings;
    rich_text_end(&reader->rich, name, text);
    if (strcmp(name, "si") != 0)
        return true;
    ShownText shown = rich_text_result(&reader->rich);
    SharedString place = {(uint32_t)strings->texts.length, shown.lead};
    if (!shown.text || !APPEND(strings->places, strings->count, strings->capacity, place))
        return error_no_memory(reader->error);
    buffer_putc(&strings->texts, shown.struck ? 1 : 0);
    buffer_append(&strings->texts, shown.text, strlen(shown.text) + 1);
    rich_text_clear(&reader->rich);
    return !strings->texts.failed || error_no_memory(reader->error);
}

bool shared_strings_read(Package *package, const char *part, SharedStrings *strings, Error *error) {
    StringReader reader = {.strings = strings, .error = error};
    bool read = package_parse(package, part, (XmlHandlers){&reader, on_string_start, on_string_end}, error);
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
