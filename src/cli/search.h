/* A solve that the command waits for, with its progress on standard error. */
#ifndef CLI_SEARCH_H
#define CLI_SEARCH_H

#include "cli/arguments.h"
#include "solve/job.h"

typedef struct {
    Params params;
    JobOptions options;
    bool verbose;
} Search;

/* These give a schedule for the caller to release, or NULL with an error. An interrupt ends them early. */
const Schedule *search_run(const Search *search, const Instance *instance, Error *error);
/* Keeps what is unchanged since `earlier`, and spends a part of the limits on what a free solve would gain.
 */
const Schedule *search_around(const Search *search, const Instance *instance, const Schedule *earlier,
                              Error *error);

/* The value of --method, or the default. */
bool search_read_method(const Arguments *arguments, Method *method, Error *error);

#endif
