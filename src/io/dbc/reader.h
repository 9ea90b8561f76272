/* Imports a CAN database, and opens it again for an instance that came from it. */
#ifndef IO_DBC_READER_H
#define IO_DBC_READER_H

#include "base/hash.h"
#include "io/dbc/database.h"
#include "io/file/decode.h"
#include "io/import/intake.h"

#define DBC_UNKNOWN_PLACE                                                                                    \
    "the place of the database that the signals came from is not known; name it with --database"
#define DBC_MISMATCH(fault)                                                                                  \
    "the database no longer matches the instance: " fault "; import it again, with the bus"

/* Start from {0}, and call dbc_close even after a failure. */
typedef struct {
    Source source;
    TextForm form; /* only if it was read verbatim */
    Database database;
    Matrix matrix; /* with no periods */
    Digest digest;
} DbcFile;

bool dbc_read(Intake *intake, Error *error);
/* For an INI file on a CAN bus that names its database: reads the source's messages (the provenance's origin)
 * from there again, since their ids may have been edited. If it cannot, they stay as the INI file has them,
 * and the provenance tells why. */
void dbc_recall(Intake *intake);

/* Opens the database that an instance came from, or an empty one if there is none. It fails if the messages
 * have changed. `verbatim` text can be written out again byte for byte. Names go into `arena`. */
bool dbc_reopen(DbcFile *file, const Provenance *provenance, const char *instance_path, bool verbatim,
                Arena *arena, Error *error);
void dbc_close(DbcFile *file);

/* Whether a label of VFrameFormat or BusType stands for CAN FD. */
bool dbc_says_flexible_rate(const char *label);

#endif
