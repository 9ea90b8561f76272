#include "model/tradeoff/tradeoff.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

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
