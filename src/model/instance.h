/* A set of signals with harmonic periods. It never changes once built, so threads share it freely. */
#ifndef MODEL_INSTANCE_H
#define MODEL_INSTANCE_H

#include <stdatomic.h>

#include "base/error.h"
#include "base/memory.h"
#include "model/params.h"

enum { MAX_SIGNALS = 1000000, MAX_INTERVALS = 65536 };
#define MAX_PERIOD INT64_C(1000000000000000)

typedef struct {
    const char *name;
    const char *sender; /* "" for none */
    Ticks period;
    Ticks size;
    int line; /* in the source file, or 0 */
    /* Set by instance_new: */
    int level;
    int sender_id; /* the same for senders that differ only in letter case */
} Signal;

/* One period: a level of the tree whose nodes are the intervals in which a group may start. */
typedef struct {
    Ticks period;
    int choices; /* period / T0 */
    int signal_count;
    Ticks payload;
    int largest; /* index of its largest signal */
} Level;

typedef struct {
    Ticks period;
    Ticks max_group_size;
} PeriodLimit;

/* What a reader gathers. instance_new copies all of it. */
typedef struct {
    const char *source; /* the file name for messages */
    const char *name;
    Ticks bitrate; /* ticks a second, or 0 when unknown */
    Ticks header_size;
    Ticks max_group_size;
    const PeriodLimit *limits; /* one for a period without signals has no effect */
    int limit_count;
    const Signal *signals;
    int signal_count;
} InstanceParts;

typedef struct {
    const char *source;
    const char *name;
    Ticks bitrate;
    Params params; /* as the file gives them */
    Signal *signals;
    int signal_count;
    int sender_count; /* signals with none count as one */
    Level levels[MAX_LEVELS];
    int level_count;
    Ticks base_period;
    int interval_count;
    int *by_name; /* signal indices in the order of their names */
    atomic_int references;
    Arena arena;
} Instance;

/* NULL with an error for no signals, a duplicate name, periods that are not harmonic or a number past its
 * limit. Whether the signals fit MG is left to instance_admits, since users may override hs and MG. */
const Instance *instance_new(const InstanceParts *parts, Error *error);
const Instance *instance_retain(const Instance *instance);
void instance_release(const Instance *instance);

/* An index, or -1. */
int instance_find_signal(const Instance *instance, const char *name);
int instance_find_level(const Instance *instance, Ticks period);

/* The mean load of an interval, rounded up, when each level sends so much in one of its periods. */
Ticks instance_mean_load(const Instance *instance, const Ticks *by_level);

/* The signal that overshoots its MG most, or -1 when every signal fits a group. */
int instance_misfit(const Instance *instance, const Params *params);
/* False with an error, naming the file, the line and the cure, unless schedules exist under `params`. */
bool instance_admits(const Instance *instance, const Params *params, Error *error);

#endif
