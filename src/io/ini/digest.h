/* Ties a saved lower bound to the problem for which it was proven. It catches edits, not forgery. */
#ifndef IO_INI_DIGEST_H
#define IO_INI_DIGEST_H

#include "base/hash.h"
#include "model/schedule.h"

/* Covers the signals, hs, every MG, the frames, the routes, the method and the bound; not the groups, nor the
 * order of signals. */
Digest digest_bound(const Schedule *schedule, Ticks lower_bound);

#endif
