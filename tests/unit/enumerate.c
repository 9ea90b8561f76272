/* Tries every first interval for every signal. An interval's signals of one class then take the fewest groups
 * that can hold them, which a table over all subsets gives. */
#include "enumerate.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_ROWS = 12, MOST_SIGNALS = 400, SUBSETS = 1 << MOST_ENUMERATED };

typedef struct {
    const Instance *instance;
    const Params *params;
    Method method;
    Ticks load[SUBSETS]; /* of a set of signals of one period that start in the same interval */
    unsigned starting[MAX_LEVELS][MOST_ROWS];
    Ticks best;
} Enumeration;

const Instance *random_instance(Random *random, int most_signals) {
    static const int chains[][4] = {{1},       {1, 2},    {1, 3},    {1, 5},       {1, 2, 4},
                                    {1, 2, 6}, {1, 3, 6}, {1, 3, 9}, {1, 2, 4, 8}, {1, 2, 4, 12}};
    static const char *const senders[] = {"", "a", "b"};
    const int *chain = chains[random_below(random, COUNT_OF(chains))];
    int periods = 1;
    while (periods < 4 && chain[periods] > 0)
        periods++;
    Ticks scale = random_below(random, 5) == 0 ? random_between(random, 1000, 16000000) : 1;
    Ticks factor = scale == 1 && random_below(random, 6) == 0 ? 4 : 1;
    Ticks header = random_below(random, 8) == 0 ? 0 : random_between(random, 1, 20 * scale) * factor;
    Ticks largest = random_between(random, 2 * scale, 60 * scale),
          smallest = random_between(random, 1, largest / 2);
    int count = 1 + random_below(random, most_signals), sender_count = 1 + random_below(random, 5) / 2;
    count = count < most_signals / 2 ? most_signals - count : count;
    char names[MOST_SIGNALS][16];
    Signal signals[MOST_SIGNALS];
    for (int i = 0; i < count; i++) {
        snprintf(names[i], sizeof names[i], "s%d", i);
        int level = (int)ticks_max(random_below(random, periods), random_below(random, periods));
        signals[i] = (Signal){.name = names[i], .period = 100 * scale * chain[i == 0 ? 0 : level]};
        signals[i].sender = senders[random_below(random, sender_count)];
        signals[i].size = random_between(random, smallest, largest) * factor;
    }
    PeriodLimit limit = {.period = 100 * scale * chain[random_below(random, periods)]};
    limit.max_group_size = header + random_between(random, largest, 3 * largest) * factor;
    InstanceParts parts = {.source = "random",
                           .name = "",
                           .header_size = header,
                           .limits = &limit,
                           .signals = signals,
                           .signal_count = count};
    parts.max_group_size = header + random_between(random, largest * factor, 3 * largest * factor);
    parts.limit_count = random_below(random, 3) == 0;
    Error error;
    return instance_new(&parts, &error);
}

/* The size of the set as one group, or 0 where it may not be one. */
static Ticks size_as_group(const Enumeration *enumeration, unsigned set) {
    const Instance *instance = enumeration->instance;
    Method method = enumeration->method;
    const Signal *first = NULL;
    Ticks size = enumeration->params->header_size;
    for (int i = 0; i < instance->signal_count; i++) {
        const Signal *signal = &instance->signals[i];
        if (!(set >> i & 1))
            continue;
        if (first && (method == METHOD_UPPER || signal->sender_id != first->sender_id))
            return 0;
        first = signal;
        size += signal->size;
    }
    return first && (method == METHOD_LOWER || size <= params_limit(enumeration->params, first->level)) ? size
                                                                                                        : 0;
}

static void tabulate_loads(Enumeration *enumeration) {
    Ticks as_group[SUBSETS];
    for (unsigned set = 1; set < 1U << enumeration->instance->signal_count; set++) {
        as_group[set] = size_as_group(enumeration, set);
        enumeration->load[set] = INT64_MAX / 2;
        for (unsigned part = set; part > 0; part = (part - 1) & set)
            if (as_group[part] > 0)
                enumeration->load[set] =
                    ticks_min(enumeration->load[set], as_group[part] + enumeration->load[set ^ part]);
    }
}

static Ticks fullest_row(const Enumeration *enumeration) {
    const Instance *instance = enumeration->instance;
    Ticks fullest = 0;
    for (int row = 0; row < instance->interval_count; row++) {
        Ticks load = 0;
        for (int u = 0; u < instance->level_count; u++)
            load += enumeration->load[enumeration->starting[u][row % instance->levels[u].choices]];
        fullest = ticks_max(fullest, load);
    }
    return fullest;
}

static void place_from(Enumeration *enumeration, int signal) {
    Ticks fullest = fullest_row(enumeration);
    if (fullest >= enumeration->best)
        return;
    if (signal == enumeration->instance->signal_count) {
        enumeration->best = fullest;
        return;
    }
    int level = enumeration->instance->signals[signal].level;
    /* Shifting a whole schedule in time changes nothing, so the second signal may start first. */
    int choices = signal == 1 ? 1 : enumeration->instance->levels[level].choices;
    for (int interval = 0; interval < choices; interval++) {
        enumeration->starting[level][interval] ^= 1U << signal;
        place_from(enumeration, signal + 1);
        enumeration->starting[level][interval] ^= 1U << signal;
    }
}

Ticks enumerate_optimum(const Instance *instance, const Params *params, Method method) {
    Enumeration enumeration = {instance, params, method, .best = INT64_MAX};
    tabulate_loads(&enumeration);
    place_from(&enumeration, 0);
    return enumeration.best;
}
