/* Makes the names in a matrix distinct. */
#ifndef IO_IMPORT_NAMES_H
#define IO_IMPORT_NAMES_H

#include "io/import/matrix.h"

/* The three texts as one, or "" when the arena fails. */
const char *names_join(Arena *arena, const char *first, const char *mark, const char *second);

/* A name, and its place in the list that it came from. */
typedef struct {
    const char *name;
    int index;
} SortedName;

/* By name, and then by place. NULL without memory; else the caller frees it. */
SortedName *names_sort(const char *const *names, int count);
bool names_contain(const SortedName *sorted, int count, const char *name);

/* Adds _2, _3 and so on to each name that repeats an earlier one, but for "". False without memory. */
bool names_distinguish(const char **names, int count, Arena *arena);
/* Does so for the messages, and for the signals of each message. */
bool names_settle(Matrix *matrix, Arena *arena);

#endif
