/* The schedule as a figure: a heading, a legend, and for each link, fullest first, a bar for each interval,
 * to scale, with a ruler. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/axis.h"
#include "io/export/export.h"
#include "io/export/summary.h"
#include "io/export/svg.h"
#include "io/file/note.h"
#include "model/statistics.h"

/* Lighter than the periods, since the colour-blind see some of those as grey. */
#define HEADER_GREY "#cccccc"
#define PADDING_HATCH "url(#padding)"

enum { FIGURE_WIDTH = 1000, FIGURE_LEFT = 70 };

/* What all links of a figure share, so that they can be compared. */
typedef struct {
    Ticks extent; /* drawn to scale; less than T0 when the bars would otherwise be slivers */
    double scale; /* pixels a tick */
    double right;
    double bottom; /* of the last bar */
    double height; /* with the ruler */
    double pitch;  /* from bar to bar */
    double bar;    /* the height of one */
    bool crowded;  /* too many blocks for an element each */
} StackLayout;

enum { TOP = 22, RULER_HEIGHT = 50, BREAK_WIDTH = 50 };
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
    StackLayout layout;
    Excerpt shown;
    Buffer tooltip;
} LinkFigure;

static double x_of(const LinkFigure *figure, Ticks time) {
    return time > figure->layout.extent ? figure->layout.right
                                        : FIGURE_LEFT + (double)time * figure->layout.scale;
}

static double middle_of(const LinkFigure *figure, int interval) {
    return TOP + (interval - figure->shown.first + 0.5) * figure->layout.pitch;
}

static Ticks count_blocks(const Schedule *schedule, int intervals) {
    const Instance *instance = schedule->instance;
    Ticks blocks = 0;
    for (const Group *group = schedule->groups; group < schedule->groups + schedule->group_count; group++)
        blocks += (group->count + INT64_C(1)) * schedule_route(schedule, group)->hop_count *
                  ticks_divide_up(intervals, instance->levels[group->level].choices);
    return blocks;
}

static StackLayout measure_stacks(const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    int rows = statistics_excerpt(schedule).count;
    StackLayout layout = {.crowded = count_blocks(schedule, rows) > MOST_RECTANGLES};
    Ticks longest = ticks_max(schedule->span, instance->base_period);
    layout.right =
        FIGURE_WIDTH - 24 - 1.1 * SVG_CHARACTER_WIDTH * snprintf(NULL, 0, "%4" PRI_TICKS, schedule->cmax);
    layout.extent = schedule->span < longest / 2 ? schedule->span : longest;
    layout.scale =
        (layout.right - FIGURE_LEFT - (layout.extent < longest ? BREAK_WIDTH : 0)) / (double)layout.extent;
    /* Links share the height, but each keeps at least a fourth of what it would have alone. */
    double intervals = rows, sharers = fmin(instance->network.link_count, 4);
    layout.pitch = fmin(fmax(floor(COMFORTABLE_HEIGHT / sharers / intervals), LABELLED_PITCH), WIDEST_PITCH);
    layout.pitch = fmin(layout.pitch, MOST_HEIGHT / sharers / intervals);
    layout.bar = layout.pitch < 4 ? layout.pitch : layout.pitch - fmax(1, round(layout.pitch / 7));
    layout.bottom = TOP + intervals * layout.pitch;
    layout.height = layout.bottom + RULER_HEIGHT;
    return layout;
}

/* A header, a signal (which has a name) or padding, in every interval that it is sent in, under the tooltip
 * that the figure holds. */
