#include "model/tradeoff/tradeoff.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/axis.h"

/* Points times signals: about the work of giving each point one schedule, and a measure of their memory. */
#define MAX_GRID_WORK INT64_C(100000000)

static Tradeoff *allocate(const Instance *instance, const Params *params, const Range *hs, const Range *mg) {
    Tradeoff *tradeoff = calloc(1, sizeof *tradeoff);
    if (!tradeoff)
        return NULL;
    tradeoff->instance = instance_retain(instance);
    tradeoff->params = *params;
    tradeoff->hs = *hs;
    tradeoff->mg = *mg;
    tradeoff->points = calloc((size_t)hs->count * (size_t)mg->count, sizeof *tradeoff->points);
    tradeoff->models = calloc((size_t)hs->count, sizeof *tradeoff->models);
    if (tradeoff->points && tradeoff->models)
        return tradeoff;
    tradeoff_free(tradeoff);
    return NULL;
}

Tradeoff *tradeoff_new(const Instance *instance, const Params *params, const Range *hs, const Range *mg,
                       Error *error) {
    int most = (int)ticks_min(MAX_GRID_POINTS, MAX_GRID_WORK / instance->signal_count);
    if (hs->count * mg->count > most) {
        error_set(error,
                  "a grid of %d hs by %d MG is too large to finish; keep to %d points with longer steps",
                  hs->count, mg->count, most);
        return NULL;
    }
    Tradeoff *tradeoff = allocate(instance, params, hs, mg);
    if (!tradeoff) {
        error_no_memory(error);
        return NULL;
    }
    for (int h = 0; h < hs->count; h++) {
        for (int m = 0; m < mg->count; m++) {
            bool too_small = hs->values[h] > tradeoff_most_hs(instance, params, tradeoff_mg(tradeoff, h, m));
            tradeoff_point(tradeoff, h, m)->state = too_small ? POINT_TOO_SMALL : POINT_WAITING;
        }
    }
    return tradeoff;
}

Tradeoff *tradeoff_copy(const Tradeoff *tradeoff) {
    Tradeoff *copy = allocate(tradeoff->instance, &tradeoff->params, &tradeoff->hs, &tradeoff->mg);
    if (!copy)
        return NULL;
    size_t curves = (size_t)tradeoff->hs.count;
    memcpy(copy->points, tradeoff->points, curves * (size_t)tradeoff->mg.count * sizeof *copy->points);
    memcpy(copy->models, tradeoff->models, curves * sizeof *copy->models);
    memcpy(copy->answers, tradeoff->answers, sizeof copy->answers);
    return copy;
}

void tradeoff_free(Tradeoff *tradeoff) {
    if (!tradeoff)
        return;
    instance_release(tradeoff->instance);
    free(tradeoff->points);
    free(tradeoff->models);
    free(tradeoff);
}

Ticks tradeoff_capacity(const Tradeoff *tradeoff, int mg_index) {
    const Range *mg = &tradeoff->mg;
    return mg->of_frames ? frames_room(&tradeoff->instance->frames, mg->header_size, mg->values[mg_index])
                         : 0;
}

Ticks tradeoff_mg(const Tradeoff *tradeoff, int hs_index, int mg_index) {
    Ticks capacity = tradeoff_capacity(tradeoff, mg_index);
    return capacity > 0 ? frames_size(&tradeoff->instance->frames, tradeoff->hs.values[hs_index], capacity)
                        : tradeoff->mg.values[mg_index];
}

int tradeoff_nearest_mg(const Tradeoff *tradeoff, int hs_index, Ticks mg) {
    int nearest = 0;
    for (int m = 1; m < tradeoff->mg.count; m++)
        if (llabs(tradeoff_mg(tradeoff, hs_index, m) - mg) <
            llabs(tradeoff_mg(tradeoff, hs_index, nearest) - mg))
            nearest = m;
    return nearest;
}

Verdict tradeoff_verdict(const Tradeoff *tradeoff, const TradeoffPoint *point) {
    if (point->state == POINT_TOO_SMALL)
        return VERDICT_DOES_NOT_FIT;
    return verdict_of(point->cmax > 0 ? point->span : INT64_MAX, point->lower_bound,
                      tradeoff->instance->base_period);
}

bool tradeoff_has_spans(const Tradeoff *tradeoff) {
    for (int i = 0; i < tradeoff->hs.count * tradeoff->mg.count; i++)
        if (tradeoff->points[i].cmax > 0 && tradeoff->points[i].span != tradeoff->points[i].cmax)
            return true;
    return false;
}

double tradeoff_gap(Ticks cmax, Ticks lower_bound) {
    return (double)(cmax - lower_bound) / (double)ticks_max(lower_bound, 1);
}

