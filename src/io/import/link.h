/* The settings that describe the link: its bus, rates and slot, and hs and MG. */
#ifndef IO_IMPORT_LINK_H
#define IO_IMPORT_LINK_H

#include "io/import/intake.h"

/* What the user gave. */
typedef struct {
    const Bus *bus;       /* or NULL */
    Ticks bitrate;        /* or 0 */
    Ticks data_bitrate;   /* or 0 */
    Ticks slot;           /* or 0 */
    Ticks header_size;    /* or UNSET */
    Ticks max_group_size; /* or UNSET */
} LinkSettings;

bool link_read(Intake *intake, LinkSettings *link, Error *error);
/* Puts the bus, the rates and the slot in place of the listing's. Returns whether any length or period
 * changes. */
bool link_override(Intake *intake, const LinkSettings *link);
/* Does the same with hs and MG. */
void link_override_params(Listing *listing, const LinkSettings *link);
/* Once the file is read: fails if the user's settings do not go with each other or with the file's. */
bool link_check(Intake *intake, const LinkSettings *link, Error *error);
/* Marks hs and MG as needed, where they are needed and not given. */
void link_need_params(Intake *intake);
/* Fails unless the bit rate, hs and MG are there where they are needed, and names all that are not. */
bool link_is_complete(Intake *intake, Error *error);

#endif