static void draw_block(LinkFigure *figure, const Group *group, Ticks start, Ticks size, const char *colour,
                       const char *name) {
    int step = figure->instance->levels[group->level].choices,
        end = figure->shown.first + figure->shown.count;
    int first = figure->shown.first + (group->interval + step - figure->shown.first % step) % step;
    double x = x_of(figure, start), width = (double)size * figure->layout.scale;
    if (size == 0 || first >= end)
        return;
    if (name && width >= 3)
        width -= 0.7; /* a hairline between signals */
    svg_begin_group(figure->out, colour, buffer_text(&figure->tooltip));
    if (figure->layout.crowded && step < figure->shown.count) {
        /* One dash for each interval keeps the file's size in step with the signals. */
        char dashes[96];
        snprintf(dashes, sizeof dashes, " stroke-width=\"%.5g\" stroke-dasharray=\"%.8g %.8g\"", width,
                 figure->layout.bar, fmax(0, step * figure->layout.pitch - figure->layout.bar));
        svg_line(figure->out, x + width / 2, middle_of(figure, first) - figure->layout.bar / 2, x + width / 2,
                 figure->layout.bottom, colour, dashes);
        svg_end_group(figure->out);
        return;
    }
    bool named = name && figure->layout.pitch >= NAMED_PITCH && (double)strlen(name) * 6 + 4 <= width;
    for (int interval = first; interval < end; interval += step) {
        svg_rect(figure->out, x, middle_of(figure, interval) - figure->layout.bar / 2, width,
                 figure->layout.bar, "");
        if (named)
            svg_text(figure->out, x + width / 2, middle_of(figure, interval), SVG_MIDDLE,
                     svg_colour_is_dark(group->level) ? " font-size=\"10\" fill=\"white\""
                                                      : " font-size=\"10\" fill=\"black\"",
                     "%s", name);
    }
    svg_end_group(figure->out);
}

static void draw_group(LinkFigure *figure, const Group *group) {
    const Schedule *schedule = figure->schedule;
    GroupFigures parts = statistics_group(schedule, group);
    Ticks start = group->offset + parts.header, bit = 0;
    buffer_clear(&figure->tooltip);
    buffer_printf(&figure->tooltip,
                  "header: period %" PRI_TICKS ", offset %" PRI_TICKS ", group size %" PRI_TICKS,
                  figure->instance->levels[group->level].period, group->offset, group->size);
    draw_block(figure, group, group->offset, parts.header, HEADER_GREY, NULL);
    for (int i = 0; i < group->count; i++) {
        const Signal *signal = schedule_signal(schedule, group, i);
        bit += signal->size;
        Ticks end = statistics_bit_start(schedule, group, bit);
        buffer_clear(&figure->tooltip);
        buffer_printf(&figure->tooltip,
                      "%s: period %" PRI_TICKS ", offset %" PRI_TICKS ", %s %" PRI_TICKS "%s%s", signal->name,
                      signal->period, start, signal->whole ? "whole length" : "size", signal->size,
                      signal->sender[0] ? ", from " : "", signal->sender);
        draw_block(figure, group, start, end - start, svg_colour(group->level), signal->name);
        start = end;
    }
    buffer_clear(&figure->tooltip);
    buffer_printf(&figure->tooltip,
                  "padding: size %" PRI_TICKS "; %" PRI_TICKS " of the frame's %" PRI_TICKS " bits are used",
                  parts.padding, group->payload, parts.capacity);
    draw_block(figure, group, start, parts.padding, PADDING_HATCH, NULL);
}

static void draw_ruler(const LinkFigure *figure) {
    Buffer *out = figure->out;
    double y = figure->layout.bottom + 4, end = x_of(figure, figure->layout.extent);
    Axis axis =
        axis_marks_across(0, figure->layout.extent, (int)((end - FIGURE_LEFT) / SVG_CHARACTER_WIDTH / 1.3));
    for (Ticks mark = axis.first; mark <= axis.last; mark += axis.step) {
        svg_line(out, x_of(figure, mark), TOP, x_of(figure, mark), y, SVG_GRID, "");
        svg_line(out, x_of(figure, mark), y, x_of(figure, mark), y + 5, SVG_INK, "");
        svg_text(out, x_of(figure, mark), y + 16, SVG_MIDDLE, "", "%s", axis_label(&axis, mark).text);
    }
    if (figure->layout.extent < figure->instance->base_period) {
        double gap = end + BREAK_WIDTH * 0.6;
        svg_line(out, FIGURE_LEFT, y, gap - 3, y, SVG_INK, "");
        svg_axis_break(out, gap, y, false);
        svg_line(out, gap + 3, y, figure->layout.right, y, SVG_INK, "");
    } else {
        svg_line(out, FIGURE_LEFT, y, figure->layout.right, y, SVG_INK, "");
    }
    char excerpt[96] = "";
    if (figure->shown.count < figure->instance->interval_count)
        snprintf(excerpt, sizeof excerpt, "; %d of the %d intervals, with the first fullest",
                 figure->shown.count, figure->instance->interval_count);
    svg_text(out, (FIGURE_LEFT + figure->layout.right) / 2, y + 37, SVG_MIDDLE, "",
             "time within the interval (%s)%s", figure->instance->bitrate > 0 ? "bits" : "ticks", excerpt);
}

