/* What goes into the hash is part of the file format: a change drops every saved bound. */
#include "io/ini/digest.h"

static void mix_number(uint64_t *hash, Ticks number) {
    for (int shift = 0; shift < 64; shift += 8)
        hash_byte(hash, (unsigned char)((uint64_t)number >> shift));
}

static void mix_text(uint64_t *hash, const char *text) {
    for (; *text; text++)
        hash_byte(hash, (unsigned char)*text);
    hash_byte(hash, 0);
}

/* Adds nothing for the paper's problem, whose digest is thus that of format 1. */
static void mix_links(uint64_t *hash, const Instance *instance) {
    const Frames *frames = &instance->frames;
    if (!frames_are_plain(frames)) {
        mix_number(hash, frames->slot);
        mix_number(hash, frames->count);
    }
    for (int i = 0; i < frames->count; i++) {
        mix_number(hash, frames->table[i].capacity);
        mix_number(hash, frames->table[i].body);
    }
    const Network *network = &instance->network;
    for (int s = 0; network->routed && s < instance->sender_count; s++) {
        mix_number(hash, network->routes[s].hop_count);
        for (int hop = 0; hop < network->routes[s].hop_count; hop++)
            mix_text(hash, network->link_names[network->routes[s].links[hop]]);
    }
}

Digest digest_bound(const Schedule *schedule, Ticks lower_bound) {
    const Instance *instance = schedule->instance;
    uint64_t hash = HASH_START;
    mix_text(&hash, method_name(schedule->method));
    mix_number(&hash, lower_bound);
    mix_number(&hash, schedule->params.header_size);
    for (int u = 0; u < instance->level_count; u++)
        mix_number(&hash, params_limit(&schedule->params, u));
    for (int i = 0; i < instance->signal_count; i++) {
        const Signal *signal = &instance->signals[instance->by_name[i]];
        mix_text(&hash, signal->name);
        mix_number(&hash, signal->period);
        mix_number(&hash, signal->whole ? -signal->size : signal->size);
        mix_number(&hash, signal->sender_id);
    }
    mix_links(&hash, instance);
    return hash_digest(hash);
}
