/* Verifies a saved schedule, which may have been edited by hand. */
#ifndef IO_CHECK_H
#define IO_CHECK_H

#include "io/ini/restore.h"

/* False with an error, and nothing to free, when a file cannot be read as what it should be; true when the
 * schedule was judged, well or badly. Its signals must be those of `instance_path`, unless that is NULL. */
bool check_file(const char *path, const char *instance_path, Checked *checked, Error *error);

#endif
