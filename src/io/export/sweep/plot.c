/* The sensitivity plot: Cmax against MG, a curve for each hs between its two bound models. */
#include <math.h>
#include <stdio.h>

#include "base/axis.h"
#include "io/export/summary.h"
#include "io/export/svg.h"
#include "io/export/sweep/export.h"
#include "model/tradeoff/cmax_scale.h"

#define DASHED " stroke-width=\"1.2\" stroke-dasharray=\"7 4\""
#define DOTTED " stroke-width=\"1.6\" stroke-dasharray=\"0.1 4\" stroke-linecap=\"round\""
#define SOLID " stroke-width=\"1.6\""

enum { HEIGHT = 480, TOP = 40, BOTTOM = HEIGHT - 54, PLOT_WIDTH = 540, LEGEND_LINE = 20 };
enum { PADDING = 12, BAND_GAP = 6, ABOVE_HEIGHT = 84, FRAME_LABEL_WIDTH = 52, MARK_SPACING = 20 };
enum { DISTINCT_CURVES = 7, LISTED_CURVES = 12 };

typedef struct {
    Buffer *out;
    const Tradeoff *tradeoff;
    CmaxScale scale;
    double left;
    double right;
} Plot;

typedef struct {
    char text[8];
} Colour;

/* Many curves go from dark blue through green to gold, which also orders them in print. */
static Colour colour_of(const Tradeoff *tradeoff, int curve) {
    Colour colour;
    double along = (double)curve / fmax(tradeoff->hs.count - 1, 1);
    if (tradeoff->hs.count <= DISTINCT_CURVES)
        snprintf(colour.text, sizeof colour.text, "%s", svg_colour(curve));
    else
        snprintf(colour.text, sizeof colour.text, "#%02x%02x%02x",
                 (unsigned char)(30 + 200 * pow(along, 2.5)), (unsigned char)(30 + 150 * pow(along, 0.6)),
                 (unsigned char)(140 - 130 * along * along));
    return colour;
}

static double x_of(const Plot *plot, Ticks mg) {
    return plot->left + PADDING + tradeoff_across(plot->tradeoff, mg) * (PLOT_WIDTH - 2 * PADDING);
}

static double y_of(const Plot *plot, Ticks value) {
    return band_position(cmax_scale_band(&plot->scale, value), value);
}

/* One mark would give a band no scale, so a band that holds fewer than two round numbers has its ends marked.
 */
static Axis marks_of(const Band *band) {
    int most_steps = (int)fmin((band->bottom - band->top) / MARK_SPACING, 9);
    Axis axis = axis_marks(band->low, band->high, most_steps);
    if (axis.first >= axis.last)
        axis = axis_marks(band->low, band->high, most_steps + most_steps / 2);
    return axis.first < axis.last ? axis
                                  : (Axis){band->low, band->high, ticks_max(band->high - band->low, 1)};
}

static Plot measure(Buffer *out, const Tradeoff *tradeoff) {
    Plot plot = {
        .out = out, .tradeoff = tradeoff, .scale = cmax_scale_of(tradeoff, 0, tradeoff->hs.count - 1, true)};
    Band *above = &plot.scale.bands[BAND_ABOVE], *curves = &plot.scale.bands[BAND_CURVES];
    Band *below = &plot.scale.bands[BAND_BELOW];
    above->top = TOP + PADDING;
    above->bottom = above->top + (above->low < above->high ? ABOVE_HEIGHT : 0);
    below->top = below->bottom = BOTTOM - PADDING;
    curves->top = above->used ? above->bottom + 2 * PADDING + BAND_GAP : above->top;
    curves->bottom = below->used ? below->top - 2 * PADDING - BAND_GAP : below->top;
    int label_width = 0;
    for (const Band *band = above; band <= below; band++) {
        Axis axis = marks_of(band);
        label_width = (int)ticks_max(label_width, axis_label_width(&axis));
    }
    plot.left = round(44 + label_width * SVG_CHARACTER_WIDTH);
    plot.right = plot.left + PLOT_WIDTH;
    return plot;
}

static void draw_band(const Plot *plot, const Band *band) {
    Buffer *out = plot->out;
    double top = band->top - PADDING, bottom = band->bottom + PADDING;
    Axis axis = marks_of(band);
    for (Ticks mark = axis.first; mark <= axis.last; mark += axis.step) {
        double y = band_position(band, mark);
        svg_line(out, plot->left, y, plot->right, y, SVG_GRID, "");
        svg_line(out, plot->left - 5, y, plot->left, y, SVG_INK, "");
        svg_text(out, plot->left - 9, y, SVG_END, "", "%s", axis_label(&axis, mark).text);
    }
    svg_line(out, plot->left, top, plot->left, bottom, SVG_INK, "");
    if (bottom < BOTTOM)
        svg_axis_break(out, plot->left, bottom + BAND_GAP / 2.0, true);
}

