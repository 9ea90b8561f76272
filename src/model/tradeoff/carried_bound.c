/* A bound carries over to a problem with no smaller hs and no more room for payload. Any schedule of that
 * problem is valid under the shorter header, and each of its intervals then loses at least one header's
 * difference. The upper model forbids groups that the others allow, so its bound holds only for itself. */
#include "model/tradeoff/carried_bound.h"

static Ticks room_of(const Instance *instance, const Params *params, Method method, int level) {
    Ticks all = instance->levels[level].payload;
    return method == METHOD_LOWER ? all : ticks_min(all, params_limit(params, level) - params->header_size);
}

Ticks carried_bound(const Instance *instance, Ticks bound, const Params *from, Method from_method,
                    const Params *to, Method to_method) {
    if (bound <= 0 || to->header_size < from->header_size ||
        (from_method == METHOD_UPPER && to_method != METHOD_UPPER))
        return 0;
    for (int u = 0; u < instance->level_count; u++)
        if (room_of(instance, to, to_method, u) > room_of(instance, from, from_method, u))
            return 0;
    return bound + to->header_size - from->header_size;
}
