/* Signals of one size are taken in lots of 1, 2, 4, ..., which make up any number of them. */
#include "solve/bound/knapsack.h"

#include <string.h>

enum { MOST_CELLS = 4096 };

struct Lot {
    int kind;
    int count;
};

static bool count_kinds(Knapsack *knapsack, const Problem *problem, const Class *class) {
    knapsack->capacity = (int)(class->capacity / knapsack->cell);
    knapsack->kind_count = 0;
    for (int i = class->first; i < class->first + class->count && problem->size[i] >= knapsack->cell; i++) {
        int size = (int)(problem->size[i] / knapsack->cell), last = knapsack->kind_count - 1;
        if (last < 0 || knapsack->size[last] != size) {
            if (knapsack->kind_count == MOST_KINDS)
                return false;
            last = knapsack->kind_count++;
            knapsack->size[last] = size;
            knapsack->demand[last] = 0;
        }
        knapsack->demand[last]++;
    }
    return true;
}

static int most_in_group(const Knapsack *knapsack, int kind) {
    return (int)ticks_min(knapsack->demand[kind], knapsack->capacity / knapsack->size[kind]);
}

bool knapsack_init(Knapsack *knapsack, const Problem *problem, const Class *class, Arena *arena) {
    knapsack->cell = ticks_divide_up(class->capacity, MOST_CELLS);
    while (!count_kinds(knapsack, problem, class))
        knapsack->cell *= 2;
    int lots = 0;
    for (int kind = 0; kind < knapsack->kind_count; kind++)
        for (int left = most_in_group(knapsack, kind); left > 0; left /= 2)
            lots++;
    knapsack->lots = ARENA_ARRAY(arena, struct Lot, lots);
    knapsack->most = ARENA_ARRAY(arena, int64_t, knapsack->capacity + 1);
    knapsack->taken = ARENA_ARRAY(arena, bool, (size_t)lots *(size_t)(knapsack->capacity + 1));
    return lots > 0 && !arena->failed;
}

static void offer_lot(Knapsack *knapsack, int index, int64_t worth) {
    int size = knapsack->lots[index].count * knapsack->size[knapsack->lots[index].kind];
    int64_t *most = knapsack->most;
    bool *taken = knapsack->taken + (ptrdiff_t)index * (knapsack->capacity + 1);
    memset(taken, 0, (size_t)size);
    for (int room = knapsack->capacity; room >= size; room--) {
        taken[room] = most[room - size] + worth > most[room];
        most[room] = ticks_max(most[room], most[room - size] + worth);
    }
}

int64_t knapsack_solve(Knapsack *knapsack, const int64_t *worth, int *counts) {
    int cells = knapsack->capacity + 1, lots = 0;
    memset(knapsack->most, 0, (size_t)cells * sizeof *knapsack->most);
    for (int kind = 0; kind < knapsack->kind_count; kind++) {
        counts[kind] = 0;
        int left = worth[kind] > 0 ? most_in_group(knapsack, kind) : 0;
        for (int count = 1; left > 0; left -= count, count *= 2, lots++) {
            knapsack->lots[lots] = (struct Lot){kind, count < left ? count : left};
            offer_lot(knapsack, lots, knapsack->lots[lots].count * worth[kind]);
        }
    }
    for (int room = knapsack->capacity; lots-- > 0;) {
        struct Lot lot = knapsack->lots[lots];
        if (knapsack->taken[(ptrdiff_t)lots * cells + room]) {
            counts[lot.kind] += lot.count;
            room -= lot.count * knapsack->size[lot.kind];
        }
    }
    return knapsack->most[knapsack->capacity];
}
