/* An interval is a path through the levels that spends its room on groups, so a dynamic program over the room
 * finds the most valuable one. Values are kept less (price of payload) * room: then every group earns the
 * same fee, and the best group to add is the largest value in a sliding window. */
#include "solve/bound/pattern.h"

#include <math.h>
#include <string.h>

bool pattern_search_fit(PatternSearch *search, const Relaxation *relaxation, Arena *arena) {
    int rooms = relaxation->bundles[0].most_room + 1, levels = relaxation->problem->level_count;
    if (rooms > search->stride) {
        int stride = rooms + rooms / 2;
        *search = (PatternSearch){.value = ARENA_ARRAY(arena, double, (levels + 1) * stride),
                                  .after = ARENA_ARRAY(arena, double, stride *levels),
                                  .window = ARENA_ARRAY(arena, int, stride),
                                  .stride = stride};
    }
    return !arena->failed;
}

static void price_rest(PatternSearch *search, const Relaxation *relaxation, const Prices *prices, int level) {
    const Bundle *bundle = &relaxation->bundles[level];
    int low = bundle->least_room, high = bundle->most_room, top = bundle[-1].most_room;
    double *after = search->after + (ptrdiff_t)level * search->stride;
    const double *below = search->value + (ptrdiff_t)(level + 1) * search->stride;
    bool leaves = level + 1 == relaxation->problem->level_count;
    double slope = (leaves ? 0 : prices->payload[level + 1]) - prices->payload[level], bonus = 0;
    memset(after + low, 0, (size_t)(high - low + 1) * sizeof *after);
    for (int k = 0; k < prices->bonus_count; k++)
        if (prices->bonuses[k].level == level)
            after[prices->bonuses[k].room] += prices->bonuses[k].price;
    for (int r = low; r <= high; r++) {
        bonus += after[r];
        after[r] = bonus + below[r] + slope * r;
    }
    for (int r = high + 1; r <= top; r++)
        after[r] = -INFINITY;
}

static void price_groups(PatternSearch *search, const Relaxation *relaxation, const Prices *prices,
                         int level) {
    const Bundle *bundle = &relaxation->bundles[level];
    int low = bundle->least_room, top = bundle[-1].most_room, shortest = bundle->shortest,
        longest = bundle->longest;
    int *window = search->window, front = 0, back = 0;
    double *value = search->value + (ptrdiff_t)level * search->stride;
    const double *after = search->after + (ptrdiff_t)level * search->stride,
                 *rest = bundle->single ? after : value;
    double fee = prices->group[level] - prices->payload[level] * bundle->header, best = -INFINITY;
    for (int r = low; r < low + shortest && r <= top; r++)
        value[r] = after[r];
    for (int r = low + shortest; r <= top; r++) {
        double newest = rest[r - shortest];
        if (newest >= best)
            back = front;
        while (back > front && rest[window[back - 1]] <= newest)
            back--;
        window[back++] = r - shortest;
        front += window[front] < r - longest;
        best = rest[window[front]];
        value[r] = best + fee > after[r] ? best + fee : after[r];
    }
    search->steps += top - low;
}

static void trace(const PatternSearch *search, const Relaxation *relaxation, Pattern *pattern) {
    int room = relaxation->bundles[0].most_room;
    *pattern = (Pattern){.room = {room}};
    for (int u = 1; u < relaxation->problem->level_count; u++) {
        const Bundle *bundle = &relaxation->bundles[u];
        const double *value = search->value + (ptrdiff_t)u * search->stride,
                     *after = search->after + (ptrdiff_t)u * search->stride;
        const double *rest = bundle->single ? after : value;
        for (; value[room] > after[room] && !(bundle->single && pattern->groups[u] > 0);
             pattern->groups[u]++) {
            int best = room - bundle->shortest,
                last = (int)ticks_max(bundle->least_room, room - bundle->longest);
            for (int r = best; r >= last; r--)
                best = rest[r] > rest[best] ? r : best;
            room = best;
        }
        pattern->room[u] = room;
    }
}

double pattern_best(PatternSearch *search, const Relaxation *relaxation, const Prices *prices,
                    Pattern *pattern) {
    search->steps = 0;
    for (int u = relaxation->problem->level_count - 1; u > 0; u--) {
        price_rest(search, relaxation, prices, u);
        price_groups(search, relaxation, prices, u);
    }
    trace(search, relaxation, pattern);
    return search->value[search->stride + pattern->room[0]] + prices->payload[1] * pattern->room[0];
}
