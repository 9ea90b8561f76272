#include "io/table/grid/styles.h"

#include <string.h>

enum { MOST_FORMATS = 1024 };

typedef struct {
    Buffer *styles;
    Buffer fonts;
    bool is_date[MOST_FORMATS];
    enum { IN_OTHER, IN_FORMATS, IN_FONTS, IN_STYLES } list;
} Reader;

int styles_at(const Buffer *styles, int index) {
    return index >= 0 && (size_t)index < styles->length ? styles->data[index] : 0;
}

bool styles_strikes(const char **attributes) {
    const char *value = xml_attribute(attributes, "val");
    return strcmp(value, "0") != 0 && strcmp(value, "false") != 0;
}

/* Whether a number format such as d.m.yy shows a day or a year. Quotes and brackets hold other things. */
static bool shows_date(const char *format) {
    for (; *format && !strchr("dDyY", *format); format++) {
        if (*format == '"' || *format == '[')
            format += 1 + strcspn(format + 1, *format == '"' ? "\"" : "]");
        else if (*format == '\\')
            format++;
        if (*format == '\0')
            break;
    }
    return *format != '\0';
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
        reader->is_date[format] = shows_date(xml_attribute(attributes, "formatCode"));
    else if (reader->list == IN_FONTS && strcmp(name, "font") == 0)
        buffer_putc(&reader->fonts, 0);
    else if (reader->list == IN_FONTS && strcmp(name, "strike") == 0 && reader->fonts.length > 0)
        reader->fonts.data[reader->fonts.length - 1] = styles_strikes(attributes) ? STYLE_STRUCK : 0;
    else if (reader->list == IN_STYLES && strcmp(name, "xf") == 0)
        buffer_putc(reader->styles,
                    (char)(styles_at(&reader->fonts, xml_number(xml_attribute(attributes, "fontId"))) |
                           (known && reader->is_date[format] ? STYLE_DATE : 0)));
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
    /* These formats are built in; the second and the last range are East Asian. */
    static const int dates[][2] = {{14, 22}, {27, 36}, {45, 47}, {50, 58}};
    Reader reader = {.styles = styles};
    for (size_t i = 0; i < sizeof dates / sizeof *dates; i++)
        for (int format = dates[i][0]; format <= dates[i][1]; format++)
            reader.is_date[format] = true;
    bool read = package_parse(package, part, (XmlHandlers){&reader, on_start, on_end}, error) &&
                (!(reader.fonts.failed || styles->failed) || error_no_memory(error));
    buffer_free(&reader.fonts);
    return read;
}
