/* The values that users tune: hs, MG, an MG of its own for any period, and the method. */
#ifndef MODEL_PARAMS_H
#define MODEL_PARAMS_H

#include <stdbool.h>

#include "base/ticks.h"

/* There are at most 2^16 intervals. No number up to that has more than 120 divisors, which limits the
 * periods. In a chain each period is at least twice the one before, which limits its length. */
enum { MAX_LEVELS = 120, MAX_CHAIN = 17 };

#define MAX_SIZE INT64_C(1000000000)             /* of a signal or a header */
#define MAX_GROUP_SIZE INT64_C(2000000000000000) /* holds the largest instance whole */

typedef struct {
    Ticks header_size;
    Ticks max_group_size;
    Ticks level_limit[MAX_LEVELS]; /* by index into Instance.levels; 0 leaves max_group_size in force */
} Params;

/* The MG in force for a level. */
Ticks params_limit(const Params *params, int level);
bool params_equal(const Params *a, const Params *b);

/* Which problem is solved, and how. A schedule's bound speaks of its method's problem. */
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
