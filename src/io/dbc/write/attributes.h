/* Sets attributes in a new edition, in the form that the file's own definitions call for. */
#ifndef IO_DBC_WRITE_ATTRIBUTES_H
#define IO_DBC_WRITE_ATTRIBUTES_H

#include "io/dbc/write/edition.h"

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
    DbcEdition *edition;
    DbcDefinition of[DBC_ATTRIBUTE_COUNT];
} DbcAttributes;

void dbc_attributes_open(DbcAttributes *attributes, DbcEdition *edition);
/* These replace any value that the file gives the subject. */
void dbc_set_number(DbcAttributes *attributes, DbcAttribute attribute, DbcSubject subject, Ticks number);
/* Where the attribute turns out to be a number, that is the label's place in the usual list. */
void dbc_set_text(DbcAttributes *attributes, DbcAttribute attribute, DbcSubject subject, DbcToken text);
/* Defines the attributes that were set and that the file lacks, and widens those that are too narrow. */
void dbc_attributes_close(const DbcAttributes *attributes);

#endif
