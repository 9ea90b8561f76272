#include "io/file/path.h"

#include <string.h>

const char *path_base(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_extension(const char *path) {
    const char *dot = strrchr(path_base(path), '.');
    return dot ? dot + 1 : "";
}

bool path_is_standard(const char *path) {
    return !path || strcmp(path, "-") == 0;
}