static void draw_mg_mark(const Plot *plot, Ticks mg, const char *label) {
    double x = x_of(plot, mg);
    for (const Band *band = plot->scale.bands; band < plot->scale.bands + BAND_COUNT; band++)
        if (band->used)
            svg_line(plot->out, x, band->top - PADDING, x, band->bottom + PADDING, SVG_GRID, "");
    svg_line(plot->out, x, BOTTOM, x, BOTTOM + 5, SVG_INK, "");
    svg_text(plot->out, x, BOTTOM + 16, SVG_MIDDLE, "", "%s", label);
}

/* From the largest frame down, as many as have room for their labels. */
static void draw_frame_marks(const Plot *plot) {
    const Range *mg = &plot->tradeoff->mg;
    Buffer label = {0};
    double last = INFINITY;
    for (int m = mg->count - 1; m >= 0; m--) {
        double x = x_of(plot, mg->values[m]);
        if (last - x < FRAME_LABEL_WIDTH)
            continue;
        last = x;
        buffer_printf(&label, "%" PRI_TICKS, mg->values[m]);
        draw_mg_mark(plot, mg->values[m], buffer_text(&label));
        buffer_clear(&label);
        summary_room(&label, plot->tradeoff->instance, mg->header_size, mg->values[m]);
        svg_text(plot->out, x, BOTTOM + 29, SVG_MIDDLE, " font-size=\"10\"", "%s", buffer_text(&label));
        buffer_clear(&label);
    }
    buffer_free(&label);
    svg_text(plot->out, (plot->left + plot->right) / 2, BOTTOM + 44, SVG_MIDDLE, "",
             "maximum group size MG at hs %" PRI_TICKS ", and its payload", mg->header_size);
}

static void draw_round_marks(const Plot *plot) {
    const Range *mg = &plot->tradeoff->mg;
    Axis axis = axis_marks_across(mg->values[0], range_last(mg), (int)(PLOT_WIDTH / SVG_CHARACTER_WIDTH));
    for (Ticks mark = axis.first; mark <= axis.last; mark += axis.step)
        draw_mg_mark(plot, mark, axis_label(&axis, mark).text);
    svg_text(plot->out, (plot->left + plot->right) / 2, BOTTOM + 38, SVG_MIDDLE, "", "maximum group size MG");
}

static void draw_axes(const Plot *plot) {
    Buffer *out = plot->out;
    (plot->tradeoff->mg.of_frames ? draw_frame_marks : draw_round_marks)(plot);
    for (int kind = 0; kind < BAND_COUNT; kind++)
        if (plot->scale.bands[kind].used)
            draw_band(plot, &plot->scale.bands[kind]);
    svg_line(out, plot->left, BOTTOM, plot->right, BOTTOM, SVG_INK, "");
    svg_text(out, -(TOP + BOTTOM) / 2.0, 18, SVG_MIDDLE, " transform=\"rotate(-90)\"",
             "load of the fullest interval, Cmax");
}

static void draw_heading(const Plot *plot) {
    const Instance *instance = plot->tradeoff->instance;
    Buffer link = {0}, caveat = {0};
    bool has_link = summary_link(&link, instance),
         has_caveat = provenance_caveat(&instance->provenance, &caveat);
    svg_text(plot->out, plot->left, has_link || has_caveat ? 14 : 20, SVG_START,
             " font-size=\"15\" font-weight=\"bold\"", "%.70s", instance->name);
    if (has_link || has_caveat)
        svg_text(plot->out, plot->left, 31, SVG_START, "", "%s%s%s", buffer_text(&link),
                 has_link && has_caveat ? "; " : "", buffer_text(&caveat));
    buffer_free_into(&link, plot->out);
    buffer_free_into(&caveat, plot->out);
}

/* Shapes tell the curves apart in black and white. */
static void draw_marker(Buffer *out, double x, double y, int curve, const char *colour, bool filled,
                        double size) {
    static const char *const shapes[] = {"M-3.4 0a3.4 3.4 0 0 0 6.8 0a3.4 3.4 0 0 0-6.8 0z", "M-3-3h6v6h-6z",
                                         "M0-4.2l4 7h-8z", "M0-4.2l4.2 4.2l-4.2 4.2l-4.2-4.2z",
                                         "M0 4.2l4-7h-8z"};
    buffer_printf(out,
                  "<path transform=\"translate(%.6g %.6g) scale(%.2g)\" d=\"%s\" stroke=\"%s\" "
                  "stroke-width=\"1.3\" fill=\"%s\"/>\n",
                  x, y, size, shapes[curve % COUNT_OF(shapes)], colour, filled ? colour : "white");
}

static void draw_horizontal(const Plot *plot, Ticks value, const char *colour, const char *style,
                            const char *name) {
    if (value == 0)
        return;
    char tooltip[64];
    snprintf(tooltip, sizeof tooltip, "%s: %" PRI_TICKS, name, value);
    svg_begin_group(plot->out, "none", tooltip);
    svg_line(plot->out, plot->left, y_of(plot, value), plot->right, y_of(plot, value), colour, style);
    svg_end_group(plot->out);
}

