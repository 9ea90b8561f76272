/* The first and last lines of an import's report. */
#ifndef IO_IMPORT_SUMMARY_H
#define IO_IMPORT_SUMMARY_H

#include "io/import/intake.h"

/* Appends the whole report: what the instance holds, the intake's notes, and what is known of the bus. */
void summary_write(Buffer *report, const Instance *instance, const Intake *intake);

#endif
