/* What the command line asks of the screen. */
#ifndef UI_STATE_OPTIONS_H
#define UI_STATE_OPTIONS_H

#include "io/load.h"

#define UI_DEFAULT_TIME_LIMIT 10.0

typedef struct {
    const char *file;     /* NULL starts in the file picker */
    ImportOptions import; /* for that file, or the one picked */
    Method method;
    const char *limits;                 /* MG per period, as P takes it, or NULL */
    const char *keep;                   /* a saved schedule to solve around, or NULL */
    double time_limit;                  /* seconds a solve, or 0 for none */
    int threads;                        /* 0 for one a core */
    const char *const *example_folders; /* ends with NULL; the picker lists the first that has files */
} UiOptions;

#endif
