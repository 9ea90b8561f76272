/* The MG axis of the plot on screen: round numbers, or the sizes of real frames. */
#ifndef UI_VIEWS_TRADEOFF_MG_AXIS_H
#define UI_VIEWS_TRADEOFF_MG_AXIS_H

#include "model/tradeoff/tradeoff.h"
#include "ui/term/draw.h"

typedef struct {
    const Tradeoff *tradeoff;
    int curve;       /* whose hs the sizes of frames are given at */
    Area area;       /* two lines, or three to give the frames' payloads too */
    int left, width; /* of the plot above it */
} MgAxis;

/* In dots from the plot's left edge, for a value of the sweep's MG range. */
int mg_axis_x(const MgAxis *axis, Ticks place);
void mg_axis_draw(const MgAxis *axis);

#endif