static void draw_curve(const Plot *plot, int h) {
    const Tradeoff *tradeoff = plot->tradeoff;
    const TradeoffPoint *points = tradeoff_point(tradeoff, h, 0);
    Colour colour = colour_of(tradeoff, h);
    buffer_printf(plot->out, "<polyline fill=\"none\" stroke=\"%s\"" SOLID " points=\"", colour.text);
    for (int m = 0; m < tradeoff->mg.count; m++)
        if (tradeoff_is_solved(&points[m]))
            buffer_printf(plot->out, "%.6g,%.6g ", x_of(plot, tradeoff->mg.values[m]),
                          y_of(plot, points[m].cmax));
    buffer_puts(plot->out, "\"/>\n");
    /* Markers shrink where they would touch. */
    double size = fmax(0.4, fmin(1, fmin(45.0 / tradeoff->mg.count, 10.0 / tradeoff->hs.count)));
    for (int m = 0; m < tradeoff->mg.count; m++) {
        if (!tradeoff_is_solved(&points[m]))
            continue;
        char tooltip[200], span[40] = "";
        if (points[m].span != points[m].cmax)
            snprintf(span, sizeof span, ", span %" PRI_TICKS, points[m].span);
        snprintf(tooltip, sizeof tooltip,
                 "hs %" PRI_TICKS ", MG %" PRI_TICKS ": Cmax %" PRI_TICKS "%s, lower bound %" PRI_TICKS,
                 tradeoff->hs.values[h], tradeoff_mg(tradeoff, h, m), points[m].cmax, span,
                 points[m].lower_bound);
        svg_begin_group(plot->out, colour.text, tooltip);
        draw_marker(plot->out, x_of(plot, tradeoff->mg.values[m]), y_of(plot, points[m].cmax), h, colour.text,
                    points[m].state == POINT_PROVEN, size);
        svg_end_group(plot->out);
    }
}

static void draw_legend(const Plot *plot) {
    static const struct {
        const char *style; /* or NULL for a marker */
        bool filled;
        const char *label;
    } keys[] = {{NULL, true, "proven optimal"},
                {NULL, false, "best found"},
                {DASHED, false, "upper-bound model"},
                {DOTTED, false, "lower-bound model"}};
    Buffer *out = plot->out;
    const Range *hs = &plot->tradeoff->hs;
    double x = plot->right + 18, y = TOP + PADDING;
    int listed = (int)ticks_min(hs->count, LISTED_CURVES);
    /* In the order of the curves, top to bottom. */
    for (int i = listed - 1; i >= 0; i--) {
        int h = listed > 1 ? i * (hs->count - 1) / (listed - 1) : 0;
        Colour colour = colour_of(plot->tradeoff, h);
        svg_line(out, x, y, x + 29, y, colour.text, SOLID);
        draw_marker(out, x + 14.5, y, h, colour.text, true, 1);
        svg_text(out, x + 37, y, SVG_START, "", "hs = %" PRI_TICKS, hs->values[h]);
        y += LEGEND_LINE;
    }
    y += PADDING;
    for (int i = 0; i < COUNT_OF(keys); i++) {
        if (keys[i].style)
            svg_line(out, x, y, x + 29, y, SVG_FAINT, keys[i].style);
        else
            draw_marker(out, x + 14.5, y, 0, SVG_FAINT, keys[i].filled, 1);
        svg_text(out, x + 37, y, SVG_START, "", "%s", keys[i].label);
        y += LEGEND_LINE;
    }
    svg_line(out, x, y, x + 29, y, SVG_INK, SOLID);
    svg_text(out, x + 37, y, SVG_START, "", "T0 = %" PRI_TICKS, plot->tradeoff->instance->base_period);
}

void sweep_export_svg(Buffer *out, const Tradeoff *tradeoff) {
    Plot plot = measure(out, tradeoff);
    Ticks limit = tradeoff->instance->base_period;
    int legend_characters = (int)ticks_max(15, snprintf(NULL, 0, "T0 = %" PRI_TICKS, limit));
    svg_open(out, plot.right + 70 + legend_characters * SVG_CHARACTER_WIDTH, HEIGHT,
             tradeoff->instance->name);
    draw_axes(&plot);
    draw_heading(&plot);
    for (int h = 0; h < tradeoff->hs.count; h++) {
        draw_horizontal(&plot, tradeoff->models[h].upper, colour_of(tradeoff, h).text, DASHED,
                        "upper-bound model");
        draw_horizontal(&plot, tradeoff->models[h].lower, colour_of(tradeoff, h).text, DOTTED,
                        "lower-bound model");
    }
    draw_horizontal(&plot, limit, SVG_INK, SOLID, "T0");
    for (int h = 0; h < tradeoff->hs.count; h++)
        draw_curve(&plot, h);
    draw_legend(&plot);
    svg_close(out);
}
