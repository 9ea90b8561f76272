#include "model/milp/statement.h"

#include <stdlib.h>

enum { MOST_FRAMES_PAIRED = 2048 };

static Ticks last_capacity(const Flight *flight) {
    return flight->capacity + flight->further_steps * flight->more_capacity;
}

static void add_step(Steps *steps, Ticks capacity, Ticks size) {
    if (steps->count > 0) {
        Flight *flight = &steps->flights[steps->count - 1];
        if (flight->further_steps == 0) {
            flight->more_capacity = capacity - flight->capacity;
            flight->more_size = size - flight->size;
        }
        if (capacity == last_capacity(flight) + flight->more_capacity &&
            size == flight->size + (flight->further_steps + 1) * flight->more_size) {
            flight->further_steps++;
            return;
        }
    }
    steps->flights[steps->count++] = (Flight){.capacity = capacity, .size = size};
}

/* Merging loses only where the ticks of two frames buy a frame that holds less than they do. With too many
 * frames to try every pair, it is enough that no two cost less than twice the smallest. */
static Ticks find_mergeable(const Frames *frames, Ticks hs) {
    const Frame *table = frames->table;
    if (frames->count > MOST_FRAMES_PAIRED)
        return frames_room(frames, hs, 2 * frames_size(frames, hs, 1));
    Ticks mergeable = MAX_GROUP_SIZE;
    for (int i = 0; i < frames->count; i++) {
        Ticks size = frames_size(frames, hs, table[i].capacity);
        for (int j = 0; j <= i; j++) {
            Ticks bought = frames_room(frames, hs, size + frames_size(frames, hs, table[j].capacity));
            if (bought < table[i].capacity + table[j].capacity)
                mergeable = ticks_min(mergeable, bought);
        }
    }
    return mergeable;
}

static bool steps_find(Steps *steps, const Frames *frames, Ticks hs, Arena *arena) {
    *steps = (Steps){ARENA_ARRAY(arena, Flight, frames->count + 1), 0, find_mergeable(frames, hs)};
    if (!steps->flights)
        return false;
    Ticks slot = frames->slot, size = frames_size(frames, hs, 1);
    if (frames->count == 0 && slot > 1)
        steps->flights[steps->count++] = (Flight){size - hs, size, slot, slot, MAX_GROUP_SIZE / slot};
    while (frames->count > 0 && size != NO_FRAME) {
        Ticks capacity = frames_room(frames, hs, size);
        add_step(steps, capacity, size);
        size = frames_size(frames, hs, capacity + 1);
    }
    return true;
}

Ticks steps_needed(const Steps *steps, int flight, Ticks room) {
    if (flight >= steps->count || (flight > 0 && last_capacity(&steps->flights[flight - 1]) >= room))
        return -1;
    const Flight *own = &steps->flights[flight];
    return room >= last_capacity(own) ? own->further_steps
           : room > own->capacity     ? ticks_divide_up(room - own->capacity, own->more_capacity)
                                      : 0;
}

int statement_number(const Statement *statement, const Signal *signal) {
    return (int)(signal - statement->instance->signals);
}

Ticks statement_size(const Statement *statement, const SignalClass *members, Ticks payload) {
    return instance_group_size(statement->instance, statement->header_size, members->signals[0], payload);
}

static int compare_classes(const Signal *a, const Signal *b) {
    if (a->level != b->level)
        return a->level - b->level;
    return a->sender_id != b->sender_id ? a->sender_id - b->sender_id : a->whole - b->whole;
}

static int compare_signals(const void *left, const void *right) {
    const Signal *a = *(const Signal *const *)left, *b = *(const Signal *const *)right;
    if (compare_classes(a, b) != 0)
        return compare_classes(a, b);
    return a->size != b->size ? ticks_compare(b->size, a->size) : (a > b) - (a < b);
}

static bool find_classes(Statement *statement, const Params *params, Arena *arena) {
    const Instance *instance = statement->instance;
    const Signal **order = ARENA_ARRAY(arena, const Signal *, instance->signal_count);
    statement->classes = ARENA_ARRAY(arena, SignalClass, instance->signal_count);
    if (arena->failed)
        return false;
    for (int i = 0; i < instance->signal_count; i++)
        order[i] = &instance->signals[i];
    qsort(order, (size_t)instance->signal_count, sizeof(const Signal *), compare_signals);
    for (int i = 0; i < instance->signal_count; i++) {
        int level = order[i]->level;
        if (i == 0 || compare_classes(order[i - 1], order[i]) != 0)
            statement->classes[statement->class_count++] =
                (SignalClass){.signals = order + i,
                              .level = level,
                              .choices = instance->levels[level].choices,
                              .whole = order[i]->whole};
        SignalClass *members = &statement->classes[statement->class_count - 1];
        members->count++;
        members->payload += order[i]->size;
        members->room = members->whole ? members->signals[0]->size
                                       : ticks_min(members->payload, instance_room(instance, params, level));
    }
    return true;
}

/* What the class sends in a period when it is packed by next fit, and in how many groups. */
static Ticks next_fit(const Statement *statement, const SignalClass *members, Ticks *groups) {
    Ticks total = 0, payload = 0;
    *groups = 0;
    for (int i = 0; i < members->count; i++) {
        payload += members->signals[i]->size;
        if (members->whole || i + 1 == members->count ||
            payload + members->signals[i + 1]->size > members->room) {
            total += statement_size(statement, members, payload);
            payload = 0;
            ++*groups;
        }
    }
    return total;
}

/* On one link, place the groups of next fit, shortest period first, each in the emptiest interval. Intervals
 * never differ by more than one group, so Cmax is at most the mean load plus the largest group. With routes
 * or several chains, deal each class's groups out in turn instead, and suppose that all classes meet at their
 * worst. */
static Ticks find_reachable_cmax(const Statement *statement) {
    Ticks mean = 0, largest = 0, dealt = 0;
    for (int c = 0; c < statement->class_count; c++) {
        const SignalClass *members = &statement->classes[c];
        Ticks groups, total = next_fit(statement, members, &groups);
        Ticks longest = statement_size(statement, members, members->room);
        mean += ticks_divide_up(total, members->choices);
        largest = ticks_max(largest, longest);
        dealt += ticks_min(total, ticks_divide_up(groups, members->choices) * longest);
    }
    return statement->instance->network.routed || statement->instance->chain_count > 1 ? dealt
                                                                                       : mean + largest;
}

bool statement_analyse(Statement *statement, const Params *params, Arena *arena) {
    if (!find_classes(statement, params, arena) ||
        !steps_find(&statement->steps, &statement->instance->frames, params->header_size, arena))
        return false;
    statement->reachable_cmax = find_reachable_cmax(statement);
    return true;
}
