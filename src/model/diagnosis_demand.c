/* A class needs at least its payload over one group's room in groups. Each of them has a header and is no
 * shorter than the smallest frame, and no bit is sent faster than in the frame that is cheapest by the bit.
 */
#include "model/diagnosis_demand.h"

#include <stdlib.h>

/* What one sender has of one level. */
typedef struct {
    Ticks bits;
    Ticks whole_load;
    const Signal *longest;
} Share;

const Signal *demand_longer(const Instance *instance, Ticks hs, const Signal *a, const Signal *b) {
    if (!a || !b)
        return a ? a : b;
    return instance_group_size(instance, hs, b, b->size) > instance_group_size(instance, hs, a, a->size) ? b
                                                                                                         : a;
}

static Frame cheapest_frame(const Frames *frames) {
    Frame cheapest = frames->count > 0 ? frames->table[0] : (Frame){.capacity = 1, .body = 1};
    for (const Frame *frame = frames->table; frame < frames->table + frames->count; frame++)
        if (frame->body * cheapest.capacity < cheapest.body * frame->capacity)
            cheapest = *frame;
    return cheapest;
}

static Ticks with_headers(const Frames *frames, Ticks hs, Ticks limit, Ticks bits, Ticks payload) {
    Ticks groups = bits > 0 ? ticks_divide_up(bits, frames_room(frames, hs, limit)) : 0;
    return ticks_max(payload + groups * hs, groups * frames_size(frames, hs, 1));
}

static void add_level(const Instance *instance, const Params *params, int level, Share *shares,
                      Demand *links) {
    const Frames *frames = &instance->frames;
    Frame cheapest = cheapest_frame(frames);
    Ticks hs = params->header_size;
    for (const Signal *signal = instance->signals; signal < instance->signals + instance->signal_count;
         signal++) {
        Share *share = &shares[signal->sender_id];
        if (signal->level != level)
            continue;
        *(signal->whole ? &share->whole_load : &share->bits) += signal->size;
        share->longest = demand_longer(instance, hs, share->longest, signal);
    }
    for (int s = 0; s < instance->sender_count; shares[s++] = (Share){0}) {
        Ticks bits = shares[s].bits, whole = shares[s].whole_load;
        Ticks payload = bits / cheapest.capacity * cheapest.body +
                        ticks_divide_up(bits % cheapest.capacity * cheapest.body, cheapest.capacity);
        const Route *route = &instance->network.routes[s];
        for (int hop = 0; hop < route->hop_count && shares[s].longest; hop++) {
            Demand *demand = &links[route->links[hop]];
            demand->payload[level] += whole + payload;
            demand->load[level] +=
                whole + with_headers(frames, hs, params_limit(params, level), bits, payload);
            demand->load_without_mg[level] += whole + with_headers(frames, hs, MAX_GROUP_SIZE, bits, payload);
            demand->longest[level] = demand_longer(instance, hs, demand->longest[level], shares[s].longest);
        }
    }
}

Demand *demand_by_link(const Instance *instance, const Params *params) {
    Share *shares = calloc((size_t)instance->sender_count, sizeof *shares);
    Demand *links = shares ? calloc((size_t)instance->network.link_count, sizeof *links) : NULL;
    for (int u = 0; links && u < instance->level_count; u++)
        add_level(instance, params, u, shares, links);
    free(shares);
    return links;
}
