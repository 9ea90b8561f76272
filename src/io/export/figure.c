/* The schedule as a figure: a bar for each interval, to scale. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/axis.h"
#include "base/quantity.h"
#include "io/export/export.h"
#include "io/export/svg.h"

/* Lighter than the periods, since the colour-blind see some of those as grey. */
#define HEADER_GREY "#cccccc"

enum { WIDTH = 1000, LEFT = 70, TOP = 78, BREAK_WIDTH = 50, LEGEND_LINE = 22 };
enum {
    WIDEST_PITCH = 34,
    LABELLED_PITCH = 12,
    NAMED_PITCH = 20,
    COMFORTABLE_HEIGHT = 480,
    MOST_HEIGHT = 1536
};
enum { MOST_RECTANGLES = 20000 };

typedef struct {
    Buffer *out;
    const Schedule *schedule;
    const Instance *instance;
    Ticks span;   /* drawn to scale; less than T0 when the bars would otherwise be slivers */
    double scale; /* pixels a tick */
    double right;
    double bottom;
    double pitch; /* from bar to bar */
    double bar;   /* the height of one */
    bool crowded; /* too many blocks for an element each */
    Buffer tooltip;
} Figure;

static double x_of(const Figure *figure, Ticks time) {
    return time > figure->span ? figure->right : LEFT + (double)time * figure->scale;
}

static double middle_of(const Figure *figure, int interval) {
    return TOP + (interval + 0.5) * figure->pitch;
}

static Figure measure(Buffer *out, const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    Figure figure = {.out = out, .schedule = schedule, .instance = instance};
    Ticks longest = ticks_max(schedule->cmax, instance->base_period);
    figure.right = WIDTH - 24 - 1.1 * SVG_CHARACTER_WIDTH * snprintf(NULL, 0, "%4" PRI_TICKS, schedule->cmax);
    figure.span = schedule->cmax < longest / 2 ? schedule->cmax : longest;
    figure.scale = (figure.right - LEFT - (figure.span < longest ? BREAK_WIDTH : 0)) / (double)figure.span;
    double intervals = instance->interval_count;
    figure.pitch = fmin(fmax(floor(COMFORTABLE_HEIGHT / intervals), LABELLED_PITCH), WIDEST_PITCH);
    figure.pitch = fmin(figure.pitch, MOST_HEIGHT / intervals);
    figure.bar = figure.pitch < 4 ? figure.pitch : figure.pitch - fmax(1, round(figure.pitch / 7));
    figure.bottom = TOP + intervals * figure.pitch;
    Ticks blocks = 0;
    for (int g = 0; g < schedule->group_count; g++)
        blocks += (schedule->groups[g].count + INT64_C(1)) * instance->interval_count /
                  instance->levels[schedule->groups[g].level].choices;
    figure.crowded = blocks > MOST_RECTANGLES;
    return figure;
}

/* One header or signal, in every interval that it is sent in, under the tooltip that the figure holds. */
static void draw_block(Figure *figure, const Group *group, Ticks start, Ticks size, const char *name) {
    const char *colour = name ? svg_colour(group->level) : HEADER_GREY;
    int step = figure->instance->levels[group->level].choices;
    double x = x_of(figure, start), width = (double)size * figure->scale;
    if (name && width >= 3)
        width -= 0.7; /* a hairline between signals */
    svg_begin_group(figure->out, colour, buffer_text(&figure->tooltip));
    if (figure->crowded && step < figure->instance->interval_count) {
        /* One dash for each interval keeps the file's size in step with the signals. */
        char dashes[96];
        snprintf(dashes, sizeof dashes, " stroke-width=\"%.5g\" stroke-dasharray=\"%.8g %.8g\"", width,
                 figure->bar, fmax(0, step * figure->pitch - figure->bar));
        svg_line(figure->out, x + width / 2, middle_of(figure, group->interval) - figure->bar / 2,
                 x + width / 2, figure->bottom, colour, dashes);
        svg_end_group(figure->out);
        return;
    }
    bool named = name && figure->pitch >= NAMED_PITCH && (double)strlen(name) * 6 + 4 <= width;
    for (int interval = group->interval; interval < figure->instance->interval_count; interval += step) {
        svg_rect(figure->out, x, middle_of(figure, interval) - figure->bar / 2, width, figure->bar, "");
        if (named)
            svg_text(figure->out, x + width / 2, middle_of(figure, interval), SVG_MIDDLE,
                     svg_colour_is_dark(group->level) ? " font-size=\"10\" fill=\"white\""
                                                      : " font-size=\"10\" fill=\"black\"",
                     "%s", name);
    }
    svg_end_group(figure->out);
}