static void draw_interval_labels(const LinkFigure *figure) {
    const Schedule *schedule = figure->schedule;
    int first = figure->shown.first, intervals = figure->shown.count;
    bool each = figure->layout.pitch >= LABELLED_PITCH, fullest_shown = false;
    int step = each ? 1 : (int)axis_step(intervals, (int)((figure->layout.bottom - TOP) / 40));
    buffer_printf(figure->out, "<g font-size=\"%d\">\n", each && figure->layout.pitch < 15 ? 10 : 13);
    for (int interval = first; interval < first + intervals; interval++) {
        Ticks load = schedule->loads[interval];
        if (interval % step == 0)
            svg_text(figure->out, FIGURE_LEFT - 8, middle_of(figure, interval), SVG_END, "", "%d", interval);
        if (!each && (load < schedule->cmax || fullest_shown))
            continue;
        fullest_shown = true;
        char style[64];
        snprintf(style, sizeof style, "%s%s", load == schedule->cmax ? " font-weight=\"bold\"" : "",
                 load > figure->instance->base_period ? " fill=\"" SVG_ALARM "\"" : "");
        svg_text(figure->out, FIGURE_WIDTH - 14, middle_of(figure, interval), SVG_END, style, "%" PRI_TICKS,
                 load);
    }
    buffer_puts(figure->out, "</g>\n");
    svg_text(figure->out, FIGURE_LEFT - 8, TOP - 12, SVG_END, " fill=\"" SVG_FAINT "\"", "interval");
    svg_text(figure->out, FIGURE_WIDTH - 14, TOP - 12, SVG_END, " fill=\"" SVG_FAINT "\"",
             each ? "load" : "Cmax");
}

static void shade_overflow(const LinkFigure *figure) {
    double x = x_of(figure, figure->instance->base_period);
    if (x < figure->layout.right - 0.5)
        svg_rect(figure->out, x, TOP - 20, figure->layout.right - x, figure->layout.bottom - TOP + 24,
                 " fill=\"#f8d3cf\"");
}

static void draw_limit(const LinkFigure *figure) {
    Ticks limit = figure->instance->base_period;
    double x = x_of(figure, limit);
    svg_line(figure->out, x, TOP - 20, x, figure->layout.bottom + 4, SVG_ALARM, " stroke-width=\"1.6\"");
    bool on_left = x > FIGURE_WIDTH / 2.0;
    char cut[96] = "";
    if (figure->layout.extent < limit)
        snprintf(cut, sizeof cut, "the axis is cut: the longest bar is %s of ",
                 quantity_percent((double)figure->schedule->span, (double)limit).text);
    svg_text(figure->out, x + (on_left ? -6 : 6), TOP - 12, on_left ? SVG_END : SVG_START,
             " fill=\"" SVG_ALARM "\"", "%sT0 = %" PRI_TICKS, cut, limit);
}

/* Draws the view of one link, from y = 0 down to the layout's height. */
static void draw_stacks(Buffer *out, const StackLayout *layout, const Schedule *view) {
    LinkFigure figure = {.out = out,
                         .schedule = view,
                         .instance = view->instance,
                         .layout = *layout,
                         .shown = statistics_excerpt(view)};
    shade_overflow(&figure);
    draw_ruler(&figure);
    for (int g = 0; g < view->group_count; g++)
        draw_group(&figure, &view->groups[g]);
    draw_limit(&figure);
    draw_interval_labels(&figure);
    buffer_free_into(&figure.tooltip, out);
}

enum { TITLE_MIDDLE = 20, LINE_HEIGHT = 21, LINK_TITLE_HEIGHT = 30 };
enum { KEY_HEADER = -2, KEY_PADDING = -1 }; /* the keys of the legend that come before the levels */

static const char PADDING_PATTERN[] =
    "<defs><pattern id=\"padding\" width=\"4\" height=\"4\" patternUnits=\"userSpaceOnUse\">"
    "<rect width=\"4\" height=\"4\" fill=\"white\"/>"
    "<path d=\"M-1 1l2-2M0 4l4-4M3 5l2-2\" stroke=\"" SVG_FAINT
    "\" stroke-width=\"0.9\"/></pattern></defs>\n";

