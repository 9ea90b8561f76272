/* Text on the screen. Whatever the bytes, it is clipped, measured in columns, and free of control codes. */
#ifndef UI_TERM_DRAW_H
#define UI_TERM_DRAW_H

#include "base/error.h"
#include "base/ticks.h"
#include "ui/term/theme.h"

typedef struct {
    int top, left, height, width;
} Area;

/* Each cuts lines off an area, as many as it has at most, and returns them. */
Area area_take_top(Area *area, int lines);
Area area_take_bottom(Area *area, int lines);
/* Without some columns on either side. */
Area area_inset(Area area, int columns);
bool area_holds(Area area, int y, int x);

/* A place on a line of the screen, moving right as it writes. Nothing is drawn from `right` on. */
typedef struct {
    int y, x, right;
    bool selected; /* draws every role as ROLE_SELECTED */
} Pen;

/* Line and column count from the area's corner. A pen outside the area draws nothing. */
Pen pen_at(Area area, int line, int column);
int pen_room(const Pen *pen);
/* Text that is cut short ends in an ellipsis. */
void pen_text(Pen *pen, Role role, const char *text);
void pen_printf(Pen *pen, Role role, const char *format, ...) PRINTF_LIKE(3, 4);
/* Takes exactly |width| columns: aligned right, or as in printf left when width is negative. */
void pen_field(Pen *pen, Role role, int width, const char *format, ...) PRINTF_LIKE(4, 5);
/* Repeats a character one column wide: ASCII, a theme_glyph, or more where the theme says it can be shown. */
void pen_repeat(Pen *pen, Role role, wchar_t character, int count);
void pen_glyph(Pen *pen, Role role, Glyph glyph);
/* Blanks the rest of the line. */
void pen_fill(Pen *pen, Role role);
/* A whole line as a heading, with a blank before its text. */
void pen_heading(Pen pen, const char *format, ...) PRINTF_LIKE(2, 3);
/* These two keep the style last chosen through the theme. */
void pen_put(Pen *pen, wchar_t character);
void pen_write(Pen *pen, const char *text);

/* The columns that text takes. */
int draw_width(const char *text);
int draw_width_between(const char *text, const char *end);
int draw_digits(Ticks number);
/* Breaks text at spaces and line ends. Returns the lines it needs, even where the area has fewer; a
 * negative `line` scrolls. */
int draw_wrapped(Area area, int line, Role role, const char *text);
/* The same, with what is wrapped to a new line indented. */
int draw_hanging(Area area, int line, Role role, const char *text, int indent);
int draw_wrapped_height(int width, const char *text);

#endif
