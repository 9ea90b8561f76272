/* The interactive application, as the command line sees it. */
#ifndef UI_UI_H
#define UI_UI_H

#include "io/load.h"

#define UI_DEFAULT_TIME_LIMIT 10.0

typedef struct {
    const char *file;                   /* NULL starts in the file picker */
    Overrides overrides;                /* for that file */
    double time_limit;                  /* seconds a solve, or 0 for none */
    int threads;                        /* 0 for one a core */
    const char *const *example_folders; /* ends with NULL; the picker lists the first that has files */
} UiOptions;

/* Returns the exit status. What keeps it from starting, such as a bad file, goes to standard error. */
int ui_run(const UiOptions *options);

#endif
