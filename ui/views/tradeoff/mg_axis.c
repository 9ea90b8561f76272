#include "ui/views/tradeoff/mg_axis.h"

#include <math.h>

#include "base/axis.h"
#include "base/quantity.h"
#include "model/tradeoff/cmax_scale.h"
#include "ui/term/canvas.h"

int mg_axis_x(const MgAxis *axis, Ticks place) {
    return (int)lround(tradeoff_across(axis->tradeoff, place) * (axis->width * DOTS_ACROSS - 2));
}

static void draw_mark(const MgAxis *axis, int line, Ticks place, const char *label) {
    int column = axis->left + mg_axis_x(axis, place) / DOTS_ACROSS;
    Pen pen = pen_at(axis->area, 0, column);
    pen_glyph(&pen, ROLE_FAINT, GLYPH_TICK);
    pen = pen_at(axis->area, line, (int)ticks_max(column - draw_width(label) / 2, 0));
    pen_text(&pen, ROLE_FAINT, label);
}

/* Each frame has its size at the cursor's hs, and under that its payload. Frames too close to the next go
 * unnamed. */
static void draw_frame_marks(const MgAxis *axis) {
    const Tradeoff *tradeoff = axis->tradeoff;
    int word = tradeoff->instance->bus ? tradeoff->instance->bus->word_bits : 1;
    Pen pen = pen_at(axis->area, 2, 0);
    pen_text(&pen, ROLE_TEXT, word == 1 ? " bits" : word == 8 ? " bytes" : " words");
    for (int m = tradeoff->mg.count - 1, free_until = INT32_MAX; m >= 0; m--) {
        Ticks mg = tradeoff_mg(tradeoff, axis->curve, m), place = tradeoff->mg.values[m];
        int column = mg_axis_x(axis, place) / DOTS_ACROSS;
        if (column > free_until)
            continue;
        draw_mark(axis, 1, place, quantity_time(mg, 0).text);
        draw_mark(axis, 2, place, quantity_time(tradeoff_capacity(tradeoff, m) / word, 0).text);
        free_until = column - draw_digits(mg) - 1;
    }
}

void mg_axis_draw(const MgAxis *axis) {
    const Range *mg = &axis->tradeoff->mg;
    int left = axis->left;
    Pen pen = pen_at(axis->area, 0, left - 1);
    pen_glyph(&pen, ROLE_FAINT, GLYPH_CORNER);
    pen_repeat(&pen, ROLE_FAINT, theme_glyph(GLYPH_HORIZONTAL), axis->width);
    pen = pen_at(axis->area, 1, 1);
    pen_text(&pen, ROLE_TEXT, "MG");
    if (mg->of_frames) {
        draw_frame_marks(axis);
        return;
    }
    Axis marks = axis_marks_across(mg->values[0], range_last(mg), axis->width);
    for (Ticks mark = marks.first; mark <= marks.last; mark += marks.step)
        draw_mark(axis, 1, mark, axis_label(&marks, mark).text);
}
