/* Reads the sections of an instance, and hands those of a saved schedule to io/ini/saved.h. */
#ifndef IO_INI_READER_H
#define IO_INI_READER_H

#include "io/file/listing.h"
#include "io/ini/saved.h"

typedef struct {
    Ticks bitrate;   /* for periods that are times, or 0 for the file's; the listing gets the file's */
    bool round_down; /* a time need not be a whole number of bits */
} IniOptions;

/* hs and MG are left UNSET where the file lacks them. */
bool ini_read(Source *source, IniOptions options, Listing *listing, Saved *saved, Buffer *notes,
              Error *error);

#endif
