/* What the readers behind `import` share: the user's answers, the signals so far, and the report. */
#ifndef IO_IMPORT_INTAKE_H
#define IO_IMPORT_INTAKE_H

#include "base/quantity.h"
#include "io/file/listing.h"
#include "io/import/settings.h"

/* What a CAN database gives a message that has no transmitter. */
#define PLACEHOLDER_SENDER "Vector__XXX"

typedef struct {
    Source *source;
    const ImportOptions *options;
    Listing listing;
    ImportHints *hints;
    Buffer notes; /* the report, but for its summary */
} Intake;

/* The readers, each in a file of its own. */
bool dbc_read(Intake *intake, Error *error);
bool table_read(Intake *intake, Error *error);

/* Marks a setting as what would mend the error just set. Returns false. */
bool intake_need(Intake *intake, ImportSetting setting);
/* Records what the file suggests for a setting. */
void intake_propose(Intake *intake, ImportSetting setting, const char *value);

/* The period of number * 10^shift nanoseconds, in whole bits. Its error does not say where it is. */
bool intake_time(Intake *intake, Decimal number, int shift, Ticks *period, Error *error);
/* A period that the user gave for `setting`. */
bool intake_period(Intake *intake, ImportSetting setting, const char *text, Ticks *period, Error *error);

#endif
