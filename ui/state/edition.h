/* The open file as it was once read. A reload or another bus gives a new edition, and each run holds on to
 * its own. */
#ifndef UI_STATE_EDITION_H
#define UI_STATE_EDITION_H

#include "ui/state/origin.h"

/* A schedule that later readings are solved around. */
typedef struct {
    const Schedule *schedule; /* or NULL */
    int run;                  /* its number, or 0 for the file that the command line names */
} Lock;

typedef struct {
    int references;
    const Instance *instance;
    Lock lock;
    /* Of the latest reading that gave this instance: */
    Origin origin;
    uint64_t stamp;
    Params own_params; /* as the file gives them, */
    Params params;     /* and with the settings applied */
    Buffer notes;
    FileKind kind;
    bool imported;
    bool has_schedule;
} Edition;

/* NULL with an error when the locked schedule cannot be kept, or without memory. */
Edition *edition_new(const Instance *instance, Lock lock, Error *error);
Edition *edition_retain(Edition *edition);
void edition_release(Edition *edition);
/* Records a reading that gave the edition's instance, and takes its notes. */
void edition_record(Edition *edition, const Origin *origin, Loaded *loaded);
/* Whether it has the same signals on the same links, whatever its hs, MG and lock. */
bool edition_holds(const Edition *edition, const Instance *instance);

#endif
