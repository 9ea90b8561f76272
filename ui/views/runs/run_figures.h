/* What the Runs view tells of a run, in its list and side by side. */
#ifndef UI_VIEWS_RUNS_RUN_FIGURES_H
#define UI_VIEWS_RUNS_RUN_FIGURES_H

#include "ui/state/app.h"
#include "ui/widgets/table.h"

typedef enum {
    FIGURE_NUMBER,
    FIGURE_HS,
    FIGURE_MG,
    FIGURE_CMAX,
    FIGURE_MARGIN,
    FIGURE_VERDICT,
    FIGURE_PROOF,
    FIGURE_TIME,
    FIGURE_METHOD,
    FIGURE_GROUPS,
    FIGURE_BOUND,
    FIGURE_MEAN,
    FIGURE_OVERHEAD,
    FIGURE_LIMITS,
    FIGURE_COUNT
} Figure;

Column run_figure_column(Figure figure);
/* Returns the figure as a number, or NAN where it is none. */
double run_figure(const App *app, const Run *run, Figure figure, Cell *cell);

/* "upper model" or "lower model" when the schedule is not of the real problem; else NULL. */
const char *run_model_name(const Schedule *schedule);
/* "optimal" or "gap 0.42%". */
void run_proof(const Schedule *schedule, Cell *cell);

#endif
