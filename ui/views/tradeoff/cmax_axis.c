#include "ui/views/tradeoff/cmax_axis.h"

#include <math.h>

#include "ui/term/canvas.h"

enum { BANDS_FROM_HEIGHT = 6, ROOMY_HEIGHT = 20, MOST_LINES_ABOVE = 12 };

static Ticks nearest_multiple(Ticks value, Ticks anchor, Ticks step) {
    return anchor + step * llround((double)(value - anchor) / (double)step);
}

/* The finest round step, counted from `anchor`, at which the band takes no more than `lines`. */
static Axis choose_values(const Band *band, Ticks anchor, int lines) {
    static const int tenths[] = {10, 12, 15, 20, 25, 30, 40, 50, 60, 80};
    if (lines <= 2 || band->low == band->high)
        return (Axis){band->low, band->high, ticks_max(band->high - band->low, 1)};
    for (Ticks decade = 1;; decade *= 10) {
        for (int i = 0; i < COUNT_OF(tenths); i++) {
            Ticks step = decade * tenths[i] / 10;
            Axis axis = {nearest_multiple(band->low, anchor, step),
                         nearest_multiple(band->high, anchor, step), step};
            if ((axis.last - axis.first) / step < lines)
                return axis;
        }
    }
}

static void place_band(CmaxAxis *axis, BandKind kind, Ticks limit, int first_line, int lines) {
    Band *band = &axis->scale.bands[kind];
    Axis values = choose_values(band, cmax_scale_band(&axis->scale, limit) == band ? limit : 0, lines);
    Ticks spare = ticks_max(lines - 1 - (values.last - values.first) / values.step, 0);
    values.first -= ticks_min(spare / 2, ticks_max(values.first, 0) / values.step) * values.step;
    values.last = values.first + (lines - 1) * values.step;
    double top = first_line * DOTS_DOWN + (DOTS_DOWN - 1) / 2.0, per_tick = DOTS_DOWN / (double)values.step;
    band->top = lines > 1 ? top + (double)(values.last - band->high) * per_tick : top;
    band->bottom = lines > 1 ? top + (double)(values.last - band->low) * per_tick : top;
    axis->bands[kind].first_line = first_line;
    axis->bands[kind].line_count = lines;
    axis->bands[kind].values = values;
    axis->width = (int)ticks_max(axis->width, axis_label_width(&values) + 3);
}

static void narrow(Band *above, Ticks upper, Ticks limit) {
    bool holds_limit = limit >= above->low;
    if (upper < above->low)
        upper = holds_limit ? limit : above->low;
    above->low = holds_limit ? ticks_min(upper, limit) : upper;
    above->high = holds_limit ? ticks_max(upper, limit) : upper;
}

CmaxAxis cmax_axis_make(const Tradeoff *tradeoff, int first_curve, int last_curve, int chosen_curve,
                        int height) {
    bool roomy = height >= ROOMY_HEIGHT;
    CmaxAxis axis = {.scale = cmax_scale_of(tradeoff, first_curve, last_curve, roomy), .width = 7};
    Band *above = &axis.scale.bands[BAND_ABOVE], *below = &axis.scale.bands[BAND_BELOW];
    Ticks limit = tradeoff->instance->base_period;
    if (height < BANDS_FROM_HEIGHT)
        above->used = below->used = false;
    if (!roomy)
        narrow(above, tradeoff->models[chosen_curve].upper, limit);
    int lines[BAND_COUNT] = {[BAND_ABOVE] = above->used, [BAND_BELOW] = below->used};
    if (above->used && above->low < above->high)
        lines[BAND_ABOVE] = roomy ? (int)ticks_min(height / 4, MOST_LINES_ABOVE) : 2;
    lines[BAND_CURVES] = height - lines[BAND_ABOVE] - lines[BAND_BELOW] - roomy * (above->used + below->used);
    int line = 0;
    for (BandKind kind = 0; kind < BAND_COUNT; kind++) {
        if (lines[kind] > 0) {
            place_band(&axis, kind, limit, line, lines[kind]);
            line += lines[kind] + roomy;
        }
    }
    return axis;
}

int cmax_axis_row(const CmaxAxis *axis, Ticks value) {
    const Band *band = cmax_scale_band(&axis->scale, value);
    if (!band)
        return -1;
    int kind = (int)(band - axis->scale.bands), top = axis->bands[kind].first_line * DOTS_DOWN;
    int bottom = top + axis->bands[kind].line_count * DOTS_DOWN - 1;
    return (int)ticks_max(top, ticks_min(lround(band_position(band, value)), bottom));
}

void cmax_axis_draw(const CmaxAxis *axis, Area area) {
    for (int line = 0; line < area.height; line++) {
        Pen pen = pen_at(area, line, axis->width - 1);
        pen_glyph(&pen, ROLE_FAINT, GLYPH_BREAK);
    }
    for (BandKind kind = 0; kind < BAND_COUNT; kind++) {
        const Axis *values = &axis->bands[kind].values;
        int count = axis->bands[kind].line_count;
        for (int i = 0; i < count; i++) {
            Ticks value = values->last - i * values->step;
            bool numbered =
                value >= 0 && (area.height < ROOMY_HEIGHT || count <= 2 || value / values->step % 2 == 0);
            Pen pen = pen_at(area, axis->bands[kind].first_line + i, 0);
            pen_field(&pen, ROLE_FAINT, axis->width - 1, "%s ",
                      numbered ? axis_label(values, value).text : "");
            /* With no line to spare for a break, the outer bands keep its mark all along. */
            if (kind == BAND_CURVES || area.height >= ROOMY_HEIGHT)
                pen_glyph(&pen, ROLE_FAINT, numbered ? GLYPH_TICK_LEFT : GLYPH_VERTICAL);
        }
    }
}
