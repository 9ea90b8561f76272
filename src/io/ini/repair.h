/* Repairs a saved schedule whose signals were edited. Each group keeps the signals that may still stand in
 * it, in their order, and the solver places the rest. */
#ifndef IO_INI_REPAIR_H
#define IO_INI_REPAIR_H

#include "io/ini/restore.h"

/* For a schedule that breaks a rule: keeps what is still right as checked->start, and says in the notes what
 * it did. That may lack signals, so it is only a start for the solver. False only without memory. */
bool repair_schedule(const Saved *saved, const Instance *instance, Checked *checked, Error *error);

#endif
