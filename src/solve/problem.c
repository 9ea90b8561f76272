#include "solve/problem.h"

#include <stdlib.h>

/* A relaxation may have this many signals more than the instance. */
enum { MOST_COPIES = 200000 };

/* A signal on its way into the problem. */
typedef struct {
    int level;
    bool headerless;
    /* With those two, these make its class. They are NONE, 0 and 0 where they need not be told apart: */
    int period;
    int copy;
    int sender;
    Ticks size; /* in ticks if it is headerless, else in bits */
    int original;
    int delay;
    int pin;
} Entry;

static int compare_classes(const Entry *a, const Entry *b) {
    if (a->level != b->level)
        return a->level - b->level;
    if (a->headerless != b->headerless)
        return a->headerless - b->headerless;
    if (a->period != b->period)
        return a->period - b->period;
    return a->copy != b->copy ? a->copy - b->copy : a->sender - b->sender;
}

static int compare_entries(const void *left, const void *right) {
    const Entry *a = left, *b = right;
    if (compare_classes(a, b) != 0)
        return compare_classes(a, b);
    if (a->size != b->size)
        return ticks_compare(b->size, a->size);
    return a->original != b->original ? a->original - b->original : a->delay - b->delay;
}

static int level_for(const Problem *problem, int choices) {
    int level = 0;
    while (problem->levels[level].nodes % choices != 0)
        level++;
    return level;
}

static const KeptGroup *kept_group_of(const Instance *instance, int original) {
    const Kept *kept = instance->kept;
    return kept && kept->group_of[original] >= 0 ? &kept->groups[kept->group_of[original]] : NULL;
}

/* How many intervals after its first a signal reaches the problem's link, or NONE if it never does. */
static int hop_of(const Problem *problem, const Signal *signal) {
    return problem->link == NONE
               ? 0
               : route_hop(&problem->instance->network.routes[signal->sender_id], problem->link);
}

/* How often a signal of the instance occurs in the problem. A kept group occurs as its first signal, and a
 * relaxation does without the folded periods. */
static int copies_of(const Problem *problem, const bool *chosen, const int *choices, int original) {
    const Instance *instance = problem->instance;
    const Signal *signal = &instance->signals[original];
    const KeptGroup *group = kept_group_of(instance, original);
    int own = choices[signal->level];
    if ((chosen && !chosen[signal->level]) || hop_of(problem, signal) == NONE ||
        (group && instance->kept->members[group->first] != original))
        return 0;
    if (problem->link == NONE)
        return 1;
    return own < instance->levels[signal->level].choices
               ? 0
               : problem->levels[level_for(problem, own)].nodes / own;
}

