#include "base/axis.h"

#include <stdio.h>
#include <string.h>

enum { LONG_NUMBER = 1000000, LABEL_GAP = 3 };

Ticks axis_step(Ticks span, int most_steps) {
    Ticks least = ticks_divide_up(span, ticks_max(most_steps, 1));
    Ticks decade = 1;
    while (decade <= least / 10)
        decade *= 10;
    Ticks multiple = ticks_divide_up(least, decade);
    return decade * (multiple <= 1 ? 1 : multiple <= 2 ? 2 : multiple <= 5 ? 5 : 10);
}

Axis axis_marks(Ticks low, Ticks high, int most_steps) {
    Ticks step = axis_step(high - low, most_steps);
    return (Axis){ticks_divide_up(low, step) * step, high / step * step, step};
}

Axis axis_marks_across(Ticks low, Ticks high, int characters) {
    for (int steps = characters / (1 + LABEL_GAP);; steps--) {
        Axis axis = axis_marks(low, high, steps);
        double room = (double)axis.step / (double)ticks_max(high - low, 1) * characters;
        if (steps <= 1 || room >= axis_label_width(&axis) + LABEL_GAP)
            return axis;
    }
}

AxisLabel axis_label(const Axis *axis, Ticks value) {
    static const char *const prefixes[] = {"", "k", "M", "G", "T", "P"};
    int power = 0;
    Ticks unit = 1;
    /* A larger unit must leave every mark exact with one decimal. */
    while (value != 0 && axis->last >= LONG_NUMBER && power < 5 && axis->last >= unit * 1000 &&
           ticks_gcd(axis->step, value) % (unit * 100) == 0) {
        unit *= 1000;
        power++;
    }
    AxisLabel label;
    if (value % unit == 0)
        snprintf(label.text, sizeof label.text, "%" PRI_TICKS "%s", value / unit, prefixes[power]);
    else
        snprintf(label.text, sizeof label.text, "%" PRI_TICKS ".%c%s", value / unit,
                 (char)('0' + value % unit / (unit / 10)), prefixes[power]);
    return label;
}

int axis_label_width(const Axis *axis) {
    /* Of two neighbours, at least one has the decimal. */
    size_t last = strlen(axis_label(axis, axis->last).text);
    size_t before = strlen(axis_label(axis, ticks_max(axis->last - axis->step, 0)).text);
    return (int)(last > before ? last : before);
}
