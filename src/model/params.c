#include "model/params.h"

#include <string.h>
#include <strings.h>

Ticks params_limit(const Params *params, int level) {
    return params->level_limit[level] > 0 ? params->level_limit[level] : params->max_group_size;
}

bool params_equal(const Params *a, const Params *b) {
    return a->header_size == b->header_size && a->max_group_size == b->max_group_size &&
           memcmp(a->level_limit, b->level_limit, sizeof a->level_limit) == 0;
}

const char *method_name(Method method) {
    static const char *const names[METHOD_COUNT] = {"auto", "paper", "upper", "lower"};
    return names[method];
}

bool method_parse(const char *name, Method *method) {
    for (Method candidate = 0; candidate < METHOD_COUNT; candidate++) {
        if (strcasecmp(name, method_name(candidate)) == 0) {
            *method = candidate;
            return true;
        }
    }
    return false;
}
