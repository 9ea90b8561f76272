/* A role is what a column can give, such as the period. A pick is the user's own choice of a column for one.
 */
#ifndef IO_TABLE_COLUMNS_ROLE_H
#define IO_TABLE_COLUMNS_ROLE_H

#include "base/buffer.h"

typedef enum {
    ROLE_NAME,
    ROLE_SIZE,
    /* From here to the route, a message's cells hold for its signals. */
    ROLE_PERIOD,
    ROLE_SENDER,
    ROLE_MESSAGE,
    ROLE_ID,
    ROLE_LENGTH,
    ROLE_SEND_TYPE,
    ROLE_ROUTE,
    ROLE_SIGNAL_PERIOD,
    ROLE_MULTIPLEX,
    ROLE_MULTIPLEX_VALUE,
    ROLE_START_BIT,
    ROLE_START_BYTE,
    ROLE_END_BIT,
    ROLE_END_BYTE,
    ROLE_BYTE_ORDER,
    /* The rest only describe a signal, for a CAN database. */
    ROLE_SCALE,
    ROLE_OFFSET,
    ROLE_MINIMUM,
    ROLE_MAXIMUM,
    ROLE_RANGE,
    ROLE_UNIT,
    ROLE_SIGNED,
    ROLE_TYPE,
    ROLE_RECEIVERS,
    ROLE_COMMENT,
    ROLE_COUNT,
    ROLE_NONE = ROLE_COUNT,
    ROLE_USUAL_COUNT = ROLE_ROUTE + 1 /* the roles whose cells a Row holds itself */
} ColumnRole;

/* As --columns spells it. */
const char *role_name(ColumnRole role);
const char *role_help(ColumnRole role);
/* Whether it is a size or a length, and whether it is that or a period. */
bool role_is_size(ColumnRole role);
bool role_is_measure(ColumnRole role);
/* Whether it bears on the schedule, unlike no role and those that only describe. */
bool role_is_structural(ColumnRole role);

typedef struct {
    enum { PICK_UNSAID, PICK_NONE, PICK_COLUMN } kind;
    char heading[128];
    int column; /* where `heading` also reads as a column's letters, else -1 */
} ColumnPick;

/* Reads a text such as `name=G,period="Cycle Time",sender=none`, or NULL. */
bool picks_read(const char *text, ColumnPick picks[ROLE_COUNT], Error *error);

/* Adds a role to such a text. The word LETTER stands for its column, which only the user can know. */
void picks_propose(Buffer *text, ColumnRole role);

#endif
