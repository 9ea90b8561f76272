/* What a file records beside the problem, such as what its import left out. It stands in marked comments,
 * `;@ttsched key = value`, so that a file of format 1 can carry it and still open in the first release. */
#ifndef IO_INI_MARKS_H
#define IO_INI_MARKS_H

#include "io/ini/lexer.h"
#include "model/params.h"
#include "model/provenance.h"

/* Whole numbers come first, then loads, then texts. */
typedef enum {
    MARK_SOURCE_SIGNALS,
    MARK_LEFT_OUT,
    MARK_ROUNDED,
    MARK_FOREIGN_FRAMES,
    MARK_MESSAGES_BEFORE,
    MARK_KEPT,
    MARK_BROKEN_MG,
    MARK_LOAD_BEFORE,
    MARK_ROUNDING_COST,
    MARK_PERIODS,
    MARK_DATABASE,
    MARK_DATABASE_DIGEST,
    MARK_ENCODING,
    MARK_DETAIL,
    MARK_SOURCE_MESSAGE,
    MARK_SOURCE_SIGNAL,
    MARK_INNER, /* only in files of ttsched 1.1 */
    MARK_COUNT
} Mark;

/* Start from {0}, and call marks_free. */
typedef struct {
    Ticks numbers[MARK_COUNT]; /* loads are in billionths */
    const char *texts[MARK_COUNT];
    Buffer details;
    CanOrigin origin;
    int message_capacity;
    int signal_capacity;
} Marks;

/* A key that is not known is a plain comment. The error does not say where it is. */
bool marks_read(Marks *marks, const IniEntry *entry, Error *error);
/* Test arena->failed afterwards. */
Provenance marks_provenance(const Marks *marks, Arena *arena);
void marks_free(Marks *marks);

/* These write nothing for a value of 0, or for an instance that was written by hand. */
void marks_write_number(Buffer *out, Mark mark, Ticks value);
void marks_write_provenance(Buffer *out, const Provenance *provenance);
/* It is long, and of no interest to people, so it goes below the signals. */
void marks_write_origin(Buffer *out, const CanOrigin *origin);

#endif
