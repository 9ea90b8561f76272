/* What the groups of a schedule are on a CAN bus: messages with names, ids and places for their signals. This
 * is worked out once for a schedule, as its plan, so that every view and every output says the same. The
 * source is the database or table that the instance was imported from; see model/provenance.h. */
#ifndef MODEL_CAN_H
#define MODEL_CAN_H

#include "model/response.h"
#include "model/schedule.h"

enum { CAN_MOST_BITS = 512 };

typedef struct {
    const char *name; /* as the written database has it */
    int size;
    int start_bit; /* counted from the front; can_mirror turns a big-endian signal's into a DBC's */
    bool big_endian;
    const SourceSignal *source; /* or NULL */
} CanSignal;

typedef enum {
    CAN_NEW,
    CAN_UNTOUCHED, /* a message of the source, as it was */
    CAN_ALTERED /* one whose signals are at their places, but with another frame or period, or more signals */
} CanChange;

typedef struct {
    const char *name;   /* a valid symbol, of any length */
    const char *sender; /* the node, or "" */
    Ticks id;           /* without a DBC's flag for extended ids; UNSET once the ids have run out */
    bool extended;
    const Bus *format;
    int bytes;
    Ticks length;   /* of its real frame, whatever hs and the slot are */
    Ticks response; /* in ticks, or UNBOUNDED; see model/response.h */
    bool late;      /* its response exceeds its period */
    CanChange change;
    const SourceMessage *source; /* the one that it is, or NULL for a new one */
    bool on_change;              /* some of its signals are also sent on change */
    bool j1939;
    bool grandfathered; /* see MessageLabel */
    /* The group's signals, in the order of its members. For a whole message they are those within it, as far
     * as the source tells them. */
    CanSignal *signals;
    int signal_count;
} CanMessage;

typedef struct CanPlan {
    CanMessage *messages;        /* by group */
    const CanMessage **by_id;    /* the same, the most urgent first */
    const char **left_out_names; /* by message of the source: its name in a database if it is left out */
    int late;                    /* how many messages are late */
    int closest;                 /* the group whose response is the largest part of its period */
    /* How the messages compare with those of the source, if CanOrigin.has_messages: */
    int untouched;
    int altered;
    int dissolved;  /* messages of the source whose signals have gone to others */
    int fresh;      /* messages that are CAN_NEW */
    int doubled;    /* messages with a signal whose response has more than doubled */
    int reused_ids; /* the source's ids that have another meaning now */
    Error fault;    /* "", or why these messages could not be built as they are, such as a lack of ids */
} CanPlan;

/* NULL off a CAN bus, and without memory. It belongs to the schedule: the first call works it out, and any
 * thread may make it. For the view of a link it is that of the network's schedule. */
const CanPlan *can_plan(const Schedule *schedule);
/* The message of a group, also in the view of a link. NULL as above. */
const CanMessage *can_message(const Schedule *schedule, const Group *group);

/* A passage tells how a signal is sent, in a schedule or in the source. */
typedef struct {
    const char *message; /* NULL where there is none */
    Ticks id;            /* or UNSET */
    bool extended;
    Ticks start_bit; /* from the front, and 0 for a whole message; or UNSET */
    bool big_endian;
    Ticks period;   /* 0 if it was not cyclic */
    Ticks response; /* 0 where it is not known, or UNBOUNDED */
} Passage;

/* Of the group's `index`-th member. Off CAN it has only a start bit and a period. */
Passage can_passage(const Schedule *schedule, const Group *group, int index);
/* Its start bit alone, for a loop over them all. Off CAN that is `packed`, the sum of the sizes before it. */
Ticks can_start_bit(const Schedule *schedule, const Group *group, int index, Ticks packed);
/* Of a signal of the instance. `message` is NULL unless the source has it in a named message. */
Passage can_source_passage(const Instance *instance, int signal);
/* Whether the message, the id, the place or the period differs. */
bool can_passage_differs(Passage before, Passage after);

/* "new", "untouched" or "altered". */
const char *can_change_word(CanChange change);

/* "0x1A0", eight digits for an extended id, or "none". */
typedef struct {
    char text[12];
} CanIdText;
CanIdText can_id_text(Ticks id, bool extended);

/* The label of the group's `index`-th member, for a saved schedule or a solve that keeps this one. */
MessageLabel can_label(const Schedule *schedule, const Group *group, int index);

/* The label of the earlier message that the group is, or NULL. The group then has all the signals with that
 * label, and others may have joined them. */
const MessageLabel *can_inherited_label(const Schedule *schedule, const Group *group);

/* The schedule with the same frames in the same intervals, but with the signals of each source message as
 * close together as those allow. The caller releases it. Where there is nothing to do, or no memory, it is
 * the one given, which may be NULL. */
const Schedule *can_gather(const Schedule *schedule);

/* Lists the signals of `source` in a message whose `bytes` are set. Those of a table stay where it put them,
 * if it gave every start bit; if they fit the frame in no way, none is listed. */
void can_list_signals(CanMessage *message, const CanOrigin *origin, const SourceMessage *source,
                      Arena *arena);
/* The largest factor by which `response` exceeds that of one of its signals in the source, or 0. */
double can_rise(const Schedule *schedule, const Group *group, Ticks response);

/* The step of can_plan that gives ids to the messages that have none yet, and sets all responses. Returns how
 * many ids were lacking. */
int can_assign_ids(const Schedule *schedule, CanPlan *plan, Arena *scratch);
/* The step that names them. `labels` has, by group, the label that it has inherited or NULL. */
void can_assign_names(const Schedule *schedule, CanPlan *plan, const MessageLabel *const *labels,
                      Arena *arena);

#endif
