/* Cmax against MG. A character has one colour, so curves that run together take turns in it. */
#include <math.h>
#include <stdlib.h>

#include "ui/term/canvas.h"
#include "ui/views/tradeoff/cmax_axis.h"
#include "ui/views/tradeoff/mg_axis.h"
#include "ui/views/tradeoff/parts.h"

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
    MgAxis ruler;
    Area legend;
} Layout;

static Layout lay_out(const Picture *picture, Area area) {
    const Tradeoff *tradeoff = picture->tradeoff;
    Layout layout = {.picture = picture, .tradeoff = tradeoff, .last_curve = tradeoff->hs.count - 1};
    if (picture->zoomed)
        layout.first_curve = layout.last_curve = picture->cursor.hs;
    layout.legend = area_take_bottom(&area, area.height >= LEGEND_FROM_HEIGHT);
    Area ruler = area_take_bottom(&area, tradeoff->mg.of_frames && area.height >= LEGEND_FROM_HEIGHT ? 3 : 2);
    layout.axis = cmax_axis_make(tradeoff, layout.first_curve, layout.last_curve,
                                 picture->all_models ? -1 : picture->cursor.hs, area.height);
    int left = layout.axis.width, right = draw_width(" >hs  ") + draw_digits(range_last(&tradeoff->hs));
    layout.numbers = (Area){area.top, area.left, area.height, left};
    layout.plot =
        (Area){area.top, area.left + left, area.height, (int)ticks_max(area.width - left - right, 1)};
    layout.names = (Area){area.top, layout.plot.left + layout.plot.width, area.height, right};
    layout.ruler = (MgAxis){tradeoff, picture->cursor.hs, ruler, left, layout.plot.width};
    return layout;
}

static int x_of(const Layout *layout, Ticks mg) {
    return mg_axis_x(&layout->ruler, mg);
}

/* More curves than the lines can keep apart are thinned out. */
static bool is_drawn(const Layout *layout, int h) {
    Ticks stride =
        ticks_divide_up(layout->tradeoff->hs.count, ticks_max(layout->plot.height / 3, CURVES_ALWAYS_DRAWN));
    return h == layout->picture->cursor.hs || h % stride == 0;
}

/* Negative for a point that is not drawn. */
static int y_of_point(const Layout *layout, int h, int m) {
    const TradeoffPoint *point = tradeoff_point(layout->tradeoff, h, m);
    return is_drawn(layout, h) && tradeoff_is_solved(point) ? cmax_axis_row(&layout->axis, point->cmax) : -1;
}

/* `on` dots of every `period`. */
static void draw_model(const Layout *layout, Canvas *canvas, Brush brush, Ticks value, int on, int period) {
    int y = cmax_axis_row(&layout->axis, value);
    for (int x = 0; x < layout->plot.width * DOTS_ACROSS; x++)
        if (x % period < on)
            canvas_dot(canvas, brush, x, y);
}

static void draw_models(const Layout *layout, Canvas *canvas, int h) {
    const BoundModels *models = &layout->tradeoff->models[h];
    draw_model(layout, canvas, (Brush){3 * h + 1, tradeoff_curve_role(h), L'-', false}, models->upper, 4, 8);
    draw_model(layout, canvas, (Brush){3 * h + 2, tradeoff_curve_role(h), L'.', false}, models->lower, 1, 4);
}

static void draw_limit(const Layout *layout, Canvas *canvas) {
    int y = cmax_axis_limit_row(&layout->axis);
    for (int x = 0; x < layout->plot.width * DOTS_ACROSS; x += DOTS_ACROSS)
        canvas_mark(canvas, ROLE_LIMIT, theme_glyph(GLYPH_LIMIT), x, y);
}

