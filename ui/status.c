#include "ui/status.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "ui/state/solving.h"
#include "ui/state/wording.h"

/* Each step gives up something more, until the line fits. */
enum {
    FULL,
    NO_BOUND,
    TIGHT,
    SHORT_PROGRESS,
    NO_PERCENTAGE,
    NO_BASE_PERIOD,
    NO_RATE,
    NO_MARGIN,
    NO_FRAME_SIZE,
    BREVITY_COUNT
};
enum { MOST_PARTS = 8 };

typedef struct {
    Cell parts[MOST_PARTS];
    int count;
    int brevity;
} Line;

static Cell *add(Line *line, Role role) {
    line->parts[line->count].role = role;
    return &line->parts[line->count++];
}

static void add_verdict(Line *line, const Schedule *schedule) {
    Ticks base_period = schedule->instance->base_period, margin = base_period - schedule->cmax;
    const char *model = wording_model(schedule);
    Verdict verdict = schedule_verdict(schedule);
    Cell amount = {0}, share = {0};
    if (line->brevity < NO_PERCENTAGE)
        cell_printf(&share, " (%.1f%%)", 100 * (double)llabs(margin) / (double)base_period);
    if (line->brevity < NO_MARGIN && !model)
        cell_printf(&amount, ", %s %lld%s", margin < 0 ? "over by" : "margin", llabs(margin), share.text);
    if (model)
        cell_printf(&amount, " by the %s", model);
    cell_printf(add(line, ROLE_GOOD + verdict), "%s%s", verdict_phrase(verdict), amount.text);
}

static void add_progress(Line *line) {
    Cell *cell = add(line, ROLE_KEY);
    if (line->brevity >= SHORT_PROGRESS)
        cell_printf(cell, "solving");
    else if (solving_allowance() > 0)
        cell_printf(cell, "solving, %.0f of %.0f s", solving_elapsed(), solving_allowance());
    else
        cell_printf(cell, "solving, %.0f s", solving_elapsed());
}

static void add_proof(Line *line, const Run *run) {
    const Schedule *schedule = run->schedule;
    Cell bound = {0}, time = {0};
    bool optimal = schedule_is_optimal(schedule);
    if (line->brevity < NO_BOUND && !optimal && schedule->lower_bound > 0)
        cell_printf(&bound, " to bound %" PRI_TICKS, schedule->lower_bound);
    if (run->saved)
        cell_printf(&time, ", as saved");
    else if (run->settled)
        cell_printf(&time, ", settled");
    else if (!solving_is_busy() && line->brevity < SHORT_PROGRESS)
        cell_printf(&time, optimal ? " in %.2f s" : " after %.1f s", fmax(run->seconds, 0.01));
    cell_printf(add(line, ROLE_TEXT), "%s%s%s%s", wording_model(schedule) ? "model's " : "",
                wording_proof(schedule).text, bound.text, time.text);
}

static Line compose(const App *app, int brevity) {
    Line line = {.brevity = brevity};
    cell_printf(add(&line, ROLE_STRONG), "hs %" PRI_TICKS, app->params.header_size);
    Cell mg = wording_mg(app->instance, app->params.header_size, app->params.max_group_size);
    cell_printf(add(&line, ROLE_STRONG), "MG %.*s", (int)strcspn(mg.text, brevity < NO_FRAME_SIZE ? "" : " "),
                mg.text);
    if (app->run) {
        Cell of = {0};
        if (brevity < NO_BASE_PERIOD)
            cell_printf(&of, " of %" PRI_TICKS, app->instance->base_period);
        cell_printf(add(&line, ROLE_STRONG), "Cmax %" PRI_TICKS "%s", app->schedule->cmax, of.text);
        add_verdict(&line, app->schedule);
        add_proof(&line, app->run);
    } else if (!solving_is_busy()) {
        cell_printf(add(&line, ROLE_BAD), "no schedule for these values");
    }
    if (solving_is_busy())
        add_progress(&line);
    if (!app->instance->bus && app->instance->bitrate > 0 && brevity < NO_RATE)
        cell_printf(add(&line, ROLE_TEXT), "%s", wording_link(app->instance).text);
    return line;
}

static int gap_of(const Line *line) {
    return line->brevity < TIGHT ? 3 : 2;
}

static int width_of(const Line *line) {
    int width = -gap_of(line);
    for (int i = 0; i < line->count; i++)
        width += gap_of(line) + draw_width(line->parts[i].text);
    return width;
}

void status_draw(const App *app, Pen pen) {
    Line line = compose(app, FULL);
    while (line.brevity + 1 < BREVITY_COUNT && width_of(&line) > pen_room(&pen))
        line = compose(app, line.brevity + 1);
    for (int i = 0; i < line.count; i++, pen.x += gap_of(&line))
        pen_text(&pen, line.parts[i].role, line.parts[i].text);
}
