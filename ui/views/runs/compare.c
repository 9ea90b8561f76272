#include "ui/views/runs/compare.h"

#include <math.h>

#include "ui/dialogs/tuning.h"
#include "ui/views/parts/stack.h"
#include "ui/views/runs/run_figures.h"

enum { TITLE_WIDTH = 9, VALUE_WIDTH = 13, FEWEST_BARS = 4 };

/* The most telling first, since a low window has no room for all. */
static const Figure figures[] = {FIGURE_CMAX,   FIGURE_VERDICT,  FIGURE_MARGIN, FIGURE_PROOF,
                                 FIGURE_GROUPS, FIGURE_OVERHEAD, FIGURE_MEAN};

static void draw_heading(const App *app, Pen pen, const Run *run) {
    Buffer limits = {0};
    pen_printf(&pen, ROLE_HEADING, " Run %d: hs %" PRI_TICKS ", MG %" PRI_TICKS ", %s %s", run->number,
               run->params.header_size, run->params.max_group_size, method_name(run->method),
               tuning_limits_text(app->instance, &run->params, &limits));
    pen_fill(&pen, ROLE_HEADING);
    buffer_free(&limits);
}

static void draw_figures(const App *app, Area area, const Run *run, const Run *other) {
    for (int i = 0; i < COUNT_OF(figures); i++) {
        Cell cell = {.role = ROLE_TEXT}, unused;
        double value = run_figure(app, run, figures[i], &cell);
        double change = other ? value - run_figure(app, other, figures[i], &unused) : NAN;
        Pen pen = pen_at(area, i, 1);
        pen_field(&pen, ROLE_FAINT, -TITLE_WIDTH, "%s", run_figure_column(figures[i]).title);
        pen_field(&pen, cell.role, -(int)ticks_max(VALUE_WIDTH, draw_width(cell.text) + 1), "%s", cell.text);
        bool is_percentage = figures[i] == FIGURE_MEAN || figures[i] == FIGURE_OVERHEAD;
        if (fabs(change) >= 0.05)
            pen_printf(&pen, ROLE_KEY, "%+.*f", is_percentage, change);
    }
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
        stack_draw_interval(area_take_top(&bars, 1), &scale, schedule, interval, -1);
        Ticks load = schedule->loads[interval];
        pen.x = bars.left + bars.width;
        pen_field(&pen,
                  load > instance->base_period ? ROLE_BAD
                  : load == schedule->cmax     ? ROLE_STRONG
                                               : ROLE_TEXT,
                  right, "%" PRI_TICKS, load);
    }
}

void compare_draw(const App *app, Area area, const Run *left, const Run *right, Scroll *scroll) {
    int intervals = app->instance->interval_count;
    int lines = (int)ticks_max(2, ticks_min(COUNT_OF(figures), area.height - 4 - FEWEST_BARS));
    int page = (int)ticks_min(intervals, area.height - lines - 4);
    scroll_follow_top(scroll, intervals, page);
    for (int side = 0; side < 2; side++) {
        Area half = {area.top, area.left + side * (area.width / 2), area.height, area.width / 2 - 1};
        const Run *run = side ? right : left;
        draw_heading(app, pen_at(area_take_top(&half, 1), 0, 0), run);
        draw_figures(app, area_take_top(&half, lines), run, side ? left : NULL);
        if (page > 0)
            draw_stack(area_take_top(&half, 2 + page), run->schedule,
                       ticks_max(left->schedule->cmax, right->schedule->cmax), scroll);
    }
    if (page <= 0)
        return;
    area_take_top(&area, 3 + lines);
    scroll_draw_bar(scroll, intervals, area_take_top(&area, page));
    stack_draw_legend(area_inset(area, 1), left->schedule, false);
}
