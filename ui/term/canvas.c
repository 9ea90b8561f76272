#include "ui/term/canvas.h"

#include <math.h>
#include <stdlib.h>

enum { BRAILLE_BLANK = 0x2800 };

struct CanvasCell {
    Brush brush;
    unsigned dots;
    wchar_t mark;
    int rivals;     /* the layers that have asked to take turns here, */
    int last_rival; /* and the latest of them */
};

/* Unicode's numbering of the dots, by row and column. */
static const unsigned DOT_BITS[DOTS_DOWN][DOTS_ACROSS] = {
    {0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};

bool canvas_open(Canvas *canvas, Area area) {
    *canvas = (Canvas){.area = area};
    canvas->cells = calloc((size_t)area.height * (size_t)area.width, sizeof *canvas->cells);
    return canvas->cells != NULL;
}

static struct CanvasCell *cell_at(Canvas *canvas, int x, int y) {
    if (x < 0 || x >= canvas->area.width * DOTS_ACROSS || y < 0 || y >= canvas->area.height * DOTS_DOWN)
        return NULL;
    return &canvas->cells[y / DOTS_DOWN * canvas->area.width + x / DOTS_ACROSS];
}

void canvas_dot(Canvas *canvas, Brush brush, int x, int y) {
    struct CanvasCell *cell = cell_at(canvas, x, y);
    if (!cell)
        return;
    if (brush.takes_turns && cell->last_rival != brush.layer) {
        cell->rivals++;
        cell->last_rival = brush.layer;
    }
    if (brush.takes_turns && x / DOTS_ACROSS % cell->rivals != 0)
        return;
    if (cell->brush.layer != brush.layer)
        *cell = (struct CanvasCell){.rivals = cell->rivals, .last_rival = cell->last_rival};
    cell->brush = brush;
    cell->dots |= DOT_BITS[y % DOTS_DOWN][x % DOTS_ACROSS];
}

void canvas_line(Canvas *canvas, Brush brush, int x1, int y1, int x2, int y2) {
    double steps = fmax(1, fmax(abs(x2 - x1), abs(y2 - y1)));
    for (int i = 0; i <= (int)steps; i++)
        canvas_dot(canvas, brush, x1 + (int)lround(i * (x2 - x1) / steps),
                   y1 + (int)lround(i * (y2 - y1) / steps));
}

void canvas_mark(Canvas *canvas, Role role, wchar_t mark, int x, int y) {
    struct CanvasCell *cell = cell_at(canvas, x, y);
    if (cell)
        *cell = (struct CanvasCell){.brush = {.layer = -1, .role = role}, .mark = mark};
}

static wchar_t ascii_for(unsigned dots) {
    int top = DOTS_DOWN, bottom = 0;
    for (int row = 0; row < DOTS_DOWN; row++) {
        if (dots & (DOT_BITS[row][0] | DOT_BITS[row][1])) {
            top = row < top ? row : top;
            bottom = row;
        }
    }
    if (bottom - top >= 2)
        return L'\\';
    return bottom == DOTS_DOWN - 1 ? L'_' : L'-';
}

static wchar_t character_of(const struct CanvasCell *cell) {
    if (cell->mark)
        return cell->mark;
    if (theme_has_fine_glyphs())
        return (wchar_t)(BRAILLE_BLANK + cell->dots);
    return cell->brush.ascii ? cell->brush.ascii : ascii_for(cell->dots);
}

void canvas_show(Canvas *canvas) {
    for (int i = 0; i < canvas->area.height * canvas->area.width; i++) {
        const struct CanvasCell *cell = &canvas->cells[i];
        Pen pen = pen_at(canvas->area, i / canvas->area.width, i % canvas->area.width);
        if (cell->mark || cell->dots)
            pen_repeat(&pen, cell->brush.role, character_of(cell), 1);
    }
    free(canvas->cells);
    canvas->cells = NULL;
}
