/* Signals in groups, and groups in intervals. Once handed out as const it never changes. */
#ifndef MODEL_SCHEDULE_H
#define MODEL_SCHEDULE_H

#include "model/instance.h"

typedef struct {
    int level;
    int interval; /* the first in which it is sent */
    int first;    /* its signals are members[first .. first + count), in wire order */
    int count;
    Ticks offset;
    Ticks size;
    Ticks payload; /* in bits; for a whole message, its size */
} Group;

/* A group on one link of its route. */
typedef struct {
    int link;
    int interval;
    Ticks offset;
} Hop;

/* What a free solve reached, which is one of the same signals that keeps nothing. It shows what keeping an
 * earlier schedule costs. */
typedef struct {
    Ticks cmax; /* 0 while unknown */
    Ticks lower_bound;
} FreeResult;

typedef struct Schedule {
    const Instance *instance;
    Params params;
    Method method;
    Group *groups; /* once laid out: by level, then interval, then offset */
    int group_count;
    int *members; /* signal indices */
    int member_count;
    Ticks *loads;         /* by interval: the largest on any link */
    Ticks *link_loads;    /* see schedule_link_loads */
    Ticks *later_offsets; /* see schedule_hop */
    Ticks *chain_loads;   /* scratch space for schedule_lay_out, where there are several chains */
    Ticks cmax;
    Ticks span;        /* where the last group ends; above Cmax only with three chains or more */
    Ticks lower_bound; /* proven, for the problem that `method` names */
    /* Under METHOD_LOWER, the MG that was asked for, if the groups break it or a period's own; `params` then
     * has one that they obey. Else 0. */
    Ticks broken_mg;
    FreeResult free_result; /* whoever runs the free solve sets it, on a copy */
    /* Set only by can_plan, on first use: */
    const struct CanPlan *_Atomic can_plan;
    Arena can_arena;
    /* Only in the view of one link, from schedule_on_link: */
    const struct Schedule *network_schedule; /* the one that it shows a link of */
    int link;
    int *network_group; /* by group: its index there */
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

/* From each group's level, interval and members, derives payloads, sizes, offsets, loads, Cmax and the span.
 * Groups that share a level and an interval follow one another without a gap, in the order of their `first`.
 * Levels and intervals must be in range. */
void schedule_lay_out(Schedule *schedule);

/* A group's signals, counted from 0 in wire order. */
const Signal *schedule_signal(const Schedule *schedule, const Group *group, int index);

/* A group's route, and its place on the route's link number `hop`. Hop 0 has the group's own interval and
 * offset. */
const Route *schedule_route(const Schedule *schedule, const Group *group);
Hop schedule_hop(const Schedule *schedule, const Group *group, int hop);
/* From the group's first bit on its first link to its last bit on the last. */
Ticks schedule_latency(const Schedule *schedule, const Group *group);
/* By interval. */
const Ticks *schedule_link_loads(const Schedule *schedule, int link);
Ticks schedule_link_cmax(const Schedule *schedule, int link);
/* The first link whose peak is Cmax. */
int schedule_fullest_link(const Schedule *schedule);
/* The first interval in which a link has its peak. */
int schedule_fullest_interval(const Schedule *schedule, int link);
/* One link as if it were the only one: the groups that cross it, with their intervals and offsets there, and
 * its own loads, Cmax and span. It is for drawing and for figures; hops, bound and verdict belong to its
 * network_schedule. Without routes it is the schedule itself. The caller releases it; NULL without memory. */
const Schedule *schedule_on_link(const Schedule *schedule, int link);
/* The groups of a level that are sent in `interval` are groups[*begin .. *end). */
void schedule_groups_in_interval(const Schedule *schedule, int level, int interval, int *begin, int *end);

/* Steps through the groups of an interval in the order in which they are sent. Start from {0}. */
typedef struct {
    int turn, next, end;
} IntervalWalk;
/* An index into the groups, or -1 past the last. */
int schedule_next_group(const Schedule *schedule, int interval, IntervalWalk *walk);

bool schedule_is_optimal(const Schedule *schedule);
/* How far below Cmax the optimum might lie, rounded up to two decimals so that a gap never reads as none. */
double gap_percent(Ticks cmax, Ticks lower_bound);
/* Only what the schedule's method proves: the upper model cannot show that signals do not fit, and the lower
 * one shows that they fit only if its groups obey the MG asked for. */
Verdict schedule_verdict(const Schedule *schedule);
Verdict verdict_of(Ticks span, Ticks lower_bound, Ticks base_period);
/* "yes", "no" or "unknown", for programs. */
const char *verdict_code(Verdict verdict);
/* "fits", "does not fit" or "not decided", for people. */
const char *verdict_phrase(Verdict verdict);

#endif
