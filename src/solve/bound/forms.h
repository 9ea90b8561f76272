/* Builds the fluid relaxation in its three forms. */
#ifndef SOLVE_BOUND_FORMS_H
#define SOLVE_BOUND_FORMS_H

#include "solve/bound/relaxation.h"

/* Every schedule that meets the target obeys it. Beyond `detail`, up to `if_cheap`, a level gets what costs
 * it little. False where it would be too coarse to help. */
bool relaxation_build(Relaxation *relaxation, const Packings *packings, Ticks target, Detail detail,
                      Detail if_cheap);
/* Only for the paper's link. Every schedule with just so many groups in each level above the leaves obeys it.
 * It forgets which levels hold the full groups, which spares the search many cases that are all alike. False
 * when too large. */
bool relaxation_pooled(Relaxation *relaxation, const Packings *packings, Ticks target, const Ticks *groups);
/* Only intervals within `band` groups of the average one, with a level's classes as one. It is quicker, and
 * its mixes are nearer to a tree, but it proves nothing. False where it would be too coarse to help. */
bool relaxation_narrowed(Relaxation *relaxation, const Packings *packings, Ticks target, double band);
/* The units that all intervals together have to spare when each class has its least load. */
double relaxation_slack(const Packings *packings, Ticks target);

#endif
