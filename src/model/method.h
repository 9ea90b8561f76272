/* Which problem is solved, and how. A schedule's bound speaks of its method's problem. */
#ifndef MODEL_METHOD_H
#define MODEL_METHOD_H

#include <stdbool.h>

typedef enum {
    METHOD_AUTO,  /* the joint problem */
    METHOD_PAPER, /* the joint problem, through the paper's MILP */
    METHOD_UPPER, /* every signal has a group of its own */
    METHOD_LOWER, /* no MG: one group per class and interval */
    METHOD_COUNT
} Method;

const char *method_name(Method method);
bool method_parse(const char *name, Method *method);

#endif
