#include "model/instance.h"

#include <stdlib.h>
#include <string.h>

#include "base/symbol.h"
#include "base/text.h"

static int compare_senders(const void *left, const void *right) {
    const SortedName *a = left, *b = right;
    int order = text_compare_folded(a->name, b->name);
    return order != 0 ? order : a->index - b->index;
}

static const char *stash(char **space, const char *text) {
    size_t size = strlen(text) + 1;
    const char *copy = memcpy(*space, text, size);
    *space += size;
    return copy;
}

static bool copy_parts(Instance *instance, const InstanceParts *parts, Error *error) {
    size_t text_size = 0;
    for (int i = 0; i < parts->signal_count; i++)
        text_size += strlen(parts->signals[i].name) + strlen(parts->signals[i].sender) + 2;
    char *space = ARENA_ARRAY(&instance->arena, char, text_size);
    instance->signals = ARENA_ARRAY(&instance->arena, Signal, parts->signal_count);
    instance->by_name = ARENA_ARRAY(&instance->arena, int, parts->signal_count);
    instance->source = arena_string(&instance->arena, parts->source);
    instance->name = arena_string(&instance->arena, parts->name);
    instance->provenance = provenance_copy(&parts->provenance, &instance->arena);
    if (instance->arena.failed)
        return error_no_memory(error);
    instance->bitrate = parts->bitrate;

    instance->signal_count = parts->signal_count;
    for (int i = 0; i < parts->signal_count; i++) {
        Signal *signal = &instance->signals[i];
        *signal = parts->signals[i];
        signal->name = stash(&space, signal->name);
        signal->sender = stash(&space, signal->sender);
    }
    return true;
}

static bool check_frame(const Instance *instance, const Frame *frame, const Frame *before, Error *error) {
    if (frame->capacity < 1 || frame->capacity > MAX_SIZE || frame->body < 1 || frame->body > MAX_SIZE)
        return error_at(error, instance->source, frame->line,
                        "the frame is out of range; give a payload and a body from 1 to %" PRI_TICKS,
                        MAX_SIZE);
    return !before || (frame->capacity > before->capacity && frame->body > before->body) ||
           error_at(error, instance->source, frame->line,
                    "the frames do not rise: %" PRI_TICKS " = %" PRI_TICKS " follows %" PRI_TICKS
                    " = %" PRI_TICKS
                    "; list them from the smallest, each with more payload and a longer body than the last",
                    frame->capacity, frame->body, before->capacity, before->body);
}

static bool build_frames(Instance *instance, const InstanceParts *parts, Error *error) {
    if (parts->bus && parts->frame_count > 0)
        return error_at(error, instance->source, parts->frames[0].line,
                        "the bus %s has frames of its own; remove either the bus or [frames]",
                        parts->bus->name);
    if (parts->frame_count > MAX_FRAMES)
        return error_at(error, instance->source, parts->frames[MAX_FRAMES].line,
                        "there are more than %d frames; leave some out", MAX_FRAMES);
    Frame *table = ARENA_ARRAY(&instance->arena, Frame, parts->bus ? MOST_BUS_FRAMES : parts->frame_count);
    if (!table)
        return error_no_memory(error);
    for (int i = 0; i < parts->frame_count; i++) {
        table[i] = parts->frames[i];
        if (!check_frame(instance, &table[i], i > 0 ? &table[i - 1] : NULL, error))
            return false;
    }
    const Bus *bus = instance->bus = parts->bus;
    instance->data_bitrate = parts->data_bitrate;
    int count = bus ? bus_frames(bus, parts->bitrate, parts->data_bitrate, table) : parts->frame_count;
    instance->frames = (Frames){table, count, ticks_max(parts->slot, 1)};
    Params *params = &instance->params;
    *params = (Params){.header_size = parts->header_size, .max_group_size = parts->max_group_size};
    if (params->header_size == UNSET && count > 0)
        params->header_size = bus ? bus_length(bus, parts->bitrate, parts->data_bitrate, 0) : 0;
    if (params->max_group_size == UNSET && count > 0)
        params->max_group_size = frames_longest(&instance->frames, params->header_size);
    return true;
}

