/* Signals and settings as a reader finds them, before the model's rules are applied. */
#ifndef IO_FILE_LISTING_H
#define IO_FILE_LISTING_H

#include "io/file/source.h"
#include "model/instance.h"

enum { MAX_PERIOD_LIMITS = 256 };

/* Its strings belong to the source, or to `arena`. */
typedef struct {
    const Source *source;
    const char *name; /* NULL to go by the file's */
    int name_line;
    Ticks bitrate;        /* or 0 */
    Ticks header_size;    /* or UNSET */
    Ticks max_group_size; /* or UNSET */
    bool timed;           /* some period was given as a time */
    bool in_ticks;        /* some period of an INI file was given in ticks */
    PeriodLimit limits[MAX_PERIOD_LIMITS];
    int limit_count;
    const Bus *bus;     /* or NULL */
    Ticks data_bitrate; /* or 0 */
    int data_bitrate_line;
    Ticks slot; /* or 0 */
    Frame *frames;
    int frame_count;
    int frame_capacity;
    NamedRoute *routes;
    int route_count;
    int route_capacity;
    Provenance provenance;
    const SavedLabel *labels;
    int label_count;
    Signal *signals; /* with the whole messages */
    int signal_count;
    int capacity;
    size_t text_size;
    Arena arena;
} Listing;

void listing_init(Listing *listing, const Source *source);
void listing_free(Listing *listing);

/* These fail as soon as a limit is passed. */
bool listing_add(Listing *listing, Signal signal, Error *error);
bool listing_add_frame(Listing *listing, Frame frame, Error *error);
/* The array of links is copied, but not the names. */
bool listing_add_route(Listing *listing, NamedRoute route, Error *error);
/* Whether hs and MG must be given: frames supply their own, and whole messages need neither. */
bool listing_needs_params(const Listing *listing);
/* It fails if hs or MG is needed and UNSET. */
const Instance *listing_build(const Listing *listing, Error *error);
/* Warns if a guess at the code page touched a name. */
void listing_note_encoding(const Listing *listing, Buffer *notes);
/* Warns of routes whose sender sends nothing. */
void listing_note_idle_routes(const Instance *instance, Buffer *notes);

#endif
