/* Settles the periods of an import, and reports what that changed and cost. */
#ifndef IO_IMPORT_ROUNDING_H
#define IO_IMPORT_ROUNDING_H

#include "io/import/intake.h"

/* The listing must hold a signal. */
bool rounding_apply(Intake *intake, Error *error);

/* Whether the setting for periods, which may be NULL, asks to leave them alone. */
bool rounding_is_original(const char *setting);

/* The most milliseconds that come to no more than `period`, when rounded down to whole bits. */
Ticks rounding_milliseconds(Ticks period, Ticks bitrate);
/* Whether they come to just that period. */
bool rounding_is_whole(Ticks period, Ticks bitrate);

#endif
