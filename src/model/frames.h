/* How a payload in bits becomes a size in ticks: hs plus the body of the smallest frame that holds it,
 * rounded up to a whole number of slots. The paper's link, which has neither frames nor slots, is the plain
 * case: with no table, the body is the payload. */
#ifndef MODEL_FRAMES_H
#define MODEL_FRAMES_H

#include <stdbool.h>

#include "base/ticks.h"

enum { MAX_FRAMES = 65536 };
/* The size of a payload that no frame holds. It exceeds every MG. */
#define NO_FRAME (INT64_MAX / 4)

typedef struct {
    Ticks capacity; /* the most payload, in bits */
    Ticks body;     /* in ticks, after the header */
    int line;       /* in the source file, or 0 */
} Frame;

typedef struct {
    const Frame *table; /* capacities rise, and bodies never fall */
    int count;          /* 0 on the paper's link */
    Ticks slot;         /* 1 for none */
} Frames;

/* Whether every size is just hs plus the payload. */
static inline bool frames_are_plain(const Frames *frames) {
    return frames->count == 0 && frames->slot == 1;
}

/* The index of the smallest frame that holds the payload, or `count` when none does. */
int frames_find(const Frames *frames, Ticks payload);
/* The size of a group with this payload, or NO_FRAME. */
Ticks frames_size(const Frames *frames, Ticks hs, Ticks payload);
/* The bits in the smallest frame that holds the payload, which must fit one. With no table, the payload. */
Ticks frames_capacity(const Frames *frames, Ticks payload);
/* The most payload in a group whose size is at most `limit`, or 0 when none fits. */
Ticks frames_room(const Frames *frames, Ticks hs, Ticks limit);
/* The size of the largest frame, or NO_FRAME with no table. */
Ticks frames_longest(const Frames *frames, Ticks hs);

#endif
