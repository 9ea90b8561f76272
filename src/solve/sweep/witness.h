/* A validated schedule, summed up so that its worth at any other hs and MG is known at once. */
#ifndef SOLVE_SWEEP_WITNESS_H
#define SOLVE_SWEEP_WITNESS_H

#include "model/schedule.h"

#define NO_SCHEDULE INT64_MAX

enum { REMEMBERED_HEADERS = 31 };

typedef struct {
    Ticks hs;
    Ticks cmax; /* 0 for an empty entry */
    Ticks span;
} Layout;

typedef struct {
    const Schedule *schedule;
    int holders;
    size_t bytes;
    Ticks common_payload; /* the largest in a group under the common MG, or 0 when there is no such group */
    Ticks most_hs;        /* that the periods with an MG of their own leave room for */
    Layout remembered[REMEMBERED_HEADERS];
    int fewest_headers; /* in an interval of a link */
    int load_count;
    Ticks loads[]; /* the largest among the intervals of fewest_headers + i headers, or 0 */
} Witness;

/* `params` says which periods have an MG of their own. NULL without memory. */
Witness *witness_new(const Schedule *schedule, const Params *params);
void witness_free(Witness *witness);

bool witness_obeys(const Witness *witness, Ticks hs, Ticks mg);
/* Both give NO_SCHEDULE without memory. */
Ticks witness_cmax(Witness *witness, Ticks hs);
Ticks witness_span(Witness *witness, Ticks hs);

#endif
