/* Allocation that reports failure instead of ending the process. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Returns `items` with room for `needed` of them, or NULL with `items` and `capacity` untouched. */
void *memory_grow(void *items, int *capacity, int needed, size_t item_size);
/* The same in place, given the address of the array's pointer. False without memory. */
bool memory_reserve(void *address, int *capacity, int needed, size_t item_size);
/* Adds the item, which comes last among the arguments, to a growing array. False without memory. */
#define APPEND(items, count, capacity, ...)                                                                  \
    (memory_reserve((void *)&(items), &(capacity), (count) + 1, sizeof *(items)) &&                          \
     ((items)[(count)++] = (__VA_ARGS__), true))

/* Many allocations freed as one. Start from {0}, take all that is needed, then test `failed` once. */
typedef struct {
    struct ArenaBlock *newest;
    bool failed;
} Arena;

/* Zeroed, and NULL only on failure, even for a count of 0. */
void *arena_take(Arena *arena, size_t count, size_t item_size);
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_take(arena, (size_t)(count), sizeof(Type)))
char *arena_string(Arena *arena, const char *text);
void arena_free(Arena *arena);

#endif
