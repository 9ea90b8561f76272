/* Bin completion packs one class with the least load, and proves it. It closes one group at a time, always
 * the one with the largest signal left, so that each group's padding is paid at once.
 *
 * Nothing is lost by its three cuts. The signals left need at least sizing_least. A group that has room for
 * one of them at no extra cost is no better than the same group with it. And signals that could not be packed
 * within a load before cannot be now. */
#include "solve/bound/bounds.h"
#include "solve/search/fingerprint.h"
#include "solve/strategy.h"

enum { MOST_SIGNALS = 2000, MEMORIES = 1 << 14 };

typedef struct {
    Fingerprint fingerprint;
    Ticks load; /* that did not suffice */
} Failure;

typedef struct {
    Turn *turn;
    int class;
    const Sizing *sizing;
    const Ticks *size; /* these three are by signal, counted within the class */
    const int *pin;
    int *group_of;
    int count;
    Ticks allowed; /* the most load that would beat the best packing */
    Failure *failures;
    Plan plan;
    bool improved;
} Completion;

/* The signals that have no group yet, and the load of the groups that are closed. */
typedef struct {
    Ticks payload;
    int pinned;
    Fingerprint fingerprint;
    Ticks load;
} Rest;

/* The group being filled. */
typedef struct {
    int leader;
    Ticks payload;
    Ticks least_payload; /* below this, the rest would cost too much */
    bool pinned;
} Filling;

static bool open_group(Completion *completion, int leader, Rest rest);

static void take(Completion *completion, int signal, Filling *group, Rest *rest) {
    bool pinned = completion->pin[signal] != NONE;
    Fingerprint fingerprint = fingerprint_mix((Fingerprint){pinned, 1}, (uint64_t)completion->size[signal]);
    completion->group_of[signal] = group->leader;
    group->payload += completion->size[signal];
    group->pinned |= pinned;
    rest->payload -= completion->size[signal];
    rest->pinned -= pinned;
    fingerprint_add(&rest->fingerprint, fingerprint, 1);
}

static bool may_close(const Completion *completion, const Filling *group, const Rest *rest) {
    const Sizing *sizing = completion->sizing;
    Ticks top = sizing_is_linear(sizing) ? sizing->room : sizing_top(sizing, group->payload);
    int smallest = completion->count - 1;
    while (smallest > group->leader &&
           (completion->group_of[smallest] != NONE || completion->pin[smallest] != NONE))
        smallest--;
    return (smallest == group->leader || group->payload + completion->size[smallest] > top) &&
           rest->load + sizing_size(sizing, group->payload) +
                   sizing_least(sizing, rest->payload, rest->pinned) <=
               completion->allowed;
}

/* Adds signals from `first` on, of which `available` payload is left. False when the turn has ended. */
static bool extend(Completion *completion, int first, Ticks available, Filling group, Rest rest) {
    if (!turn_goes_on(completion->turn, 12 + (completion->count - first) / 2))
        return false;
    int tried = NONE;
    for (int i = first; i < completion->count && group.payload + available >= group.least_payload; i++) {
        if (completion->group_of[i] != NONE)
            continue;
        bool pinned = completion->pin[i] != NONE;
        available -= completion->size[i];
        if (group.payload + completion->size[i] > completion->sizing->room || (pinned && group.pinned) ||
            (tried != NONE && completion->size[i] == completion->size[tried] &&
             pinned == (completion->pin[tried] != NONE)))
            continue;
        Filling larger = group;
        Rest smaller = rest;
        take(completion, tried = i, &larger, &smaller);
        bool searched = extend(completion, i + 1, available, larger, smaller);
        completion->group_of[i] = NONE;
        if (!searched)
            return false;
    }
    if (group.payload < group.least_payload || !may_close(completion, &group, &rest))
        return true;
    rest.load += sizing_size(completion->sizing, group.payload);
    return open_group(completion, group.leader + 1, rest);
}

