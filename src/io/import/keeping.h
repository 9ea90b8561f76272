/* Which messages the user wants kept whole. */
#ifndef IO_IMPORT_KEEPING_H
#define IO_IMPORT_KEEPING_H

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
} Keeping;

/* Reads the setting. Without a bus nothing is kept. */
bool keeping_read(Intake *intake, Keeping *keeping, Error *error);
/* Whether the user asked for the message, by its name or with all others. */
bool keeping_wants(Keeping *keeping, const char *name);
/* Fails if a pattern has matched no name, since a typing mistake would tear apart what was meant to stay. */
bool keeping_check(Intake *intake, const Keeping *keeping, Error *error);

#endif
