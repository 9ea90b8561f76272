#include "base/memory.h"

#include <limits.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct ArenaBlock {
    struct ArenaBlock *older;
    max_align_t data[];
};

void *memory_grow(void *items, int *capacity, int needed, size_t item_size) {
    if (items && needed <= *capacity)
        return items;
    if (needed > INT_MAX / 2 - 8 || (size_t)needed * 2 + 8 > SIZE_MAX / item_size)
        return NULL;
    int larger = needed * 2 + 8;
    void *grown = realloc(items, (size_t)larger * item_size);
    if (grown)
        *capacity = larger;
    return grown;
}

bool memory_reserve(void *address, int *capacity, int needed, size_t item_size) {
    /* The pointer may be of any type, so it is copied and not cast. */
    void *items;
    memcpy((void *)&items, address, sizeof items);
    items = memory_grow(items, capacity, needed, item_size);
    if (items)
        memcpy(address, (void *)&items, sizeof items);
    return items != NULL;
}

void *arena_take(Arena *arena, size_t count, size_t item_size) {
    struct ArenaBlock *block = NULL;
    if (count <= (SIZE_MAX - sizeof *block) / item_size)
        block = calloc(1, sizeof *block + count * item_size);
    if (!block) {
        arena->failed = true;
        return NULL;
    }
    block->older = arena->newest;
    arena->newest = block;
    return block->data;
}

char *arena_string(Arena *arena, const char *text) {
    size_t size = strlen(text) + 1;
    char *copy = arena_take(arena, size, 1);
    return copy ? memcpy(copy, text, size) : NULL;
}

void arena_free(Arena *arena) {
    while (arena->newest) {
        struct ArenaBlock *older = arena->newest->older;
        free(arena->newest);
        arena->newest = older;
    }
    arena->failed = false;
}
