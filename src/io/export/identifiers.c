/* Each run of other characters becomes one '_', so "__" never arises and can set off the number that tells
 * equal results apart. A name that is already an identifier keeps the plain one. */
#include "io/export/identifiers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST = 96, SUFFIX_ROOM = 16 };

typedef struct {
    char *text;
    const char *name;
    int signal;
} Identifier;

static bool is_word_byte(char byte) {
    return (byte >= '0' && byte <= '9') || (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

static void simplify(const char *name, char *text) {
    int length = 0;
    for (; *name && length < LONGEST; name++) {
        if (is_word_byte(*name))
            text[length++] = *name;
        else if (length == 0 || text[length - 1] != '_')
            text[length++] = '_';
    }
}

static int compare_identifiers(const void *left, const void *right) {
    const Identifier *a = left, *b = right;
    int order = strcmp(a->text, b->text);
    if (order == 0)
        order = (strcmp(a->text, a->name) != 0) - (strcmp(b->text, b->name) != 0);
    return order != 0 ? order : strcmp(a->name, b->name);
}

const char **identifiers_make(const Instance *instance, Arena *arena) {
    int count = instance->signal_count;
    const char **result = ARENA_ARRAY(arena, const char *, count);
    Identifier *sorted = ARENA_ARRAY(arena, Identifier, count);
    for (int i = 0; i < count && !arena->failed; i++) {
        const char *name = instance->signals[i].name;
        sorted[i] = (Identifier){ARENA_ARRAY(arena, char, strnlen(name, LONGEST) + SUFFIX_ROOM), name, i};
        if (sorted[i].text)
            simplify(name, sorted[i].text);
    }
    if (arena->failed)
        return NULL;
    qsort(sorted, (size_t)count, sizeof *sorted, compare_identifiers);
    for (int i = 0, first = 0; i < count; i++) {
        char *text = sorted[i].text;
        if (strcmp(text, sorted[first].text) != 0)
            first = i;
        if (i > first)
            snprintf(text + strlen(text), SUFFIX_ROOM, "__%d", i - first + 1);
        result[sorted[i].signal] = text;
    }
    return result;
}
