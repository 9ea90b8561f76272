/* Instances whose numbers are so small that every hs and MG can be tried. */
#ifndef TESTS_TINY_H
#define TESTS_TINY_H

#include "enumerate.h"
#include "model/keep.h"

enum { TINY_SIGNALS = 6, TINY_AMPLE_MG = 80 };

/* Some tables have a run of even steps, and some a frame that costs more than two smaller ones. */
static inline int tiny_frames(Random *random, Frame table[20]) {
    Frame frame = {0}, step = {0};
    int count = 0;
    for (Ticks largest = random_between(random, 9, 20); frame.capacity < largest; table[count++] = frame) {
        if (count == 0 || random_below(random, 3) > 0)
            step = (Frame){.capacity = random_between(random, 1, 5),
                           .body =
                               random_between(random, 1, count < 4 && random_below(random, 3) == 0 ? 12 : 2)};
        step.body = frame.body > 24 ? 1 : step.body;
        frame.capacity += step.capacity;
        frame.body += step.body;
    }
    return count;
}

/* A schedule of the first `count` signals, each alone in a random interval. */
static inline Schedule *tiny_scatter(Random *random, const Instance *instance, int count) {
    Schedule *schedule = schedule_new(instance, &instance->params, count, count);
    for (int i = 0; i < count; i++) {
        int level = instance->signals[i].level;
        schedule->groups[i] =
            (Group){level, random_below(random, instance->levels[level].choices), i, .count = 1};
        schedule->members[i] = i;
    }
    schedule_lay_out(schedule);
    return schedule;
}

/* Keeps three signals in groups of their own. It takes over the instance. */
static inline const Instance *tiny_kept(Random *random, const Instance *instance) {
    Schedule *earlier = tiny_scatter(random, instance, 3);
    Error error;
    const Instance *kept = keep_schedule(instance, earlier, &error);
    schedule_release(earlier);
    instance_release(instance);
    return kept;
}

/* Its own MG need not hold every signal. */
static inline const Instance *tiny_instance_with(Random *random, int features) {
    static const char *const names[TINY_SIGNALS] = {"a", "b", "c", "d", "e", "f"};
    static const char *const ring[] = {"x", "y", "z", "x", "y"};
    Ticks base = random_between(random, 20, 50), ratio = random_between(random, 2, 3);
    Ticks periods[] = {base, base * ratio, base * ratio * 2};
    int levels = 1 + random_below(random, 3),
        senders = 1 + random_below(random, features & WITH_ROUTES ? 3 : 2);
    Signal signals[TINY_SIGNALS];
    NamedRoute routes[TINY_SIGNALS];
    for (int i = 0; i < TINY_SIGNALS; i++) {
        signals[i] =
            (Signal){.name = names[i], .sender = names[i < senders ? i : random_below(random, senders)]};
        signals[i].period = periods[random_below(random, levels)];
        signals[i].size = random_between(random, 1, 9);
        signals[i].whole = features & WITH_MESSAGES && random_below(random, 3) == 0;
        signals[i].size *= signals[i].whole ? 3 : 1;
        routes[i] = (NamedRoute){.sender = names[i], .links = ring + random_below(random, 3)};
        routes[i].link_count = 1 + random_below(random, 3);
    }
    Frame table[20];
    PeriodLimit limit = {periods[random_below(random, levels)], 0};
    limit.max_group_size = random_between(random, 10, features ? 36 : 22);
    InstanceParts parts = {
        "tiny",          "tiny",          .limits = &limit, .signals = signals, .signal_count = TINY_SIGNALS,
        .frames = table, .routes = routes};
    parts.header_size = random_between(random, 0, 6);
    parts.max_group_size = random_between(random, 8, features ? 48 : 24);
    parts.limit_count = random_below(random, 2);
    parts.frame_count = features & WITH_FRAMES ? tiny_frames(random, table) : 0;
    parts.slot = features & WITH_SLOT ? random_between(random, 2, 5) : 0;
    parts.route_count = features & WITH_ROUTES ? senders : 0;
    Error error;
    const Instance *instance = instance_new(&parts, &error);
    return features & WITH_KEPT ? tiny_kept(random, instance) : instance;
}

#endif
