/* Completes a partial plan within given limits, or proves that this cannot be done. */
#ifndef SOLVE_SEARCH_BACKTRACK_H
#define SOLVE_SEARCH_BACKTRACK_H

#include "solve/search/rooms.h"
#include "solve/strategy.h"

/* What one search leaves for the next on the same problem. */
typedef struct {
    Fingerprint *failed; /* a hash table of states that led nowhere */
    int failed_count;
    double *conflicts; /* by class: how often it ended a branch, of late */
} Lessons;

typedef enum { FOUND_PLAN, FOUND_IMPOSSIBLE, FOUND_NOTHING } Finding;

/* False where the search's tables or sums would be too large. */
bool backtrack_is_practical(const Turn *turn);
/* Remembers up to 2 to the power of `most_bits` failures; fewer for a tiny problem. Test arena->failed
 * afterwards. */
Lessons lessons_new(const Problem *problem, int most_bits, Arena *arena);

/* Gives each waiting signal that crosses one of the links a new group or a kept one, within about `steps`.
 * The plan's groups must all have nodes, and no group's id may be a waiting signal. The root's classes
 * count with their least load, whatever the plan says. The plan changes only with FOUND_PLAN. With
 * `by_level`, the search takes the same course each time, so that it resumes where the last one stopped. */
Finding backtrack(Turn *turn, Lessons *lessons, const Limits *limits, bool by_level, int64_t steps,
                  Plan *plan);

#endif
