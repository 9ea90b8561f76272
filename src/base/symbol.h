/* A symbol is a name as a CAN database (a DBC file) must have it: spelt like a C identifier, and unlike any
 * other. */
#ifndef BASE_SYMBOL_H
#define BASE_SYMBOL_H

#include "base/memory.h"

/* The name in ASCII letters, digits and '_', with no digit first, and no keyword. "" when the arena fails. */
const char *symbol_from(const char *name, Arena *arena);
/* Whether `symbol` is the name, as it is or in that spelling. */
bool symbol_spells(const char *symbol, const char *name);
/* The three texts as one, or "" when the arena fails. */
const char *symbol_join(Arena *arena, const char *first, const char *mark, const char *second);

/* A name, and its place in the list that it came from. */
typedef struct {
    const char *name;
    int index;
} SortedName;

/* For qsort: by name, and then by place. */
int symbol_compare(const void *left, const void *right);
/* In that order. NULL without memory; else the caller frees it. */
SortedName *symbol_sort(const char *const *names, int count);
bool symbol_is_among(const SortedName *sorted, int count, const char *name);
/* Adds _2, _3 and so on to each name that repeats an earlier one, but for "". False when the arena fails. */
bool symbol_distinguish(const char **names, int count, Arena *arena);

#endif
