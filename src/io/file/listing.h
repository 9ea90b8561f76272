/* A listing holds signals and settings as a reader finds them, before the model's rules are applied. */
#ifndef IO_FILE_LISTING_H
#define IO_FILE_LISTING_H

#include "io/file/source.h"
#include "model/instance.h"

enum { MAX_PERIOD_LIMITS = 256 };

/* Its strings belong to the source, or to `arena`. */
typedef struct {
    const Source *source;
    /* The name is NULL to go by the file's, and hs and MG are UNSET until they are given. The arrays grow
     * through the functions below. */
    InstanceParts parts;
    int name_line;
    int data_bitrate_line;
    bool timed;    /* some period was given as a time */
    bool in_ticks; /* some period of an INI file was given in ticks */
    PeriodLimit limit_space[MAX_PERIOD_LIMITS];
    int frame_capacity;
    int route_capacity;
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
