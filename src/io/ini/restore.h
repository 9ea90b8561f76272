/* Makes a schedule of what a file says, and names each rule that it breaks, with its line. */
#ifndef IO_INI_RESTORE_H
#define IO_INI_RESTORE_H

#include "io/check.h"
#include "io/ini/saved.h"

/* Adds to `checked`, and sets its schedule if no rule is broken. False only without memory. */
bool restore_schedule(const Saved *saved, const Instance *instance, Checked *checked, Error *error);

/* Counts one broken rule, and lists it unless the list is already too long to read. */
void restore_finding(Checked *checked, const char *file, int line, const char *format, ...) PRINTF_LIKE(4, 5);

#endif
