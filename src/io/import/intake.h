/* An intake is the state of opening one file, which all its steps share: the user's settings, the signals so
 * far, and the report. */
#ifndef IO_IMPORT_INTAKE_H
#define IO_IMPORT_INTAKE_H

#include "base/quantity.h"
#include "io/file/listing.h"
#include "io/import/matrix.h"
#include "io/import/settings.h"

/* A message as the file has it. */
typedef struct {
    Ticks length; /* on the link */
    Ticks period;
} FormerMessage;

typedef struct {
    Source *source;
    const ImportOptions *options;
    const Instance *earlier; /* which a database or table follows, or NULL; see LoadRequest */
    Listing listing;
    ImportHints *hints;
    Buffer notes;   /* the report, but for its summary */
    Buffer details; /* the lines of the report that stay with the instance */
    /* From a matrix, in the listing's arena: */
    bool *big_endian;      /* by signal of the listing */
    Ticks *least_gaps;     /* likewise: the least time between two frames of its message, or 0 */
    FormerMessage *former; /* as many as the provenance's messages_before; NULL where they are not known */
} Intake;

/* Marks a setting as what would mend the error just set. Returns false. */
bool intake_need(Intake *intake, ImportSetting setting);
/* Records what the file suggests for a setting. */
void intake_propose(Intake *intake, ImportSetting setting, const char *value);

/* Adds a line to the report that also stays with the instance. */
void intake_detail(Intake *intake, const char *format, ...) PRINTF_LIKE(2, 3);

/* The period of number * 10^shift nanoseconds, in whole bits. Its error does not say where it is. */
bool intake_time(Intake *intake, Decimal number, int shift, Ticks *period, Error *error);
/* A period that the user gave for `setting`. */
bool intake_period(Intake *intake, ImportSetting setting, const char *text, Ticks *period, Error *error);
/* Cuts the next item, trimmed, from a list with commas. *rest becomes NULL after the last. */
char *intake_next_item(char **rest);

/* The steps of an import that follow the reading of the file, in their order. Each has a file of its own. */

/* Fills the listing from a database's or a table's messages, and reports what was left out, renamed or kept
 * whole. It applies the default period, for which the listing's `timed` must be set by now. It fails if
 * nothing is left to schedule. */
bool rules_apply(Intake *intake, Matrix *matrix, Error *error);
/* Turns a table's route or path column into routes. `cells` has one for each signal of the listing; if all
 * are "", nothing is done. A route belongs to a sender, so a device with several becomes a sender for each:
 * camera/1, camera/2. */
bool routes_apply(Intake *intake, const char *const *cells, Error *error);
/* Settles the periods, and reports what that changed and cost. The listing must hold a signal. */
bool period_rounding_apply(Intake *intake, Error *error);
/* On a CAN bus, keeps signals apart whose byte orders might not fit one frame together. */
bool byte_order_separate(Intake *intake, Error *error);

#endif
