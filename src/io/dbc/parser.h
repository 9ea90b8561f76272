/* Finds the statements of a CAN database. */
#ifndef IO_DBC_PARSER_H
#define IO_DBC_PARSER_H

#include "io/dbc/database.h"

/* The database points into the source. Call dbc_free even after a failure. */
bool dbc_parse(const Source *source, Database *database, Error *error);

#endif
