#include "model/tradeoff_scale.h"

/* Lines beside the curves may make the axis this many times as long. */
static const double MOST_STRETCH = 2;

static void include(Band *band, Ticks value) {
    if (value <= 0)
        return;
    band->low = band->used ? ticks_min(band->low, value) : value;
    band->high = band->used ? ticks_max(band->high, value) : value;
    band->used = true;
}

static void place_line(Scale *scale, const Band *curves, Ticks value) {
    Band wider = scale->bands[BAND_CURVES];
    include(&wider, value);
    /* Flat curves have no height to lose. */
    Ticks height = ticks_max(curves->high - curves->low, curves->high / 8);
    if (!curves->used || (double)(wider.high - wider.low) <= MOST_STRETCH * (double)height)
        scale->bands[BAND_CURVES] = wider;
    else
        include(&scale->bands[value > curves->high ? BAND_ABOVE : BAND_BELOW], value);
}

Scale scale_of(const Tradeoff *tradeoff, int first_curve, int last_curve) {
    Band curves = {0};
    for (int h = first_curve; h <= last_curve; h++) {
        include(&curves, tradeoff->models[h].lower);
        for (int m = 0; m < tradeoff->mg.count; m++)
            if (tradeoff_is_solved(tradeoff_point(tradeoff, h, m)))
                include(&curves, tradeoff_point(tradeoff, h, m)->cmax);
    }
    Scale scale = {.bands[BAND_CURVES] = curves};
    place_line(&scale, &curves, tradeoff->instance->base_period);
    for (int h = first_curve; h <= last_curve; h++)
        place_line(&scale, &curves, tradeoff->models[h].upper);
    return scale;
}

const Band *scale_band(const Scale *scale, Ticks value) {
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

double scale_across(const Tradeoff *tradeoff, Ticks mg) {
    Ticks first = tradeoff->mg.values[0], span = range_last(&tradeoff->mg) - first;
    return span > 0 ? (double)(mg - first) / (double)span : 0.5;
}
