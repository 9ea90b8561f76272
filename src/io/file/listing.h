/* Signals and settings as a reader finds them, before the model's rules are applied. */
#ifndef IO_FILE_LISTING_H
#define IO_FILE_LISTING_H

#include "io/file/source.h"
#include "model/instance.h"

enum { MAX_PERIOD_LIMITS = 256 };

/* Its strings belong to the source, or to `arena`. */
typedef struct {
    const Source *source;
    const char *name;     /* NULL to go by the file's */
    Ticks bitrate;        /* or 0 */
    Ticks header_size;    /* or UNSET */
    Ticks max_group_size; /* or UNSET */
    bool timed;           /* some period was given as a time */
    PeriodLimit limits[MAX_PERIOD_LIMITS];
    int limit_count;
    Signal *signals;
    int signal_count;
    int capacity;
    size_t text_size;
    Arena arena;
} Listing;

void listing_init(Listing *listing, const Source *source);
void listing_free(Listing *listing);

/* Fails as soon as a limit is passed. */
bool listing_add(Listing *listing, Signal signal, Error *error);
/* hs and MG must be set. */
const Instance *listing_build(const Listing *listing, Error *error);
/* Warns if a guess at the code page touched a name. */
void listing_note_encoding(const Listing *listing, Buffer *notes);

#endif
