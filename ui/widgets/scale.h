/* From times within an interval to columns. The T0 line, called the limit here, has a column to itself, so
 * that it hides nothing. */
#ifndef UI_WIDGETS_SCALE_H
#define UI_WIDGETS_SCALE_H

#include "ui/term/draw.h"

enum { MAX_CELLS = 1024 };

typedef struct {
    Ticks base_period;
    double ticks_per_cell;
    int64_t first;  /* the first cell in sight, counted from time 0 */
    int cells;      /* in sight */
    bool is_broken; /* the idle time before T0 is left out, and every line says so */
} Scale;

/* The time worth showing: all of T0, or little more than the load where that is too light to be seen well.
 * `the_other` asks for the one of these that would not be chosen. */
Ticks scale_extent(Ticks span, Ticks base_period, bool the_other);
/* Fits 0 .. extent into `columns`, and then doubles it `zoom` times. */
Scale scale_make(Ticks base_period, Ticks extent, int columns, int zoom);
/* In cells from the left edge. */
double scale_position(const Scale *scale, Ticks time);
int scale_column_of_cell(const Scale *scale, int cell);
Ticks scale_time_at_column(const Scale *scale, int column);
/* The cell that the T0 line stands before: negative, or more than `cells`, when it is out of sight. */
int scale_limit_cell(const Scale *scale);

/* Two lines: numbers, and marks. The stretch from `start` to `end` is drawn heavier. */
void scale_draw_ruler(const Scale *scale, Area area, Ticks start, Ticks end);
/* The T0 line, on a line that starts at the pen. Beyond the right edge it is drawn past a gap. */
void scale_draw_limit(const Scale *scale, Pen pen, bool crossed);

#endif
