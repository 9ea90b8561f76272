#include "ui/views/runs/run_figures.h"

#include <math.h>

#include "model/statistics.h"
#include "ui/dialogs/tuning.h"
#include "ui/state/solving.h"

Column run_figure_column(Figure figure) {
    static const Column columns[FIGURE_COUNT] = {
        {"run", false},     {"hs", false},           {"MG", false},    {"Cmax", false},
        {"margin", false},  {"verdict", true},       {"proof", true},  {"time", false},
        {"method", true},   {"groups", false},       {"bound", false}, {"mean use", false},
        {"headers", false}, {"MG per period", true},
    };
    return columns[figure];
}

const char *run_model_name(const Schedule *schedule) {
    return schedule->method == METHOD_UPPER   ? "upper model"
           : schedule->method == METHOD_LOWER ? "lower model"
                                              : NULL;
}

void run_proof(const Schedule *schedule, Cell *cell) {
    if (schedule_is_optimal(schedule))
        cell_printf(cell, "optimal");
    else if (schedule->lower_bound <= 0)
        cell_printf(cell, "no bound");
    else
        cell_printf(cell, "gap %.2f%%", gap_percent(schedule->cmax, schedule->lower_bound));
}

static double count(Cell *cell, Ticks value) {
    cell_ticks(cell, value);
    return (double)value;
}

static double percentage(Cell *cell, double fraction) {
    cell_printf(cell, "%.1f%%", 100 * fraction);
    return 100 * fraction;
}

static void describe_verdict(const Schedule *schedule, Cell *cell) {
    const char *model = run_model_name(schedule);
    cell_printf(cell, "%s", model ? model : verdict_phrase(schedule_verdict(schedule)));
    cell->role = model ? ROLE_FAINT : ROLE_GOOD + schedule_verdict(schedule);
}

static void describe(const App *app, const Run *run, Figure figure, Cell *cell) {
    Buffer limits = {0};
    if (figure == FIGURE_NUMBER)
        cell_printf(cell, "%s%d", run->pinned ? "pin " : "", run->number);
    else if (figure == FIGURE_VERDICT)
        describe_verdict(run->schedule, cell);
    else if (figure == FIGURE_PROOF)
        run_proof(run->schedule, cell);
    else if (figure == FIGURE_METHOD)
        cell_printf(cell, "%s", method_name(run->method));
    else if (figure == FIGURE_TIME && run == app->run && solving_is_busy())
        cell_printf(cell, "solving");
    else if (figure == FIGURE_TIME && run->saved)
        cell_printf(cell, "saved");
    else if (figure == FIGURE_TIME)
        cell_printf(cell, "%.2f s", fmax(run->seconds, 0.01));
    else
        cell_printf(cell, "%s", tuning_limits_text(app->instance, &run->params, &limits));
    buffer_free(&limits);
}

double run_figure(const App *app, const Run *run, Figure figure, Cell *cell) {
    const Schedule *schedule = run->schedule;
    switch (figure) {
    case FIGURE_HS:
        return count(cell, run->params.header_size);
    case FIGURE_MG:
        cell_printf(cell, "%" PRI_TICKS "%s", run->params.max_group_size,
                    tuning_has_limits(&run->params) ? "*" : "");
        return (double)run->params.max_group_size;
    case FIGURE_CMAX:
        cell->role = ROLE_STRONG;
        return count(cell, schedule->cmax);
    case FIGURE_MARGIN:
        return count(cell, app->instance->base_period - schedule->cmax);
    case FIGURE_GROUPS:
        return count(cell, schedule->group_count);
    case FIGURE_BOUND:
        return count(cell, schedule->lower_bound);
    case FIGURE_MEAN:
        return percentage(cell, statistics_totals(schedule).mean_utilisation);
    case FIGURE_OVERHEAD:
        return percentage(cell, statistics_totals(schedule).header_share);
    default:
        describe(app, run, figure, cell);
        return NAN;
    }
}
