/* Makes the periods of an import harmonic, and reports what that changed and cost. */
#ifndef IO_IMPORT_ROUNDING_H
#define IO_IMPORT_ROUNDING_H

#include "io/import/intake.h"

/* The listing must hold a signal. */
bool rounding_apply(Intake *intake, Error *error);

#endif
