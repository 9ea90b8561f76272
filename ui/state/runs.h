/* A run is one set of values (hs, MG and method) that was tried on an edition of the open file, with the best
 * schedule found for it. */
#ifndef UI_STATE_RUNS_H
#define UI_STATE_RUNS_H

#include "model/schedule.h"
#include "model/statistics.h"
#include "ui/state/edition.h"

#define RUNS_MEMORY_CAP ((size_t)64 << 20)

typedef struct {
    int number; /* from 1, in the order tried */
    Edition *edition;
    Params params;
    Method method;
    const Schedule *schedule; /* never NULL */
    Totals totals;            /* of its fullest link */
    Ticks own_peaks;          /* of the senders on that link, added up */

    double seconds;     /* spent solving */
    bool finished;      /* coming back to it starts no solve */
    bool free_finished; /* the same for its free solve; see FreeResult */
    bool settled;       /* it was exported or kept, so its schedule stays until the user gives it more time */
    bool saved;         /* read from a file, whose lower bound has not been proven again */
    bool pinned;        /* by the user, so that it is never forgotten */
    long last_used;
} Run;

/* Start from {0}. */
typedef struct {
    Run **all; /* by number */
    int count;
    int capacity;
    int forgotten; /* how many have been dropped to save memory */
    long clock;    /* counts uses, for Run.last_used */
} RunList;

Run *runs_find(const RunList *runs, const Edition *edition, const Params *params, Method method);
/* Keeps the better schedule and the higher bound, in a new run if need be. NULL without memory. */
Run *runs_offer(RunList *runs, Edition *edition, const Params *params, const Schedule *schedule);
/* NULL once it is forgotten. */
Run *runs_numbered(const RunList *runs, int number);
void runs_set_free_result(Run *run, FreeResult result);
/* Marks it as just used. */
void runs_touch(RunList *runs, Run *run);
/* Forgets the runs used longest ago until the rest take at most `bytes`; never one that is pinned, settled or
 * `current`. */
void runs_trim(RunList *runs, size_t bytes, const Run *current);
/* The highest bound that the runs prove for these values, or 0. */
Ticks runs_known_bound(const RunList *runs, const Edition *edition, const Params *params, Method method);
void runs_clear(RunList *runs);

#endif