static void draw_group(Figure *figure, const Group *group) {
    const Schedule *schedule = figure->schedule;
    const int *members = &schedule->members[group->first];
    const Signal *leader = &figure->instance->signals[members[0]];
    Ticks start = group->offset + schedule->params.header_size;
    buffer_clear(&figure->tooltip);
    buffer_printf(&figure->tooltip,
                  "header: period %" PRI_TICKS ", offset %" PRI_TICKS ", group size %" PRI_TICKS,
                  leader->period, group->offset, group->size);
    if (schedule->params.header_size > 0)
        draw_block(figure, group, group->offset, schedule->params.header_size, NULL);
    for (int i = 0; i < group->count; i++) {
        const Signal *signal = &figure->instance->signals[members[i]];
        buffer_clear(&figure->tooltip);
        buffer_printf(&figure->tooltip,
                      "%s: period %" PRI_TICKS ", offset %" PRI_TICKS ", size %" PRI_TICKS "%s%s",
                      signal->name, signal->period, start, signal->size, signal->sender[0] ? ", from " : "",
                      signal->sender);
        draw_block(figure, group, start, signal->size, signal->name);
        start += signal->size;
    }
}

static void draw_heading(const Figure *figure) {
    const Schedule *schedule = figure->schedule;
    static const char *const models[METHOD_COUNT] = {
        [METHOD_UPPER] = "upper-bound model, ", [METHOD_LOWER] = "lower-bound model, "};
    char proof[48] = "optimal";
    if (!schedule_is_optimal(schedule))
        snprintf(proof, sizeof proof, "lower bound %" PRI_TICKS, schedule->lower_bound);
    svg_text(figure->out, LEFT, 20, SVG_START, " font-size=\"15\" font-weight=\"bold\"", "%.90s",
             figure->instance->name);
    svg_text(figure->out, LEFT, 41, SVG_START, "",
             "%shs %" PRI_TICKS ", MG %" PRI_TICKS ": Cmax %" PRI_TICKS " of %" PRI_TICKS ", %s, %s",
             models[schedule->method] ? models[schedule->method] : "", schedule->params.header_size,
             schedule->params.max_group_size, schedule->cmax, figure->instance->base_period,
             verdict_phrase(schedule_verdict(schedule)), proof);
}

static void draw_ruler(const Figure *figure) {
    Buffer *out = figure->out;
    double y = figure->bottom + 4, end = x_of(figure, figure->span);
    Axis axis = axis_marks_across(0, figure->span, (int)((end - LEFT) / SVG_CHARACTER_WIDTH / 1.3));
    for (Ticks mark = axis.first; mark <= axis.last; mark += axis.step) {
        svg_line(out, x_of(figure, mark), TOP, x_of(figure, mark), y, SVG_GRID, "");
        svg_line(out, x_of(figure, mark), y, x_of(figure, mark), y + 5, SVG_INK, "");
        svg_text(out, x_of(figure, mark), y + 16, SVG_MIDDLE, "", "%s", axis_label(&axis, mark).text);
    }
    if (figure->span < figure->instance->base_period) {
        double gap = end + BREAK_WIDTH * 0.6;
        svg_line(out, LEFT, y, gap - 3, y, SVG_INK, "");
        svg_axis_break(out, gap, y, false);
        svg_line(out, gap + 3, y, figure->right, y, SVG_INK, "");
    } else {
        svg_line(out, LEFT, y, figure->right, y, SVG_INK, "");
    }
    svg_text(out, (LEFT + figure->right) / 2, y + 37, SVG_MIDDLE, "", "time within the interval (%s)",
             figure->instance->bitrate > 0 ? "bits" : "ticks");
}

