/* The solver sees only sizes, so it scatters the signals of one source message over many groups. Each of
 * those groups then needs an id as urgent as that message's, and together they push the other messages down
 * the order of priority. So the signals are dealt out again among the groups of each sender and period, with
 * every frame the size it was: the most urgent signals to one group, the next to another, and so on. Loads
 * and Cmax do not change.
 *
 * Two groups are dealt at a time. The first takes each of their signals in order of urgency, as long as the
 * rest can still bring both payloads within their frames. */
#include <stdlib.h>

#include "base/ranked.h"
#include "model/can.h"

enum {
    WORD_BITS = 64,
    MOST_SIGNALS_DEALT = 300000 /* about a hundredth of a second; beyond it, groups meet fewer others */
};

/* A set of payloads, from 0 to CAN_MOST_BITS. */
typedef struct {
    uint64_t words[CAN_MOST_BITS / WORD_BITS + 1];
} Payloads;

/* A hand holds the signals that are dealt to one group, by falling urgency. */
typedef struct {
    int group;
    int level;
    int sender;
    int *turns; /* each signal's place in the order of urgency */
    int count;
    int fewest_bits; /* with fewer, a smaller frame would do */
    int most_bits;   /* that its frame holds */
} Hand;

typedef struct {
    const Instance *instance;
    int *signals;                /* by turn */
    int *turns;                  /* by signal */
    int pool[2 * CAN_MOST_BITS]; /* the turns of the two hands being dealt, rising */
    /* By place in the pool: the payloads from which the signals from there on can complete the first hand. */
    Payloads viable[2 * CAN_MOST_BITS + 1];
} Dealer;

static bool has_payload(const Payloads *set, int bits) {
    return bits <= CAN_MOST_BITS && (set->words[bits / WORD_BITS] >> bits % WORD_BITS & 1);
}

/* The set, and each of its payloads less `size`. */
static Payloads with_or_without(const Payloads *set, int size) {
    Payloads result = *set;
    int skip = size / WORD_BITS, shift = size % WORD_BITS;
    for (int i = 0; i + skip < COUNT_OF(set->words); i++) {
        result.words[i] |= set->words[i + skip] >> shift;
        if (shift > 0 && i + skip + 1 < COUNT_OF(set->words))
            result.words[i] |= set->words[i + skip + 1] << (WORD_BITS - shift);
    }
    return result;
}

static int size_at(const Dealer *dealer, int place) {
    return (int)dealer->instance->signals[dealer->signals[dealer->pool[place]]].size;
}

static const SourceMessage *source_at(const Dealer *dealer, int place) {
    return instance_source_message(dealer->instance, dealer->signals[dealer->pool[place]]);
}

/* Whether a source message starts at this place, and has more bits in the pool than `room`. */
static bool would_split(const Dealer *dealer, int place, int count, int room) {
    if (place > 0 && source_at(dealer, place) == source_at(dealer, place - 1))
        return false;
    for (int i = place; i < count && source_at(dealer, i) == source_at(dealer, place); i++)
        room -= size_at(dealer, i);
    return room < 0;
}

static void deal(Dealer *dealer, Hand *first, Hand *second) {
    int count = first->count + second->count, total = 0;
    for (int place = 0, a = 0, b = 0; place < count; place++) {
        bool from_first = b == second->count || (a < first->count && first->turns[a] < second->turns[b]);
        dealer->pool[place] = from_first ? first->turns[a++] : second->turns[b++];
        total += size_at(dealer, place);
    }
    int fewest = (int)ticks_max(first->fewest_bits, total - second->most_bits);
    int most = (int)ticks_min(first->most_bits, total - second->fewest_bits);
    dealer->viable[count] = (Payloads){{0}};
    for (int bits = fewest; bits <= most; bits++)
        dealer->viable[count].words[bits / WORD_BITS] |= UINT64_C(1) << bits % WORD_BITS;
    for (int place = count - 1; place >= 0; place--)
        dealer->viable[place] = with_or_without(&dealer->viable[place + 1], size_at(dealer, place));
    first->count = second->count = 0;
    bool complete = false;
    for (int place = 0, bits = 0; place < count; place++) {
        complete = complete || (bits >= fewest && would_split(dealer, place, count, most - bits));
        bool takes = !complete && has_payload(&dealer->viable[place + 1], bits + size_at(dealer, place));
        Hand *hand = takes ? first : second;
        hand->turns[hand->count++] = dealer->pool[place];
        bits += takes ? size_at(dealer, place) : 0;
    }
}

/* Where a source has no ids, its own order stands for urgency. */
static void rank_signals(Dealer *dealer, Ranked *ranked) {
    const Instance *instance = dealer->instance;
    for (int i = 0; i < instance->signal_count; i++) {
        const SourceMessage *source = instance_source_message(instance, i);
        ranked[i] =
            (Ranked){source ? -response_rank(source->id, bus_is_extended(source->format)) : -INT64_MAX, i};
    }
    ranked_sort(ranked, instance->signal_count);
    for (int turn = 0; turn < instance->signal_count; turn++) {
        dealer->signals[turn] = ranked[turn].index;
        dealer->turns[ranked[turn].index] = turn;
    }
}

