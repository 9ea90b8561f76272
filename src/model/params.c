#include "model/params.h"

#include <string.h>

Ticks params_limit(const Params *params, int level) {
    return params->level_limit[level] > 0 ? params->level_limit[level] : params->max_group_size;
}

bool params_equal(const Params *a, const Params *b) {
    return a->header_size == b->header_size && a->max_group_size == b->max_group_size &&
           memcmp(a->level_limit, b->level_limit, sizeof a->level_limit) == 0;
}
