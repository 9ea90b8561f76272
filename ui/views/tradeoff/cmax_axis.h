/* The Cmax axis of the plot on screen. Every line stands for a round value, and one of them for T0. */
#ifndef UI_VIEWS_TRADEOFF_CMAX_AXIS_H
#define UI_VIEWS_TRADEOFF_CMAX_AXIS_H

#include "base/axis.h"
#include "model/tradeoff/cmax_scale.h"
#include "ui/term/draw.h"

typedef struct {
    CmaxScale scale; /* placed in rows of dots */
    struct {
        int first_line;
        int line_count;
        Axis values; /* of its lines, the last on top */
    } bands[BAND_COUNT];
    int width; /* of the numbers and the axis */
} CmaxAxis;

/* Where lines are scarce, the band above the curves keeps only T0 and the upper model of `chosen_curve`. */
CmaxAxis cmax_axis_make(const Tradeoff *tradeoff, int first_curve, int last_curve, int chosen_curve,
                        int height);
/* The row of dots for a value; negative when no band holds it. */
int cmax_axis_row(const CmaxAxis *axis, Ticks value);
void cmax_axis_draw(const CmaxAxis *axis, Area area);

#endif
