#include "enumerate.h"

#include <stdio.h>

#include "model/keep.h"

enum { MOST_SIGNALS = 400, MOST_STEPS = 6, SENDERS = 3, LINKS = 4 };

static const char *const senders[SENDERS] = {"c", "a", "b"};

/* The largest frame holds the largest signal. Returns the number of frames. */
static int draw_frames(Random *random, Ticks largest, Frame *frames) {
    int count = 1 + random_below(random, MOST_STEPS);
    Ticks stride = ticks_min(1 + 4 * largest / count, MAX_SIZE / MOST_STEPS), capacity = 0, body = 0;
    for (int f = 0; f < count; f++) {
        capacity += random_between(random, 1, stride);
        body += random_between(random, 1, random_below(random, 4) == 0 ? 3 * stride : stride / 2 + 1);
        frames[f] = (Frame){.capacity = f + 1 == count ? ticks_max(capacity, largest) : capacity,
                            .body = ticks_min(body, MAX_SIZE - count + f)};
    }
    return count;
}

/* One for each sender that has a signal. */
static int draw_routes(Random *random, const InstanceParts *parts, NamedRoute *routes,
                       const char *links[SENDERS][LINKS]) {
    static const char *const names[LINKS] = {"w", "x", "y", "z"};
    int count = 0;
    for (int s = 0; s < SENDERS; s++) {
        bool sends = false;
        for (int i = 0; i < parts->signal_count; i++)
            sends |= parts->signals[i].sender == senders[s];
        int first = random_below(random, LINKS), step = random_below(random, 2) ? 1 : LINKS - 1;
        for (int hop = 0; hop < LINKS; hop++)
            links[s][hop] = names[(first + hop * step) % LINKS];
        if (sends)
            routes[count++] = (NamedRoute){
                .sender = senders[s], .links = links[s], .link_count = 1 + random_below(random, 3)};
    }
    return count;
}

/* Keeps an earlier schedule of about half the signals, in which neighbours share a group where they may. */
static const Instance *keep_some(Random *random, const Instance *instance) {
    Schedule *earlier =
        schedule_new(instance, &instance->params, instance->signal_count, instance->signal_count);
    Group *group = NULL;
    earlier->group_count = earlier->member_count = 0;
    for (int i = 0; i < instance->signal_count; i++) {
        const Signal *signal = &instance->signals[i],
                     *leader = group ? schedule_signal(earlier, group, 0) : NULL;
        if (random_below(random, 2) == 0)
            continue;
        if (!leader || leader->whole || signal->whole || leader->level != signal->level ||
            leader->sender_id != signal->sender_id ||
            group->payload + signal->size > instance_room(instance, &instance->params, signal->level)) {
            group = &earlier->groups[earlier->group_count++];
            *group = (Group){.level = signal->level,
                             .interval = random_below(random, instance->levels[signal->level].choices),
                             .first = earlier->member_count};
        }
        earlier->members[earlier->member_count++] = i;
        group->count++;
        group->payload += signal->size;
    }
    Error error;
    const Instance *kept = keep_schedule(instance, earlier, &error);
    schedule_release(earlier);
    instance_release(instance);
    return kept;
}

/* Adds the features to the parts of a plain instance whose signals have at most `largest` bits. */
static const Instance *build_with(Random *random, InstanceParts parts, PeriodLimit limit, Ticks largest,
                                  unsigned features) {
    Frame table[MOST_STEPS];
    NamedRoute routes[SENDERS];
    const char *links[SENDERS][LINKS];
    parts.frames = table;
    parts.frame_count = features & WITH_FRAMES ? draw_frames(random, largest, table) : 0;
    parts.slot = features & WITH_SLOT ? random_between(random, 2, ticks_min(largest + 2, MAX_SIZE)) : 1;
    parts.routes = routes;
    parts.route_count = features & WITH_ROUTES ? draw_routes(random, &parts, routes, links) : 0;
    Frames frames = {table, parts.frame_count, parts.slot};
    Ticks longest = frames.count > 0 ? table[frames.count - 1].capacity : INT64_MAX;
    parts.max_group_size =
        frames_size(&frames, parts.header_size, ticks_min(longest, parts.max_group_size - parts.header_size));
    limit.max_group_size =
        frames_size(&frames, parts.header_size, ticks_min(longest, limit.max_group_size - parts.header_size));
    parts.limits = &limit;
    Error error;
    const Instance *instance = instance_new(&parts, &error);
    return features & WITH_KEPT ? keep_some(random, instance) : instance;
}

