/* The schedule as a figure: a heading, a legend, and the stacks of each link, fullest first. */
#include <stdio.h>
#include <string.h>

#include "base/quantity.h"
#include "io/export/export.h"
#include "io/export/link_order.h"
#include "io/export/stacks.h"
#include "io/export/summary.h"
#include "io/export/svg.h"
#include "io/export/wrap.h"
#include "io/file/note.h"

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
    lines->failed = lines->failed || caveats.failed;
    buffer_free(&caveats);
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
    out->failed = out->failed || lines.failed || line.failed;
    buffer_free(&lines);
    buffer_free(&line);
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
    stacks_draw(out, layout, view);
    svg_end_group(out);
    schedule_release(view);
    return y + layout->height;
}

void export_svg(Buffer *out, const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    StackLayout layout = stacks_measure(schedule);
    int order[MAX_LINKS];
    link_order(schedule, order);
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
    out->failed = out->failed || body.failed;
    buffer_free(&body);
}
