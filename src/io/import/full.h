/* Finds the messages that are full: those that regrouping could not improve on. */
#ifndef IO_IMPORT_FULL_H
#define IO_IMPORT_FULL_H

#include "io/import/intake.h"

/* A message whose signals would otherwise be regrouped. */
typedef struct {
    const MatrixMessage *message;
    Ticks period;
    Ticks length; /* on the link as it is, or NO_FRAME if it may not stay whole */
    bool stays;   /* the result */
} FullCandidate;

/* The listing must have a bus. False without memory. */
bool full_choose(const Intake *intake, const Matrix *matrix, FullCandidate *candidates, int count);

#endif
