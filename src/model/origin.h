/* The messages and signals of the database or table that an instance on a CAN bus was imported from. They
 * play no part in solving, but the names, ids and places of the result follow from them, and so does the
 * report of what changed. */
#ifndef MODEL_ORIGIN_H
#define MODEL_ORIGIN_H

#include "base/memory.h"
#include "model/bus.h"

typedef enum { VALUE_UNSIGNED, VALUE_SIGNED, VALUE_FLOAT /* of 32 or 64 bits */ } ValueType;

/* What a table says of a signal's value. Any text may be NULL or "". A database keeps this to itself. */
typedef struct {
    ValueType type;
    /* Numbers as a DBC writes them, such as -40, 0.025 or 1e-3: */
    const char *scale;
    const char *offset;
    const char *minimum;
    const char *maximum;
    const char *unit;
    const char *receivers; /* between commas */
    const char *comment;
} SignalMeaning;

typedef struct {
    const char *name; /* without its message's */
    Ticks size;
    Ticks start_bit; /* counted from the front, or UNSET */
    bool big_endian;
    SignalMeaning meaning;
    /* Set by origin_bind: */
    int message;
    bool shares_name; /* with a signal of another message */
} SourceSignal;

typedef struct {
    const char *name; /* "" for a row of a table that names no messages */
    const char *sender;
    const char *comment; /* a table's, or NULL */
    const Bus *format;   /* the kind of CAN frame */
    Ticks id;            /* or UNSET; the format tells whether it is extended */
    Ticks bytes;
    Ticks period;     /* 0 if it is not cyclic */
    bool single_rate; /* a CAN FD frame that does not switch to the data bit rate */
    bool on_change;   /* it is sent on change as well as cyclically */
    bool j1939;
    bool overlapping; /* its signals share bits, as multiplexed ones do */
    bool left_out;
    int first; /* its signals are signals[first .. first + count) */
    int count;
    /* Set by origin_bind: */
    int scheduled;  /* how many of the instance's signals and whole messages come from it */
    Ticks response; /* 0 where it is not known; see model/response.h */
} SourceMessage;

/* Where a signal of the instance stands in the source, as indices. */
typedef struct {
    int message; /* or -1 */
    int signal;  /* -1 then too, and for a whole message */
} SourcePlace;

/* It is {0} where there is no source. */
typedef struct {
    SourceMessage *messages;
    int message_count;
    SourceSignal *signals;
    int signal_count;
    /* Set by origin_bind: */
    SourcePlace *places; /* by signal of the instance */
    bool has_messages;   /* some that are scheduled have names */
} Origin;

#endif
