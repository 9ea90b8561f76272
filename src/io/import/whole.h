/* Which messages stay whole, by the choice of --keep-messages or because their signals guard them. */
#ifndef IO_IMPORT_WHOLE_H
#define IO_IMPORT_WHOLE_H

#include "io/import/intake.h"
#include "io/import/matrix.h"

enum { MOST_PATTERNS = 256 };

typedef struct {
    bool all;
    bool protected_ones;
    bool full_ones;
    const char *patterns[MOST_PATTERNS];
    bool matched[MOST_PATTERNS];
    int pattern_count;
} WholeChoice;

/* Reads the setting. Without a bus nothing is kept. */
bool whole_read(Intake *intake, WholeChoice *choice, Error *error);
/* Whether the user asked for the message, by its name or with all others. */
bool whole_is_asked_for(WholeChoice *choice, const char *name);
/* Fails if a pattern has matched no name, since a typing mistake would tear apart what was meant to stay. */
bool whole_check(Intake *intake, const WholeChoice *choice, Error *error);

/* Whether the names of its signals speak of a counter or a checksum, which regrouping would break. */
bool whole_is_guarded(const Matrix *matrix, const MatrixMessage *message);

#endif