/* A group stays as it is if it is a message of the source or of an earlier schedule. */
static bool is_settled(const Schedule *schedule, const Group *group) {
    const Instance *instance = schedule->instance;
    const int *members = &schedule->members[group->first];
    const SourceMessage *source = instance_source_message(instance, members[0]);
    bool is_source = source && source->scheduled == group->count;
    for (int i = 1; is_source && i < group->count; i++)
        is_source = instance_source_message(instance, members[i]) == source;
    return is_source || instance->signals[members[0]].whole || can_inherited_label(schedule, group) ||
           (instance->kept && instance->kept->group_of[members[0]] >= 0);
}

static int compare_turns(const void *left, const void *right) {
    return *(const int *)left - *(const int *)right;
}

static Hand make_hand(const Dealer *dealer, const Schedule *schedule, int g, Arena *arena) {
    const Group *group = &schedule->groups[g];
    const Frames *frames = &schedule->instance->frames;
    int frame = frames_find(frames, group->payload);
    Hand hand = {.group = g,
                 .level = group->level,
                 .sender = schedule_signal(schedule, group, 0)->sender_id,
                 .turns = ARENA_ARRAY(arena, int, frames->table[frame].capacity),
                 .count = group->count,
                 .fewest_bits = frame > 0 ? (int)frames->table[frame - 1].capacity + 1 : 1,
                 .most_bits = (int)frames->table[frame].capacity};
    for (int i = 0; hand.turns && i < group->count; i++)
        hand.turns[i] = dealer->turns[schedule->members[group->first + i]];
    if (hand.turns)
        qsort(hand.turns, (size_t)hand.count, sizeof *hand.turns, compare_turns);
    return hand;
}

static int compare_classes(const Hand *a, const Hand *b) {
    return a->level != b->level ? a->level - b->level : a->sender - b->sender;
}

static int compare_hands(const void *left, const void *right) {
    const Hand *a = left, *b = right;
    return compare_classes(a, b) != 0 ? compare_classes(a, b) : a->turns[0] - b->turns[0];
}

/* The groups keep their order, and so their offsets. */
static void lay_down(Schedule *schedule, const Dealer *dealer, const Schedule *before,
                     const Hand *const *hands) {
    for (int g = 0, next = 0; g < schedule->group_count; g++) {
        Group *group = &schedule->groups[g];
        const int *members = &before->members[group->first];
        group->first = next;
        group->count = hands[g] ? hands[g]->count : group->count;
        group->payload = 0;
        for (int i = 0; i < group->count; i++) {
            schedule->members[next++] = hands[g] ? dealer->signals[hands[g]->turns[i]] : members[i];
            group->payload += schedule_signal(schedule, group, i)->size;
        }
    }
}

static Schedule *gather(const Schedule *schedule, Arena *arena) {
    const Instance *instance = schedule->instance;
    Dealer *dealer = ARENA_ARRAY(arena, Dealer, 1);
    int *signals = ARENA_ARRAY(arena, int, instance->signal_count),
        *turns = ARENA_ARRAY(arena, int, instance->signal_count);
    Ranked *ranked = ARENA_ARRAY(arena, Ranked, instance->signal_count);
    Hand *hands = ARENA_ARRAY(arena, Hand, schedule->group_count);
    const Hand **by_group = ARENA_ARRAY(arena, const Hand *, schedule->group_count);
    if (arena->failed)
        return NULL;
    dealer->instance = instance;
    dealer->signals = signals;
    dealer->turns = turns;
    rank_signals(dealer, ranked);
    int count = 0, reach = (int)ticks_max(MOST_SIGNALS_DEALT / instance->signal_count, 2);
    for (int g = 0; g < schedule->group_count; g++)
        if (!is_settled(schedule, &schedule->groups[g]))
            hands[count++] = make_hand(dealer, schedule, g, arena);
    Schedule *gathered = count > 0 && !arena->failed ? schedule_copy(schedule) : NULL;
    if (!gathered)
        return NULL;
    qsort(hands, (size_t)count, sizeof *hands, compare_hands);
    for (int i = 0; i < count; i++) {
        for (int j = i + 1; j < count && j <= i + reach && compare_classes(&hands[i], &hands[j]) == 0; j++)
            deal(dealer, &hands[i], &hands[j]);
        by_group[hands[i].group] = &hands[i];
    }
    lay_down(gathered, dealer, schedule, by_group);
    return gathered;
}

const Schedule *can_gather(const Schedule *schedule) {
    if (!schedule || schedule->method != METHOD_AUTO || !schedule->instance->provenance.origin.has_messages)
        return schedule_retain(schedule);
    Arena arena = {0};
    const Schedule *gathered = gather(schedule, &arena);
    arena_free(&arena);
    return gathered ? gathered : schedule_retain(schedule);
}
