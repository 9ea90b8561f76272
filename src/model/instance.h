/* A set of periodic signals, and the links that carry them. It never changes once built, so threads share it
 * freely.
 *
 * These words are used throughout. Time is cut into intervals of length T0. Signals of one period and one
 * sender, a class, may share a group, which is one message on the link: a header of size hs and then their
 * payload, together at most MG. The load of an interval is all that is sent in it, and Cmax is the largest
 * load. */
#ifndef MODEL_INSTANCE_H
#define MODEL_INSTANCE_H

#include <stdatomic.h>

#include "model/bus.h"
#include "model/network.h"
#include "model/params.h"
#include "model/provenance.h"

enum { MAX_SIGNALS = 1000000, MAX_INTERVALS = 65536, UNSET = -1 };
#define MAX_PERIOD INT64_C(1000000000000000)

typedef struct {
    const char *name;
    const char *sender; /* "" for none */
    Ticks period;
    Ticks size; /* in bits of payload; for a whole message, in ticks on the link */
    int line;   /* in the source file, or 0 */
    /* Set by instance_new: */
    int level;
    int sender_id; /* the same for senders that differ only in letter case */
    /* Set by the reader. A whole message is framed already, so it is a group by itself at any hs and MG. */
    bool whole;
} Signal;

/* A chain is a set of periods that divide one another. This one is stacked backwards; see model/periods.c. */
enum { BACKWARD_CHAIN = 1 };

/* A level is one period with its signals. Its nodes are the intervals in which a group of it may start. With
 * harmonic periods the levels make a tree, in which a node's children are the nodes of the next level that
 * share its intervals. */
typedef struct {
    Ticks period;
    int choices;      /* how many nodes it has: period / T0 */
    int chain;        /* from 0 */
    int signal_count; /* with the whole messages */
    Ticks payload;    /* of its signals, without the whole messages */
    Ticks whole_load; /* the sizes of its whole messages, added up */
    /* The most payload that must share one group, and a signal that has it: the largest signal, or a kept
     * group and its first. They are 0 and -1 where there are only whole messages. */
    Ticks largest_payload;
    int largest;
} Level;

typedef struct {
    Ticks period;
    Ticks max_group_size;
} PeriodLimit;

/* A label tells which CAN message a signal was in, in an earlier schedule. A group with all the signals of
 * that message is that message again. */
typedef struct {
    const char *name; /* NULL for no label */
    Ticks id;
    bool extended;
    /* It dates from ttsched 1.1, which gave the ids of a source to other messages and renamed fewer signals.
     * Since it may have been shipped, it stays as it is. */
    bool grandfathered;
    int signal_count; /* that have this label */
    int start_bit;    /* of this signal, or UNSET */
} MessageLabel;

/* A label as a saved schedule gives it, by the name of its signal. */
typedef struct {
    const char *signal;
    MessageLabel label;
} SavedLabel;

/* What a reader gathers. instance_new copies all of it. */
typedef struct {
    const char *source; /* the file name for messages */
    const char *name;
    Ticks bitrate;        /* ticks a second, or 0 when unknown */
    Ticks header_size;    /* with a bus or frames it may be UNSET, for the bus's own or 0 */
    Ticks max_group_size; /* likewise, for the longest frame */
    PeriodLimit *limits;  /* one for a period without signals has no effect */
    int limit_count;
    Signal *signals;
    int signal_count;
    const Bus *bus;     /* or NULL */
    Ticks data_bitrate; /* or 0; the reader has asked bus_check_rates */
    Frame *frames;      /* in place of a bus */
    int frame_count;
    Ticks slot; /* up to MAX_SIZE, or 0 for none */
    NamedRoute *routes;
    int route_count;
    Provenance provenance;
    const SavedLabel *labels;
    int label_count;
} InstanceParts;

/* What remains of a group of an earlier schedule. It keeps its interval, and may gain new signals. */
typedef struct {
    int level;
    int interval;
    int first; /* its signals are members[first .. first + count), in wire order */
    int count;
    Ticks payload;
    bool changed; /* it lost a signal, and has closed up */
} KeptGroup;

