/* Why a schedule of the joint problem overflows T0, and what would help. It states only what is proven. */
#ifndef MODEL_DIAGNOSIS_H
#define MODEL_DIAGNOSIS_H

#include "model/schedule.h"

enum { DIAGNOSIS_TEXT_SIZE = 320 };

typedef enum {
    CAUSE_NONE, /* it fits */
    CAUSE_LONG_SIGNAL,
    CAUSE_PAYLOAD,
    CAUSE_HEADERS,
    CAUSE_PLACEMENT, /* only the schedule's lower bound shows it */
    CAUSE_UNDECIDED
} Cause;

typedef struct {
    Cause cause;
    Ticks least_load;   /* what the cause forces on some interval */
    Ticks hs_that_fits; /* the largest with which these very groups fit, or -1 */
    char why[DIAGNOSIS_TEXT_SIZE];
    char help[DIAGNOSIS_TEXT_SIZE];
} Diagnosis;

Diagnosis diagnose(const Schedule *schedule);

#endif
