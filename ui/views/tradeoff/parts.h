/* The plot and the grid of the Trade-off view. They keep no state, so a click is placed by laying them out
 * again. */
#ifndef UI_VIEWS_TRADEOFF_PARTS_H
#define UI_VIEWS_TRADEOFF_PARTS_H

#include "solve/sweep/sweep.h"
#include "ui/term/draw.h"

/* A point of the grid, by its indices in the two ranges. */
typedef struct {
    int hs;
    int mg;
} GridSpot;

/* All that a drawing of the view depends on. */
typedef struct {
    const Tradeoff *tradeoff;
    SweepStatus status;
    GridSpot cursor;
    bool zoomed;     /* the plot holds the cursor's curve alone */
    bool all_models; /* rather than the model lines of the cursor's curve alone */
} Picture;

void tradeoff_plot_draw(const Picture *picture, Area area);
/* The point nearest to a place on the screen. */
GridSpot tradeoff_plot_spot(const Picture *picture, Area area, int y, int x);

/* The lines that would show the whole grid. */
int tradeoff_grid_height(const Picture *picture, int width);
void tradeoff_grid_draw(const Picture *picture, Area area);
/* The point at a place on the screen, or else the cursor. */
GridSpot tradeoff_grid_spot(const Picture *picture, Area area, int y, int x);

#endif
