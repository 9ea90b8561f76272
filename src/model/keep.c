#include "model/keep.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/symbol.h"
#include "base/text.h"
#include "model/can.h"

/* A signal is known by its name. But a CAN database's signals are named Message.Signal, and regrouping gives
 * them other messages. So where the later instance comes from a database, a signal whose name is gone is
 * sought in the message that its group was written as. Failing that, it is the one signal of its sender that
 * is left with the same name after the dot. */

/* A signal of the later instance that has no counterpart yet. */
typedef struct {
    const char *name; /* without the message's */
    const char *sender;
    int index;
} Namesake;

typedef struct {
    const Schedule *earlier;
    const Instance *later;
    int *counterparts;
    bool *claimed; /* by signal of the later instance */
    Arena *arena;
} Matching;

enum { SPELLING_COUNT = 2 };

static const char *after_dot(const char *name) {
    const char *dot = strchr(name, '.');
    return dot ? dot + 1 : name;
}

/* A database writes a signal under its own name, or as Message_Signal where two would be alike. */
static const char *spelling(const char *name, int which, Arena *arena) {
    return which == 0 ? symbol_from(name, arena) : after_dot(name);
}

static void claim(Matching *matching, int signal, int index) {
    if (index < 0 || matching->claimed[index] || matching->counterparts[signal] >= 0)
        return;
    matching->counterparts[signal] = index;
    matching->claimed[index] = true;
}

/* A `which` of -1 stands for the name that the signal was written under, which is the best guess. */
static void match_by_label(Matching *matching, int which) {
    const Schedule *earlier = matching->earlier;
    Buffer name = {0};
    for (const Group *group = earlier->groups; group < earlier->groups + earlier->group_count; group++) {
        const CanMessage *message = can_message(earlier, group);
        for (int i = 0; i < group->count; i++) {
            int signal = earlier->members[group->first + i];
            const Signal *was = &earlier->instance->signals[signal];
            if (matching->counterparts[signal] >= 0 || was->whole)
                continue;
            buffer_clear(&name);
            buffer_printf(&name, "%s.%s", message->name,
                          which < 0 ? message->signals[i].name : spelling(was->name, which, matching->arena));
            claim(matching, signal, instance_find_signal(matching->later, buffer_text(&name)));
        }
    }
    matching->arena->failed |= name.failed;
    buffer_free(&name);
}

static int compare_namesakes(const void *left, const void *right) {
    const Namesake *a = left, *b = right;
    int order = strcmp(a->name, b->name);
    return order != 0 ? order : text_compare_folded(a->sender, b->sender);
}

static void match_by_sender(Matching *matching, int which) {
    const Instance *earlier = matching->earlier->instance, *later = matching->later;
    Namesake *namesakes = ARENA_ARRAY(matching->arena, Namesake, later->signal_count);
    if (!namesakes)
        return;
    size_t count = 0;
    for (int i = 0; i < later->signal_count; i++)
        if (!matching->claimed[i])
            namesakes[count++] = (Namesake){after_dot(later->signals[i].name), later->signals[i].sender, i};
    qsort(namesakes, count, sizeof *namesakes, compare_namesakes);
    for (size_t i = 1; i < count; i++)
        if (compare_namesakes(&namesakes[i - 1], &namesakes[i]) == 0)
            namesakes[i - 1].index = namesakes[i].index = -1;
    for (int i = 0; i < earlier->signal_count; i++) {
        if (matching->counterparts[i] >= 0)
            continue;
        const Signal *was = &earlier->signals[i];
        Namesake key = {spelling(was->name, which, matching->arena), was->sender, 0};
        const Namesake *found = bsearch(&key, namesakes, count, sizeof key, compare_namesakes);
        claim(matching, i, found ? found->index : -1);
    }
}

