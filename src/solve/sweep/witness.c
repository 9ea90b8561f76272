/* When hs changes by whole slots, an interval's load changes by as much for each of its headers. So of the
 * intervals with equally many headers, only the fullest can set Cmax. A change by part of a slot rounds each
 * group its own way, and the schedule is then laid out again. */
#include "solve/sweep/witness.h"

#include <stdlib.h>

#include "model/tradeoff/tradeoff.h"

static Schedule *with_header(const Schedule *schedule, Ticks hs) {
    Schedule *copy = schedule_copy(schedule);
    if (copy) {
        copy->params.header_size = hs;
        schedule_lay_out(copy);
    }
    return copy;
}

static void measure_groups(Witness *witness, const Params *params) {
    const Schedule *schedule = witness->schedule;
    witness->most_hs = MAX_SIZE;
    for (const Group *group = schedule->groups; group < schedule->groups + schedule->group_count; group++) {
        Ticks own_limit = params->level_limit[group->level];
        if (schedule_signal(schedule, group, 0)->whole)
            continue;
        if (own_limit > 0)
            witness->most_hs = ticks_min(witness->most_hs,
                                         tradeoff_hs_within(schedule->instance, group->payload, own_limit));
        else
            witness->common_payload = ticks_max(witness->common_payload, group->payload);
    }
}

/* `longer` is the schedule with one more slot in each header, so the difference in load counts them. */
static Witness *sum_up(const Schedule *schedule, const Schedule *longer) {
    const Instance *instance = schedule->instance;
    int places = instance->network.link_count * instance->interval_count;
    Ticks slot = instance->frames.slot, fewest = schedule->group_count, most = 0;
    for (int i = 0; i < places; i++) {
        Ticks headers = (longer->link_loads[i] - schedule->link_loads[i]) / slot;
        fewest = ticks_min(fewest, headers);
        most = ticks_max(most, headers);
    }
    size_t size = sizeof(Witness) + (size_t)(most - fewest + 1) * sizeof(Ticks);
    Witness *witness = calloc(1, size);
    if (!witness)
        return NULL;
    witness->schedule = schedule_retain(schedule);
    witness->bytes = size + schedule_bytes(schedule);
    witness->fewest_headers = (int)fewest;
    witness->load_count = (int)(most - fewest + 1);
    for (int i = 0; i < places; i++) {
        Ticks *load = &witness->loads[(longer->link_loads[i] - schedule->link_loads[i]) / slot - fewest];
        *load = ticks_max(*load, schedule->link_loads[i]);
    }
    return witness;
}

Witness *witness_new(const Schedule *schedule, const Params *params) {
    Schedule *longer = with_header(schedule, schedule->params.header_size + schedule->instance->frames.slot);
    Witness *witness = longer ? sum_up(schedule, longer) : NULL;
    schedule_release(longer);
    if (witness)
        measure_groups(witness, params);
    return witness;
}

void witness_free(Witness *witness) {
    schedule_release(witness->schedule);
    free(witness);
}

bool witness_obeys(const Witness *witness, Ticks hs, Ticks mg) {
    const Frames *frames = &witness->schedule->instance->frames;
    return hs <= witness->most_hs &&
           (witness->common_payload == 0 || frames_size(frames, hs, witness->common_payload) <= mg);
}

static Layout lay_out(Witness *witness, Ticks hs) {
    Layout *entry = &witness->remembered[hs % REMEMBERED_HEADERS];
    if (entry->cmax == 0 || entry->hs != hs) {
        Schedule *schedule = with_header(witness->schedule, hs);
        if (!schedule)
            return (Layout){hs, NO_SCHEDULE, NO_SCHEDULE};
        *entry = (Layout){hs, schedule->cmax, schedule->span};
        schedule_release(schedule);
    }
    return *entry;
}

Ticks witness_cmax(Witness *witness, Ticks hs) {
    Ticks change = hs - witness->schedule->params.header_size, cmax = 0;
    if (change % witness->schedule->instance->frames.slot != 0)
        return lay_out(witness, hs).cmax;
    for (int i = 0; i < witness->load_count; i++)
        if (witness->loads[i] > 0)
            cmax = ticks_max(cmax, witness->loads[i] + (witness->fewest_headers + i) * change);
    return cmax;
}

Ticks witness_span(Witness *witness, Ticks hs) {
    return witness->schedule->instance->chain_count > BACKWARD_CHAIN + 1 ? lay_out(witness, hs).span
                                                                         : witness_cmax(witness, hs);
}
