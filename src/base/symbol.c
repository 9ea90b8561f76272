#include "base/symbol.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *symbol_from(const char *name, Arena *arena) {
    char *text = ARENA_ARRAY(arena, char, strlen(name) + 3);
    if (!text)
        return "";
    size_t length = 0;
    bool lower_case = false;
    if (*name == '\0' || (*name >= '0' && *name <= '9'))
        text[length++] = '_';
    for (; *name; name++) {
        bool small = *name >= 'a' && *name <= 'z';
        lower_case = lower_case || small;
        if (small || (*name >= 'A' && *name <= 'Z') || (*name >= '0' && *name <= '9'))
            text[length++] = *name;
        else if (*name == '_' || length == 0 || text[length - 1] != '_')
            text[length++] = '_';
    }
    /* The keywords are these two, and words in capitals that end in '_'. */
    if (strcmp(text, "VERSION") == 0 || strcmp(text, "FILTER") == 0 ||
        (!lower_case && text[length - 1] == '_'))
        text[length] = '0';
    return text;
}

bool symbol_spells(const char *symbol, const char *name) {
    Arena arena = {0};
    bool same = strcmp(symbol, name) == 0 || strcmp(symbol, symbol_from(name, &arena)) == 0;
    arena_free(&arena);
    return same;
}

const char *symbol_join(Arena *arena, const char *first, const char *mark, const char *second) {
    char *text = ARENA_ARRAY(arena, char, strlen(first) + strlen(mark) + strlen(second) + 1);
    if (!text)
        return "";
    stpcpy(stpcpy(stpcpy(text, first), mark), second);
    return text;
}

static int compare_names(const void *left, const void *right) {
    return strcmp(((const SortedName *)left)->name, ((const SortedName *)right)->name);
}

int symbol_compare(const void *left, const void *right) {
    int order = compare_names(left, right);
    return order != 0 ? order : ((const SortedName *)left)->index - ((const SortedName *)right)->index;
}

SortedName *symbol_sort(const char *const *names, int count) {
    SortedName *sorted = calloc((size_t)count + 1, sizeof *sorted);
    if (!sorted)
        return NULL;
    for (int i = 0; i < count; i++)
        sorted[i] = (SortedName){names[i], i};
    qsort(sorted, (size_t)count, sizeof *sorted, symbol_compare);
    return sorted;
}

bool symbol_is_among(const SortedName *sorted, int count, const char *name) {
    return bsearch(&(SortedName){name, 0}, sorted, (size_t)count, sizeof *sorted, compare_names) != NULL;
}

bool symbol_distinguish(const char **names, int count, Arena *arena) {
    SortedName *sorted = symbol_sort(names, count);
    arena->failed |= !sorted;
    if (!sorted)
        return false;
    for (int i = 1, number = 1; i < count; i++) {
        if (*sorted[i].name == '\0' || compare_names(&sorted[i], &sorted[i - 1]) != 0) {
            number = 1;
            continue;
        }
        do {
            char digits[16];
            snprintf(digits, sizeof digits, "%d", ++number);
            names[sorted[i].index] = symbol_join(arena, sorted[i].name, "_", digits);
        } while (!arena->failed && symbol_is_among(sorted, count, names[sorted[i].index]));
    }
    free(sorted);
    return !arena->failed;
}
