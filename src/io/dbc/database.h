/* A CAN database as a list of statements. Messages and signals are read in full. Of any other statement it is
 * only known what it is about, which is enough to look up an attribute and to copy a comment. */
#ifndef IO_DBC_DATABASE_H
#define IO_DBC_DATABASE_H

#include "io/dbc/lexer.h"

/* In the order that CANdb++ wants. */
typedef enum {
    DBC_HEAD,
    DBC_MESSAGES,
    DBC_TRANSMITTERS,
    DBC_VARIABLES,
    DBC_COMMENTS,
    DBC_DEFINITIONS,
    DBC_RELATION_DEFINITIONS,
    DBC_DEFAULTS,
    DBC_RELATION_DEFAULTS,
    DBC_ATTRIBUTES,
    DBC_RELATIONS,
    DBC_VALUE_NAMES,
    DBC_SIGNAL_TYPES,
    DBC_SIGNAL_GROUPS,
    DBC_VALUE_TYPES,
    DBC_MULTIPLEXING,
    DBC_SECTION_COUNT
} DbcSection;

typedef enum { DBC_NETWORK, DBC_NODE, DBC_MESSAGE, DBC_SIGNAL, DBC_VARIABLE, DBC_SCOPE_COUNT } DbcScope;

/* What a statement is about. {0} is the network. */
typedef struct {
    DbcScope scope;
    uint32_t id;   /* of the message, or of the signal's message */
    DbcToken name; /* of the node or the signal */
} DbcSubject;

typedef struct {
    const char *text; /* it runs up to the next statement */
    int line;
    DbcSection section;
    DbcSubject subject;
    DbcToken id;        /* the subject's, where it stands in the text */
    DbcToken attribute; /* its name */
    DbcToken value;     /* of an attribute; else the first token after the subject */
} DbcStatement;

typedef struct {
    DbcToken name;
    int size;      /* in bits, or -1 where the line is malformed, which matters only if the signal is used */
    int start_bit; /* or -1 */
    bool big_endian;
    const char *meaning; /* the rest of its statement, from the sign on; NULL where that is malformed */
    int statement;
} DbcSignal;

typedef struct {
    DbcToken name;
    DbcToken sender;
    uint32_t id;
    int bytes; /* or -1 where it is malformed */
    int line;
    int first; /* its signals are signals[first .. first + count) */
    int count;
    bool multiplexed;
} DbcMessage;

/* Start from {0}. */
typedef struct {
    const Source *source;
    DbcStatement *statements;
    int statement_count;
    int statement_capacity;
    DbcMessage *messages;
    int message_count;
    int message_capacity;
    DbcSignal *signals;
    int signal_count;
    int signal_capacity;
    const DbcStatement **sorted; /* by subject; without the BO_ and SG_ statements */
    int sorted_count;
} Database;

/* The database points into the source. Call dbc_free even after a failure. */
bool dbc_parse(const Source *source, Database *database, Error *error);
/* The last step of dbc_parse, which makes the look-ups below possible. */
bool dbc_sort(Database *database, Error *error);
void dbc_free(Database *database);

DbcSubject dbc_message_subject(const DbcMessage *message);
DbcSubject dbc_signal_subject(const DbcMessage *message, const DbcSignal *signal);
/* Where the statement's text ends, before any blank space. */
const char *dbc_end(const Database *database, const DbcStatement *statement);

/* The statements about a subject are sorted[*begin .. *end). */
void dbc_about(const Database *database, DbcSubject subject, int *begin, int *end);
/* The last such statement in the file, or NULL. `attribute` is of length 0 in a section that has none. */
const DbcStatement *dbc_find(const Database *database, DbcSubject subject, DbcSection section,
                             DbcToken attribute);
/* Whether any statement names the attribute. Asking once saves a search for each signal of a large file. */
bool dbc_mentions(const Database *database, const char *attribute);
/* The subject's own value of an attribute, else the file's default, else NULL. */
const DbcStatement *dbc_attribute(const Database *database, DbcSubject subject, const char *attribute);
/* The same as text, or "". The index of an enumeration is turned into its label. */
DbcText dbc_attribute_text(const Database *database, DbcSubject subject, const char *attribute);

enum { DBC_MOST_LABELS = 256 };

/* Gathers the labels of an enumeration, and returns how many there are. */
int dbc_labels(const Database *database, const char *attribute, DbcToken labels[DBC_MOST_LABELS]);

/* The attribute that gives the whole name of a node, message or signal that was cut. */
const char *dbc_long_name_attribute(DbcScope scope);
/* The subject's whole name, given the one that may have been cut. */
DbcToken dbc_long_name(const Database *database, DbcSubject subject, DbcToken name);

#endif
