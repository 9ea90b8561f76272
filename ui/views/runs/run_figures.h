/* What the Runs view tells of a run, in its list and side by side. */
#ifndef UI_VIEWS_RUNS_RUN_FIGURES_H
#define UI_VIEWS_RUNS_RUN_FIGURES_H

#include "ui/state/app.h"
#include "ui/widgets/table.h"

typedef enum {
    FIGURE_NUMBER,
    FIGURE_EDITION,
    FIGURE_HS,
    FIGURE_MG,
    FIGURE_CMAX,
    FIGURE_PEAK,
    FIGURE_MARGIN,
    FIGURE_VERDICT,
    FIGURE_PROOF,
    FIGURE_TIME,
    FIGURE_METHOD,
    FIGURE_GROUPS,
    FIGURE_BOUND,
    FIGURE_MEAN,
    FIGURE_OVERHEAD,
    FIGURE_PADDING,
    FIGURE_OWN_PEAKS,
    FIGURE_LIMITS,
    FIGURE_COUNT
} Figure;

/* With no title where the figure would tell nothing of these runs. */
Column run_figure_column(const App *app, Figure figure);
/* Returns the figure as a number, or NAN where it is none. */
double run_figure(const App *app, const Run *run, Figure figure, Cell *cell);

#endif
