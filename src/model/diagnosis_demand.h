/* The least that any schedule must send over each link, by counts that a user can check by hand. */
#ifndef MODEL_DIAGNOSIS_DEMAND_H
#define MODEL_DIAGNOSIS_DEMAND_H

#include "model/instance.h"

/* By level, in ticks for one of its periods. Whole messages count in all three. */
typedef struct {
    Ticks payload[MAX_LEVELS];
    Ticks load[MAX_LEVELS];            /* with the fewest headers that MG allows */
    Ticks load_without_mg[MAX_LEVELS]; /* with the fewest that the frames allow */
    const Signal *longest[MAX_LEVELS]; /* as a group by itself; NULL where the level sends nothing */
} Demand;

/* One for each link, for the caller to free; NULL without memory. */
Demand *demand_by_link(const Instance *instance, const Params *params);
/* Whichever makes the longer group by itself. Either may be NULL. */
const Signal *demand_longer(const Instance *instance, Ticks hs, const Signal *a, const Signal *b);

#endif
