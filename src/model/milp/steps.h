/* The sizes that a group can have with frames or slots, in a form that keeps an integer program small. */
#ifndef MODEL_MILP_STEPS_H
#define MODEL_MILP_STEPS_H

#include "base/memory.h"
#include "model/frames.h"

/* Sizes that rise evenly, so that one whole number chooses among them. All of Ethernet's make one flight. */
typedef struct {
    Ticks capacity, size;           /* of its first step */
    Ticks more_capacity, more_size; /* from one step to the next */
    Ticks further_steps;
} Flight;

typedef struct {
    Flight *flights; /* rising */
    int count;       /* 0 on the paper's link */
    Ticks mergeable; /* two groups with at most this payload together are never shorter apart */
} Steps;

/* False without memory. */
bool steps_find(Steps *steps, const Frames *frames, Ticks hs, Arena *arena);
/* How many of a flight's further steps a payload of up to `room` can need; -1 if not even its first. */
Ticks steps_needed(const Steps *steps, int flight, Ticks room);

#endif
