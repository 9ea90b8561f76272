/* Verifies a saved schedule, which may have been edited by hand. */
#ifndef IO_CHECK_H
#define IO_CHECK_H

#include "io/ini/restore.h"
#include "io/load.h"

/* False with an error, and nothing to free, when a file cannot be read as what it should be; true when the
 * schedule was judged, well or badly. Its signals must be those of the file `other`, and `hints` tells which
 * settings that file lacks. Both may be NULL. */
bool check_file(const char *path, const LoadRequest *other, ImportHints *hints, Checked *checked,
                Error *error);

/* The schedule that `--keep` names, for the caller to release; or NULL with an error. One that was edited no
 * longer tells where its signals were, so it is not repaired. */
const Schedule *check_earlier(const char *path, Error *error);

#endif
