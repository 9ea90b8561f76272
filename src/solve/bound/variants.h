/* Builds the three variants of the fluid relaxation for a target Cmax, in the problem's units. The problem
 * must not be tied. Each gives false where the relaxation would be too large, or too coarse to help. */
#ifndef SOLVE_BOUND_VARIANTS_H
#define SOLVE_BOUND_VARIANTS_H

#include "solve/bound/relaxation.h"

/* It has a solution if any schedule meets the target. Each level gets up to `detail` as far as the pricing
 * can afford it, and beyond that up to `if_cheap` where this adds little. */
bool relaxation_plain(Relaxation *relaxation, const Packings *packings, Ticks target, Detail detail,
                      Detail if_cheap);
/* So has this. Every level below the root must have payload, and every group's size must be hs > 0 plus its
 * payload. */
bool relaxation_pooled(Relaxation *relaxation, const Packings *packings, Ticks target);
/* It proves nothing. After each level, its patterns leave within `band` longest groups of the average room.
 */
bool relaxation_narrowed(Relaxation *relaxation, const Packings *packings, Ticks target, double band);

#endif
