/* A distinct C identifier for each signal, whatever its name. */
#ifndef IO_EXPORT_IDENTIFIERS_H
#define IO_EXPORT_IDENTIFIERS_H

#include "model/instance.h"

/* By signal index, in `arena`; NULL without memory. They may start with a digit, so give them a prefix. They
 * depend on the names alone, not on the schedule or the order of the file. */
const char **identifiers_make(const Instance *instance, Arena *arena);

#endif
