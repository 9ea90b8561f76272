/* Writes a message that is made of scheduled signals, with all that the database says about them. */
#ifndef IO_DBC_WRITE_MESSAGE_H
#define IO_DBC_WRITE_MESSAGE_H

#include "io/dbc/write/attributes.h"
#include "io/dbc/write/plan.h"

/* The plan's frame of that index, but for its timing and its frame format. */
void dbc_write_message(const DbcPlan *plan, int index, DbcAttributes *attributes);

#endif
