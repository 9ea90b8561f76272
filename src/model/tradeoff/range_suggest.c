/* Default ranges. Cmax falls steeply just above the least possible MG, and is flat once a group holds all
 * that its class sends in one interval; the ranges frame that bend and the values in use. Where there
 * are frames, only their sizes make a difference. */
#include "model/tradeoff/range.h"

#include <math.h>
#include <stdlib.h>

#include "base/axis.h"
#include "model/tradeoff/tradeoff.h"

enum { CURVES = 4, MOST_STEPS = 20, FEWEST_STEPS = 10, WIDEST_FACTOR = 4, MOST_FRAMES = 16, MOST_PARTS = 8 };

static void suggest_hs(Range *range, const Instance *instance, const Params *params) {
    Ticks hs = params->header_size;
    Ticks most = tradeoff_most_hs(instance, params, MAX_GROUP_SIZE);
    range_add(range, hs);
    if (instance->whole_count == instance->signal_count)
        return;
    Ticks step = hs % 3 == 0 ? hs / 3 : hs / 2;
    if (hs == 0) {
        const Level *level = &instance->levels[0];
        step = axis_step(level->payload / level->signal_count, 4);
    }
    Ticks first = hs % 3 == 0 ? hs - 2 * step : hs - step;
    step = ticks_max(step, 1);
    for (Ticks value = ticks_max(first, 0); range->count < CURVES && value <= most; value += step)
        range_add(range, value);
}

/* The most that a class under the common MG sends in an interval, if it is spread evenly. */
static Ticks largest_share(const Instance *instance, const Params *params) {
    Ticks *payloads = calloc((size_t)instance->sender_count * MAX_LEVELS, sizeof *payloads);
    if (!payloads)
        return tradeoff_ample_mg(instance, params, 0);
    Ticks largest = 0;
    for (int i = 0; i < instance->signal_count; i++) {
        const Signal *signal = &instance->signals[i];
        Ticks *payload = &payloads[signal->sender_id * MAX_LEVELS + signal->level];
        *payload += signal->whole ? 0 : signal->size;
        if (params->level_limit[signal->level] == 0)
            largest = ticks_max(largest, *payload / instance->levels[signal->level].choices);
    }
    free(payloads);
    return largest;
}

/* Sizes in bits are round in binary, so a step that meets the MG in use may be a power of two. */
static Ticks choose_step(Ticks span, Ticks mg) {
    Ticks decimal = axis_step(span, MOST_STEPS), binary = 1;
    while (binary * MOST_STEPS < span)
        binary *= 2;
    bool sparse = span / decimal < FEWEST_STEPS && decimal % 10 == 0;
    if (mg % decimal != 0 && mg % binary == 0)
        return binary;
    return sparse ? decimal / 2 : decimal;
}

static void add_frame(Range *range, const Frames *frames, Ticks payload) {
    range_add(range, frames_size(frames, range->header_size, payload));
}

/* Takes a few capacities from each power of two to the next. They are round, and densest in the steep part.
 */
static void add_round_frames(Range *range, const Frames *frames, Ticks least, Ticks most) {
    double doublings = log2((double)most / (double)least);
    Ticks parts = MOST_PARTS;
    while (parts > 1 && (double)parts * doublings > MOST_FRAMES - 2)
        parts /= 2;
    for (Ticks power = 1; power < most; power *= 2)
        for (Ticks bits = power; bits < ticks_min(2 * power, most); bits += ticks_max(1, power / parts))
            add_frame(range, frames, ticks_max(bits, least));
    add_frame(range, frames, most);
}

static void suggest_frames(Range *range, const Instance *instance, const Params *params) {
    const Frames *frames = &instance->frames;
    Ticks hs = params->header_size, in_use = frames_room(frames, hs, params->max_group_size);
    range->of_frames = true;
    range->header_size = hs;
    int first = frames_find(frames, frames_room(frames, hs, tradeoff_least_mg(instance, params, hs)));
    if (frames->count - first > MOST_FRAMES)
        add_round_frames(range, frames, frames->table[first].capacity,
                         frames->table[frames->count - 1].capacity);
    else
        for (int i = first; i < frames->count; i++)
            add_frame(range, frames, frames->table[i].capacity);
    if (in_use > 0)
        add_frame(range, frames, in_use);
}

static void suggest_mg(Range *range, const Instance *instance, const Params *params, const Range *hs) {
    Ticks mg = params->max_group_size, slot = instance->frames.slot;
    Ticks low = tradeoff_least_mg(instance, params, hs->values[0]);
    Ticks all_fit = tradeoff_least_mg(instance, params, range_last(hs));
    Ticks flat = range_last(hs) + largest_share(instance, params) * 5 / 4;
    Ticks high = ticks_max(ticks_min(flat, WIDEST_FACTOR * ticks_max(mg, all_fit)), 2 * all_fit);
    bool mg_is_near = mg >= low && mg <= WIDEST_FACTOR * high;
    if (mg_is_near)
        high = ticks_max(high, mg + mg / 4);
    Ticks step = slot * choose_step((high - low) / slot, mg / slot);
    for (Ticks value = ticks_divide_up(low, step) * step; value < high + step; value += step)
        range_add(range, ticks_min(value, MAX_GROUP_SIZE));
    /* A long first step would hide the steep part. */
    if (range->values[0] > 2 * all_fit)
        range_add(range, all_fit);
    if (mg_is_near)
        range_add(range, mg);
}

void range_suggest_missing(Range *hs, Range *mg, const Instance *instance, const Params *params) {
    if (hs->count == 0)
        suggest_hs(hs, instance, params);
    if (mg->count > 0)
        return;
    mg->of_frames = false;
    if (!tradeoff_mg_matters(instance, params))
        range_add(mg, params->max_group_size);
    else if (instance->frames.count > 0)
        suggest_frames(mg, instance, params);
    else
        suggest_mg(mg, instance, params, hs);
}
