/* What an import found that the instance itself no longer shows. A verdict holds only for what was imported,
 * so this stays beside it, on screen and in every file. It is {0} for an instance written by hand. */
#ifndef MODEL_PROVENANCE_H
#define MODEL_PROVENANCE_H

#include "base/buffer.h"
#include "base/memory.h"
#include "model/bus.h"

/* The source is the database or table that an instance on a CAN bus was imported from. Its messages and
 * signals play no part in solving, but the names, ids and places of the result follow from them, and so does
 * the report of what changed. */

/* What a CAN database gives a message that has no transmitter. */
#define PLACEHOLDER_SENDER "Vector__XXX"

enum { LAST_STANDARD_ID = 0x7FF };
/* What a DBC file and a saved schedule add to an extended id. */
#define EXTENDED_ID_FLAG INT64_C(0x80000000)

typedef enum { VALUE_UNSIGNED, VALUE_SIGNED, VALUE_FLOAT /* of 32 or 64 bits */ } ValueType;

/* What a table says of a signal's value. Any text may be NULL or "". For a database it stays empty, since
 * that file is read again on export. */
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
    /* Set by instance_new: */
    int message;
    bool shares_name; /* with a signal of another message */
} SourceSignal;

typedef struct {
    const char *name; /* "" for a row of a table that names no messages */
    const char *sender;
    const char *comment; /* a table's, or NULL */
    const Bus *format;   /* the kind of CAN frame, or NULL where it is none or is not known */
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
    /* Set by instance_new: */
    bool shares_id; /* with another message, as when the rows of one differ in their senders */
    int scheduled;  /* how many of the instance's signals and whole messages come from it */
    Ticks response; /* 0 where it is not known; see model/response.h */
} SourceMessage;

/* Where a signal of the instance stands in the source, as indices. */
typedef struct {
    int message; /* or -1 */
    int signal;  /* -1 then too, and for a whole message */
} SourcePlace;

/* The whole source. It is {0} where there is none. */
typedef struct {
    SourceMessage *messages;
    int message_count;
    SourceSignal *signals;
    int signal_count;
    bool is_database; /* rather than a table */
    /* Set by instance_new: */
    Ticks blocking;      /* the longest frame that is left out */
    SourcePlace *places; /* by signal of the instance; NULL off a CAN bus */
    bool has_messages;   /* it has named messages that are scheduled, to compare a result with */
} CanOrigin;

/* Turns the start bit of a big-endian signal in a DBC into its distance from the front, and back. */
static inline Ticks can_mirror(Ticks bit) {
    return bit - bit % 8 + 7 - bit % 8;
}

typedef struct {
    int source_signals;  /* in the imported file */
    int left_out;        /* of those, the ones that are not in the instance */
    int rounded;         /* signals whose period was rounded down */
    int foreign_frames;  /* whole messages whose lengths are those of another bus, such as CAN FD on CAN */
    const char *periods; /* the setting for periods, unless it was for the usual harmonic ones; else NULL */
    bool kept;           /* the file's schedule was solved around an earlier one, on a CAN bus */
    const char *details; /* NULL, or whole lines that say what was left out and which periods were rounded */
    /* The file's cyclic messages as they were, where a bus tells their lengths. Loads are fractions of 1. */
    int messages_before;
    double load_before;
    double rounding_cost;        /* the load that rounding their periods adds */
    const char *database;        /* NULL, or the path of the DBC file */
    const char *database_digest; /* tells whether that file has changed since */
    const char *database_fault;  /* NULL, or why that file could not be read again as it was */
    const char *encoding;        /* of that file, if the user named it */
    CanOrigin origin;
} Provenance;

/* Test arena->failed afterwards. */
Provenance provenance_copy(const Provenance *provenance, Arena *arena);
/* Whether the import left out or changed something, which must then be said beside a verdict. */
bool provenance_has_caveat(const Provenance *provenance);
/* Appends "877 of 2150 signals left out, 96 periods rounded", or nothing and returns false. */
bool provenance_caveat(const Provenance *provenance, Buffer *out);

#endif
