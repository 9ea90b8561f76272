#include "model/milp/steps.h"

#include "model/params.h"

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

bool steps_find(Steps *steps, const Frames *frames, Ticks hs, Arena *arena) {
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
