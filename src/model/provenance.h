/* What an import found that the instance itself no longer shows. A verdict holds only for what was imported,
 * so this stays beside it, on screen and in every file. It is {0} for an instance that was written by hand.
 */
#ifndef MODEL_PROVENANCE_H
#define MODEL_PROVENANCE_H

#include "base/buffer.h"
#include "model/origin.h"

typedef struct {
    int source_signals;  /* in the imported file */
    int left_out;        /* of those, the ones that are not in the instance */
    int rounded;         /* signals whose period was rounded down */
    int foreign_frames;  /* whole messages whose lengths are those of another bus, such as CAN FD on CAN */
    const char *periods; /* the setting for periods, unless it was for the usual harmonic ones; else NULL */
    bool kept;           /* the file's schedule was solved around an earlier one, on a CAN bus */
    const char *details; /* NULL, or whole lines that say what was left out and which periods were rounded */
    /* The file's cyclic messages as they were, where a bus tells their lengths. Loads are fractions of 1. */
    int messages_before;
    double load_before;
    double rounding_cost;        /* the load that rounding their periods adds */
    const char *database;        /* NULL, or the path of the DBC file */
    const char *database_digest; /* tells whether that file has changed since */
    const char *database_fault;  /* NULL, or why that file could not be read again as it was */
    const char *encoding;        /* of that file, if the user named it */
    CanOrigin origin;
} Provenance;

/* Test arena->failed afterwards. */
Provenance provenance_copy(const Provenance *provenance, Arena *arena);
/* Whether a verdict needs a caveat. */
bool provenance_has_caveat(const Provenance *provenance);
/* Appends "877 of 2150 signals left out, 96 periods rounded", or nothing and returns false. */
bool provenance_caveat(const Provenance *provenance, Buffer *out);

#endif
