#include "ui/views/runs/compare.h"

#include <math.h>
#include <string.h>

#include "base/quantity.h"
#include "ui/state/wording.h"
#include "ui/views/parts/legend.h"
#include "ui/views/parts/stack.h"
#include "ui/views/runs/changes.h"
#include "ui/views/runs/run_figures.h"

enum { TITLE_WIDTH = 10, VALUE_WIDTH = 13, FEWEST_BARS = 4 };

/* The most telling first, since a low window has no room for all. */
static const Figure figures[] = {FIGURE_EDITION,  FIGURE_CMAX,    FIGURE_PEAK,     FIGURE_VERDICT,
                                 FIGURE_MARGIN,   FIGURE_PROOF,   FIGURE_GROUPS,   FIGURE_MEAN,
                                 FIGURE_OVERHEAD, FIGURE_PADDING, FIGURE_OWN_PEAKS};

static void draw_heading(Pen pen, const Run *run) {
    Buffer limits = {0};
    pen_printf(&pen, ROLE_HEADING, " Run %d: hs %" PRI_TICKS ", MG %" PRI_TICKS ", %s %s", run->number,
               run->params.header_size, run->params.max_group_size, method_name(run->method),
               wording_limits(run->edition->instance, &run->params, &limits));
    pen_fill(&pen, ROLE_HEADING);
    buffer_free(&limits);
}

static void draw_change(const App *app, Pen pen, Figure figure, const Run *run, const Run *other) {
    Cell cell, unused;
    double change = run_figure(app, run, figure, &cell) - run_figure(app, other, figure, &unused);
    bool is_percentage = strchr(cell.text, '%');
    /* Ticks of different bit rates do not subtract. */
    bool compares = is_percentage || figure == FIGURE_GROUPS ||
                    run->edition->instance->bitrate == other->edition->instance->bitrate;
    if (compares && fabs(change) >= 0.05)
        pen_printf(&pen, ROLE_KEY, "%+.*f", is_percentage, change);
}

/* Returns the lines that all would take. */
static int draw_figures(const App *app, Area area, const Run *run, const Run *other) {
    int line = 0;
    for (int i = 0; i < COUNT_OF(figures); i++) {
        const char *title = run_figure_column(app, figures[i]).title;
        if (!title)
            continue;
        Cell cell = {.role = ROLE_TEXT};
        run_figure(app, run, figures[i], &cell);
        Pen pen = pen_at(area, line++, 1);
        pen_field(&pen, ROLE_FAINT, -TITLE_WIDTH, "%s", title);
        pen_field(&pen, cell.role, -(int)ticks_max(VALUE_WIDTH, draw_width(cell.text) + 1), "%s", cell.text);
        if (other)
            draw_change(app, pen, figures[i], run, other);
    }
    return line;
}

static void draw_stack(Area area, const Schedule *schedule, Ticks cmax, const Scroll *scroll) {
    const Instance *instance = schedule->instance;
    int left = draw_digits(instance->interval_count - 1) + 2, right = draw_digits(cmax) + 1;
    Area bars = {area.top, area.left + left, area.height, area.width - left - right};
    Scale scale =
        scale_make(instance->base_period, scale_extent(cmax, instance->base_period, false), bars.width, 0);
    Area ruler = area_take_top(&bars, 2);
    ruler.width += right;
    scale_draw_ruler(&scale, ruler, 0, 0);
    for (int interval = scroll->top; interval < instance->interval_count && bars.height > 0; interval++) {
        Pen pen = pen_at(area, bars.top - area.top, 0);
        pen_field(&pen, ROLE_FAINT, left - 1, "%d", interval);
        stack_draw_interval(area_take_top(&bars, 1), &scale, schedule, interval, -1, true);
        Ticks load = schedule->loads[interval];
        pen.x = bars.left + bars.width;
        pen_field(&pen,
                  load > instance->base_period ? ROLE_BAD
                  : load == schedule->cmax     ? ROLE_STRONG
                                               : ROLE_TEXT,
                  right, "%" PRI_TICKS, load);
    }
}

/* With routes each side shows its fullest link. `peak` is the larger Cmax, as a share of T0. */
static void draw_side(Area area, const Run *run, double peak, const Scroll *scroll) {
    const Schedule *link = schedule_on_link(run->schedule, schedule_fullest_link(run->schedule));
    if (!link)
        return;
    Ticks cmax = ticks_max(link->cmax, llround(peak * (double)link->instance->base_period));
    draw_stack(area, link, cmax, scroll);
    schedule_release(link);
}

static bool has_same_periods(const Instance *a, const Instance *b) {
    bool same = a->level_count == b->level_count;
    for (int u = 0; same && u < a->level_count; u++)
        same = strcmp(quantity_time(a->levels[u].period, a->bitrate).text,
                      quantity_time(b->levels[u].period, b->bitrate).text) == 0;
    return same;
}

int compare_interval_count(const Run *left, const Run *right) {
    return (int)ticks_max(left->edition->instance->interval_count, right->edition->instance->interval_count);
}

void compare_draw(const App *app, Area area, const Run *left, const Run *right, Scroll *scroll) {
    if (left->edition != right->edition)
        changes_draw_summary(left->schedule, left->number, right->schedule,
                             pen_at(area_take_bottom(&area, 1), 0, 1));
    int intervals = compare_interval_count(left, right);
    int lines =
        (int)ticks_max(2, ticks_min(draw_figures(app, (Area){0}, left, NULL), area.height - 4 - FEWEST_BARS));
    int page = (int)ticks_min(intervals, area.height - lines - 4);
    bool shares_legend = has_same_periods(left->edition->instance, right->edition->instance);
    scroll_follow_top(scroll, intervals, page);
    for (int side = 0; side < 2; side++) {
        Area half = {area.top, area.left + side * (area.width / 2), area.height, area.width / 2 - 1};
        const Run *run = side ? right : left;
        draw_heading(pen_at(area_take_top(&half, 1), 0, 0), run);
        draw_figures(app, area_take_top(&half, lines), run, side ? left : NULL);
        if (page <= 0)
            continue;
        draw_side(area_take_top(&half, 2 + page), run,
                  fmax(left->totals.peak_utilisation, right->totals.peak_utilisation), scroll);
        if (!shares_legend)
            legend_draw(area_inset(half, 1), run->schedule, false);
    }
    if (page <= 0)
        return;
    area_take_top(&area, 3 + lines);
    scroll_draw_bar(scroll, intervals, area_take_top(&area, page));
    if (shares_legend)
        legend_draw(area_inset(area, 1), right->schedule, false);
}
