/* Turns a table's route or path column into routes. */
#ifndef IO_IMPORT_ROUTES_H
#define IO_IMPORT_ROUTES_H

#include "io/import/intake.h"

/* `cells` has one for each signal of the listing; if all are "", nothing is done. A route belongs to a
 * sender, so a device with several becomes a sender for each: camera/1, camera/2. */
bool routes_apply(Intake *intake, const char *const *cells, Error *error);

#endif