const int *keep_find_counterparts(const Schedule *earlier, const Instance *later, Arena *arena) {
    int count = earlier->instance->signal_count;
    Matching matching = {earlier, later, ARENA_ARRAY(arena, int, count),
                         ARENA_ARRAY(arena, bool, later->signal_count), arena};
    if (arena->failed)
        return NULL;
    for (int i = 0; i < count; i++) {
        matching.counterparts[i] = -1;
        claim(&matching, i, instance_find_signal(later, earlier->instance->signals[i].name));
    }
    if (later->provenance.database_digest) {
        for (int which = -1; can_plan(earlier) && which < SPELLING_COUNT; which++)
            match_by_label(&matching, which);
        for (int which = 0; which < SPELLING_COUNT; which++)
            match_by_sender(&matching, which);
    }
    return arena->failed ? NULL : matching.counterparts;
}

/* A time of the earlier instance in ticks of the later one. Bit rates count only where both are known. */
static Ticks convert_time(const Instance *earlier, const Instance *later, Ticks time) {
    if (earlier->bitrate == 0 || later->bitrate == 0 || earlier->bitrate == later->bitrate)
        return time;
    return (Ticks)llroundl(fminl((long double)time * later->bitrate / earlier->bitrate, 2.0L * MAX_PERIOD));
}

static bool is_unchanged(const Instance *earlier, int before, const Instance *later, int after) {
    if (after < 0)
        return false;
    const Signal *was = &earlier->signals[before], *is = &later->signals[after];
    return is->size == was->size && is->whole == was->whole && text_equal_folded(is->sender, was->sender) &&
           is->period == convert_time(earlier, later, was->period);
}

/* T0 may have changed, so it is the time at which the group starts that stays, as nearly as it can. */
static int convert_interval(const Instance *earlier, const Group *group, const Instance *later, int level) {
    Ticks start = convert_time(earlier, later, group->interval * earlier->base_period);
    return (int)(start / later->base_period % later->levels[level].choices);
}

