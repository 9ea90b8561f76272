/* What each group of a schedule becomes in a database: its frame, its id, its name, and its signals' places.
 */
#ifndef IO_DBC_WRITE_PLAN_H
#define IO_DBC_WRITE_PLAN_H

#include "io/dbc/write/layout.h"
#include "io/dbc/write/origin.h"
#include "model/schedule.h"

/* A DBC allows 32 characters, and gives a longer name in an attribute. */
typedef struct {
    const char **whole;
    const char **cut;
} DbcNames;

typedef struct {
    const Group *group;
    const Signal *leader; /* the group's first */
    int source;           /* the message that the leader came from, or -1 */
    const char *sender;   /* as that message or the instance has it */
    bool unchanged;       /* it is that message kept whole, or has exactly its signals */
    bool settled;         /* it is a group that was kept from an earlier schedule */
    MessageLabel label;   /* the id and the name that it had in that schedule */
    bool keeps_format;    /* it is unchanged, and a classic CAN frame as before */
    const Bus *format;
    int bytes;
    bool has_id;
    uint32_t id; /* as the file writes it */
    /* For a whole message from a table, the signals within it: */
    const InnerSignal *inner;
    int inner_count;
    DbcField *inner_fields;
    DbcNames inner_names;
} DbcFrame;

typedef struct {
    const Schedule *schedule;
    DbcOrigin *origin; /* its arena holds all of this */
    DbcFrame *frames;  /* one for each group, the shortest period first */
    int frame_count;
    DbcField *fields;       /* by index into the schedule's members */
    DbcNames signal_names;  /* likewise */
    DbcNames message_names; /* by frame */
    DbcNames node_names;    /* by sender of the instance; only where there is no database */
} DbcPlan;

/* Fills in all but the ids and the names. */
bool dbc_plan(DbcPlan *plan, const Schedule *schedule, DbcOrigin *origin, Error *error);
/* Where the frame's `index`-th signal came from. */
DbcPlace dbc_plan_place(const DbcPlan *plan, const DbcFrame *frame, int index);
/* A number of the schedule's intervals as a time. */
Ticks dbc_plan_milliseconds(const DbcPlan *plan, int intervals);
Ticks dbc_plan_cycle_time(const DbcPlan *plan, const DbcFrame *frame);

#endif
