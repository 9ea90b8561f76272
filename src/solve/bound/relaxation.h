/* The fluid relaxation for one target Cmax: payload may be cut anywhere, but groups are whole. */
#ifndef SOLVE_BOUND_RELAXATION_H
#define SOLVE_BOUND_RELAXATION_H

#include "solve/packing.h"

enum { MOST_CELLS = 32768 };

/* The classes of one level, taken as one. Sizes are in cells. */
typedef struct {
    int header;
    int shortest; /* group, with its header */
    int longest;
    bool single; /* a node has at most one group */
    Ticks payload;
    Ticks least; /* groups */
    Ticks most;
    int least_room; /* that an interval has left after this level; neither rises from one level to the next */
    int most_room;
    int set_aside; /* longest groups that every node has besides */
} Bundle;

typedef struct {
    const Problem *problem;
    Ticks cell;                 /* units in a cell */
    Bundle bundles[MAX_LEVELS]; /* by level; the root's tells only the room below it */
} Relaxation;

/* The relaxation knows only one link on which sizes are linear. */
bool relaxation_applies(const Problem *problem);
/* Every schedule that meets the target obeys it. False where it would be too coarse to help. */
bool relaxation_plain(Relaxation *relaxation, const Packings *packings, Ticks target);
/* Every schedule with just so many groups in each level above the leaves obeys it too. It forgets which
 * levels hold the full groups, which spares the search many cases that are all alike. False when too large.
 */
bool relaxation_pooled(Relaxation *pooled, const Relaxation *plain, const Ticks *groups);
/* Only intervals within `band` groups of the average interval. It is quicker, and its mixes are nearer to a
 * tree, but it proves nothing. False where it would be too coarse to help. */
bool relaxation_narrowed(Relaxation *relaxation, const Packings *packings, Ticks target, double band);

/* Cells that all intervals together have to spare when each level has its least number of groups. */
double relaxation_slack(const Relaxation *relaxation);

#endif
