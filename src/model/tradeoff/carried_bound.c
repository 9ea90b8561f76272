/* A bound carries over to a problem with no smaller hs and no more room for payload. Any schedule of that
 * problem is valid under the shorter header, and each of its groups then shrinks by at least the whole slots
 * in the difference. The upper model forbids groups that the others allow, so its bound holds only for
 * itself. */
#include "model/tradeoff/carried_bound.h"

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