static bool check_numbers(const Instance *instance, const Signal *signal, Error *error) {
    if (signal->size < 1 || signal->size > MAX_SIZE)
        return error_at(error, instance->source, signal->line,
                        "'%.80s' has size %" PRI_TICKS "; give a size from 1 to %" PRI_TICKS, signal->name,
                        signal->size, MAX_SIZE);
    if (signal->period < 1 || signal->period > MAX_PERIOD)
        return error_at(error, instance->source, signal->line,
                        "'%.80s' has period %" PRI_TICKS "; give a period from 1 to %" PRI_TICKS,
                        signal->name, signal->period, MAX_PERIOD);
    const Frames *frames = &instance->frames;
    return signal->whole || frames_size(frames, 0, signal->size) != NO_FRAME ||
           error_at(error, instance->source, signal->line,
                    "'%.80s' has %" PRI_TICKS " bits, and the largest frame holds %" PRI_TICKS
                    "; split the signal, or choose a bus with larger frames",
                    signal->name, signal->size, frames->table[frames->count - 1].capacity);
}

static bool build_levels(Instance *instance, Error *error) {
    for (int i = 0; i < instance->signal_count; i++)
        if (!check_numbers(instance, &instance->signals[i], error))
            return false;
    return periods_build_levels(instance, error);
}

static bool index_names(Instance *instance, SortedName *keys, Error *error) {
    for (int i = 0; i < instance->signal_count; i++)
        keys[i] = (SortedName){instance->signals[i].name, i};
    qsort(keys, (size_t)instance->signal_count, sizeof *keys, symbol_compare);
    int repeat = 0;
    for (int i = 0; i < instance->signal_count; i++) {
        instance->by_name[i] = keys[i].index;
        if (i > 0 && strcmp(keys[i].name, keys[i - 1].name) == 0 &&
            (repeat == 0 || keys[i].index < keys[repeat].index))
            repeat = i;
    }
    return repeat == 0 || error_at(error, instance->source, instance->signals[keys[repeat].index].line,
                                   "signal '%.80s' is already on line %d; rename or remove one of them",
                                   keys[repeat].name, instance->signals[keys[repeat - 1].index].line);
}

/* A sender keeps the spelling of its first appearance. */
static void number_senders(Instance *instance, SortedName *keys) {
    for (int i = 0; i < instance->signal_count; i++)
        keys[i] = (SortedName){instance->signals[i].sender, i};
    qsort(keys, (size_t)instance->signal_count, sizeof *keys, compare_senders);
    const char *spelling = NULL;
    for (int i = 0; i < instance->signal_count; i++) {
        if (!spelling || text_compare_folded(keys[i].name, spelling) != 0) {
            spelling = keys[i].name;
            instance->sender_count++;
        }
        instance->signals[keys[i].index].sender = spelling;
        instance->signals[keys[i].index].sender_id = instance->sender_count - 1;
    }
}

static bool index_text(Instance *instance, Error *error) {
    Arena arena = {0};
    SortedName *keys = ARENA_ARRAY(&arena, SortedName, instance->signal_count);
    bool unique = keys ? index_names(instance, keys, error) : error_no_memory(error);
    if (unique && keys)
        number_senders(instance, keys);
    arena_free(&arena);
    return unique;
}

static bool build_network(Instance *instance, const InstanceParts *parts, Error *error) {
    instance->senders = ARENA_ARRAY(&instance->arena, Sender, instance->sender_count);
    if (!instance->senders)
        return error_no_memory(error);
    for (int i = instance->signal_count - 1; i >= 0; i--)
        instance->senders[instance->signals[i].sender_id] =
            (Sender){instance->signals[i].sender, instance->signals[i].line};
    Network *network = &instance->network;
    if (!network_build(network, parts->routes, parts->route_count, instance->senders, instance->sender_count,
                       instance->source, &instance->arena, error))
        return false;
    if ((int64_t)network->link_count * instance->interval_count > MAX_LINK_INTERVALS)
        return error_at(
            error, instance->source, parts->routes[0].line,
            "%d links of %d intervals each pass the limit of %d in all; shorten the longest period",
            network->link_count, instance->interval_count, MAX_LINK_INTERVALS);
    return (int64_t)network->most_hops * instance->signal_count <= MAX_SIGNAL_HOPS ||
           error_at(
               error, instance->source, parts->routes[0].line,
               "%d signals on routes of up to %d links pass the limit of %d hops in all; split the network",
               instance->signal_count, network->most_hops, MAX_SIGNAL_HOPS);
}

