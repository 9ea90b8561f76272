#include "solve/problem.h"

#include <stdlib.h>

/* A signal on its way into the problem. */
typedef struct {
    int level;
    bool headerless;
    int sender; /* 0 where senders need not be told apart */
    Ticks size; /* in ticks if it is headerless, else in bits */
    int original;
    int pin;
} Entry;

static int compare_classes(const Entry *a, const Entry *b) {
    if (a->level != b->level)
        return a->level - b->level;
    return a->headerless != b->headerless ? a->headerless - b->headerless : a->sender - b->sender;
}

static int compare_entries(const void *left, const void *right) {
    const Entry *a = left, *b = right;
    if (compare_classes(a, b) != 0)
        return compare_classes(a, b);
    return a->size != b->size ? ticks_compare(b->size, a->size) : a->original - b->original;
}

int problem_delay(const Problem *problem, int original) {
    if (problem->link == NONE)
        return 0;
    const Route *route = &problem->instance->network.routes[problem->instance->signals[original].sender_id];
    return route_hop(route, problem->link);
}

/* False for a signal that the problem leaves out, or that follows another in a kept group. */
static bool make_entry(const Problem *problem, int original, Entry *entry) {
    const Instance *instance = problem->instance;
    const Signal *signal = &instance->signals[original];
    const Kept *kept = instance->kept;
    const KeptGroup *group =
        kept && kept->group_of[original] >= 0 ? &kept->groups[kept->group_of[original]] : NULL;
    int delay = problem_delay(problem, original);
    if (delay == NONE || (group && kept->members[group->first] != original))
        return false;
    Ticks hs = problem->params.header_size;
    bool free_groups = hs == 0 && frames_are_plain(&instance->frames) && !kept;
    *entry = (Entry){signal->level,     signal->whole || problem->method == METHOD_UPPER || free_groups,
                     signal->sender_id, group ? group->payload : signal->size,
                     original,          NONE};
    if (entry->headerless) {
        entry->size = instance_group_size(instance, hs, signal, entry->size);
        entry->sender = problem->link_count > 1 ? entry->sender : 0;
    }
    if (group)
        entry->pin = problem_node_of_interval(
            problem, signal->level, (group->interval + delay) % instance->levels[signal->level].choices);
    return true;
}

/* Sets the unit of size, and returns that of payload in bits. */
static Ticks choose_units(Problem *problem, const Entry *entries) {
    const Frames *frames = &problem->instance->frames;
    Ticks hs = problem->params.header_size, bits = 0, unit = 0;
    for (int i = 0; i < problem->signal_count; i++) {
        Ticks *divisor = entries[i].headerless ? &unit : &bits;
        *divisor = ticks_gcd(entries[i].size, *divisor);
    }
    if (bits > 0 && frames->count == 0)
        unit = ticks_gcd(unit, frames->slot > 1 ? frames->slot : ticks_gcd(hs, bits));
    for (int f = 0; bits > 0 && f < frames->count; f++)
        unit = ticks_gcd(frames_size(frames, hs, frames->table[f].capacity), unit);
    problem->unit = ticks_max(unit, 1);
    return frames_are_plain(frames) ? problem->unit : ticks_max(bits, 1);
}

static void build_classes(Problem *problem, const Entry *entries, Ticks bits) {
    static const int only_link = 0;
    const Instance *instance = problem->instance;
    for (int i = 0, c = -1; i < problem->signal_count; i++) {
        const Entry *entry = &entries[i];
        if (i == 0 || compare_classes(entry, entry - 1) != 0) {
            Route route =
                problem->link_count > 1 ? instance->network.routes[entry->sender] : (Route){&only_link, 1};
            problem->classes[++c] =
                (Class){.level = entry->level, .first = i, .headerless = entry->headerless, .route = route};
            problem->levels[entry->level].class_count++;
        }
        problem->size[i] = entry->size / (entry->headerless ? problem->unit : bits);
        problem->class_of[i] = c;
        problem->original_of[i] = entry->original;
        problem->pin[i] = entry->pin;
        problem->pinned |= entry->pin != NONE;
        problem->classes[c].count++;
        problem->classes[c].pinned_count += entry->pin != NONE;
        problem->classes[c].payload += problem->size[i];
    }
    for (int u = 1; u < problem->level_count; u++)
        problem->levels[u].first_class =
            problem->levels[u - 1].first_class + problem->levels[u - 1].class_count;
}

static void find_capacity(Problem *problem, Class *class) {
    enum { MOST_WORDS = 200, MOST_SIGNALS = 256 };
    Ticks grain = ticks_max(class_smallest(problem, class), 1);
    for (int i = class->first; i < class->first + class->count; i++)
        grain = ticks_gcd(problem->size[i], grain);
    class->capacity = ticks_min(class->sizing->room - class->sizing->room % grain, class->payload);
    Ticks words = class->capacity / 64 + 1;
    if (class->headerless || words > MOST_WORDS || class->count > MOST_SIGNALS)
        return;
    uint64_t *sums = ARENA_ARRAY(&problem->arena, uint64_t, words);
    if (!sums)
        return;
    sums[0] = 1;
    for (int i = class->first; i < class->first + class->count; i++)
        sums_add(sums, (int)words, problem->size[i]);
    class->sums = sums;
    while (!sums_have(sums, class->capacity))
        class->capacity--;
}

