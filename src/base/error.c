#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

/* A path longer than this is cut, so that what is wrong still fits. */
enum { LONGEST_PATH = 512 };

bool error_set(Error *error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->text, sizeof error->text, format, arguments);
    va_end(arguments);
    return false;
}

bool error_at(Error *error, const char *file, int line, const char *format, ...) {
    int used = line > 0 ? snprintf(error->text, sizeof error->text, "%.*s:%d: ", LONGEST_PATH, file, line)
                        : snprintf(error->text, sizeof error->text, "%.*s: ", LONGEST_PATH, file);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->text + used, sizeof error->text - (size_t)used, format, arguments);
    va_end(arguments);
    return false;
}

bool error_no_memory(Error *error) {
    return error_set(error, "out of memory; close other programs or use a smaller instance");
}
