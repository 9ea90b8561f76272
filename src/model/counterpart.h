/* Finds the signals of an earlier schedule in a later instance. */
#ifndef MODEL_COUNTERPART_H
#define MODEL_COUNTERPART_H

#include "model/schedule.h"

/* By signal of the earlier instance: its index in the later one, or -1. No index occurs twice. NULL when the
 * arena fails. */
const int *counterparts_find(const Schedule *earlier, const Instance *later, Arena *arena);

#endif
