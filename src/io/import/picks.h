/* Puts what the rules have picked from a matrix into the listing, under its final names. */
#ifndef IO_IMPORT_PICKS_H
#define IO_IMPORT_PICKS_H

#include "io/import/intake.h"

/* A signal or a whole message on its way into the listing. */
typedef struct {
    Signal signal;
    const char *prefix; /* the name of its message, or "" if it needs none */
    const char *route;
    bool big_endian;
    Ticks least_gap;
    int order; /* in which it was picked, which settles ties between picks of one line */
} Pick;

/* Sorts the picks into the order of the file. */
bool picks_list(Intake *intake, Pick *picks, int count, Error *error);

#endif