static bool build(Instance *instance, const InstanceParts *parts, Error *error) {
    if (parts->signal_count == 0)
        return error_at(error, parts->source, 1,
                        "there are no signals; list them under [signals] as `name = period, size`");
    if (parts->signal_count > MAX_SIGNALS)
        return error_at(error, parts->source, parts->signals[MAX_SIGNALS].line,
                        "there are more than %d signals; split the file", MAX_SIGNALS);
    if (!copy_parts(instance, parts, error) || !build_frames(instance, parts, error) ||
        !build_levels(instance, error) || !index_text(instance, error) ||
        !build_network(instance, parts, error))
        return false;
    for (int i = 0; i < parts->limit_count; i++) {
        int level = instance_find_level(instance, parts->limits[i].period);
        if (level >= 0)
            instance->params.level_limit[level] = parts->limits[i].max_group_size;
    }
    return true;
}

const Instance *instance_new(const InstanceParts *parts, Error *error) {
    Instance *instance = calloc(1, sizeof *instance);
    if (!instance) {
        error_no_memory(error);
        return NULL;
    }
    atomic_init(&instance->references, 1);
    if (build(instance, parts, error) && instance_bind_origin(instance, parts, error))
        return instance;
    instance_release(instance);
    return NULL;
}

const Instance *instance_retain(const Instance *instance) {
    if (instance)
        atomic_fetch_add(&((Instance *)instance)->references, 1);
    return instance;
}

void instance_release(const Instance *instance) {
    Instance *owned = (Instance *)instance;
    if (owned && atomic_fetch_sub(&owned->references, 1) == 1) {
        instance_release(owned->kept ? owned->kept->free : NULL);
        arena_free(&owned->arena);
        free(owned);
    }
}

int instance_find_signal(const Instance *instance, const char *name) {
    int low = 0, high = instance->signal_count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        int order = strcmp(name, instance->signals[instance->by_name[middle]].name);
        if (order == 0)
            return instance->by_name[middle];
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return -1;
}

int instance_find_level(const Instance *instance, Ticks period) {
    for (int u = 0; u < instance->level_count; u++)
        if (instance->levels[u].period == period)
            return u;
    return -1;
}

/* Summing the whole parts and the remainders apart is exact, and cannot overflow. */
Ticks instance_mean_load(const Instance *instance, const Ticks *by_level) {
    Ticks whole = 0, rest = 0;
    for (int u = 0; u < instance->level_count; u++) {
        int choices = instance->levels[u].choices;
        whole += by_level[u] / choices;
        rest += by_level[u] % choices * (instance->interval_count / choices);
    }
    return whole + ticks_divide_up(rest, instance->interval_count);
}

bool instance_is_plain(const Instance *instance) {
    return frames_are_plain(&instance->frames) && instance->whole_count == 0 && !instance->network.routed &&
           !instance->kept && instance->chain_count == 1;
}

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

bool instance_misfit_is_kept(const Instance *instance, int misfit) {
    const Signal *signal = &instance->signals[misfit];
    return instance->levels[signal->level].largest_payload > signal->size;
}

void instance_describe_misfit(Buffer *out, const Instance *instance, const Params *params, int misfit) {
    const Signal *signal = &instance->signals[misfit];
    Ticks payload = instance->levels[signal->level].largest_payload;
    buffer_printf(out,
                  "%s'%.80s' (size %" PRI_TICKS ") with hs %" PRI_TICKS " does not fit MG %" PRI_TICKS
                  "; raise %s to at least %" PRI_TICKS,
                  instance_misfit_is_kept(instance, misfit) ? "the kept message of " : "", signal->name,
                  payload, params->header_size, params_limit(params, signal->level),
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
    Buffer words = {0};
    instance_describe_misfit(&words, instance, params, misfit);
    error_at(error, instance->source, instance->signals[misfit].line, "%s, lower hs, or %s",
             buffer_text(&words),
             instance_misfit_is_kept(instance, misfit) ? "solve without keeping the earlier schedule"
                                                       : "split the signal");
    buffer_free(&words);
    return false;
}
