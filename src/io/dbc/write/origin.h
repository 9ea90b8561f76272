/* The database that an instance was imported from, read again to be rewritten. An instance that has none gets
 * an empty one. */
#ifndef IO_DBC_WRITE_ORIGIN_H
#define IO_DBC_WRITE_ORIGIN_H

#include "io/dbc/messages.h"

/* Where a signal of the instance stands in the database, as indices. */
typedef struct {
    int message; /* -1 where there is no database */
    int signal;  /* -1 then too, and for a whole message */
} DbcPlace;

/* Start from {0}, and call dbc_origin_free even after a failure. */
typedef struct {
    Source source;
    Database database;
    Matrix matrix;
    bool exists;
    bool single_bytes; /* it is not Unicode, so each byte was read as the character of that number */
    bool crlf;
    DbcPlace *places; /* by signal of the instance */
    int *taken;       /* by message: how many signals and whole messages of the instance it accounts for */
    Arena arena;
} DbcOrigin;

/* Fails unless the database holds just the cyclic traffic of the instance. */
bool dbc_origin_open(DbcOrigin *origin, const Instance *instance, Error *error);
/* Appends text with the database's own encoding and line ends. */
void dbc_origin_encode(const DbcOrigin *origin, const char *text, Buffer *out);
void dbc_origin_free(DbcOrigin *origin);

#endif
