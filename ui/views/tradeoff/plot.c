/* Cmax against MG, with its two axes. A character has one colour, so curves that run together take turns in
 * it. */
#include <math.h>
#include <stdlib.h>

#include "base/axis.h"
#include "base/quantity.h"
#include "model/tradeoff/cmax_scale.h"
#include "ui/term/canvas.h"
#include "ui/views/tradeoff/parts.h"

/* Every line of the Cmax axis stands for a whole value, and the round ones are numbered. T0 has a line to
 * itself, so that each curve is seen on its own side of it. */
typedef struct {
    CmaxScale scale; /* placed in rows of dots */
    struct {
        int first_line;
        int line_count;        /* not counting the line of T0, */
        int lines_above_limit; /* which comes after so many; -1 where there is none */
        Axis values;           /* of its lines, the last on top */
    } bands[BAND_COUNT];
    Ticks limit; /* T0 */
    int width;   /* of the numbers and the axis */
} CmaxAxis;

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

/* Makes room for the upper model of `chosen_curve`, or with -1 for that of every curve. */
static CmaxAxis cmax_axis_make(const Tradeoff *tradeoff, int first_curve, int last_curve, int chosen_curve,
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

/* The row of dots for a value; negative when no band holds it. */
static int cmax_axis_row(const CmaxAxis *axis, Ticks value) {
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

static int cmax_axis_limit_row(const CmaxAxis *axis) {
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

static void cmax_axis_draw(const CmaxAxis *axis, Area area) {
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

enum { LEGEND_FROM_HEIGHT = 8, CURVES_ALWAYS_DRAWN = 6, POINT_PITCH = 3 };

typedef struct {
    const Picture *picture;
    const Tradeoff *tradeoff;
    int first_curve;
    int last_curve;
    CmaxAxis axis;
    Area numbers; /* left of the plot, the axis included */
    Area plot;
    Area names; /* right of it */
    Area ruler; /* the MG axis: two lines, or three to give the frames' payloads too */
    Area legend;
} PlotLayout;

static PlotLayout lay_out(const Picture *picture, Area area) {
    const Tradeoff *tradeoff = picture->tradeoff;
    PlotLayout layout = {.picture = picture, .tradeoff = tradeoff, .last_curve = tradeoff->hs.count - 1};
    if (picture->zoomed)
        layout.first_curve = layout.last_curve = picture->cursor.hs;
    layout.legend = area_take_bottom(&area, area.height >= LEGEND_FROM_HEIGHT);
    layout.ruler =
        area_take_bottom(&area, tradeoff->mg.of_frames && area.height >= LEGEND_FROM_HEIGHT ? 3 : 2);
    layout.axis = cmax_axis_make(tradeoff, layout.first_curve, layout.last_curve,
                                 picture->all_models ? -1 : picture->cursor.hs, area.height);
    int left = layout.axis.width, right = draw_width(" >hs  ") + draw_digits(range_last(&tradeoff->hs));
    layout.numbers = (Area){area.top, area.left, area.height, left};
    layout.plot =
        (Area){area.top, area.left + left, area.height, (int)ticks_max(area.width - left - right, 1)};
    layout.names = (Area){area.top, layout.plot.left + layout.plot.width, area.height, right};
    return layout;
}

/* In dots from the plot's left edge, for a value of the sweep's MG range. */
static int x_of(const PlotLayout *layout, Ticks place) {
    return (int)lround(tradeoff_across(layout->tradeoff, place) * (layout->plot.width * DOTS_ACROSS - 2));
}

static void draw_mark(const PlotLayout *layout, int line, Ticks place, const char *label) {
    int column = layout->axis.width + x_of(layout, place) / DOTS_ACROSS;
    Pen pen = pen_at(layout->ruler, 0, column);
    pen_glyph(&pen, ROLE_FAINT, GLYPH_TICK);
    pen = pen_at(layout->ruler, line, (int)ticks_max(column - draw_width(label) / 2, 0));
    pen_text(&pen, ROLE_FAINT, label);
}

/* Each frame has its size at the cursor's hs, and under that its payload. Frames too close to the next go
 * unnamed. */
static void draw_frame_marks(const PlotLayout *layout) {
    const Tradeoff *tradeoff = layout->tradeoff;
    int word = tradeoff->instance->bus ? tradeoff->instance->bus->word_bits : 1;
    Pen pen = pen_at(layout->ruler, 2, 0);
    pen_text(&pen, ROLE_TEXT, word == 1 ? " bits" : word == 8 ? " bytes" : " words");
    for (int m = tradeoff->mg.count - 1, free_until = INT32_MAX; m >= 0; m--) {
        Ticks mg = tradeoff_mg(tradeoff, layout->picture->cursor.hs, m), place = tradeoff->mg.values[m];
        int column = x_of(layout, place) / DOTS_ACROSS;
        if (column > free_until)
            continue;
        draw_mark(layout, 1, place, quantity_time(mg, 0).text);
        draw_mark(layout, 2, place, quantity_time(tradeoff_capacity(tradeoff, m) / word, 0).text);
        free_until = column - draw_digits(mg) - 1;
    }
}

/* The MG axis has round numbers, or the sizes of real frames. */
static void draw_mg_axis(const PlotLayout *layout) {
    const Range *mg = &layout->tradeoff->mg;
    Pen pen = pen_at(layout->ruler, 0, layout->axis.width - 1);
    pen_glyph(&pen, ROLE_FAINT, GLYPH_CORNER);
    pen_repeat(&pen, ROLE_FAINT, theme_glyph(GLYPH_HORIZONTAL), layout->plot.width);
    pen = pen_at(layout->ruler, 1, 1);
    pen_text(&pen, ROLE_TEXT, "MG");
    if (mg->of_frames) {
        draw_frame_marks(layout);
        return;
    }
    Axis marks = axis_marks_across(mg->values[0], range_last(mg), layout->plot.width);
    for (Ticks mark = marks.first; mark <= marks.last; mark += marks.step)
        draw_mark(layout, 1, mark, axis_label(&marks, mark).text);
}

static Role curve_role(int curve) {
    return (Role)(ROLE_SERIES + curve % SERIES_COUNT);
}

/* More curves than the lines can keep apart are thinned out. */
static bool is_drawn(const PlotLayout *layout, int h) {
    Ticks stride =
        ticks_divide_up(layout->tradeoff->hs.count, ticks_max(layout->plot.height / 3, CURVES_ALWAYS_DRAWN));
    return h == layout->picture->cursor.hs || h % stride == 0;
}

/* Negative for a point that is not drawn. */
static int y_of_point(const PlotLayout *layout, int h, int m) {
    const TradeoffPoint *point = tradeoff_point(layout->tradeoff, h, m);
    return is_drawn(layout, h) && tradeoff_is_solved(point) ? cmax_axis_row(&layout->axis, point->cmax) : -1;
}

/* A bound model's line, dashed with `on` dots of every `period`. */
static void draw_model(const PlotLayout *layout, Canvas *canvas, Brush brush, Ticks value, int on,
                       int period) {
    int y = cmax_axis_row(&layout->axis, value);
    for (int x = 0; x < layout->plot.width * DOTS_ACROSS; x++)
        if (x % period < on)
            canvas_dot(canvas, brush, x, y);
}

static void draw_models(const PlotLayout *layout, Canvas *canvas, int h) {
    const BoundModels *models = &layout->tradeoff->models[h];
    draw_model(layout, canvas, (Brush){3 * h + 1, curve_role(h), L'-', false}, models->upper, 4, 8);
    draw_model(layout, canvas, (Brush){3 * h + 2, curve_role(h), L'.', false}, models->lower, 1, 4);
}

static void draw_limit(const PlotLayout *layout, Canvas *canvas) {
    int y = cmax_axis_limit_row(&layout->axis);
    for (int x = 0; x < layout->plot.width * DOTS_ACROSS; x += DOTS_ACROSS)
        canvas_mark(canvas, ROLE_LIMIT, theme_glyph(GLYPH_LIMIT), x, y);
}

static void draw_point(const PlotLayout *layout, Canvas *canvas, GridSpot spot, Role role) {
    bool proven = tradeoff_point(layout->tradeoff, spot.hs, spot.mg)->state == POINT_PROVEN;
    canvas_mark(canvas, role, theme_glyph(proven ? GLYPH_PROVEN : GLYPH_OPEN),
                x_of(layout, layout->tradeoff->mg.values[spot.mg]), y_of_point(layout, spot.hs, spot.mg));
}

static void draw_curve(const PlotLayout *layout, Canvas *canvas, int h) {
    const Range *mg = &layout->tradeoff->mg;
    Brush brush = {3 * h + 3, curve_role(h), 0, true};
    for (int m = 0, before = -1; m < mg->count; m++) {
        if (y_of_point(layout, h, m) < 0)
            continue;
        int from = before < 0 ? m : before;
        canvas_line(canvas, brush, x_of(layout, mg->values[from]), y_of_point(layout, h, from),
                    x_of(layout, mg->values[m]), y_of_point(layout, h, m));
        before = m;
    }
}

/* Marks side by side would hide the lines, so some are left out. The curves take turns to be on top. */
static void draw_points(const PlotLayout *layout, Canvas *canvas) {
    const Range *mg = &layout->tradeoff->mg;
    int curves = layout->last_curve - layout->first_curve + 1;
    for (int m = 0, marked = 0, free_from = 0; m < mg->count; m++) {
        int column = x_of(layout, mg->values[m]) / DOTS_ACROSS;
        if (column < free_from)
            continue;
        free_from = column + POINT_PITCH;
        for (int i = 0; i < curves; i++) {
            int h = layout->first_curve + (marked + i) % curves;
            draw_point(layout, canvas, (GridSpot){h, m}, curve_role(h));
        }
        marked++;
    }
}

/* Above a break in the axis there are no numbers, so the upper model's line gives its own. */
static void label_upper_model(const PlotLayout *layout) {
    int h = layout->picture->cursor.hs;
    Ticks upper = layout->tradeoff->models[h].upper;
    if (layout->picture->all_models ||
        cmax_scale_band(&layout->axis.scale, upper) != &layout->axis.scale.bands[BAND_ABOVE])
        return;
    Pen pen = pen_at(layout->plot, cmax_axis_row(&layout->axis, upper) / DOTS_DOWN, 3);
    pen_printf(&pen, curve_role(h), " upper model %" PRI_TICKS " ", upper);
}

static void draw_lines(const PlotLayout *layout) {
    const Tradeoff *tradeoff = layout->tradeoff;
    GridSpot cursor = layout->picture->cursor;
    for (int line = 0; line < layout->plot.height; line++) {
        Pen pen = pen_at(layout->plot, line, x_of(layout, tradeoff->mg.values[cursor.mg]) / DOTS_ACROSS);
        pen_glyph(&pen, ROLE_FAINT, GLYPH_VERTICAL);
    }
    Canvas canvas;
    if (!canvas_open(&canvas, layout->plot))
        return;
    for (int h = layout->first_curve; h <= layout->last_curve; h++)
        if (layout->picture->all_models && is_drawn(layout, h))
            draw_models(layout, &canvas, h);
    draw_models(layout, &canvas, cursor.hs);
    draw_limit(layout, &canvas);
    for (int h = layout->first_curve; h <= layout->last_curve; h++)
        draw_curve(layout, &canvas, h);
    draw_points(layout, &canvas);
    draw_point(layout, &canvas, cursor, ROLE_SELECTED);
    canvas_show(&canvas);
    label_upper_model(layout);
}

static void draw_name(const PlotLayout *layout, int h, int line) {
    bool chosen = h == layout->picture->cursor.hs;
    Pen pen = pen_at(layout->names, line, 1);
    pen_repeat(&pen, ROLE_STRONG, chosen ? theme_glyph(GLYPH_CURSOR) : L' ', 1);
    pen_field(&pen, curve_role(h), -pen_room(&pen), "hs %" PRI_TICKS, layout->tradeoff->hs.values[h]);
}

/* Each name stands where its curve ends. Names that collide move down, and back up from the axis. */
static void draw_names(const PlotLayout *layout) {
    enum { MOST_NAMES = 64 };
    int limit_y = cmax_axis_limit_row(&layout->axis), limit_line = limit_y < 0 ? -1 : limit_y / DOTS_DOWN;
    Pen pen = pen_at(layout->names, limit_line, 2);
    pen_text(&pen, ROLE_LIMIT, "T0");
    int curves[MOST_NAMES], lines[MOST_NAMES], count = 0;
    for (int h = layout->last_curve; h >= layout->first_curve && count < MOST_NAMES; h--) {
        int y = y_of_point(layout, h, layout->tradeoff->mg.count - 1);
        if (y < 0)
            continue;
        int line = (int)ticks_max(y / DOTS_DOWN, count > 0 ? lines[count - 1] + 1 : 0);
        curves[count] = h;
        lines[count++] = line + (line == limit_line);
    }
    for (int i = count - 1, below = layout->plot.height; i >= 0; i--) {
        below = (int)ticks_min(lines[i], below - 1);
        below -= below == limit_line;
        draw_name(layout, curves[i], below);
    }
}

static void draw_key(Pen *pen, const char *braille, const char *ascii, const char *meaning) {
    pen_text(pen, ROLE_TEXT, theme_has_fine_glyphs() ? braille : ascii);
    pen_printf(pen, ROLE_FAINT, " %s   ", meaning);
}

static void draw_legend(const PlotLayout *layout) {
    Pen pen = pen_at(layout->legend, 0, 1);
    pen_glyph(&pen, ROLE_TEXT, GLYPH_PROVEN);
    pen_text(&pen, ROLE_FAINT, " proven   ");
    pen_glyph(&pen, ROLE_TEXT, GLYPH_OPEN);
    pen_text(&pen, ROLE_FAINT, " open   ");
    draw_key(&pen, "⠒⠒ ⠒⠒", "-- --", "upper model");
    draw_key(&pen, "⠂ ⠂ ⠂", ". . .", "lower model");
    pen_repeat(&pen, ROLE_LIMIT, theme_glyph(GLYPH_LIMIT), 3);
    pen_printf(&pen, ROLE_FAINT, " T0 %" PRI_TICKS, layout->tradeoff->instance->base_period);
}

void tradeoff_plot_draw(const Picture *picture, Area area) {
    PlotLayout layout = lay_out(picture, area);
    if (layout.plot.height < 1)
        return;
    cmax_axis_draw(&layout.axis, layout.numbers);
    draw_mg_axis(&layout);
    draw_lines(&layout);
    draw_names(&layout);
    draw_legend(&layout);
}

GridSpot tradeoff_plot_spot(const Picture *picture, Area area, int y, int x) {
    PlotLayout layout = lay_out(picture, area);
    const Range *mg = &picture->tradeoff->mg;
    double across = fmin(fmax((x - layout.plot.left) / fmax(layout.plot.width - 1, 1), 0), 1);
    GridSpot spot = {
        picture->cursor.hs,
        range_nearest(mg, mg->values[0] + llround(across * (double)(range_last(mg) - mg->values[0])))};
    int clicked = (y - layout.plot.top) * DOTS_DOWN + DOTS_DOWN / 2, nearest = INT32_MAX;
    for (int h = layout.first_curve; h <= layout.last_curve && y < layout.ruler.top; h++) {
        int at = y_of_point(&layout, h, spot.mg);
        if (at >= 0 && abs(at - clicked) < nearest) {
            nearest = abs(at - clicked);
            spot.hs = h;
        }
    }
    return spot;
}
