/* The Cmax axis of the trade-off plot, on screen and in the figure. The upper-bound model and T0 can lie so
 * far from the curves that one scale would flatten them, so they may get bands of their own. */
#ifndef MODEL_TRADEOFF_CMAX_SCALE_H
#define MODEL_TRADEOFF_CMAX_SCALE_H

#include "model/tradeoff/tradeoff.h"

typedef enum { BAND_ABOVE, BAND_CURVES, BAND_BELOW, BAND_COUNT } BandKind;

typedef struct {
    bool used;
    Ticks low;
    Ticks high;
    /* Where the drawing puts `high` and `low`, in its own unit. The drawing sets them. */
    double top;
    double bottom;
} Band;

typedef struct {
    Band bands[BAND_COUNT];
} CmaxScale;

/* A scale for the curves from hs.values[first_curve] to hs.values[last_curve]. A plot that is not `roomy`
 * would sooner break its axis than give the curves less of it. */
CmaxScale cmax_scale_of(const Tradeoff *tradeoff, int first_curve, int last_curve, bool roomy);
/* The same for a plot with the model lines of one curve. The curves keep their band whichever is chosen. */
CmaxScale cmax_scale_for_one_model(const Tradeoff *tradeoff, int first_curve, int last_curve,
                                   int chosen_curve);
/* The band that holds the value, or NULL. */
const Band *cmax_scale_band(const CmaxScale *scale, Ticks value);
/* Outside top .. bottom for a value that the band does not hold. */
double band_position(const Band *band, Ticks value);
/* How far across the plot an MG lies, from 0 to 1. */
double tradeoff_across(const Tradeoff *tradeoff, Ticks mg);

#endif
