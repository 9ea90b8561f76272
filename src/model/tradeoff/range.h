/* The values that a sweep gives to hs or to MG. */
#ifndef MODEL_TRADEOFF_RANGE_H
#define MODEL_TRADEOFF_RANGE_H

#include "base/buffer.h"
#include "model/instance.h"

/* Of a whole grid, and so of either range. */
enum { MAX_GRID_POINTS = 4096 };

typedef struct {
    int count;
    Ticks values[MAX_GRID_POINTS]; /* rising, without repeats */
    /* The values are the sizes of frames behind this header, and stand for the same frames at any other. */
    bool of_frames;
    Ticks header_size;
} Range;

typedef enum { RANGE_HS, RANGE_MG } RangeKind;

/* Reads values and FROM:TO[:STEP] runs with commas between, such as `30,60,90` or `300:1500:100`. On an error
 * `range` is left as it was. */
bool range_parse(Range *range, RangeKind kind, const char *text, Error *error);
/* Appends the text that range_parse reads back. */
void range_format(const Range *range, Buffer *text);
/* False when the range is full. */
bool range_add(Range *range, Ticks value);
/* The index of the closest value. */
int range_nearest(const Range *range, Ticks value);

static inline Ticks range_last(const Range *range) {
    return range->values[range->count - 1];
}

static inline Ticks range_clamp(const Range *range, Ticks value) {
    return ticks_max(range->values[0], ticks_min(value, range_last(range)));
}

#endif
