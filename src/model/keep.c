#include "model/keep.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

/* A time of the earlier instance in ticks of the later one. Bit rates count only where both are known. */
static Ticks convert_time(const Instance *earlier, const Instance *later, Ticks time) {
    if (earlier->bitrate == 0 || later->bitrate == 0 || earlier->bitrate == later->bitrate)
        return time;
    return (Ticks)llroundl(fminl((long double)time * later->bitrate / earlier->bitrate, 2.0L * MAX_PERIOD));
}

/* The index of the signal in the later instance if it is unchanged there, else -1. */
static int find_unchanged(const Instance *earlier, const Signal *was, const Instance *later) {
    int index = instance_find_signal(later, was->name);
    if (index < 0)
        return -1;
    const Signal *is = &later->signals[index];
    bool same = is->size == was->size && is->whole == was->whole &&
                text_equal_folded(is->sender, was->sender) &&
                is->period == convert_time(earlier, later, was->period);
    return same ? index : -1;
}

/* T0 may have changed, so it is the time at which the group starts that stays, as nearly as it can. */
static int convert_interval(const Instance *earlier, const Group *group, const Instance *later, int level) {
    Ticks start = convert_time(earlier, later, group->interval * earlier->base_period);
    return (int)(start / later->base_period % later->levels[level].choices);
}

static void keep_group(Instance *instance, Kept *kept, const Schedule *earlier, const Group *group) {
    KeptGroup remains = {.first = kept->member_count};
    for (int i = 0; i < group->count; i++) {
        int signal = find_unchanged(earlier->instance, schedule_signal(earlier, group, i), instance);
        if (signal < 0)
            continue;
        kept->group_of[signal] = kept->group_count;
        kept->members[kept->member_count++] = signal;
        remains.count++;
        remains.payload += instance->signals[signal].size;
    }
    remains.changed = remains.count < group->count;
    kept->changed_groups += remains.changed;
    kept->lost_signals += group->count - remains.count;
    if (remains.count == 0)
        return;
    const Signal *leader = &instance->signals[kept->members[remains.first]];
    Level *level = &instance->levels[leader->level];
    remains.level = leader->level;
    remains.interval = convert_interval(earlier->instance, group, instance, leader->level);
    kept->groups[kept->group_count++] = remains;
    if (!leader->whole && remains.payload > level->largest_payload) {
        level->largest_payload = remains.payload;
        level->largest = kept->members[remains.first];
    }
}

static bool check_frames(const Instance *instance, Error *error) {
    for (const Level *level = instance->levels; level < instance->levels + instance->level_count; level++)
        if (frames_size(&instance->frames, 0, level->largest_payload) == NO_FRAME)
            return error_at(
                error, instance->source, instance->signals[level->largest].line,
                "the earlier message of '%.80s' has %" PRI_TICKS
                " bits, which no frame holds now; go back to its bus, or solve without keeping it",
                instance->signals[level->largest].name, level->largest_payload);
    return true;
}

/* The new instance borrows all its arrays from the free one, which it holds on to. */
const Instance *keep_schedule(const Instance *instance, const Schedule *earlier, Error *error) {
    const Instance *base = instance->kept ? instance->kept->free : instance;
    Arena arena = {0};
    Kept *kept = ARENA_ARRAY(&arena, Kept, 1);
    KeptGroup *groups = ARENA_ARRAY(&arena, KeptGroup, earlier->group_count);
    int *members = ARENA_ARRAY(&arena, int, base->signal_count),
        *group_of = ARENA_ARRAY(&arena, int, base->signal_count);
    Instance *locked = arena.failed ? NULL : malloc(sizeof *locked);
    if (!locked) {
        arena_free(&arena);
        error_no_memory(error);
        return NULL;
    }
    /* The count of references is left out, since other threads may be changing it. */
    memcpy(locked, base, offsetof(Instance, kept));
    *kept = (Kept){.free = instance_retain(base), .groups = groups, .members = members, .group_of = group_of};
    locked->kept = kept;
    locked->arena = arena;
    atomic_init(&locked->references, 1);
    for (int i = 0; i < base->signal_count; i++)
        group_of[i] = -1;
    for (int g = 0; g < earlier->group_count; g++)
        keep_group(locked, kept, earlier, &earlier->groups[g]);
    if (check_frames(locked, error))
        return locked;
    instance_release(locked);
    return NULL;
}

/* Where a signal stands. */
typedef struct {
    bool known;
    int leader; /* the first unchanged signal of its message, as an index into the later instance */
    int interval;
    Ticks start_bit;
} Seat;

static int seat_earlier(const Schedule *earlier, const Instance *later, Seat *seats) {
    int removed = 0;
    for (const Group *group = earlier->groups; group < earlier->groups + earlier->group_count; group++) {
        Ticks bit = 0;
        for (int i = 0, leader = -1; i < group->count; i++) {
            const Signal *was = schedule_signal(earlier, group, i);
            int signal = find_unchanged(earlier->instance, was, later);
            removed += instance_find_signal(later, was->name) < 0;
            leader = leader < 0 ? signal : leader;
            if (signal >= 0)
                seats[signal] = (Seat){
                    true, leader,
                    convert_interval(earlier->instance, group, later, later->signals[signal].level), bit};
            bit += was->size;
        }
    }
    return removed;
}

bool keep_compare(const Schedule *earlier, const Schedule *later, Changes *changes, Change *by_signal) {
    Seat *seats = calloc((size_t)later->instance->signal_count, sizeof *seats);
    if (!seats)
        return false;
    *changes = (Changes){.removed = seat_earlier(earlier, later->instance, seats)};
    for (const Group *group = later->groups; group < later->groups + later->group_count; group++) {
        Ticks bit = 0;
        for (int i = 0, leader = -1; i < group->count; i++) {
            int signal = later->members[group->first + i];
            const Seat *seat = &seats[signal];
            leader = leader < 0 && seat->known ? signal : leader;
            Change change = seat->start_bit == bit ? CHANGE_NONE : CHANGE_SHIFTED;
            if (!seat->known)
                change = instance_find_signal(earlier->instance, later->instance->signals[signal].name) < 0
                             ? CHANGE_ADDED
                             : CHANGE_ALTERED;
            else if (seat->leader != leader || seat->interval != group->interval)
                change = CHANGE_MOVED;
            changes->signals[change]++;
            if (by_signal)
                by_signal[signal] = change;
            bit += later->instance->signals[signal].size;
        }
    }
    free(seats);
    return true;
}