/* The lines below the title. */
static void describe(Buffer *lines, const Schedule *schedule) {
    Buffer caveats = {0};
    if (summary_link(lines, schedule->instance))
        buffer_puts(lines, ", ");
    buffer_printf(lines, "hs %" PRI_TICKS ", MG %" PRI_TICKS ": ", schedule->params.header_size,
                  schedule->params.max_group_size);
    summary_result(lines, schedule);
    if (!schedule_is_optimal(schedule))
        buffer_printf(lines, ", lower bound %" PRI_TICKS, schedule->lower_bound);
    buffer_putc(lines, '\n');
    if (summary_caveats(&caveats, schedule))
        buffer_putc(&caveats, '\n');
    wrap_lines(lines, buffer_text(&caveats));
    buffer_free_into(&caveats, lines);
}

/* Each of these draws from `y` down, and returns where it ends. */
static double draw_heading(Buffer *out, const Schedule *schedule, double y) {
    Buffer lines = {0}, line = {0};
    describe(&lines, schedule);
    svg_text(out, FIGURE_LEFT, y, SVG_START, " font-size=\"15\" font-weight=\"bold\"", "%.90s",
             schedule->instance->name);
    for (const char *rest = lines.data; note_next(&rest, &line);) {
        y += LINE_HEIGHT;
        svg_text(out, FIGURE_LEFT, y, SVG_START, "", "%s", buffer_text(&line));
    }
    buffer_free_into(&lines, out);
    buffer_free_into(&line, out);
    return y + LINE_HEIGHT - 6;
}

static double draw_legend(Buffer *out, const Instance *instance, double y) {
    double x = FIGURE_LEFT;
    y += LINE_HEIGHT / 2.0;
    for (int key = KEY_HEADER; key < instance->level_count; key++) {
        if (key == KEY_PADDING && frames_are_plain(&instance->frames))
            continue;
        char label[64], fill[32];
        if (key < 0)
            snprintf(label, sizeof label, "%s", key == KEY_HEADER ? "header" : "padding");
        else
            snprintf(label, sizeof label, "period %s",
                     quantity_time(instance->levels[key].period, instance->bitrate).text);
        double width = 36 + (double)strlen(label) * SVG_CHARACTER_WIDTH * 0.88;
        if (x + width > FIGURE_WIDTH) {
            x = FIGURE_LEFT;
            y += LINE_HEIGHT;
        }
        snprintf(fill, sizeof fill, " fill=\"%s\"",
                 key == KEY_HEADER    ? HEADER_GREY
                 : key == KEY_PADDING ? PADDING_HATCH
                                      : svg_colour(key));
        svg_rect(out, x, y - 7, 14, 14, fill);
        svg_text(out, x + 20, y, SVG_START, "", "%s", label);
        x += width;
    }
    return y + LINE_HEIGHT;
}

static double draw_link(Buffer *out, const StackLayout *layout, const Schedule *schedule, int link,
                        double y) {
    const Network *network = &schedule->instance->network;
    const Schedule *view = schedule_on_link(schedule, link);
    out->failed = out->failed || !view;
    if (!view)
        return y;
    if (network->routed) {
        svg_text(out, FIGURE_LEFT, y + LINK_TITLE_HEIGHT - 8, SVG_START, " font-weight=\"bold\"",
                 "link %.80s: Cmax %" PRI_TICKS, network->link_names[link], view->cmax);
        y += LINK_TITLE_HEIGHT;
    }
    buffer_printf(out, "<g transform=\"translate(0 %.0f)\">\n", y);
    draw_stacks(out, layout, view);
    svg_end_group(out);
    schedule_release(view);
    return y + layout->height;
}

void export_svg(Buffer *out, const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    StackLayout layout = measure_stacks(schedule);
    int order[MAX_LINKS];
    statistics_link_order(schedule, order);
    /* The opening tag needs the height, which is known only once all is drawn. */
    Buffer body = {0};
    double y = draw_heading(&body, schedule, TITLE_MIDDLE);
    /* A network's figure is long, so its legend comes first. */
    if (instance->network.routed)
        y = draw_legend(&body, instance, y);
    for (int i = 0; i < instance->network.link_count; i++)
        y = draw_link(&body, &layout, schedule, order[i], y);
    if (!instance->network.routed)
        y = draw_legend(&body, instance, y + LINE_HEIGHT / 2.0);
    svg_open(out, FIGURE_WIDTH, y, instance->name);
    buffer_puts(out, frames_are_plain(&instance->frames) ? "" : PADDING_PATTERN);
    buffer_puts(out, buffer_text(&body));
    svg_close(out);
    buffer_free_into(&body, out);
}