TradeoffTally tradeoff_tally(const Tradeoff *tradeoff) {
    TradeoffTally tally = {0};
    for (int i = 0; i < tradeoff->hs.count * tradeoff->mg.count; i++) {
        const TradeoffPoint *point = &tradeoff->points[i];
        tally.possible += point->state != POINT_TOO_SMALL;
        tally.solved += tradeoff_is_solved(point);
        tally.proven += point->state == POINT_PROVEN;
        if (point->state == POINT_OPEN)
            tally.worst_gap = fmax(tally.worst_gap, tradeoff_gap(point->cmax, point->lower_bound));
    }
    return tally;
}

Params tradeoff_params(const Params *params, Ticks hs, Ticks mg) {
    Params changed = *params;
    changed.header_size = hs;
    changed.max_group_size = mg;
    return changed;
}

static bool is_under_common_mg(const Instance *instance, const Params *params, int level) {
    return params->level_limit[level] == 0 && instance->levels[level].payload > 0;
}

bool tradeoff_mg_matters(const Instance *instance, const Params *params) {
    return tradeoff_ample_mg(instance, params, 1) > 1;
}

Ticks tradeoff_least_mg(const Instance *instance, const Params *params, Ticks hs) {
    Ticks least = 1;
    for (int u = 0; u < instance->level_count; u++)
        if (is_under_common_mg(instance, params, u))
            least = ticks_max(least, frames_size(&instance->frames, hs, instance->levels[u].largest_payload));
    return least;
}

Ticks tradeoff_ample_mg(const Instance *instance, const Params *params, Ticks hs) {
    Ticks ample = 1;
    for (int u = 0; u < instance->level_count; u++)
        if (is_under_common_mg(instance, params, u))
            ample = ticks_max(ample, frames_size(&instance->frames, hs, instance->levels[u].payload));
    return ticks_min(ample, frames_longest(&instance->frames, hs));
}

Ticks tradeoff_hs_within(const Instance *instance, Ticks payload, Ticks limit) {
    Frames unslotted = instance->frames;
    unslotted.slot = 1;
    return limit - limit % instance->frames.slot - frames_size(&unslotted, 0, payload);
}

Ticks tradeoff_most_hs(const Instance *instance, const Params *params, Ticks mg) {
    Params limits = tradeoff_params(params, 0, mg);
    Ticks most = MAX_SIZE;
    for (int u = 0; u < instance->level_count; u++)
        if (instance->levels[u].payload > 0)
            most = ticks_min(most, tradeoff_hs_within(instance, instance->levels[u].largest_payload,
                                                      params_limit(&limits, u)));
    return most;
}

/* Default ranges. Cmax falls steeply just above the least possible MG, and is flat once a group holds all
 * that its class sends in one interval; the ranges cover that bend and the values in use. Where there
 * are frames, only their sizes make a difference. */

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
    Ticks *payloads =
        calloc((size_t)instance->sender_count * (size_t)instance->level_count, sizeof *payloads);
    if (!payloads)
        return tradeoff_ample_mg(instance, params, 0);
    Ticks largest = 0;
    for (int i = 0; i < instance->signal_count; i++) {
        const Signal *signal = &instance->signals[i];
        Ticks *payload = &payloads[signal->sender_id * instance->level_count + signal->level];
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

/* Takes a few capacities from each power of two to the next. They are round, and densest in the steep part of
 * the curves.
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

/* A bound carries over to a problem with no smaller hs and no more room for payload. Any schedule of that
 * problem is valid under the shorter header, and each of its groups then shrinks by at least the whole slots
 * in the difference. The upper model forbids groups that the others allow, so its bound holds only for
 * itself. */

static Ticks room_of(const Instance *instance, const Params *params, Method method, int level) {
    Ticks limit = method == METHOD_LOWER ? MAX_GROUP_SIZE : params_limit(params, level);
    return ticks_min(instance->levels[level].payload,
                     frames_room(&instance->frames, params->header_size, limit));
}

/* Whole messages do not shrink, and they alone might fill the fullest interval. */
static bool fullest_interval_has_header(const Instance *instance) {
    const Level *shortest = &instance->levels[0];
    return instance->whole_count == 0 ||
           (!instance->network.routed && shortest->choices == 1 && shortest->payload > 0);
}

Ticks carried_bound(const Instance *instance, Ticks bound, const Params *from, Method from_method,
                    const Params *to, Method to_method) {
    Ticks longer = to->header_size - from->header_size;
    if (bound <= 0 || longer < 0 || (from_method == METHOD_UPPER && to_method != METHOD_UPPER))
        return 0;
    for (int u = 0; u < instance->level_count; u++)
        if (room_of(instance, to, to_method, u) > room_of(instance, from, from_method, u))
            return 0;
    return bound + (fullest_interval_has_header(instance) ? longer - longer % instance->frames.slot : 0);
}
