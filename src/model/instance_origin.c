/* Ties the signals of an instance on CAN to the database or table that it was imported from, its source, and
 * to the labels of a saved schedule. Both know signals by name, so a signal that was added or changed by hand
 * simply has no source. */
#include <stdlib.h>
#include <string.h>

#include "base/ranked.h"
#include "base/symbol.h"
#include "model/instance.h"
#include "model/response.h"

static bool claim(Instance *instance, const char *name, SourcePlace place) {
    CanOrigin *origin = &instance->provenance.origin;
    int index = instance_find_signal(instance, name);
    if (index < 0 || origin->places[index].message >= 0)
        return false;
    const Signal *signal = &instance->signals[index];
    if (signal->whole != (place.signal < 0) ||
        (!signal->whole && signal->size != origin->signals[place.signal].size))
        return false;
    origin->places[index] = place;
    origin->messages[place.message].scheduled++;
    return true;
}

/* An import names a signal Message.Signal, but one from a table only where two would be alike. */
static void bind_message(Instance *instance, int m, Buffer *name) {
    CanOrigin *origin = &instance->provenance.origin;
    SourceMessage *message = &origin->messages[m];
    const SourceSignal *signals = origin->signals;
    bool is_row = *message->name == '\0' && message->count == 1;
    if (claim(instance, is_row ? signals[message->first].name : message->name, (SourcePlace){m, -1}))
        return;
    for (int i = message->first; i < message->first + message->count; i++) {
        buffer_clear(name);
        buffer_printf(name, "%s.%s", message->name, signals[i].name);
        if (!claim(instance, buffer_text(name), (SourcePlace){m, i}) && !origin->is_database)
            claim(instance, signals[i].name, (SourcePlace){m, i});
    }
}

static void find_shared_names(CanOrigin *origin, Arena *scratch) {
    const char **names = ARENA_ARRAY(scratch, const char *, origin->signal_count);
    for (int i = 0; names && i < origin->signal_count; i++)
        names[i] = origin->signals[i].name;
    SortedName *sorted = names ? symbol_sort(names, origin->signal_count) : NULL;
    scratch->failed |= !sorted;
    for (int i = 1; sorted && i < origin->signal_count; i++)
        if (strcmp(sorted[i].name, sorted[i - 1].name) == 0)
            origin->signals[sorted[i].index].shares_name = origin->signals[sorted[i - 1].index].shares_name =
                true;
    free(sorted);
}

static void find_shared_ids(CanOrigin *origin, Arena *scratch) {
    Ranked *ids = ARENA_ARRAY(scratch, Ranked, origin->message_count);
    int count = 0;
    for (int m = 0; ids && m < origin->message_count; m++)
        if (origin->messages[m].id != UNSET)
            ids[count++] = (Ranked){
                response_rank(origin->messages[m].id, bus_is_extended(origin->messages[m].format)), m};
    if (ids)
        ranked_sort(ids, count);
    for (int i = 1; i < count; i++)
        if (ids[i].key == ids[i - 1].key)
            origin->messages[ids[i].index].shares_id = origin->messages[ids[i - 1].index].shares_id = true;
}

Ticks instance_source_length(const Instance *instance, const SourceMessage *message) {
    if (!message->format)
        return 0;
    Ticks bytes = ticks_min(ticks_max(message->bytes, 0), message->format->most_words);
    return bus_frame_length(message->format, instance->bitrate,
                            message->single_rate ? 0 : instance->data_bitrate, 8 * bytes);
}

/* The responses of the source's messages are known only without routes, and if every cyclic one has an id. */
static void find_responses(Instance *instance, Arena *scratch) {
    CanOrigin *origin = &instance->provenance.origin;
    Contender *contenders = ARENA_ARRAY(scratch, Contender, origin->message_count);
    bool known = contenders && !instance->network.routed;
    int count = 0;
    Ticks blocking = 0;
    for (int m = 0; contenders && m < origin->message_count; m++) {
        const SourceMessage *message = &origin->messages[m];
        Ticks length = instance_source_length(instance, message);
        if (message->left_out)
            origin->blocking = ticks_max(origin->blocking, length);
        if (message->left_out || message->period == 0)
            blocking = ticks_max(blocking, length);
        else if (message->id == UNSET || !message->format)
            known = false;
        else
            contenders[count++] =
                (Contender){.rank = response_rank(message->id, bus_is_extended(message->format)),
                            .length = length,
                            .period = message->period,
                            .owner = m};
    }
    if (known && response_analyse(contenders, count, blocking) < 0)
        scratch->failed = true;
    for (int i = 0; known && i < count; i++)
        origin->messages[contenders[i].owner].response = contenders[i].response;
}

static void bind_source(Instance *instance, Arena *scratch) {
    CanOrigin *origin = &instance->provenance.origin;
    Buffer name = {0};
    for (int m = 0; m < origin->message_count; m++) {
        SourceMessage *message = &origin->messages[m];
        message->scheduled = 0;
        for (int i = message->first; i < message->first + message->count; i++)
            origin->signals[i].message = m;
        if (origin->is_database || !message->left_out)
            bind_message(instance, m, &name);
        if (origin->is_database)
            message->left_out = message->scheduled == 0;
        origin->has_messages |= message->scheduled > 0 && *message->name && message->format;
    }
    scratch->failed |= name.failed;
    buffer_free(&name);
    find_shared_names(origin, scratch);
    find_shared_ids(origin, scratch);
    find_responses(instance, scratch);
}

static void bind_labels(Instance *instance, const SavedLabel *saved, int count) {
    MessageLabel *labels = ARENA_ARRAY(&instance->arena, MessageLabel, instance->signal_count);
    const char *name = NULL;
    for (int i = 0; labels && i < count; i++) {
        if (i == 0 || saved[i].label.name != saved[i - 1].label.name)
            name = arena_string(&instance->arena, saved[i].label.name);
        int index = instance_find_signal(instance, saved[i].signal);
        if (index >= 0 && !labels[index].name) {
            labels[index] = saved[i].label;
            labels[index].name = name;
        }
    }
    instance->labels = labels;
}

bool instance_bind_origin(Instance *instance, const InstanceParts *parts, Error *error) {
    CanOrigin *origin = &instance->provenance.origin;
    if (!bus_is_can(instance->bus))
        return true;
    origin->places = ARENA_ARRAY(&instance->arena, SourcePlace, instance->signal_count);
    if (!origin->places)
        return error_no_memory(error);
    for (int i = 0; i < instance->signal_count; i++)
        origin->places[i] = (SourcePlace){-1, -1};
    Arena scratch = {0};
    bind_source(instance, &scratch);
    if (parts->label_count > 0)
        bind_labels(instance, parts->labels, parts->label_count);
    bool bound = !scratch.failed && !instance->arena.failed;
    arena_free(&scratch);
    return bound || error_no_memory(error);
}

const SourceMessage *instance_source_message(const Instance *instance, int signal) {
    const CanOrigin *origin = &instance->provenance.origin;
    int message = origin->places ? origin->places[signal].message : -1;
    return message < 0 ? NULL : &origin->messages[message];
}

const SourceSignal *instance_source_signal(const Instance *instance, int signal) {
    const CanOrigin *origin = &instance->provenance.origin;
    int index = origin->places ? origin->places[signal].signal : -1;
    return index < 0 ? NULL : &origin->signals[index];
}