static void report(Completion *completion, Ticks load) {
    int first = completion->turn->problem->classes[completion->class].first;
    for (int i = 0; i < completion->count; i++)
        completion->plan.group_of[first + i] = first + completion->group_of[i];
    completion->improved |= packings_offer(completion->turn->packings, completion->class, &completion->plan);
    completion->allowed = load - 1;
}

/* A payload that the next group must reach if the load is to be allowed, or one past the room. */
static Ticks least_payload(const Completion *completion, Ticks smallest, const Rest *rest) {
    const Sizing *sizing = completion->sizing;
    Ticks left = completion->allowed - rest->load;
    if (sizing_is_linear(sizing))
        return rest->payload -
               ticks_min((left - rest->payload) / sizing->header - 1, rest->payload / sizing->room + 1) *
                   sizing->room;
    for (Ticks low = smallest, steps = 0; low <= sizing->room; low = sizing_top(sizing, low) + 1) {
        Ticks high = sizing_top(sizing, low), size = sizing_size(sizing, low);
        if (++steps == 64)
            return low;
        if (size + sizing_least(sizing, rest->payload - high, 0) > left)
            continue;
        while (low < high) {
            Ticks middle = low + (high - low) / 2;
            if (size + sizing_least(sizing, rest->payload - middle, 0) > left)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }
    return sizing->room + 1;
}

static bool open_group(Completion *completion, int leader, Rest rest) {
    if (rest.payload == 0) {
        report(completion, rest.load);
        return true;
    }
    Failure *failure = &completion->failures[rest.fingerprint.low % MEMORIES];
    if (completion->allowed < completion->turn->packings->of[completion->class].least_load ||
        (fingerprint_equal(failure->fingerprint, rest.fingerprint) &&
         failure->load >= completion->allowed - rest.load))
        return true;
    while (completion->group_of[leader] != NONE)
        leader++;
    Filling group = {leader, .least_payload = least_payload(completion, completion->size[leader], &rest)};
    Rest after = rest;
    take(completion, leader, &group, &after);
    bool searched =
        turn_goes_on(completion->turn, 100) && (group.least_payload > completion->sizing->room ||
                                                extend(completion, leader + 1, after.payload, group, after));
    completion->group_of[leader] = NONE;
    *failure = (Failure){rest.fingerprint, completion->allowed - rest.load};
    return searched;
}

static void pack_class(Completion *completion, int c) {
    Turn *turn = completion->turn;
    const Class *class = &turn->problem->classes[c];
    completion->class = c;
    completion->sizing = class->sizing;
    completion->size = turn->problem->size + class->first;
    completion->pin = turn->problem->pin + class->first;
    completion->count = class->count;
    completion->allowed = turn->packings->of[c].load - 1;
    for (int i = 0; i < class->count; i++)
        completion->group_of[i] = NONE;
    /* Each class has fingerprints of its own. */
    Rest all = {class->payload, class->pinned_count, fingerprint_mix((Fingerprint){2, 3}, (uint64_t)c), 0};
    if (open_group(completion, 0, all))
        packings_prove(turn->packings, c, 0, completion->allowed + 1);
}

/* A class that uses up the turn goes to the back of the queue. */
Outcome bin_completion(Turn *turn) {
    const Problem *problem = turn->problem;
    struct {
        int64_t next_class;
    } *queue = turn_memory(turn, sizeof *queue);
    if (!queue || packings_next_open(turn->packings, 0) == NONE)
        return TURN_LAST;
    Completion completion = {turn, .group_of = ARENA_ARRAY(&turn->arena, int, MOST_SIGNALS),
                             .failures = ARENA_ARRAY(&turn->arena, Failure, MEMORIES),
                             .plan = plan_new(problem, &turn->arena)};
    for (int k = 0; !turn->arena.failed && k < problem->class_count && turn_goes_on(turn, 0); k++) {
        int c = (int)(queue->next_class++ % problem->class_count);
        if (packings_is_open(turn->packings, c) && problem->classes[c].count <= MOST_SIGNALS)
            pack_class(&completion, c);
    }
    if (completion.improved)
        turn_offer_packings(turn);
    turn_prove(turn, bound_cmax(turn->packings, NULL));
    return TURN_TAKEN;
}
