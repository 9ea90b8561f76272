/* Why a schedule does not show that the signals fit, and what would help. It states only what the
 * schedule's method proves. */
#ifndef MODEL_DIAGNOSIS_H
#define MODEL_DIAGNOSIS_H

#include "model/schedule.h"

enum { DIAGNOSIS_TEXT_SIZE = 512 };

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
    int link;           /* the one that the cause overfills, or else the fullest */
    Ticks hs_that_fits; /* the largest with which these very groups fit, or -1 */
    bool rate_helps;    /* the link may be so much faster that they fit */
    char why[DIAGNOSIS_TEXT_SIZE];
    char help[DIAGNOSIS_TEXT_SIZE];
    /* The senders and periods that weigh most; "" where none is to blame. */
    char heaviest[DIAGNOSIS_TEXT_SIZE];
} Diagnosis;

Diagnosis diagnose(const Schedule *schedule);
/* Appends its texts as long lines, safe for a terminal; nothing if the schedule fits. */
void diagnosis_write(Buffer *out, const Schedule *schedule);

#endif
