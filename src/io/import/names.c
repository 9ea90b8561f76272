#include "io/import/names.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *names_join(Arena *arena, const char *first, const char *mark, const char *second) {
    char *text = ARENA_ARRAY(arena, char, strlen(first) + strlen(mark) + strlen(second) + 1);
    if (!text)
        return "";
    stpcpy(stpcpy(stpcpy(text, first), mark), second);
    return text;
}

static int compare_names(const void *left, const void *right) {
    return strcmp(((const SortedName *)left)->name, ((const SortedName *)right)->name);
}

static int compare_places(const void *left, const void *right) {
    int order = compare_names(left, right);
    return order != 0 ? order : ((const SortedName *)left)->index - ((const SortedName *)right)->index;
}

SortedName *names_sort(const char *const *names, int count) {
    SortedName *sorted = calloc((size_t)count + 1, sizeof *sorted);
    if (!sorted)
        return NULL;
    for (int i = 0; i < count; i++)
        sorted[i] = (SortedName){names[i], i};
    qsort(sorted, (size_t)count, sizeof *sorted, compare_places);
    return sorted;
}

bool names_contain(const SortedName *sorted, int count, const char *name) {
    return bsearch(&(SortedName){name, 0}, sorted, (size_t)count, sizeof *sorted, compare_names) != NULL;
}

bool names_distinguish(const char **names, int count, Arena *arena) {
    SortedName *sorted = names_sort(names, count);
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
            names[sorted[i].index] = names_join(arena, sorted[i].name, "_", digits);
        } while (!arena->failed && names_contain(sorted, count, names[sorted[i].index]));
    }
    free(sorted);
    return !arena->failed;
}

static void rename_to(const char *fresh, const char **name, const char **repeated_name) {
    *repeated_name = fresh == *name ? NULL : *name;
    *name = fresh;
}

static bool settle_signals(Matrix *matrix, const MatrixMessage *message, const char **names, Arena *arena) {
    MatrixSignal *signals = matrix->signals;
    for (int i = message->first, n = 0; i >= 0; i = signals[i].next)
        names[n++] = signals[i].name;
    if (!names_distinguish(names, message->count, arena))
        return false;
    for (int i = message->first, n = 0; i >= 0; i = signals[i].next)
        rename_to(names[n++], &signals[i].name, &signals[i].repeated_name);
    return true;
}

bool names_settle(Matrix *matrix, Arena *arena) {
    size_t most = (size_t)ticks_max(matrix->message_count, matrix->signal_count);
    const char **names = (const char **)calloc(most + 1, sizeof *names);
    if (!names)
        return false;
    for (int m = 0; m < matrix->message_count; m++)
        names[m] = matrix->messages[m].name;
    bool settled = names_distinguish(names, matrix->message_count, arena);
    for (int m = 0; settled && m < matrix->message_count; m++)
        rename_to(names[m], &matrix->messages[m].name, &matrix->messages[m].repeated_name);
    for (int m = 0; settled && m < matrix->message_count; m++)
        settled = matrix->messages[m].count < 2 || settle_signals(matrix, &matrix->messages[m], names, arena);
    free((void *)names);
    return settled;
}
