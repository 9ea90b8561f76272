/* The earlier schedule that `solve --keep` names. */
#ifndef CLI_EARLIER_H
#define CLI_EARLIER_H

#include "cli/arguments.h"
#include "io/check.h"

/* Without the flag, earlier->schedule stays NULL. */
bool earlier_read(const Arguments *arguments, Method method, Checked *earlier, Error *error);
/* An import chooses its periods anew, so a small edit may round many signals differently, and those would not
 * be kept. */
void earlier_warn_of_rounding(const Instance *earlier, const Loaded *loaded);

#endif
