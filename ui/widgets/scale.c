#include "ui/widgets/scale.h"

#include <math.h>
#include <stdio.h>

#include "base/axis.h"

/* One for the T0 line, and one for the break before it. */
enum { LIMIT_COLUMNS = 2 };
enum { BREAK_WIDTH = 3, LIGHT_LOAD_DIVISOR = 3 };

Ticks scale_extent(Ticks span, Ticks base_period, bool the_other) {
    Ticks whole = ticks_max(span, base_period);
    if ((span < base_period / LIGHT_LOAD_DIVISOR) == the_other)
        return whole;
    Ticks roomy = span + span / 2 + 1; /* so that a bar never seems to reach T0 */
    Ticks step = axis_step(roomy, 16); /* round, so that small gains leave the scale alone */
    return ticks_min(ticks_divide_up(roomy, step) * step, whole);
}

Scale scale_make(Ticks base_period, Ticks extent, int columns, int zoom) {
    Scale scale = {.base_period = base_period, .is_broken = zoom == 0 && extent < base_period};
    scale.cells = (int)ticks_max(1, ticks_min(columns - LIMIT_COLUMNS, MAX_CELLS));
    double cells_to_limit = scale.cells * ((double)base_period / (double)extent);
    if (cells_to_limit >= 4) /* T0 then falls between two cells at little cost in width */
        cells_to_limit = floor(cells_to_limit);
    scale.ticks_per_cell = ldexp((double)base_period / cells_to_limit, -zoom);
    return scale;
}

double scale_position(const Scale *scale, Ticks time) {
    return (double)time / scale->ticks_per_cell - (double)scale->first;
}

static Ticks scale_time(const Scale *scale, double position) {
    return (Ticks)(((double)scale->first + position) * scale->ticks_per_cell);
}

int scale_limit_cell(const Scale *scale) {
    return (int)lround(fmax(-1, fmin(scale_position(scale, scale->base_period), scale->cells + 1)));
}

int scale_column_of_cell(const Scale *scale, int cell) {
    int limit = scale_limit_cell(scale);
    return cell + (limit >= 0 && cell >= limit);
}

Ticks scale_time_at_column(const Scale *scale, int column) {
    int limit = scale_limit_cell(scale);
    return scale_time(scale, column - (limit >= 0 && column > limit) + 0.5);
}

static int cell_at(const Scale *scale, Ticks time) {
    return (int)fmax(-1, fmin(scale_position(scale, time) + 1e-9, scale->cells));
}

/* Returns the column at which it starts. */
static int draw_limit_label(const Scale *scale, Area area, int *end) {
    char label[40];
    int limit = scale_limit_cell(scale),
        width = snprintf(label, sizeof label, "T0 %" PRI_TICKS, scale->base_period);
    int start = (int)ticks_max(0, ticks_min(limit - width / 2, area.width - width - (limit < 0)));
    Pen pen = pen_at(area, 0, start);
    if (limit < 0)
        pen_glyph(&pen, ROLE_LIMIT, GLYPH_MORE_LEFT);
    pen_text(&pen, ROLE_LIMIT, label);
    *end = pen.x - area.left;
    return start;
}

static void draw_marks(const Scale *scale, Area area) {
    int taken_end, taken_start = draw_limit_label(scale, area, &taken_end);
    Axis axis =
        axis_marks_across(scale_time(scale, 0), scale_time(scale, scale->cells), scale->cells * 3 / 4);
    for (Ticks time = axis.first; time <= axis.last; time += axis.step) {
        int cell = cell_at(scale, time);
        if (cell < 0 || cell >= scale->cells || time == scale->base_period)
            continue;
        AxisLabel label = axis_label(&axis, time);
        int column = scale_column_of_cell(scale, cell), width = draw_width(label.text);
        Pen pen = pen_at(area, 1, column);
        pen_glyph(&pen, time > scale->base_period ? ROLE_BAD : ROLE_FAINT, GLYPH_TICK);
        int start = column - width / 2;
        pen = pen_at(area, 0, start);
        if ((start + width < taken_start || start > taken_end) && width <= pen_room(&pen))
            pen_text(&pen, ROLE_FAINT, label.text);
    }
}

static void draw_stretch(const Scale *scale, Area line, int first, int last, Role role, Glyph glyph) {
    for (int cell = first < 0 ? 0 : first; cell <= last && cell < scale->cells; cell++) {
        Pen pen = pen_at(line, 0, scale_column_of_cell(scale, cell));
        pen_glyph(&pen, role, glyph);
    }
}

void scale_draw_ruler(const Scale *scale, Area area, Ticks start, Ticks end) {
    Area line = {area.top + 1, area.left, area.height - 1, area.width};
    int limit = scale_limit_cell(scale);
    draw_stretch(scale, line, 0, limit - 1, ROLE_FAINT, GLYPH_HORIZONTAL);
    draw_stretch(scale, line, limit, scale->cells, ROLE_BAD, GLYPH_HORIZONTAL);
    if (start < end)
        draw_stretch(scale, line, cell_at(scale, start), cell_at(scale, end - 1), ROLE_KEY,
                     GLYPH_HEAVY_HORIZONTAL);
    draw_marks(scale, area);
    Pen pen = pen_at(line, 0, scale->cells);
    if (limit > scale->cells && !scale->is_broken)
        pen_glyph(&pen, ROLE_LIMIT, GLYPH_BREAK);
    scale_draw_limit(scale, pen_at(line, 0, 0), false);
}

void scale_draw_limit(const Scale *scale, Pen pen, bool crossed) {
    int limit = scale_limit_cell(scale);
    Pen gap = pen;
    gap.x += scale->cells - BREAK_WIDTH;
    if (scale->is_broken && scale->cells > 4 * BREAK_WIDTH)
        pen_repeat(&gap, ROLE_FAINT, theme_glyph(GLYPH_BREAK), BREAK_WIDTH);
    pen.x += limit;
    if (limit >= 0)
        pen_glyph(&pen, crossed ? ROLE_BAD : ROLE_LIMIT, crossed ? GLYPH_HEAVY_VERTICAL : GLYPH_VERTICAL);
}
