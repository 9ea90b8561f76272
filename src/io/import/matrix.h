/* A communication matrix: messages with their signals, as a database or a table gives them. A reader fills
 * one in and judges nothing; rules_apply decides what is scheduled. Strings must last as long as the
 * listing, so they belong to the source or to the listing's arena. */
#ifndef IO_IMPORT_MATRIX_H
#define IO_IMPORT_MATRIX_H

#include "io/file/listing.h"
#include "model/provenance.h"

typedef struct {
    const char *name;
    /* In bits. 0 leaves it out. UNSET where it cannot be read, which matters only if it is used. */
    Ticks size;
    Ticks period; /* its own, which comes before its message's, or 0 */
    /* As a DBC counts it: the lowest bit of a little-endian signal, the highest of a big-endian one. It is
     * UNSET unless it is certain. */
    Ticks start_bit;
    bool big_endian; /* also where the start bit is not known */
    SignalMeaning meaning;
    int line;                  /* or row */
    const char *repeated_name; /* set by matrix_settle_names: the name that it had to give up, or NULL */
    int next;                  /* set by matrix_add_signal: the next signal of its message, or -1 */
} MatrixSignal;

typedef struct {
    const char *name;   /* "" in a table that names no messages, where each row is a message of one signal */
    const char *sender; /* NULL or "" for none */
    const char *send_type; /* as written, such as "Cyclic" or "event"; NULL or "" for none */
    const char *route;     /* links between commas, or nodes between arrows; NULL or "" for none */
    const Bus *format;     /* the kind of CAN frame that it has now, or NULL */
    const char *comment;   /* a table's, or NULL */
    bool has_id;
    bool extended;  /* the id has 29 bits; one above 0x7FF has them in any case */
    uint32_t id;    /* without a DBC's flag for extended ids */
    Ticks period;   /* in ticks, or 0 for none, which lets the default period take it in */
    Ticks length;   /* of its payload in bits, 0 for none or unknown, or UNSET where it cannot be read */
    bool sporadic;  /* it is known not to be periodic, whatever its send type says */
    bool on_change; /* it is known to be sent on change too, whatever its send type says */
    bool service;   /* it serves network management, diagnostics or a transport protocol */
    bool grouped;   /* some of its signals form a signal group */
    bool j1939;
    bool transported; /* it is longer than its frames, so a transport protocol carries it */
    Ticks least_gap;  /* between two of its frames, or 0 */
    bool multiplexed;
    bool overlapping; /* its signals are known to share bits, though their start bits may not show it */
    bool shared;      /* other nodes may send it in place of `sender` */
    bool single_rate; /* a CAN FD frame that does not switch to the data bit rate */
    bool unassigned;  /* no message at all, but a database's store of signals that belong to none */
    int line;         /* or row */
    const char *repeated_name; /* as for a signal */
    /* Set by the functions below: */
    int first; /* signal, or -1 */
    int last;
    int count;
} MatrixMessage;

/* Start from {0}. */
typedef struct {
    MatrixMessage *messages;
    int message_count;
    int message_capacity;
    MatrixSignal *signals;
    int signal_count;
    int signal_capacity;
    bool is_database; /* and no table */
} Matrix;

/* The errors of these two do not say where they are. The new message is the last. */
bool matrix_add_message(Matrix *matrix, MatrixMessage message, Error *error);
/* `message` is the index of any message so far, so the rows of one message need not be neighbours. */
bool matrix_add_signal(Matrix *matrix, int message, MatrixSignal signal, Error *error);
void matrix_free(Matrix *matrix);
/* Makes the names of the messages distinct, and those of each message's signals. False without memory. */
bool matrix_settle_names(Matrix *matrix, Arena *arena);

/* Sets whether two signals of the message claim the same bit. False without memory. */
bool matrix_overlaps(const Matrix *matrix, const MatrixMessage *message, bool *overlaps);
/* The message's length, or else the whole bytes that its signals need, in bits. */
Ticks matrix_length(const Matrix *matrix, const MatrixMessage *message);
/* A message is sent as often as it or any of its signals asks. It is 0 where none has a period. */
Ticks matrix_period(const Matrix *matrix, const MatrixMessage *message);
bool matrix_is_sporadic(const MatrixMessage *message);
bool matrix_is_on_change(const MatrixMessage *message);
/* The bus whose frames the message has: its own kind of CAN on any CAN bus, else `bus`. */
const Bus *matrix_format(const Bus *bus, const MatrixMessage *message);
/* The matrix as an instance on that CAN bus remembers it. Messages keep their indices, and so do a database's
 * signals. Test arena->failed afterwards. */
CanOrigin matrix_origin(const Matrix *matrix, const Bus *bus, Arena *arena);

/* These are in vocabulary.c. */

/* Whether the names of its signals speak of a counter or a checksum, which regrouping would break. */
bool matrix_is_guarded(const Matrix *matrix, const MatrixMessage *message);
/* Whether a send type speaks of a cycle, even if only to deny it. */
bool matrix_says_cyclic(const char *send_type);
/* Whether a send type, or a word in place of a period, says "not periodic". One that says nothing, such as
 * NoMsgSendType, does not. */
bool matrix_says_sporadic(const char *send_type);
/* Whether a send type says "on change", with a cycle or without. */
bool matrix_says_on_change(const char *send_type);

#endif
