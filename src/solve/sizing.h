/* How the payload of a group becomes its size, in the problem's units. It is linear on the paper's link, and
 * rises in steps with frames or slots. */
#ifndef SOLVE_SIZING_H
#define SOLVE_SIZING_H

#include "base/memory.h"
#include "model/frames.h"

typedef struct {
    Ticks header; /* what one more group costs: exactly if it is linear, else roughly */
    Ticks room;   /* the most payload in a group */
    /* The rest is only for steps. */
    const Frames *frames; /* NULL when the size is header + payload */
    Ticks hs;             /* in ticks */
    Ticks unit;           /* ticks in a unit of size */
    Ticks bits;           /* in a unit of payload */
    const Ticks *size_of; /* by payload, or NULL where the room is too large */
    Ticks grain;          /* divides the most payload of every step */
    double base, slope;   /* no size is below base + slope * payload */
    const Ticks *least;   /* by payload in grains: the least total size of groups that carry it */
    const Ticks *first;   /* likewise: the most payload of the largest of those groups */
    Ticks least_count;
} Sizing;

/* Completes a sizing that has its frames, hs, unit, bits and room, for classes of up to `most_payload`. Test
 * arena->failed afterwards. */
void sizing_tabulate(Sizing *sizing, Ticks most_payload, Arena *arena);

static inline bool sizing_is_linear(const Sizing *sizing) {
    return !sizing->frames;
}

Ticks sizing_step_size(const Sizing *sizing, Ticks payload);

/* It is 0 for no payload, and goes on rising past the room, where a draft may stray. */
static inline Ticks sizing_size(const Sizing *sizing, Ticks payload) {
    if (sizing_is_linear(sizing))
        return payload > 0 ? sizing->header + payload : 0;
    return sizing->size_of && payload <= sizing->room ? sizing->size_of[payload]
                                                      : sizing_step_size(sizing, payload);
}

/* The most payload within a size, up to the room; 0 or less when there is none. */
Ticks sizing_fits(const Sizing *sizing, Ticks size);

/* The most payload of the step that holds this one. */
static inline Ticks sizing_top(const Sizing *sizing, Ticks payload) {
    return sizing_fits(sizing, sizing_size(sizing, payload));
}

/* A lower bound on the total size of at least so many groups that carry the payload between them. */
Ticks sizing_least(const Sizing *sizing, Ticks payload, Ticks groups);
/* How much of the payload to put into its largest group, if the total size is to be least. */
Ticks sizing_first(const Sizing *sizing, Ticks payload);

#endif
