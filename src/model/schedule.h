/* Signals in groups, and groups in intervals. Once handed out as const it never changes. */
#ifndef MODEL_SCHEDULE_H
#define MODEL_SCHEDULE_H

#include "model/instance.h"
#include "model/method.h"

typedef struct {
    int level;
    int interval; /* the first in which it is sent */
    int first;    /* its signals are members[first .. first + count), in wire order */
    int count;
    Ticks offset;
    Ticks size;
} Group;

typedef struct {
    const Instance *instance;
    Params params;
    Method method;
    Group *groups; /* once laid out: by level, then interval, then offset */
    int group_count;
    int *members; /* signal indices */
    int member_count;
    Ticks *loads; /* one for each interval */
    Ticks cmax;
    Ticks lower_bound; /* proven, for the problem that `method` names */
    atomic_int references;
    Arena arena;
} Schedule;

typedef enum { VERDICT_FITS, VERDICT_DOES_NOT_FIT, VERDICT_NOT_DECIDED } Verdict;

/* A zeroed schedule for the caller to fill, or NULL without memory. It holds a reference to the instance. */
Schedule *schedule_new(const Instance *instance, const Params *params, int group_count, int member_count);
Schedule *schedule_copy(const Schedule *schedule);
const Schedule *schedule_retain(const Schedule *schedule);
void schedule_release(const Schedule *schedule);
/* The memory that it takes. */
size_t schedule_bytes(const Schedule *schedule);

/* From each group's level, interval and members, derives sizes, offsets, loads and Cmax. Groups that share a
 * level and an interval keep the order of their `first`. Levels and intervals must be in range. */
void schedule_lay_out(Schedule *schedule);

/* A group's signals, counted from 0 in wire order. */
const Signal *schedule_signal(const Schedule *schedule, const Group *group, int index);

/* The groups of a level that are sent in `interval` are groups[*begin .. *end). */
void schedule_groups_in_interval(const Schedule *schedule, int level, int interval, int *begin, int *end);

bool schedule_is_optimal(const Schedule *schedule);
/* How far below Cmax the optimum might lie, rounded up to two decimals so that a gap never reads as none. */
double gap_percent(Ticks cmax, Ticks lower_bound);
Verdict schedule_verdict(const Schedule *schedule);
Verdict verdict_of(Ticks cmax, Ticks lower_bound, Ticks base_period);
/* "yes", "no" or "unknown", for programs. */
const char *verdict_code(Verdict verdict);
/* "fits", "does not fit" or "not decided", for people. */
const char *verdict_phrase(Verdict verdict);

#endif
