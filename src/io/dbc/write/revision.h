/* A revision is a database with changes: its statements, less those that are dropped, with new ones in each
 * section. Attributes are set in the form that the file's own definitions call for. */
#ifndef IO_DBC_WRITE_REVISION_H
#define IO_DBC_WRITE_REVISION_H

#include "io/dbc/database.h"

/* The attributes that ttsched sets. */
typedef enum {
    DBC_CYCLE_TIME,
    DBC_START_DELAY,
    DBC_SEND_TYPE,
    DBC_LEAST_GAP,
    DBC_FRAME_FORMAT,
    DBC_RATE_SWITCH,
    DBC_BUS_TYPE,
    DBC_BITRATE,
    DBC_DATA_BITRATE,
    DBC_LONG_NODE,
    DBC_LONG_MESSAGE,
    DBC_LONG_SIGNAL,
    DBC_ATTRIBUTE_COUNT
} DbcAttribute;

/* What a BA_DEF_ statement says of an attribute. */
typedef struct {
    const DbcStatement *own; /* the file's definition, or NULL */
    DbcToken name;
    DbcToken type;
    DbcToken labels[DBC_MOST_LABELS];
    int label_count;
    Ticks low;
    Ticks high;
    bool used;
    bool widened; /* it has gained a label, or a wider range */
} DbcDefinition;

typedef struct {
    const Database *database;
    bool *dropped; /* by statement */
    /* New statements, as whole lines. Attributes go by the scope of their subject, and so do comments. */
    Buffer added[DBC_SECTION_COUNT][DBC_SCOPE_COUNT];
    DbcDefinition definitions[DBC_ATTRIBUTE_COUNT];
    Arena arena; /* for text that must last until it is written */
} DbcRevision;

/* Call dbc_revision_free even after a failure. */
bool dbc_revision_open(DbcRevision *revision, const Database *database);
void dbc_revision_free(DbcRevision *revision);
/* Defines the attributes that were set and that the file lacks, widens those that are too narrow, and appends
 * the whole text. */
void dbc_revision_write(DbcRevision *revision, Buffer *out);

/* Where to write a new statement. */
Buffer *dbc_add(DbcRevision *revision, DbcSection section, DbcScope scope);
/* `statement` may be NULL. */
void dbc_drop(DbcRevision *revision, const DbcStatement *statement);
/* Adds a copy of a statement about a message or a signal, for another of its kind. */
void dbc_carry(DbcRevision *revision, const DbcStatement *statement, DbcSubject subject);
/* Appends a space, and the text in quotes. Its own quotes and control characters are made harmless. */
void dbc_put_string(Buffer *out, const char *text);
void dbc_comment(DbcRevision *revision, DbcSubject subject, const char *text);

/* These replace any value that the file gives the subject. */
void dbc_set_number(DbcRevision *revision, DbcAttribute attribute, DbcSubject subject, Ticks number);
/* Where the attribute turns out to be a number, that is the label's place in the usual list. */
void dbc_set_text(DbcRevision *revision, DbcAttribute attribute, DbcSubject subject, DbcToken text);

#endif
