/* Settles the periods of an import, and reports what that changed and cost. */
#ifndef IO_IMPORT_ROUNDING_H
#define IO_IMPORT_ROUNDING_H

#include "io/import/intake.h"

/* The listing must hold a signal. */
bool rounding_apply(Intake *intake, Error *error);

/* Whether the setting for periods, which may be NULL, asks to leave them alone. */
bool rounding_is_original(const char *setting);

#endif
