#include "io/table/grid/styles.h"

#include <string.h>

#include "base/memory.h"

enum { MOST_FORMATS = 1024 };

typedef struct {
    Buffer *styles;
    Buffer fonts;
    char formats[MOST_FORMATS]; /* the flags of each number format */
    enum { IN_OTHER, IN_FORMATS, IN_FONTS, IN_STYLES } list;
} Reader;

int styles_at(const Buffer *styles, int index) {
    return index >= 0 && (size_t)index < styles->length ? styles->data[index] : 0;
}

bool styles_strikes(const char **attributes) {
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

static bool on_start(void *data, const char *name, const char **attributes) {
    Reader *reader = data;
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

static bool on_end(void *data, const char *name, const char *text) {
    (void)text;
    Reader *reader = data;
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
    Reader reader = {.styles = styles};
    for (int i = 0; i < COUNT_OF(built_in); i++)
        for (int format = built_in[i].first; format <= built_in[i].last; format++)
            reader.formats[format] = built_in[i].flags;
    bool read = package_parse(package, part, (XmlHandlers){&reader, on_start, on_end}, error) &&
                (!(reader.fonts.failed || styles->failed) || error_no_memory(error));
    buffer_free(&reader.fonts);
    return read;
}
