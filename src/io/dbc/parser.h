/* The parts of a CAN database that matter here: messages, their signals, and two attributes. */
#ifndef IO_DBC_PARSER_H
#define IO_DBC_PARSER_H

#include "io/dbc/lexer.h"

typedef struct {
    DbcToken name;
    int size; /* in bits, or -1 where the line is malformed, which matters only if the signal is used */
    int line;
} DbcSignal;

typedef struct {
    DbcToken name;
    DbcToken sender;
    uint32_t id;
    int bytes; /* or -1, likewise */
    int line;
    int first; /* its signals are signals[first .. first + count) */
    int count;
    bool multiplexed;
} DbcMessage;

typedef enum { DBC_CYCLE_TIME, DBC_SEND_TYPE, DBC_ATTRIBUTE_COUNT } DbcAttribute;

typedef struct {
    DbcToken value;
    uint32_t id;
    DbcAttribute attribute;
    int line; /* 0 for none */
} DbcSetting;

enum { DBC_MOST_LABELS = 256 };

/* Start from {0}. */
typedef struct {
    DbcMessage *messages;
    int message_count;
    int message_capacity;
    DbcSignal *signals;
    int signal_count;
    int signal_capacity;
    DbcSetting *settings;
    int setting_count;
    int setting_capacity;
    DbcSetting defaults[DBC_ATTRIBUTE_COUNT];
    DbcToken send_types[DBC_MOST_LABELS];
    int send_type_count;
} Database;

bool dbc_parse(const Source *source, Database *database, Error *error);
/* The message's own value, else the file's default. */
const DbcSetting *dbc_setting(const Database *database, const DbcMessage *message, DbcAttribute attribute);
void dbc_free(Database *database);

#endif