/* Levels with the same room share one sizing, since its tables take time to make. */
static const Sizing *sizing_for(Problem *problem, int level, Ticks bits, Ticks most_payload,
                                const Sizing *last) {
    const Frames *frames = &problem->instance->frames;
    Ticks hs = problem->params.header_size;
    Ticks limit =
        problem->method == METHOD_LOWER ? 2 * MAX_GROUP_SIZE : params_limit(&problem->params, level);
    Ticks ample = frames_size(frames, hs, most_payload * bits);
    Ticks room = frames_room(frames, hs, ticks_min(limit, ample)) / bits;
    if (last && last->room == room)
        return last;
    Sizing *sizing = ARENA_ARRAY(&problem->arena, Sizing, 1);
    if (sizing && frames_are_plain(frames)) {
        *sizing = (Sizing){.header = hs / problem->unit, .room = room};
    } else if (sizing) {
        *sizing = (Sizing){.room = room, .frames = frames, .hs = hs, .unit = problem->unit, .bits = bits};
        sizing_tabulate(sizing, most_payload, &problem->arena);
    }
    return sizing;
}

static void size_classes(Problem *problem, Ticks bits) {
    static const Sizing headerless = {.room = MAX_GROUP_SIZE};
    Ticks most_payload = 0;
    for (int c = 0; c < problem->class_count; c++)
        if (!problem->classes[c].headerless)
            most_payload = ticks_max(most_payload, problem->classes[c].payload);
    const Sizing *sizing = NULL;
    for (Class *class = problem->classes; class < problem->classes + problem->class_count; class ++) {
        if (!class->headerless)
            sizing = sizing_for(problem, class->level, bits, most_payload, sizing);
        class->sizing = class->headerless ? &headerless : sizing;
        if (!class->sizing)
            return;
        find_capacity(problem, class);
    }
}

static void build_levels(Problem *problem) {
    for (int u = 0; u < problem->level_count; u++) {
        int nodes = problem->instance->levels[u].choices;
        problem->levels[u] = (ProblemLevel){
            .nodes = nodes, .span = problem->interval_count / nodes, .first_node = problem->node_count};
        problem->node_count += nodes;
    }
    int later_hops = problem->link_count > 1 ? problem->instance->network.most_hops - 1 : 0;
    int *later = problem->later_node = ARENA_ARRAY(&problem->arena, int, later_hops * problem->node_count);
    for (int hop = 1; later && hop <= later_hops; hop++) {
        for (int u = 0; u < problem->level_count; u++) {
            for (int node = 0, nodes = problem->levels[u].nodes; node < nodes; node++)
                *later++ = problem_node_of_interval(
                    problem, u, (problem_interval_of_node(problem, u, node) + hop) % nodes);
        }
    }
}

bool problem_build(Problem *problem, const Instance *instance, const Params *params, Method method,
                   int link) {
    *problem = (Problem){.instance = instance,
                         .params = *params,
                         .method = method,
                         .link = link,
                         .level_count = instance->level_count,
                         .interval_count = instance->interval_count,
                         .link_count = link == NONE ? instance->network.link_count : 1};
    build_levels(problem);
    Entry *entries = calloc((size_t)instance->signal_count, sizeof *entries);
    if (!entries)
        return false;
    for (int i = 0; i < instance->signal_count; i++)
        problem->signal_count += make_entry(problem, i, &entries[problem->signal_count]);
    qsort(entries, (size_t)problem->signal_count, sizeof *entries, compare_entries);
    for (int i = 0; i < problem->signal_count; i++)
        problem->class_count += i == 0 || compare_classes(&entries[i], &entries[i - 1]) != 0;
    problem->size = ARENA_ARRAY(&problem->arena, Ticks, problem->signal_count);
    problem->class_of = ARENA_ARRAY(&problem->arena, int, problem->signal_count);
    problem->original_of = ARENA_ARRAY(&problem->arena, int, problem->signal_count);
    problem->pin = ARENA_ARRAY(&problem->arena, int, problem->signal_count);
    problem->classes = ARENA_ARRAY(&problem->arena, Class, problem->class_count);
    if (!problem->arena.failed) {
        Ticks bits = choose_units(problem, entries);
        build_classes(problem, entries, bits);
        size_classes(problem, bits);
    }
    free(entries);
    return !problem->arena.failed;
}

void problem_free(Problem *problem) {
    arena_free(&problem->arena);
}

int problem_interval_of_node(const Problem *problem, int level, int node) {
    int interval = 0;
    for (int u = level; u > 0; u--) {
        int parents = problem->levels[u - 1].nodes, children = problem->levels[u].nodes / parents;
        interval += node % children * parents;
        node /= children;
    }
    return interval;
}

int problem_node_of_interval(const Problem *problem, int level, int interval) {
    int node = 0;
    for (int u = 1; u <= level; u++) {
        int parents = problem->levels[u - 1].nodes, children = problem->levels[u].nodes / parents;
        node = node * children + interval / parents % children;
    }
    return node;
}
