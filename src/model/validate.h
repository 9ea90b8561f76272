/* The one validator: every schedule passes it before it is shown or written. */
#ifndef MODEL_VALIDATE_H
#define MODEL_VALIDATE_H

#include "model/schedule.h"

/* One broken rule. `group` and `signal` are indices, or -1 where the rule is not about one. */
typedef void ViolationHandler(void *context, int group, int signal, const char *message);

/* Returns the number of broken rules. It trusts only that levels and members are indices into the instance:
 * groups may come in any order, with any interval, offset and size. Lack of memory counts as one rule. */
int validate_each(const Schedule *schedule, ViolationHandler *handler, void *context);

/* False, with the first broken rule as the error. */
bool validate(const Schedule *schedule, Error *error);

#endif
