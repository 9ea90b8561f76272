/* A CAN message's response is the longest that it can take from being queued to being received, on a bus with
 * no common clock. */
#ifndef MODEL_RESPONSE_H
#define MODEL_RESPONSE_H

#include <stdbool.h>

#include "base/ticks.h"

/* The response of a message that the more urgent ones may keep off the bus for ever. */
#define UNBOUNDED INT64_MAX

/* The bits that an extended id has after the first 11. */
enum { EXTENSION_BITS = 18 };

/* A cyclic message on one link. */
typedef struct {
    int link;
    Ticks rank; /* from response_rank */
    Ticks length;
    Ticks period;
    int owner;      /* the caller's index for it */
    Ticks response; /* the result */
} Contender;

/* Of two ids, the one with the lower rank wins the bus. A negative id ranks last. */
Ticks response_rank(Ticks id, bool extended);
/* Sorts the contenders by link and rank, and sets their responses. `blocking` is the longest frame that is
 * not among them. Returns the number of steps taken, or -1 without memory. */
int64_t response_analyse(Contender *contenders, int count, Ticks blocking);

#endif
