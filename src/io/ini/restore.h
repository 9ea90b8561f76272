/* Makes a schedule of what a file says, and names each rule that it breaks, with its line. One whose signals
 * were edited can be repaired: each group keeps the signals that may still stand in it, in their order, and
 * the solver places the rest. */
#ifndef IO_INI_RESTORE_H
#define IO_INI_RESTORE_H

#include "io/ini/saved.h"

typedef struct {
    int broken;               /* the number of broken rules */
    Buffer findings;          /* a line "FILE:LINE: ..." for each, safe for a terminal */
    Buffer notes;             /* lines that break no rule, such as a dropped bound; safe too */
    const Schedule *schedule; /* NULL unless `broken` is 0 */
    const Schedule *start;    /* only from restore_repair */
} Checked;

void checked_free(Checked *checked);

/* Adds to `checked`, and sets its schedule if no rule is broken. False only without memory. */
bool restore_schedule(const Saved *saved, const Instance *instance, Checked *checked, Error *error);

/* Counts one broken rule, and lists it unless the list is already too long to read. */
void restore_finding(Checked *checked, const char *file, int line, const char *format, ...) PRINTF_LIKE(4, 5);

/* For a schedule that breaks a rule: keeps what is still right as checked->start, and says in the notes what
 * it did. That may lack signals, so it is only a start for the solver. False only without memory. */
bool restore_repair(const Saved *saved, const Instance *instance, Checked *checked, Error *error);

#endif
