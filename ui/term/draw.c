#include "ui/term/draw.h"

#include <curses.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum { LONGEST_LINE = 2048 };

static int within(int lines, int height) {
    return lines < 0 ? 0 : lines > height ? height : lines;
}

Area area_take_top(Area *area, int lines) {
    Area taken = {area->top, area->left, within(lines, area->height), area->width};
    area->top += taken.height;
    area->height -= taken.height;
    return taken;
}

Area area_take_bottom(Area *area, int lines) {
    lines = within(lines, area->height);
    area->height -= lines;
    return (Area){area->top + area->height, area->left, lines, area->width};
}

Area area_inset(Area area, int columns) {
    return (Area){area.top, area.left + columns, area.height, area.width - 2 * columns};
}

bool area_holds(Area area, int y, int x) {
    return y >= area.top && y < area.top + area.height && x >= area.left && x < area.left + area.width;
}

/* Steps over a character, and gives it as the terminal may have it. */
static int next_shown(const char **cursor, wchar_t *shown) {
    uint32_t code = text_next(cursor);
    int width = text_is_control(code) || (code > 127 && !theme_has_unicode()) ? -1 : wcwidth((wchar_t)code);
    *shown = width < 0 ? L'?' : (wchar_t)code;
    return width < 0 ? 1 : width;
}

int draw_width_between(const char *text, const char *end) {
    int width = 0;
    wchar_t shown;
    while (text < end)
        width += next_shown(&text, &shown);
    return width;
}

int draw_width(const char *text) {
    return draw_width_between(text, text + strlen(text));
}

int draw_digits(Ticks number) {
    return snprintf(NULL, 0, "%" PRI_TICKS, number);
}

Pen pen_at(Area area, int line, int column) {
    bool inside = line >= 0 && line < area.height && column >= 0;
    return (Pen){.y = area.top + line, .x = area.left + column, .right = inside ? area.left + area.width : 0};
}

int pen_room(const Pen *pen) {
    return pen->x >= 0 && pen->right > pen->x ? pen->right - pen->x : 0;
}

void pen_put(Pen *pen, wchar_t character) {
    if (pen_room(pen) > 0)
        mvaddnwstr(pen->y, pen->x++, &character, 1);
}

static void write_between(Pen *pen, const char *text, const char *end) {
    int room = pen_room(pen);
    bool cut = draw_width_between(text, end) > room;
    for (int used = 0; text < end && room > 0;) {
        wchar_t shown;
        int width = next_shown(&text, &shown);
        used += width;
        if (used > room - cut)
            break;
        if (used > 0) /* an accent needs a letter before it */
            mvaddnwstr(pen->y, pen->x, &shown, 1);
        pen->x += width;
    }
    while (cut && pen_room(pen) > 0)
        pen_put(pen, theme_glyph(GLYPH_ELLIPSIS));
}

void pen_write(Pen *pen, const char *text) {
    write_between(pen, text, text + strlen(text));
}

static void use_role(const Pen *pen, Role role) {
    theme_use(pen->selected ? ROLE_SELECTED : role);
}

void pen_text(Pen *pen, Role role, const char *text) {
    use_role(pen, role);
    pen_write(pen, text);
}

void pen_printf(Pen *pen, Role role, const char *format, ...) {
    char text[LONGEST_LINE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    pen_text(pen, role, text);
}

void pen_field(Pen *pen, Role role, int width, const char *format, ...) {
    char text[LONGEST_LINE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    Pen field = *pen;
    field.right = pen->x + within(abs(width), pen_room(pen));
    if (width > 0)
        pen_repeat(&field, role, L' ', width - draw_width(text));
    pen_text(&field, role, text);
    pen_fill(&field, role);
    pen->x = field.x;
}

void pen_repeat(Pen *pen, Role role, wchar_t character, int count) {
    use_role(pen, role);
    for (count = within(count, pen_room(pen)); count > 0; count--)
        pen_put(pen, character);
}

void pen_glyph(Pen *pen, Role role, Glyph glyph) {
    pen_repeat(pen, role, theme_glyph(glyph), 1);
}

void pen_fill(Pen *pen, Role role) {
    pen_repeat(pen, role, L' ', pen_room(pen));
}

void pen_heading(Pen pen, const char *format, ...) {
    char text[LONGEST_LINE] = " ";
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + 1, sizeof text - 1, format, arguments);
    va_end(arguments);
    pen_text(&pen, ROLE_HEADING, text);
    pen_fill(&pen, ROLE_HEADING);
}

/* After the last word that fits, or within a word that is longer than the line. */
static const char *line_end(const char *text, int width) {
    const char *cursor = text, *last_space = NULL;
    for (int used = 0; *cursor && *cursor != '\n';) {
        const char *here = cursor;
        wchar_t shown;
        used += next_shown(&cursor, &shown);
        if (*here == ' ' && here > text)
            last_space = here;
        if (used > width && here > text)
            return last_space ? last_space : here;
    }
    return cursor;
}

int draw_hanging(Area area, int line, Role role, const char *text, int indent) {
    int lines = 0;
    for (int left = 0; *text;) {
        const char *end = line_end(text, area.width - left);
        Pen pen = pen_at(area, line + lines++, left);
        left = *end == '\n' || 2 * indent >= area.width ? 0 : indent;
        if (pen_room(&pen) > 0) {
            use_role(&pen, role);
            write_between(&pen, text, end);
        }
        text = *end == ' ' || *end == '\n' ? end + 1 : end;
    }
    return lines;
}

int draw_wrapped(Area area, int line, Role role, const char *text) {
    return draw_hanging(area, line, role, text, 0);
}

int draw_wrapped_height(int width, const char *text) {
    return draw_wrapped((Area){.width = width}, 0, ROLE_TEXT, text);
}