static void draw_interval_labels(const Figure *figure) {
    const Schedule *schedule = figure->schedule;
    int intervals = figure->instance->interval_count;
    bool each = figure->pitch >= LABELLED_PITCH, fullest_shown = false;
    int step = each ? 1 : (int)axis_step(intervals, (int)((figure->bottom - TOP) / 40));
    buffer_printf(figure->out, "<g font-size=\"%d\">\n", each && figure->pitch < 15 ? 10 : 13);
    for (int interval = 0; interval < intervals; interval++) {
        Ticks load = schedule->loads[interval];
        if (interval % step == 0)
            svg_text(figure->out, LEFT - 8, middle_of(figure, interval), SVG_END, "", "%d", interval);
        if (!each && (load < schedule->cmax || fullest_shown))
            continue;
        fullest_shown = true;
        char style[64];
        snprintf(style, sizeof style, "%s%s", load == schedule->cmax ? " font-weight=\"bold\"" : "",
                 load > figure->instance->base_period ? " fill=\"" SVG_ALARM "\"" : "");
        svg_text(figure->out, WIDTH - 14, middle_of(figure, interval), SVG_END, style, "%" PRI_TICKS, load);
    }
    buffer_puts(figure->out, "</g>\n");
    svg_text(figure->out, LEFT - 8, TOP - 12, SVG_END, " fill=\"" SVG_FAINT "\"", "interval");
    svg_text(figure->out, WIDTH - 14, TOP - 12, SVG_END, " fill=\"" SVG_FAINT "\"", each ? "load" : "Cmax");
}

static void shade_overflow(const Figure *figure) {
    double x = x_of(figure, figure->instance->base_period);
    if (x < figure->right - 0.5)
        svg_rect(figure->out, x, TOP - 20, figure->right - x, figure->bottom - TOP + 24, " fill=\"#f8d3cf\"");
}

static void draw_limit(const Figure *figure) {
    Ticks limit = figure->instance->base_period;
    double x = x_of(figure, limit);
    svg_line(figure->out, x, TOP - 20, x, figure->bottom + 4, SVG_ALARM, " stroke-width=\"1.6\"");
    bool on_left = x > WIDTH / 2.0;
    svg_text(figure->out, x + (on_left ? -6 : 6), TOP - 12, on_left ? SVG_END : SVG_START,
             " fill=\"" SVG_ALARM "\"", "T0 = %" PRI_TICKS, limit);
}

/* Returns where the legend ends; with no `out` it only measures. */
static double draw_legend(const Figure *figure, Buffer *out) {
    const Instance *instance = figure->instance;
    double x = LEFT, y = figure->bottom + 70;
    for (int u = -1; u < instance->level_count; u++) {
        char label[64] = "header", fill[24];
        if (u >= 0)
            snprintf(label, sizeof label, "period %s",
                     quantity_time(instance->levels[u].period, instance->bitrate).text);
        double width = 36 + (double)strlen(label) * SVG_CHARACTER_WIDTH * 0.88;
        if (x + width > WIDTH) {
            x = LEFT;
            y += LEGEND_LINE;
        }
        snprintf(fill, sizeof fill, " fill=\"%s\"", u < 0 ? HEADER_GREY : svg_colour(u));
        if (out) {
            svg_rect(out, x, y - 7, 14, 14, fill);
            svg_text(out, x + 20, y, SVG_START, "", "%s", label);
        }
        x += width;
    }
    return y + LEGEND_LINE;
}

void export_svg(Buffer *out, const Schedule *schedule) {
    Figure figure = measure(out, schedule);
    svg_open(out, WIDTH, draw_legend(&figure, NULL), schedule->instance->name);
    draw_heading(&figure);
    shade_overflow(&figure);
    draw_ruler(&figure);
    for (int g = 0; g < schedule->group_count; g++)
        draw_group(&figure, &schedule->groups[g]);
    draw_limit(&figure);
    draw_interval_labels(&figure);
    draw_legend(&figure, out);
    svg_close(out);
    out->failed = out->failed || figure.tooltip.failed;
    buffer_free(&figure.tooltip);
}