/* Up to four, with zeros after them. */
static const int *draw_periods(Random *random, unsigned features) {
    static const int one[][4] = {{1},       {1, 2},    {1, 3},    {1, 5},       {1, 2, 4},
                                 {1, 2, 6}, {1, 3, 6}, {1, 3, 9}, {1, 2, 4, 8}, {1, 2, 4, 12}};
    static const int two[][4] = {{2, 3},    {2, 5},        {1, 2, 3},    {2, 3, 6}, {2, 3, 4},
                                 {1, 4, 6}, {1, 2, 5, 10}, {2, 3, 4, 6}, {3, 4, 12}};
    static const int three[][4] = {{2, 3, 5}, {1, 2, 3, 5}, {4, 6, 9}, {2, 3, 5, 6}, {2, 4, 6, 9}};
    if (features & WITH_THREE_CHAINS)
        return three[random_below(random, COUNT_OF(three))];
    return features & WITH_TWO_CHAINS ? two[random_below(random, COUNT_OF(two))]
                                      : one[random_below(random, COUNT_OF(one))];
}

const Instance *random_instance_with(Random *random, int most_signals, unsigned features) {
    const int *ratios = draw_periods(random, features);
    int periods = 1;
    while (periods < 4 && ratios[periods] > 0)
        periods++;
    Ticks scale = random_below(random, 5) == 0 ? random_between(random, 1000, 16000000) : 1;
    Ticks factor = scale == 1 && random_below(random, 6) == 0 ? 4 : 1;
    Ticks header = random_below(random, 8) == 0 ? 0 : random_between(random, 1, 20 * scale) * factor;
    Ticks largest = random_between(random, 2 * scale, 60 * scale),
          smallest = random_between(random, 1, largest / 2);
    int count = 1 + random_below(random, most_signals),
        sender_count = features & WITH_ROUTES ? SENDERS : 1 + random_below(random, 5) / 2;
    count = count < most_signals / 2 ? most_signals - count : count;
    char names[MOST_SIGNALS][16];
    Signal signals[MOST_SIGNALS];
    for (int i = 0; i < count; i++) {
        snprintf(names[i], sizeof names[i], "s%d", i);
        int level = (int)ticks_max(random_below(random, periods), random_below(random, periods));
        signals[i] = (Signal){.name = names[i], .period = 100 * scale * ratios[i == 0 ? 0 : level]};
        signals[i].sender = senders[random_below(random, sender_count)];
        signals[i].size = random_between(random, smallest, largest) * factor;
        signals[i].whole = features & WITH_MESSAGES && random_below(random, 3) == 0;
    }
    PeriodLimit limit = {.period = 100 * scale * ratios[random_below(random, periods)]};
    limit.max_group_size = header + random_between(random, largest, 3 * largest) * factor;
    InstanceParts parts = {
        .source = "random", .name = "", .header_size = header, .signals = signals, .signal_count = count};
    parts.max_group_size = header + random_between(random, largest * factor, 3 * largest * factor);
    parts.limit_count = random_below(random, 3) == 0;
    return build_with(random, parts, limit, largest * factor, features);
}

const Instance *random_instance(Random *random, int most_signals) {
    return random_instance_with(random, most_signals, 0);
}
