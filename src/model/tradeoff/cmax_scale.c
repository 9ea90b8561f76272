#include "model/tradeoff/cmax_scale.h"

/* By what factor the curves' band may grow: to take in every other line and so spare the axis a break, to
 * take in T0, and to take in an upper-bound model. */
static const double UNBROKEN_STRETCH = 2.2, LIMIT_STRETCH = 1.8, MODEL_STRETCH = 1.25;

static void include(Band *band, Ticks value) {
    if (value <= 0)
        return;
    band->low = band->used ? ticks_min(band->low, value) : value;
    band->high = band->used ? ticks_max(band->high, value) : value;
    band->used = true;
}

static bool leaves_room(const Band *curves, const Band *wider, double stretch) {
    /* Flat curves have no height to lose. */
    Ticks height = ticks_max(curves->high - curves->low, curves->high / 8);
    return !curves->used || (double)(wider->high - wider->low) <= stretch * (double)height;
}

static void place_line(CmaxScale *scale, const Band *curves, Ticks value, double stretch) {
    Band *band = &scale->bands[BAND_CURVES], wider = *band;
    include(&wider, value);
    if (leaves_room(curves, &wider, stretch) || cmax_scale_band(scale, value) == band)
        *band = wider;
    else
        include(&scale->bands[value > curves->high ? BAND_ABOVE : BAND_BELOW], value);
}

static Band frame_curves(const Tradeoff *tradeoff, int first_curve, int last_curve) {
    Band curves = {0};
    for (int h = first_curve; h <= last_curve; h++) {
        include(&curves, tradeoff->models[h].lower);
        for (int m = 0; m < tradeoff->mg.count; m++)
            if (tradeoff_is_solved(tradeoff_point(tradeoff, h, m)))
                include(&curves, tradeoff_point(tradeoff, h, m)->cmax);
    }
    return curves;
}

CmaxScale cmax_scale_for_one_model(const Tradeoff *tradeoff, int first_curve, int last_curve,
                                   int chosen_curve) {
    Band curves = frame_curves(tradeoff, first_curve, last_curve);
    CmaxScale scale = {.bands[BAND_CURVES] = curves};
    place_line(&scale, &curves, tradeoff->instance->base_period, LIMIT_STRETCH);
    place_line(&scale, &curves, tradeoff->models[chosen_curve].upper, 1);
    return scale;
}

CmaxScale cmax_scale_of(const Tradeoff *tradeoff, int first_curve, int last_curve, bool roomy) {
    Band curves = frame_curves(tradeoff, first_curve, last_curve), all = curves;
    include(&all, tradeoff->instance->base_period);
    for (int h = first_curve; h <= last_curve; h++)
        include(&all, tradeoff->models[h].upper);
    if (roomy && leaves_room(&curves, &all, UNBROKEN_STRETCH))
        return (CmaxScale){.bands[BAND_CURVES] = all};
    CmaxScale scale = {.bands[BAND_CURVES] = curves};
    place_line(&scale, &curves, tradeoff->instance->base_period, LIMIT_STRETCH);
    for (int h = first_curve; h <= last_curve; h++)
        place_line(&scale, &curves, tradeoff->models[h].upper, roomy ? MODEL_STRETCH : 1);
    return scale;
}

const Band *cmax_scale_band(const CmaxScale *scale, Ticks value) {
    for (const Band *band = scale->bands; band < scale->bands + BAND_COUNT; band++)
        if (band->used && value >= band->low && value <= band->high)
            return band;
    return NULL;
}

double band_position(const Band *band, Ticks value) {
    double middle = (band->top + band->bottom) / 2, span = (double)(band->high - band->low);
    return middle +
           ((double)(value - band->low) - span / 2) / (span > 0 ? span : 1) * (band->top - band->bottom);
}

double tradeoff_across(const Tradeoff *tradeoff, Ticks mg) {
    Ticks first = tradeoff->mg.values[0], span = range_last(&tradeoff->mg) - first;
    return span > 0 ? (double)(mg - first) / (double)span : 0.5;
}