/* The terms under which an instance is solved around an earlier schedule; see model/keep.h. */
typedef struct {
    const struct Instance *free; /* the same signals without these terms */
    KeptGroup *groups;
    int group_count;
    int *members;
    int member_count;
    int *group_of;      /* by signal, or -1 for one that is new or changed */
    int changed_groups; /* of the earlier schedule: those that lost a signal, or all of them */
    int lost_signals;   /* of the earlier schedule: those that are gone or changed */
    int retimed_groups; /* those that start earlier than they did, since T0 has grown */
    Ticks *ids; /* on CAN: those of the bus's width that the earlier schedule gave, also to messages that are
                   gone */
    int id_count;
} Kept;

typedef struct Instance {
    const char *source;
    const char *name;
    Ticks bitrate;
    const Bus *bus;     /* or NULL */
    Ticks data_bitrate; /* or 0 */
    Frames frames;
    Params params; /* as the file gives them, or by default */
    Signal *signals;
    int signal_count; /* with the whole messages */
    int whole_count;
    Sender *senders;  /* by sender_id */
    int sender_count; /* signals with none count as one */
    Network network;
    Level levels[MAX_LEVELS]; /* by rising period */
    int level_count;
    int chain_count;               /* 1 if the periods are harmonic */
    int sending_order[MAX_LEVELS]; /* the levels as they follow one another within an interval */
    Ticks base_period;             /* T0, which may be shorter than every period */
    int interval_count;
    int *by_name; /* signal indices in the order of their names */
    Provenance provenance;
    const MessageLabel *labels; /* by signal, from a saved or kept schedule on a CAN bus; or NULL */
    const Kept *kept;           /* or NULL */
    atomic_int references;
    Arena arena;
} Instance;

/* NULL with an error for no signals, a duplicate name, too many intervals, frames that do not
 * rise, a signal that no frame holds, a fault in the routes or a number past its limit. Whether the signals
 * fit MG is left to instance_admits, since users may override hs and MG. */
const Instance *instance_new(const InstanceParts *parts, Error *error);
const Instance *instance_retain(const Instance *instance);
void instance_release(const Instance *instance);

/* For instance_new, once the signals are in place. False with an error past the limit on intervals. */
bool periods_build_levels(Instance *instance, Error *error);
/* Their least common multiple over their greatest common divisor, or INT64_MAX if that is more. */
Ticks periods_interval_count(const Ticks *periods, int count);
/* Cuts periods that pass MAX_INTERVALS down to some that still do, and of which none can be spared. Returns
 * how many those are. */
int periods_blame(Ticks *periods, int count);

/* An index, or -1. */
int instance_find_signal(const Instance *instance, const char *name);
int instance_find_level(const Instance *instance, Ticks period);
/* The mean load of an interval, rounded up, when each level sends so much in one of its periods. */
Ticks instance_mean_load(const Instance *instance, const Ticks *by_level);
/* Whether it is the paper's problem: harmonic periods, and no frames, slots, whole messages, routes or kept
 * groups. */
bool instance_is_plain(const Instance *instance);

/* The same signals without the terms of an earlier schedule. */
static inline const Instance *instance_without_kept(const Instance *instance) {
    return instance->kept ? instance->kept->free : instance;
}

/* Where a signal or a whole message came from, or NULL. */
const SourceMessage *instance_source_message(const Instance *instance, int signal);
const SourceSignal *instance_source_signal(const Instance *instance, int signal);
/* The ticks that a message of the source takes on the instance's bus. */
Ticks instance_source_length(const Instance *instance, const SourceMessage *message);
/* The last step of instance_new. */
bool instance_bind_origin(Instance *instance, const InstanceParts *parts, Error *error);

/* The size of a group that `leader` opens, with so much payload in all. */
static inline Ticks instance_group_size(const Instance *instance, Ticks hs, const Signal *leader,
                                        Ticks payload) {
    return leader->whole ? payload : frames_size(&instance->frames, hs, payload);
}

/* The most payload in a group of the level. */
Ticks instance_room(const Instance *instance, const Params *params, int level);
/* The misfit is the signal that overshoots its MG most; -1 when every signal fits a group. */
int instance_misfit(const Instance *instance, const Params *params);
/* Whether it is the kept group of that signal that is too large, rather than the signal alone. */
bool instance_misfit_is_kept(const Instance *instance, int misfit);
/* Appends "'speed' (size 20) with hs 4 does not fit MG 20; raise MG to at least 24" for that signal. */
void instance_describe_misfit(Buffer *out, const Instance *instance, const Params *params, int misfit);
/* False with an error, naming the file, the line and the cure, unless schedules exist under `params`. */
bool instance_admits(const Instance *instance, const Params *params, Error *error);

#endif
