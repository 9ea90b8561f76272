/* Writes a schedule as a CAN database: the one that it came from with the scheduled messages replaced, or a
 * new one with all that a table said. Names, ids and places come from model/can.h. */
#ifndef IO_DBC_WRITE_WRITER_H
#define IO_DBC_WRITE_WRITER_H

#include "model/schedule.h"

/* Tells, before any solving, what would keep a schedule of this instance from being written. */
bool dbc_admits(const Instance *instance, Error *error);
/* The schedule must be valid. `remark` goes into the database's comment. */
bool dbc_write(Buffer *out, const Schedule *schedule, const char *remark, Error *error);

#endif
