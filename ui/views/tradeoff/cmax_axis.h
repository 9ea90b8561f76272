/* The Cmax axis of the plot on screen. Every line stands for a whole value, and the round ones are numbered.
 * T0 has a line to itself, so that it hides no curve and each is seen on its own side.
 */
#ifndef UI_VIEWS_TRADEOFF_CMAX_AXIS_H
#define UI_VIEWS_TRADEOFF_CMAX_AXIS_H

#include "base/axis.h"
#include "model/tradeoff/cmax_scale.h"
#include "ui/term/draw.h"

typedef struct {
    CmaxScale scale; /* placed in rows of dots */
    struct {
        int first_line;
        int line_count;        /* not counting the line of T0, */
        int lines_above_limit; /* which comes after so many; -1 where there is none */
        Axis values;           /* of its lines, the last on top */
    } bands[BAND_COUNT];
    Ticks limit; /* T0 */
    int width;   /* of the numbers and the axis */
} CmaxAxis;

/* Makes room for the upper model of `chosen_curve`, or with -1 for that of every curve. */
CmaxAxis cmax_axis_make(const Tradeoff *tradeoff, int first_curve, int last_curve, int chosen_curve,
                        int height);
/* The row of dots for a value; negative when no band holds it. */
int cmax_axis_row(const CmaxAxis *axis, Ticks value);
int cmax_axis_limit_row(const CmaxAxis *axis);
void cmax_axis_draw(const CmaxAxis *axis, Area area);

#endif