static void draw_point(const Layout *layout, Canvas *canvas, Spot spot, Role role) {
    bool proven = tradeoff_point(layout->tradeoff, spot.hs, spot.mg)->state == POINT_PROVEN;
    canvas_mark(canvas, role, theme_glyph(proven ? GLYPH_PROVEN : GLYPH_OPEN),
                x_of(layout, layout->tradeoff->mg.values[spot.mg]), y_of_point(layout, spot.hs, spot.mg));
}

static void draw_curve(const Layout *layout, Canvas *canvas, int h) {
    const Range *mg = &layout->tradeoff->mg;
    Brush brush = {3 * h + 3, tradeoff_curve_role(h), 0, true};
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
static void draw_points(const Layout *layout, Canvas *canvas) {
    const Range *mg = &layout->tradeoff->mg;
    int curves = layout->last_curve - layout->first_curve + 1;
    for (int m = 0, marked = 0, free_from = 0; m < mg->count; m++) {
        int column = x_of(layout, mg->values[m]) / DOTS_ACROSS;
        if (column < free_from)
            continue;
        free_from = column + POINT_PITCH;
        for (int i = 0; i < curves; i++) {
            int h = layout->first_curve + (marked + i) % curves;
            draw_point(layout, canvas, (Spot){h, m}, tradeoff_curve_role(h));
        }
        marked++;
    }
}

/* Beyond a break the axis has no number for it. */
static void label_upper_model(const Layout *layout) {
    int h = layout->picture->cursor.hs;
    Ticks upper = layout->tradeoff->models[h].upper;
    if (layout->picture->all_models ||
        cmax_scale_band(&layout->axis.scale, upper) != &layout->axis.scale.bands[BAND_ABOVE])
        return;
    Pen pen = pen_at(layout->plot, cmax_axis_row(&layout->axis, upper) / DOTS_DOWN, 3);
    pen_printf(&pen, tradeoff_curve_role(h), " upper model %" PRI_TICKS " ", upper);
}

static void draw_lines(const Layout *layout) {
    const Tradeoff *tradeoff = layout->tradeoff;
    Spot cursor = layout->picture->cursor;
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

static void draw_name(const Layout *layout, int h, int line) {
    bool chosen = h == layout->picture->cursor.hs;
    Pen pen = pen_at(layout->names, line, 1);
    pen_repeat(&pen, ROLE_STRONG, chosen ? theme_glyph(GLYPH_CURSOR) : L' ', 1);
    pen_field(&pen, tradeoff_curve_role(h), -pen_room(&pen), "hs %" PRI_TICKS,
              layout->tradeoff->hs.values[h]);
}

/* Each name stands where its curve ends. Names that collide move down, and back up from the axis. */
static void draw_names(const Layout *layout) {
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

static void draw_legend(const Layout *layout) {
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
    Layout layout = lay_out(picture, area);
    if (layout.plot.height < 1)
        return;
    cmax_axis_draw(&layout.axis, layout.numbers);
    mg_axis_draw(&layout.ruler);
    draw_lines(&layout);
    draw_names(&layout);
    draw_legend(&layout);
}

Spot tradeoff_plot_spot(const Picture *picture, Area area, int y, int x) {
    Layout layout = lay_out(picture, area);
    const Range *mg = &picture->tradeoff->mg;
    double across = fmin(fmax((x - layout.plot.left) / fmax(layout.plot.width - 1, 1), 0), 1);
    Spot spot = {
        picture->cursor.hs,
        range_nearest(mg, mg->values[0] + llround(across * (double)(range_last(mg) - mg->values[0])))};
    int clicked = (y - layout.plot.top) * DOTS_DOWN + DOTS_DOWN / 2, nearest = INT32_MAX;
    for (int h = layout.first_curve; h <= layout.last_curve && y < layout.ruler.area.top; h++) {
        int at = y_of_point(&layout, h, spot.mg);
        if (at >= 0 && abs(at - clicked) < nearest) {
            nearest = abs(at - clicked);
            spot.hs = h;
        }
    }
    return spot;
}
