/* What a bound proven at one hs and MG says at others. */
#ifndef MODEL_TRADEOFF_CARRIED_BOUND_H
#define MODEL_TRADEOFF_CARRIED_BOUND_H

#include "model/instance.h"
#include "model/method.h"

/* The bound that follows for the problem `to` from one proven for the problem `from`, or 0. */
Ticks carried_bound(const Instance *instance, Ticks bound, const Params *from, Method from_method,
                    const Params *to, Method to_method);

#endif
