#include "ui/views/tradeoff/cmax_axis.h"

#include <math.h>

#include "base/quantity.h"
#include "ui/term/canvas.h"

enum { BANDS_FROM_HEIGHT = 6, ROOMY_HEIGHT = 20, MOST_LINES_ABOVE = 12, CROWDED_LINES = 12 };

static Ticks nearest_multiple(Ticks value, Ticks step) {
    return step * llround((double)value / (double)step);
}

/* The finest step at which the band takes no more than `lines`. */
static Axis choose_values(const Band *band, int lines) {
    static const int tenths[] = {10, 15, 20, 25, 30, 40, 50};
    if (lines <= 2 || band->low == band->high)
        return (Axis){band->low, band->high, ticks_max(band->high - band->low, 1)};
    for (Ticks decade = 1;; decade *= 10) {
        for (int i = 0; i < COUNT_OF(tenths); i++) {
            Ticks step = decade * tenths[i] / 10;
            Axis axis = {nearest_multiple(band->low, step), nearest_multiple(band->high, step), step};
            if ((axis.last - axis.first) / step < lines)
                return axis;
        }
    }
}

static void place_band(CmaxAxis *axis, BandKind kind, int first_line, int lines) {
    Band *band = &axis->scale.bands[kind];
    bool holds_limit = lines > 3 && cmax_scale_band(&axis->scale, axis->limit) == band;
    lines -= holds_limit;
    Axis values = choose_values(band, lines);
    Ticks spare = ticks_max(lines - 1 - (values.last - values.first) / values.step, 0);
    values.first -= ticks_min(spare / 2, ticks_max(values.first, 0) / values.step) * values.step;
    values.last = values.first + (lines - 1) * values.step;
    double top = first_line * DOTS_DOWN + (DOTS_DOWN - 1) / 2.0, per_tick = DOTS_DOWN / (double)values.step;
    band->top = lines > 1 ? top + (double)(values.last - band->high) * per_tick : top;
    band->bottom = lines > 1 ? top + (double)(values.last - band->low) * per_tick : top;
    axis->bands[kind].first_line = first_line;
    axis->bands[kind].line_count = lines;
    axis->bands[kind].values = values;
    axis->bands[kind].lines_above_limit =
        holds_limit
            ? (int)ticks_min(ticks_divide_up(ticks_max(values.last - axis->limit, 0), values.step), lines)
            : -1;
    axis->width = (int)ticks_max(axis->width, axis_label_width(&values) + 3);
}

CmaxAxis cmax_axis_make(const Tradeoff *tradeoff, int first_curve, int last_curve, int chosen_curve,
                        int height) {
    bool roomy = height >= ROOMY_HEIGHT;
    CmaxAxis axis = {.limit = tradeoff->instance->base_period, .width = 7};
    axis.scale = chosen_curve < 0 ? cmax_scale_of(tradeoff, first_curve, last_curve, roomy)
                                  : cmax_scale_for_one_model(tradeoff, first_curve, last_curve, chosen_curve);
    Band *above = &axis.scale.bands[BAND_ABOVE], *below = &axis.scale.bands[BAND_BELOW];
    if (height < BANDS_FROM_HEIGHT)
        above->used = below->used = false;
    int lines[BAND_COUNT] = {[BAND_ABOVE] = above->used, [BAND_BELOW] = below->used};
    if (above->used && above->low < above->high)
        lines[BAND_ABOVE] = chosen_curve < 0 ? (int)ticks_min(height * 2 / 5, MOST_LINES_ABOVE) : 2;
    lines[BAND_CURVES] = height - lines[BAND_ABOVE] - lines[BAND_BELOW] - roomy * (above->used + below->used);
    int line = 0;
    for (BandKind kind = 0; kind < BAND_COUNT; kind++) {
        if (lines[kind] > 0) {
            place_band(&axis, kind, line, lines[kind]);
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
    int row = (int)ticks_max(top, ticks_min(lround(band_position(band, value)), bottom));
    if (axis->bands[kind].lines_above_limit < 0)
        return row;
    int limit_top = top + axis->bands[kind].lines_above_limit * DOTS_DOWN;
    return value > axis->limit ? (int)ticks_max(top, ticks_min(row, limit_top - 1))
                               : (int)ticks_min(ticks_max(row, limit_top), bottom) + DOTS_DOWN;
}

int cmax_axis_limit_row(const CmaxAxis *axis) {
    for (BandKind kind = 0; kind < BAND_COUNT; kind++)
        if (axis->bands[kind].line_count > 0 && axis->bands[kind].lines_above_limit >= 0)
            return (axis->bands[kind].first_line + axis->bands[kind].lines_above_limit) * DOTS_DOWN;
    return cmax_axis_row(axis, axis->limit);
}

/* Numbers stand a step apart that is one digit and zeros; on a tall band, at every other line. */
static Ticks numbered_step(const Axis *values, int lines) {
    Ticks digits = values->step;
    while (digits % 10 == 0)
        digits /= 10;
    return values->step * (digits > 10 || lines >= CROWDED_LINES ? 2 : 1);
}

void cmax_axis_draw(const CmaxAxis *axis, Area area) {
    for (int line = 0; line < area.height; line++) {
        Pen pen = pen_at(area, line, axis->width - 1);
        pen_glyph(&pen, ROLE_FAINT, GLYPH_BREAK);
    }
    for (BandKind kind = 0; kind < BAND_COUNT; kind++) {
        const Axis *values = &axis->bands[kind].values;
        int count = axis->bands[kind].line_count, above = axis->bands[kind].lines_above_limit;
        for (int i = 0; i < count; i++) {
            Ticks value = values->last - i * values->step;
            bool numbered =
                count > 2 ? value >= 0 && value != axis->limit && value % numbered_step(values, count) == 0
                          : kind == BAND_CURVES;
            Pen pen = pen_at(area, axis->bands[kind].first_line + i + (above >= 0 && i >= above), 0);
            pen_field(&pen, ROLE_FAINT, axis->width - 1, "%s ",
                      numbered ? axis_label(values, value).text : "");
            /* With no line to spare for a break, the outer bands keep its mark all along. */
            if (kind == BAND_CURVES || area.height >= ROOMY_HEIGHT)
                pen_glyph(&pen, ROLE_FAINT, numbered ? GLYPH_TICK_LEFT : GLYPH_VERTICAL);
        }
    }
    int limit_row = cmax_axis_limit_row(axis);
    Pen pen = pen_at(area, limit_row < 0 ? -1 : limit_row / DOTS_DOWN, 0);
    pen_field(&pen, ROLE_LIMIT, axis->width - 1, "%s ",
              draw_digits(axis->limit) < axis->width - 1 ? quantity_time(axis->limit, 0).text : "");
    pen_glyph(&pen, ROLE_FAINT, GLYPH_TICK_LEFT);
}
