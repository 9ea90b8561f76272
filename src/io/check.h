/* Verifies a saved schedule, which may have been edited by hand. */
#ifndef IO_CHECK_H
#define IO_CHECK_H

#include "base/buffer.h"
#include "model/schedule.h"

typedef struct {
    int broken;               /* the number of broken rules */
    Buffer findings;          /* a line "FILE:LINE: ..." for each, safe for a terminal */
    Buffer notes;             /* lines that break no rule, such as a dropped bound; safe too */
    const Schedule *schedule; /* NULL unless `broken` is 0 */
} Checked;

/* False with an error, and nothing to free, when a file cannot be read as what it should be; true when the
 * schedule was judged, well or badly. Its signals must be those of `instance_path`, unless that is NULL. */
bool check_file(const char *path, const char *instance_path, Checked *checked, Error *error);
void check_free(Checked *checked);

#endif
