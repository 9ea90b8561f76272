/* A database's messages as a matrix, which the reader and the writer must see alike. */
#ifndef IO_DBC_MESSAGES_H
#define IO_DBC_MESSAGES_H

#include "base/hash.h"
#include "io/dbc/database.h"
#include "io/import/matrix.h"

/* Messages and signals keep their indices, and get their whole names. Periods are left at 0. */
bool dbc_matrix(const Database *database, Arena *arena, Matrix *matrix, Error *error);

/* Whether a label of VFrameFormat or BusType stands for CAN FD. */
bool dbc_says_flexible_rate(const char *label);

/* A hash of all that an import takes from the database. Comments, scales and the like may change freely. */
Digest dbc_digest(const Database *database, const Matrix *matrix);

#endif
