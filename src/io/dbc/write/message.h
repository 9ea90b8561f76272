/* Writes a message into a new revision of a database, with all that its source says about it and its signals.
 */
#ifndef IO_DBC_WRITE_MESSAGE_H
#define IO_DBC_WRITE_MESSAGE_H

#include "io/dbc/write/revision.h"
#include "model/can.h"

/* A node of a database that is made from a table or from a bare instance. */
typedef struct {
    const char *name;  /* as the source has it */
    const char *whole; /* as a symbol of any length */
    const char *cut;   /* as a symbol that a DBC has room for */
} DbcNode;

typedef struct {
    const Schedule *schedule;
    const CanPlan *plan;
    const CanOrigin *origin;
    const Database *database; /* the source, or an empty one */
    DbcRevision revision;
    DbcNode *nodes; /* sorted as by text_compare_folded */
    int node_count;
    int node_capacity;
} DbcWriter;

/* A DBC allows 32 characters, and gives a longer name in an attribute. This cuts and numbers those names from
 * `first` on that are too long or repeat an earlier one. */
void dbc_shorten(const char **names, int first, int count, Arena *arena);
/* Cuts the next name from a list between commas, or gives NULL at its end. */
const char *dbc_next_receiver(const char **rest, Arena *arena);
/* As the file writes it. */
uint32_t dbc_id(const DbcWriter *writer, const CanMessage *message);

/* Writes all but the timing and the frame format. `group` is NULL for a table's message that is left out. */
void dbc_write_message(DbcWriter *file, const CanMessage *message, const Group *group, const char *cut_name);
/* Makes the send type and the least gap between frames suit a scheduled message, also one that stays whole.
 */
void dbc_write_sending(DbcWriter *file, const CanMessage *message, const Group *group, Ticks cycle_time);

#endif
