/* Round numbers along an axis, for the screen and the figures alike. */
#ifndef BASE_AXIS_H
#define BASE_AXIS_H

#include "base/ticks.h"

/* Marks stand at first, first + step, ... up to last; there are none when first > last. */
typedef struct {
    Ticks first;
    Ticks last;
    Ticks step;
} Axis;

typedef struct {
    char text[24];
} AxisLabel;

/* The least of 1, 2, 5, 10, 20, ... that cuts `span` into at most `most_steps`. */
Ticks axis_step(Ticks span, int most_steps);
/* Marks within low .. high, where 0 <= low <= high. */
Axis axis_marks(Ticks low, Ticks high, int most_steps);
/* The same, as dense as labels side by side allow on an axis that is `characters` long. */
Axis axis_marks_across(Ticks low, Ticks high, int characters);
/* Exact, but shortened to 250k or 1.5M on an axis whose numbers are long and round. */
AxisLabel axis_label(const Axis *axis, Ticks value);
/* The characters in the longest label. */
int axis_label_width(const Axis *axis);

#endif
