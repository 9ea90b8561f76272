/* Tries every first interval for every signal. An interval's signals of one class then take the cheapest
 * groups that can hold them, which a table over all subsets gives. */
#include "enumerate.h"

enum { MOST_INTERVALS = 36, SUBSETS = 1 << MOST_ENUMERATED };

typedef struct {
    const Instance *instance;
    const Params *params;
    Method method;
    Ticks load[SUBSETS]; /* of a set of signals of one period that start in the same interval */
    unsigned of_sender[MOST_ENUMERATED];
    unsigned starting[MAX_LEVELS][MOST_INTERVALS];
    Ticks best;
} Enumeration;

/* 0 when no frame holds the payload. */
static Ticks framed_size(const Frames *frames, Ticks hs, Ticks payload) {
    Ticks body = frames->count == 0 ? payload : 0;
    for (int f = frames->count - 1; f >= 0 && frames->table[f].capacity >= payload; f--)
        body = frames->table[f].body;
    return body == 0 ? 0 : (hs + body + frames->slot - 1) / frames->slot * frames->slot;
}

/* A group has at most one kept group, and all of it. */
static bool keeps_groups(const Kept *kept, unsigned set) {
    int touched = 0;
    for (int g = 0; kept && g < kept->group_count; g++) {
        unsigned members = 0;
        for (int i = 0; i < kept->groups[g].count; i++)
            members |= 1U << kept->members[kept->groups[g].first + i];
        if (set & members && (members & ~set || ++touched > 1))
            return false;
    }
    return true;
}

/* The size of the set as one group, or 0 where it may not be one. */
static Ticks size_as_group(const Enumeration *enumeration, unsigned set) {
    const Instance *instance = enumeration->instance;
    Method method = enumeration->method;
    const Signal *first = NULL;
    Ticks payload = 0;
    for (int i = 0; i < instance->signal_count; i++) {
        const Signal *signal = &instance->signals[i];
        if (!(set >> i & 1))
            continue;
        if (first && (method == METHOD_UPPER || signal->sender_id != first->sender_id || first->whole ||
                      signal->whole))
            return 0;
        first = signal;
        payload += signal->size;
    }
    if (!first || first->whole)
        return payload;
    Ticks size = framed_size(&instance->frames, enumeration->params->header_size, payload);
    bool obeys = method == METHOD_LOWER || size <= params_limit(enumeration->params, first->level);
    return obeys && keeps_groups(instance->kept, set) ? size : 0;
}

static void tabulate_loads(Enumeration *enumeration) {
    Ticks as_group[SUBSETS];
    for (unsigned set = 1; set < 1U << enumeration->instance->signal_count; set++) {
        as_group[set] = size_as_group(enumeration, set);
        enumeration->load[set] = INT64_MAX / 64;
        for (unsigned part = set; part > 0; part = (part - 1) & set)
            if (as_group[part] > 0)
                enumeration->load[set] =
                    ticks_min(enumeration->load[set], as_group[part] + enumeration->load[set ^ part]);
    }
}

static Ticks fullest_interval(const Enumeration *enumeration) {
    const Instance *instance = enumeration->instance;
    Ticks loads[MOST_ENUMERATED][MOST_INTERVALS] = {{0}}, fullest = 0;
    for (int k = 0; k < instance->interval_count; k++) {
        for (int s = 0; s < instance->sender_count; s++) {
            const Route *route = &instance->network.routes[s];
            Ticks sent = 0;
            for (int u = 0; u < instance->level_count; u++)
                sent += enumeration->load[enumeration->starting[u][k % instance->levels[u].choices] &
                                          enumeration->of_sender[s]];
            for (int hop = 0; hop < route->hop_count; hop++)
                fullest = ticks_max(fullest,
                                    loads[route->links[hop]][(k + hop) % instance->interval_count] += sent);
        }
    }
    return fullest;
}

static void place_from(Enumeration *enumeration, int signal) {
    const Kept *kept = enumeration->instance->kept;
    Ticks fullest = fullest_interval(enumeration);
    if (fullest >= enumeration->best)
        return;
    if (signal == enumeration->instance->signal_count) {
        enumeration->best = fullest;
        return;
    }
    if (kept && kept->group_of[signal] >= 0) {
        place_from(enumeration, signal + 1);
        return;
    }
    int level = enumeration->instance->signals[signal].level;
    /* Shifting a whole schedule in time changes nothing, so the second signal may start first. */
    int choices = signal == 1 && !kept ? 1 : enumeration->instance->levels[level].choices;
    for (int interval = 0; interval < choices; interval++) {
        enumeration->starting[level][interval] ^= 1U << signal;
        place_from(enumeration, signal + 1);
        enumeration->starting[level][interval] ^= 1U << signal;
    }
}

Ticks enumerate_optimum(const Instance *instance, const Params *params, Method method) {
    Enumeration enumeration = {instance, params, method, .best = INT64_MAX};
    const Kept *kept = instance->kept;
    for (int i = 0; i < instance->signal_count; i++) {
        enumeration.of_sender[instance->signals[i].sender_id] |= 1U << i;
        if (kept && kept->group_of[i] >= 0)
            enumeration.starting[instance->signals[i].level][kept->groups[kept->group_of[i]].interval] |=
                1U << i;
    }
    tabulate_loads(&enumeration);
    place_from(&enumeration, 0);
    return enumeration.best;
}
