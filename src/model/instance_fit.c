/* Whether the signals of an instance fit the hs and MG that a user has chosen. */
#include "model/instance.h"

Ticks instance_room(const Instance *instance, const Params *params, int level) {
    return frames_room(&instance->frames, params->header_size, params_limit(params, level));
}

int instance_misfit(const Instance *instance, const Params *params) {
    int worst = -1;
    Ticks worst_excess = 0;
    for (int u = 0; u < instance->level_count; u++) {
        const Level *level = &instance->levels[u];
        Ticks excess = frames_size(&instance->frames, params->header_size, level->largest_payload) -
                       params_limit(params, u);
        if (level->largest >= 0 && excess > worst_excess) {
            worst = level->largest;
            worst_excess = excess;
        }
    }
    return worst;
}

void instance_describe_misfit(Buffer *out, const Instance *instance, const Params *params, int misfit) {
    const Signal *signal = &instance->signals[misfit];
    Ticks payload = instance->levels[signal->level].largest_payload;
    buffer_printf(out,
                  "%s'%.80s' (size %" PRI_TICKS ") with hs %" PRI_TICKS " does not fit MG %" PRI_TICKS
                  "; raise %s to at least %" PRI_TICKS,
                  payload > signal->size ? "the kept message of " : "", signal->name, payload,
                  params->header_size, params_limit(params, signal->level),
                  params->level_limit[signal->level] > 0 ? "its period's own MG" : "MG",
                  frames_size(&instance->frames, params->header_size, payload));
}

bool instance_admits(const Instance *instance, const Params *params, Error *error) {
    /* At a high enough data rate the smallest frame is all header, and a group must take some time. */
    int least_hs = frames_size(&instance->frames, 0, 1) == 0;
    if (params->header_size < least_hs || params->header_size > MAX_SIZE)
        return error_set(error, "hs must be from %d to %" PRI_TICKS, least_hs, MAX_SIZE);
    if (params->max_group_size < 1 || params->max_group_size > MAX_GROUP_SIZE)
        return error_set(error, "MG must be from 1 to %" PRI_TICKS, MAX_GROUP_SIZE);
    int misfit = instance_misfit(instance, params);
    if (misfit < 0)
        return true;
    const Signal *signal = &instance->signals[misfit];
    Buffer words = {0};
    instance_describe_misfit(&words, instance, params, misfit);
    bool kept = instance->levels[signal->level].largest_payload > signal->size;
    error_at(error, instance->source, signal->line, "%s, lower hs, or %s", buffer_text(&words),
             kept ? "solve without keeping the earlier schedule" : "split the signal");
    buffer_free(&words);
    return false;
}