static void keep_group(Instance *instance, Kept *kept, const Schedule *earlier, const int *counterparts,
                       const Group *group) {
    KeptGroup remains = {.first = kept->member_count};
    for (int i = 0; i < group->count; i++) {
        int before = earlier->members[group->first + i], signal = counterparts[before];
        if (!is_unchanged(earlier->instance, before, instance, signal))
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
    kept->retimed_groups +=
        remains.interval * instance->base_period !=
        convert_time(earlier->instance, instance, group->interval * earlier->instance->base_period);
    kept->groups[kept->group_count++] = remains;
    if (!leader->whole && remains.payload > level->largest_payload) {
        level->largest_payload = remains.payload;
        level->largest = kept->members[remains.first];
    }
}

/* A message that has lost a signal closes up, so its places no longer hold. */
static void keep_labels(Instance *instance, const Schedule *earlier, const int *counterparts) {
    const Kept *kept = instance->kept;
    MessageLabel *labels = ARENA_ARRAY(&instance->arena, MessageLabel, instance->signal_count);
    for (const Group *group = earlier->groups; labels && group < earlier->groups + earlier->group_count;
         group++) {
        const char *name = NULL;
        for (int i = 0; i < group->count; i++) {
            int signal = counterparts[earlier->members[group->first + i]];
            MessageLabel label = can_label(earlier, group, i);
            if (signal < 0 || kept->group_of[signal] < 0 || !label.name)
                continue;
            const KeptGroup *remains = &kept->groups[kept->group_of[signal]];
            label.name = name = name ? name : arena_string(&instance->arena, label.name);
            label.signal_count = remains->count;
            label.start_bit = remains->changed ? UNSET : label.start_bit;
            labels[signal] = label;
        }
    }
    instance->labels = labels;
}

/* A node that has not been updated may still listen for a message that is gone. */
static void reserve_ids(Instance *instance, Kept *kept, const Schedule *earlier) {
    const CanPlan *plan = can_plan(earlier);
    kept->ids = ARENA_ARRAY(&instance->arena, Ticks, earlier->group_count);
    for (int g = 0; plan && kept->ids && g < earlier->group_count; g++)
        if (plan->messages[g].id != UNSET && plan->messages[g].extended == bus_is_extended(instance->bus))
            kept->ids[kept->id_count++] = plan->messages[g].id;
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
    const Instance *base = instance_without_kept(instance);
    Arena arena = {0};
    Kept *kept = ARENA_ARRAY(&arena, Kept, 1);
    KeptGroup *groups = ARENA_ARRAY(&arena, KeptGroup, earlier->group_count);
    int *members = ARENA_ARRAY(&arena, int, base->signal_count),
        *group_of = ARENA_ARRAY(&arena, int, base->signal_count);
    const int *counterparts = keep_find_counterparts(earlier, base, &arena);
    Instance *around = arena.failed ? NULL : malloc(sizeof *around);
    if (!around) {
        arena_free(&arena);
        error_no_memory(error);
        return NULL;
    }
    /* The count of references is left out, since other threads may be changing it. */
    memcpy(around, base, offsetof(Instance, kept));
    *kept = (Kept){.free = instance_retain(base), .groups = groups, .members = members, .group_of = group_of};
    around->kept = kept;
    around->arena = arena;
    atomic_init(&around->references, 1);
    for (int i = 0; i < base->signal_count; i++)
        group_of[i] = -1;
    for (int g = 0; g < earlier->group_count; g++)
        keep_group(around, kept, earlier, counterparts, &earlier->groups[g]);
    if (bus_is_can(base->bus)) {
        keep_labels(around, earlier, counterparts);
        reserve_ids(around, kept, earlier);
    }
    if (around->arena.failed ? error_no_memory(error) : check_frames(around, error))
        return around;
    instance_release(around);
    return NULL;
}

FreeResult keep_free_result(const Schedule *kept, Ticks cmax, Ticks lower_bound) {
    FreeResult known = kept->free_result;
    cmax = ticks_min(cmax, kept->cmax);
    return (FreeResult){known.cmax > 0 ? ticks_min(known.cmax, cmax) : cmax,
                        ticks_max(known.lower_bound, lower_bound)};
}

/* Where a signal of the later instance stood in the earlier schedule. */
typedef struct {
    bool existed;
    bool unchanged; /* only then are the rest set */
    int leader;     /* the first unchanged signal of its message, as an index into the later instance */
    int interval;
    Ticks start_bit;
} FormerSeat;

static int seat_earlier(const Schedule *earlier, const Instance *later, const int *counterparts,
                        FormerSeat *seats) {
    int removed = 0;
    for (const Group *group = earlier->groups; group < earlier->groups + earlier->group_count; group++) {
        Ticks bit = 0;
        for (int i = 0, leader = -1; i < group->count; i++) {
            int before = earlier->members[group->first + i], signal = counterparts[before];
            if (is_unchanged(earlier->instance, before, later, signal)) {
                leader = leader < 0 ? signal : leader;
                int interval =
                    convert_interval(earlier->instance, group, later, later->signals[signal].level);
                seats[signal] =
                    (FormerSeat){true, true, leader, interval, can_start_bit(earlier, group, i, bit)};
            } else if (signal >= 0) {
                seats[signal].existed = true;
            } else {
                removed++;
            }
            bit += earlier->instance->signals[before].size;
        }
    }
    return removed;
}

bool keep_compare(const Schedule *earlier, const Schedule *later, Changes *changes, Change *by_signal) {
    Arena arena = {0};
    FormerSeat *seats = ARENA_ARRAY(&arena, FormerSeat, later->instance->signal_count);
    const int *counterparts = keep_find_counterparts(earlier, later->instance, &arena);
    if (arena.failed) {
        arena_free(&arena);
        return false;
    }
    *changes = (Changes){.removed = seat_earlier(earlier, later->instance, counterparts, seats)};
    for (const Group *group = later->groups; group < later->groups + later->group_count; group++) {
        Ticks bit = 0;
        for (int i = 0, leader = -1; i < group->count; i++) {
            int signal = later->members[group->first + i];
            const FormerSeat *seat = &seats[signal];
            leader = leader < 0 && seat->unchanged ? signal : leader;
            Change change =
                seat->start_bit == can_start_bit(later, group, i, bit) ? CHANGE_NONE : CHANGE_SHIFTED;
            if (!seat->unchanged)
                change = seat->existed ? CHANGE_ALTERED : CHANGE_ADDED;
            else if (seat->leader != leader || seat->interval != group->interval)
                change = CHANGE_MOVED;
            changes->signals[change]++;
            if (by_signal)
                by_signal[signal] = change;
            bit += later->instance->signals[signal].size;
        }
    }
    arena_free(&arena);
    return true;
}
