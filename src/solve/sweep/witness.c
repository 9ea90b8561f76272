/* With groups and intervals fixed, an interval's load is its payload plus hs for each of its groups. So of
 * the intervals with equally many groups, only the one with most payload can set Cmax, whatever hs is. */
#include "solve/sweep/witness.h"

#include <stdlib.h>

#include "model/statistics.h"

static void measure_groups(Witness *witness, const Params *params) {
    const Schedule *schedule = witness->schedule;
    witness->most_hs = MAX_SIZE;
    for (int g = 0; g < schedule->group_count; g++) {
        Ticks payload = schedule->groups[g].size - schedule->params.header_size;
        Ticks own_limit = params->level_limit[schedule->groups[g].level];
        if (own_limit > 0)
            witness->most_hs = ticks_min(witness->most_hs, own_limit - payload);
        else
            witness->common_payload = ticks_max(witness->common_payload, payload);
    }
}

Witness *witness_new(const Schedule *schedule, const Params *params) {
    int intervals = schedule->instance->interval_count, fewest = schedule->group_count, most = 0;
    for (int interval = 0; interval < intervals; interval++) {
        int count = statistics_interval(schedule, interval).groups;
        fewest = count < fewest ? count : fewest;
        most = count > most ? count : most;
    }
    size_t size = sizeof(Witness) + (size_t)(most - fewest + 1) * sizeof(Ticks);
    Witness *witness = calloc(1, size);
    if (!witness)
        return NULL;
    witness->schedule = schedule_retain(schedule);
    witness->bytes = size + schedule_bytes(schedule);
    witness->fewest_groups = fewest;
    witness->payload_count = most - fewest + 1;
    for (int interval = 0; interval < intervals; interval++) {
        IntervalFigures figures = statistics_interval(schedule, interval);
        Ticks *payload = &witness->payloads[figures.groups - fewest];
        *payload = ticks_max(*payload, figures.payload);
    }
    measure_groups(witness, params);
    return witness;
}

void witness_free(Witness *witness) {
    schedule_release(witness->schedule);
    free(witness);
}

bool witness_obeys(const Witness *witness, Ticks hs, Ticks mg) {
    return hs <= witness->most_hs && (witness->common_payload == 0 || hs + witness->common_payload <= mg);
}

Ticks witness_cmax(const Witness *witness, Ticks hs) {
    Ticks cmax = 0;
    for (int i = 0; i < witness->payload_count; i++)
        cmax = ticks_max(cmax, witness->payloads[i] + (witness->fewest_groups + i) * hs);
    return cmax;
}
