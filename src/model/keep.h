/* Solving a changed instance around an earlier schedule, and telling what differs between two schedules. A
 * signal is unchanged if its size, period and sender are. */
#ifndef MODEL_KEEP_H
#define MODEL_KEEP_H

#include "model/schedule.h"

/* The instance under these terms: an unchanged signal keeps its message, its place in it and its interval. A
 * message that loses a signal closes up. New and changed signals follow the kept ones of a message with room,
 * or form new messages. Every solver and the validator honour `kept`, and a bound then holds only under these
 * terms. NULL with an error when a kept message fits no frame, or without memory. */
const Instance *keep_schedule(const Instance *instance, const Schedule *earlier, Error *error);

/* Combines kept->free_result with the Cmax and bound of another free solve. The Cmax of `kept` counts too,
 * since that schedule is also valid without the terms. */
FreeResult keep_free_result(const Schedule *kept, Ticks cmax, Ticks lower_bound);

typedef enum {
    CHANGE_NONE,
    CHANGE_ADDED,
    CHANGE_ALTERED, /* its size, period or sender */
    CHANGE_SHIFTED, /* it has its message and its interval, but not its start bit */
    CHANGE_MOVED,   /* to another message or interval */
    CHANGE_COUNT
} Change;

typedef struct {
    int signals[CHANGE_COUNT]; /* of the later schedule */
    int removed;               /* signals that only the earlier one has */
} Changes;

/* Fills `by_signal`, for the later schedule's signals, unless it is NULL. A message is known by the first of
 * its signals that is unchanged. False without memory. */
bool keep_compare(const Schedule *earlier, const Schedule *later, Changes *changes, Change *by_signal);

/* By signal of the earlier instance, its counterpart: the index of the same signal in the later one, or -1.
 * No index occurs twice. NULL when the arena fails. */
const int *keep_find_counterparts(const Schedule *earlier, const Instance *later, Arena *arena);

#endif
