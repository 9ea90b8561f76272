/* What a set of periods comes to: T0, the intervals and the chains. */
#ifndef MODEL_PERIODS_H
#define MODEL_PERIODS_H

#include "model/instance.h"

/* Their least common multiple over their greatest common divisor, or INT64_MAX if that is more. */
Ticks periods_interval_count(const Ticks *periods, int count);
/* Cuts periods that pass MAX_INTERVALS down to some that still do, and of which none can be spared. Returns
 * how many those are. */
int periods_blame(Ticks *periods, int count);

/* For instance_new, once the signals are in place. False with an error past the limit on intervals. */
bool periods_build_levels(Instance *instance, Error *error);

#endif
