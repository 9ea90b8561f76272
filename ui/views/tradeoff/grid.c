/* The grid of margins. It has a line for each hs, the largest on top as in the plot. A long MG range wraps
 * into blocks. */
#include "ui/views/tradeoff/parts.h"

typedef struct {
    Area cells;
    Area legend;
    int label_width;
    int cell_width;
    int columns; /* of a block */
    int blocks;
    int curves_shown;
    int top_curve;
    int blocks_shown;
    int first_block;
} GridLayout;

static GridLayout lay_out_across(const Tradeoff *tradeoff, int width) {
    width--; /* a margin on the right */
    GridLayout layout = {.label_width = draw_digits(range_last(&tradeoff->hs)) + 5};
    Ticks widest = range_last(&tradeoff->mg) / 100;
    for (int i = 0; i < tradeoff->hs.count * tradeoff->mg.count; i++) {
        Ticks margin = tradeoff->instance->base_period - tradeoff->points[i].span;
        if (tradeoff_is_solved(&tradeoff->points[i]))
            widest = ticks_max(widest, ticks_max(margin, -margin));
    }
    layout.cell_width = (int)ticks_max(draw_digits(widest), 3) + 3;
    int most = (int)ticks_max((width - layout.label_width) / layout.cell_width, 1);
    layout.blocks = (int)ticks_divide_up(tradeoff->mg.count, most);
    layout.columns = (int)ticks_divide_up(tradeoff->mg.count, layout.blocks);
    int roomy = (int)ticks_min((width - layout.label_width) / layout.columns, layout.cell_width + 3);
    layout.cell_width = (int)ticks_max(layout.cell_width, roomy);
    return layout;
}

/* The first of `shown` among `count` that keeps `wanted` in sight, a page at a time. */
static int scrolled(int wanted, int shown, int count) {
    return (int)ticks_min(wanted / shown * shown, count - shown);
}

static GridLayout lay_out(const Picture *picture, Area area) {
    int curves = picture->tradeoff->hs.count;
    GridLayout layout = lay_out_across(picture->tradeoff, area.width);
    layout.legend = area_take_bottom(&area, area.height > 2);
    layout.cells = area;
    layout.curves_shown = (int)ticks_max(1, ticks_min(curves, area.height - 1));
    layout.top_curve = scrolled(picture->cursor.hs, layout.curves_shown, curves) + layout.curves_shown - 1;
    layout.blocks_shown =
        (int)ticks_max(1, ticks_min(layout.blocks, (area.height + 1) / (layout.curves_shown + 2)));
    layout.first_block = scrolled(picture->cursor.mg / layout.columns, layout.blocks_shown, layout.blocks);
    return layout;
}

int tradeoff_grid_height(const Picture *picture, int width) {
    return lay_out_across(picture->tradeoff, width).blocks * (picture->tradeoff->hs.count + 2) + 1;
}

static void draw_cell(Pen *pen, const Picture *picture, GridSpot spot, int width) {
    const TradeoffPoint *point = tradeoff_point(picture->tradeoff, spot.hs, spot.mg);
    pen->selected = spot.hs == picture->cursor.hs && spot.mg == picture->cursor.mg;
    if (tradeoff_is_solved(point)) {
        Verdict verdict = tradeoff_verdict(picture->tradeoff, point);
        const char *mark = verdict == VERDICT_NOT_DECIDED ? "?" : point->state == POINT_OPEN ? "~" : " ";
        pen_field(pen, (Role)(ROLE_GOOD_FILL + verdict), width, "%+" PRI_TICKS "%s",
                  picture->tradeoff->instance->base_period - point->span, mark);
    } else {
        pen_field(pen, ROLE_FAINT, width, point->state == POINT_TOO_SMALL ? "x " : "... ");
    }
}

static void draw_block(const Picture *picture, const GridLayout *layout, int block, int line) {
    const Tradeoff *tradeoff = picture->tradeoff;
    int first = block * layout->columns, end = (int)ticks_min(first + layout->columns, tradeoff->mg.count);
    Pen pen = pen_at(layout->cells, line, 0);
    pen_field(&pen, ROLE_TEXT, layout->label_width, "MG ");
    for (int m = first; m < end; m++)
        pen_field(&pen, m == picture->cursor.mg ? ROLE_STRONG : ROLE_FAINT, layout->cell_width,
                  "%" PRI_TICKS " ", tradeoff_mg(tradeoff, picture->cursor.hs, m));
    for (int i = 0; i < layout->curves_shown; i++) {
        int h = layout->top_curve - i;
        pen = pen_at(layout->cells, line + 1 + i, 0);
        pen_field(&pen, h == picture->cursor.hs ? ROLE_STRONG : ROLE_FAINT, layout->label_width,
                  "hs %" PRI_TICKS " ", tradeoff->hs.values[h]);
        for (int m = first; m < end; m++)
            draw_cell(&pen, picture, (GridSpot){h, m}, layout->cell_width);
    }
}

void tradeoff_grid_draw(const Picture *picture, Area area) {
    GridLayout layout = lay_out(picture, area);
    for (int i = 0; i < layout.blocks_shown; i++)
        draw_block(picture, &layout, layout.first_block + i, i * (layout.curves_shown + 2));
    Pen pen = pen_at(layout.legend, 0, 1);
    pen_text(&pen, ROLE_GOOD_FILL, " + fits ");
    pen_text(&pen, ROLE_BAD_FILL, " - does not fit ");
    pen_text(&pen, ROLE_UNSURE_FILL, " ? not decided ");
    pen_text(&pen, ROLE_FAINT, "  ~ open  x signal too long");
    if (layout.blocks_shown < layout.blocks || layout.curves_shown < picture->tradeoff->hs.count)
        pen_text(&pen, ROLE_STRONG, "  (scrolls)");
}

GridSpot tradeoff_grid_spot(const Picture *picture, Area area, int y, int x) {
    GridLayout layout = lay_out(picture, area);
    int line = y - layout.cells.top, across = x - layout.cells.left - layout.label_width;
    int block = line / (layout.curves_shown + 2), row = line % (layout.curves_shown + 2) - 1;
    int column = across / layout.cell_width;
    GridSpot spot = {layout.top_curve - row, (layout.first_block + block) * layout.columns + column};
    bool on_cell = across >= 0 && column < layout.columns && block < layout.blocks_shown && row >= 0 &&
                   row < layout.curves_shown && spot.mg < picture->tradeoff->mg.count;
    return on_cell ? spot : picture->cursor;
}
