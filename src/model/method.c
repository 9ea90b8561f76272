#include "model/method.h"

#include <strings.h>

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
