/* The one set of rules that turns a database's or a table's messages into signals to schedule. */
#ifndef IO_IMPORT_RULES_H
#define IO_IMPORT_RULES_H

#include "io/import/intake.h"
#include "io/import/matrix.h"

/* Fills the intake's listing, and reports what was left out, renamed or kept whole. It applies the default
 * period, for which the listing's `timed` must be set by now. It fails if nothing is left to schedule. */
bool rules_apply(Intake *intake, Matrix *matrix, Error *error);

#endif
