/* The stacks of one link in a figure: a bar for each interval, to scale, with its ruler. */
#ifndef IO_EXPORT_STACKS_H
#define IO_EXPORT_STACKS_H

#include "base/buffer.h"
#include "model/schedule.h"

/* Lighter than the periods, since the colour-blind see some of those as grey. */
#define HEADER_GREY "#cccccc"
#define PADDING_HATCH "url(#padding)"

enum { FIGURE_WIDTH = 1000, FIGURE_LEFT = 70 };

/* What all links of a figure share, so that they can be compared. */
typedef struct {
    Ticks extent; /* drawn to scale; less than T0 when the bars would otherwise be slivers */
    double scale; /* pixels a tick */
    double right;
    double bottom; /* of the last bar */
    double height; /* with the ruler */
    double pitch;  /* from bar to bar */
    double bar;    /* the height of one */
    bool crowded;  /* too many blocks for an element each */
} StackLayout;

StackLayout stacks_measure(const Schedule *schedule);
/* Draws the view of one link, from y = 0 down to the layout's height. */
void stacks_draw(Buffer *out, const StackLayout *layout, const Schedule *view);

#endif
