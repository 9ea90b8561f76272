#include "ui/views/runs/run_figures.h"

#include <math.h>
#include <string.h>

#include "ui/state/solving.h"
#include "ui/state/wording.h"

static bool applies(const Run *run, const Run *first, Figure figure) {
    const Instance *instance = run->edition->instance;
    if (figure == FIGURE_PEAK) /* ticks of different lengths compare only as shares of T0 */
        return instance->base_period != first->edition->instance->base_period;
    if (figure == FIGURE_PADDING)
        return !frames_are_plain(&instance->frames);
    return figure != FIGURE_OWN_PEAKS || bus_is_can(instance->bus);
}

Column run_figure_column(const App *app, Figure figure) {
    static const char *const titles[FIGURE_COUNT] = {
        "run",  "source", "hs",     "MG",    "Cmax",     "of T0",   "margin",  "verdict",   "proof",
        "time", "method", "groups", "bound", "mean use", "headers", "padding", "own peaks", "MG per period"};
    bool is_wanted = false;
    for (int i = 0; i < app->runs.count && !is_wanted; i++)
        is_wanted = figure == FIGURE_EDITION
                        ? app->runs.all[i]->edition != app->edition || app->edition->kept_run.schedule
                        : applies(app->runs.all[i], app->runs.all[0], figure);
    return (Column){.title = is_wanted || figure == FIGURE_NUMBER ? titles[figure] : NULL,
                    .is_text = figure == FIGURE_EDITION || figure == FIGURE_VERDICT ||
                               figure == FIGURE_PROOF || figure == FIGURE_METHOD || figure == FIGURE_LIMITS};
}

static bool has_limits(const Params *params) {
    return !params_equal(
        params, &(Params){.header_size = params->header_size, .max_group_size = params->max_group_size});
}

static double count(Cell *cell, Ticks value) {
    cell_ticks(cell, value);
    return (double)value;
}

static double percentage(Cell *cell, double fraction) {
    cell_printf(cell, "%.1f%%", 100 * fraction);
    return 100 * fraction;
}

static bool varies(const App *app, const Edition *edition, ImportSetting setting) {
    for (int i = 0; i < app->runs.count; i++)
        if (strcmp(app->runs.all[i]->edition->origin.answers[setting], edition->origin.answers[setting]) != 0)
            return true;
    return false;
}

/* What sets an edition apart from the others. */
static void describe_edition(const App *app, const Edition *edition, Cell *cell) {
    Buffer text = {0};
    Cell link = wording_link(edition->instance);
    bool link_varies = false;
    for (int i = 0; i < app->runs.count && !link_varies; i++)
        link_varies = strcmp(wording_link(app->runs.all[i]->edition->instance).text, link.text) != 0;
    if (edition->stamp != app->stamp)
        buffer_puts(&text, ", earlier file");
    if (edition->kept_run.schedule)
        buffer_puts(&text, ", kept");
    if (link_varies && *link.text)
        buffer_printf(&text, ", %s", link.text);
    for (ImportSetting setting = IMPORT_MG + 1; setting < IMPORT_SETTING_COUNT; setting++)
        if (*edition->origin.answers[setting] && varies(app, edition, setting))
            buffer_printf(&text, ", %s %s", import_question(setting)->label,
                          edition->origin.answers[setting]);
    cell_printf(cell, "%s", text.length > 0 ? buffer_text(&text) + 2 : "this file");
    cell->role = edition->stamp != app->stamp ? ROLE_UNSURE : ROLE_TEXT;
    buffer_free(&text);
}

static void describe_verdict(const Schedule *schedule, Cell *cell) {
    Verdict verdict = schedule_verdict(schedule);
    if (wording_model(schedule))
        cell_printf(cell, "%s: %s", method_name(schedule->method), verdict_phrase(verdict));
    else
        cell_printf(cell, "%s", verdict_phrase(verdict));
    cell->role = ROLE_GOOD + verdict;
}

static void describe(const App *app, const Run *run, Figure figure, Cell *cell) {
    Buffer limits = {0};
    if (figure == FIGURE_NUMBER)
        cell_printf(cell, "%s%d", run->pinned ? "pin " : "", run->number);
    else if (figure == FIGURE_EDITION)
        describe_edition(app, run->edition, cell);
    else if (figure == FIGURE_VERDICT)
        describe_verdict(run->schedule, cell);
    else if (figure == FIGURE_PROOF)
        cell_printf(cell, "%s", wording_proof(run->schedule).text);
    else if (figure == FIGURE_METHOD)
        cell_printf(cell, "%s", method_name(run->method));
    else if (figure == FIGURE_TIME && run == app->run && solving_is_busy())
        cell_printf(cell, "solving");
    else if (figure == FIGURE_TIME && run->saved)
        cell_printf(cell, "saved");
    else if (figure == FIGURE_TIME)
        cell_printf(cell, "%.2f s", fmax(run->seconds, 0.01));
    else
        cell_printf(cell, "%s", wording_limits(run->edition->instance, &run->params, &limits));
    buffer_free(&limits);
}

double run_figure(const App *app, const Run *run, Figure figure, Cell *cell) {
    const Schedule *schedule = run->schedule;
    switch (figure) {
    case FIGURE_HS:
        return count(cell, run->params.header_size);
    case FIGURE_MG:
        cell_printf(cell, "%" PRI_TICKS "%s", run->params.max_group_size,
                    has_limits(&run->params) ? "*" : "");
        return (double)run->params.max_group_size;
    case FIGURE_CMAX:
        cell->role = ROLE_STRONG;
        return count(cell, schedule->cmax);
    case FIGURE_PEAK:
        return percentage(cell, run->totals.peak_utilisation);
    case FIGURE_PADDING:
        return percentage(cell, run->totals.padding_share);
    case FIGURE_OWN_PEAKS:
        return count(cell, run->own_peaks);
    case FIGURE_MARGIN:
        return count(cell, schedule->instance->base_period - schedule->cmax);
    case FIGURE_GROUPS:
        return count(cell, schedule->group_count);
    case FIGURE_BOUND:
        return count(cell, schedule->lower_bound);
    case FIGURE_MEAN:
        return percentage(cell, run->totals.mean_utilisation);
    case FIGURE_OVERHEAD:
        return percentage(cell, run->totals.header_share);
    default:
        describe(app, run, figure, cell);
        return NAN;
    }
}