static Entry make_entry(const Problem *problem, const int *choices, int original, int copy) {
    const Instance *instance = problem->instance;
    const Signal *signal = &instance->signals[original];
    const KeptGroup *group = kept_group_of(instance, original);
    Ticks hs = problem->params.header_size;
    bool free_groups = hs == 0 && frames_are_plain(&instance->frames) && !instance->kept;
    Entry entry = {.level = level_for(problem, choices[signal->level]),
                   .headerless = signal->whole || problem->method == METHOD_UPPER || free_groups,
                   .period = signal->level,
                   .copy = copy,
                   .sender = signal->sender_id,
                   .size = group ? group->payload : signal->size,
                   .original = original,
                   .delay = hop_of(problem, signal) + copy * choices[signal->level],
                   .pin = NONE};
    if (entry.headerless) {
        entry.size = instance_group_size(instance, hs, signal, entry.size);
        entry.period = problem->link == NONE ? entry.period : NONE;
        entry.copy = 0;
        entry.sender = problem->link_count > 1 ? entry.sender : 0;
    }
    const ProblemLevel *level = &problem->levels[entry.level];
    if (group)
        entry.pin =
            problem->node_of_interval[level->first_node + (group->interval + entry.delay) % level->nodes];
    return entry;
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

/* A group visits each link of its route, and does so again after each of its periods that the level's period
 * holds. */
static void list_visits(Problem *problem, Class *class, int sender) {
    static const int only_link = 0;
    Route route =
        problem->link_count > 1 ? problem->instance->network.routes[sender] : (Route){&only_link, 1};
    int nodes = problem->levels[class->level].nodes;
    class->visit_count = route.hop_count * (nodes / class->choices);
    Visit *visits = ARENA_ARRAY(&problem->arena, Visit, class->visit_count);
    for (int v = 0; visits && v < class->visit_count; v++) {
        int hop = v % route.hop_count;
        visits[v] = (Visit){route.links[hop], (hop + v / route.hop_count * class->choices) % nodes};
    }
    class->visits = visits;
}

static void open_class(Problem *problem, Class *class, const Entry *entry, const int *choices) {
    ProblemLevel *level = &problem->levels[entry->level];
    class->level = entry->level;
    class->period = entry->period;
    class->headerless = entry->headerless;
    class->choices = problem->link == NONE ? choices[entry->period] : level->nodes;
    problem->tied |= class->choices < level->nodes;
    problem->folded |= class_is_folded(problem, class);
    /* On one link, the classes of a period share their visits. */
    if (level->class_count++ > 0 && problem->link_count == 1 && class[-1].choices == class->choices) {
        class->visits = class[-1].visits;
        class->visit_count = class[-1].visit_count;
    } else {
        list_visits(problem, class, entry->sender);
    }
}

static void build_classes(Problem *problem, const Entry *entries, const int *choices, Ticks bits) {
    for (int i = 0, c = -1; i < problem->signal_count; i++) {
        const Entry *entry = &entries[i];
        if (i == 0 || compare_classes(entry, entry - 1) != 0) {
            problem->classes[++c].first = i;
            open_class(problem, &problem->classes[c], entry, choices);
        }
        problem->size[i] = entry->size / (entry->headerless ? problem->unit : bits);
        problem->class_of[i] = c;
        problem->original_of[i] = entry->original;
        problem->delay[i] = entry->delay;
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

/* Periods with the same room share one sizing, since its tables take time to make. */
static const Sizing *sizing_for(Problem *problem, int period, Ticks bits, Ticks most_payload,
                                const Sizing *last) {
    const Frames *frames = &problem->instance->frames;
    Ticks hs = problem->params.header_size;
    Ticks limit =
        problem->method == METHOD_LOWER ? 2 * MAX_GROUP_SIZE : params_limit(&problem->params, period);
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
            sizing = sizing_for(problem, class->period, bits, most_payload, sizing);
        class->sizing = class->headerless ? &headerless : sizing;
        if (!class->sizing)
            return;
        find_capacity(problem, class);
    }
}

/* In the order of the problem, or NULL. The caller frees them. */
static Entry *list_entries(Problem *problem, const bool *chosen, const int *choices) {
    int signals = problem->instance->signal_count;
    int64_t count = 0;
    for (int i = 0; i < signals; i++)
        count += copies_of(problem, chosen, choices, i);
    Entry *entries =
        count > 0 && count <= signals + MOST_COPIES ? calloc((size_t)count, sizeof *entries) : NULL;
    if (!entries)
        return NULL;
    for (int i = 0; i < signals; i++)
        for (int copy = copies_of(problem, chosen, choices, i) - 1; copy >= 0; copy--)
            entries[problem->signal_count++] = make_entry(problem, choices, i, copy);
    qsort(entries, (size_t)problem->signal_count, sizeof *entries, compare_entries);
    return entries;
}

static bool build(Problem *problem, const Instance *instance, const Params *params, Method method, int link,
                  const bool *chosen) {
    *problem = (Problem){.instance = instance,
                         .params = *params,
                         .method = method,
                         .link = link,
                         .link_count = link == NONE ? instance->network.link_count : 1};
    problem->tied = problem->link_count > 1;
    int choices[MAX_LEVELS];
    Entry *entries =
        problem_build_levels(problem, chosen, choices) ? list_entries(problem, chosen, choices) : NULL;
    if (!entries)
        return false;
    for (int i = 0; i < problem->signal_count; i++)
        problem->class_count += i == 0 || compare_classes(&entries[i], &entries[i - 1]) != 0;
    problem->size = ARENA_ARRAY(&problem->arena, Ticks, problem->signal_count);
    problem->class_of = ARENA_ARRAY(&problem->arena, int, problem->signal_count);
    problem->original_of = ARENA_ARRAY(&problem->arena, int, problem->signal_count);
    problem->delay = ARENA_ARRAY(&problem->arena, int, problem->signal_count);
    problem->pin = ARENA_ARRAY(&problem->arena, int, problem->signal_count);
    problem->classes = ARENA_ARRAY(&problem->arena, Class, problem->class_count);
    if (!problem->arena.failed) {
        Ticks bits = choose_units(problem, entries);
        build_classes(problem, entries, choices, bits);
        size_classes(problem, bits);
    }
    free(entries);
    return !problem->arena.failed;
}

bool problem_build(Problem *problem, const Instance *instance, const Params *params, Method method,
                   int link) {
    return build(problem, instance, params, method, link, NULL);
}

bool problem_relax(Problem *problem, const Problem *whole, int link, const bool *chosen) {
    return build(problem, whole->instance, &whole->params, whole->method, link, chosen);
}

void problem_free(Problem *problem) {
    arena_free(&problem->arena);
}
