/* A message for the user, carried up to the layer that may show it. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <stdbool.h>

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

typedef struct {
    char text[1024];
} Error;

/* These return false, so that `return error_set(...)` ends a function that failed. */
bool error_set(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);
/* Starts the text with "FILE:LINE: ", or with "FILE: " when line is 0. */
bool error_at(Error *error, const char *file, int line, const char *format, ...) PRINTF_LIKE(4, 5);
bool error_no_memory(Error *error);

#endif
