/* Two bounds on the total size of groups that carry a payload. Both let payload be cut anywhere.
 *
 * By a line: if no step lies below base + slope * payload, and base is not negative, n groups take at least
 * n * base + slope * payload. Their capacities add up to whole grains, so the payload is rounded up first.
 * This is exact where the steps are even, as on CAN or Ethernet.
 *
 * By a table: a dynamic program finds the cheapest steps whose capacities cover each payload. It sees the
 * padding of uneven steps, as on CAN FD, and that two small frames can be cheaper than a large one. */
#include "solve/sizing.h"

#include <math.h>

enum {
    MOST_LISTED_PAYLOAD = 1 << 16,
    MOST_TABLE_STEPS = 128,
    MOST_TABLE_WORK = 1 << 21,
    MOST_TABLE_LENGTH = 1 << 17
};

Ticks sizing_step_size(const Sizing *sizing, Ticks payload) {
    if (payload <= 0)
        return 0;
    Ticks held = ticks_min(payload, sizing->room);
    return frames_size(sizing->frames, sizing->hs, held * sizing->bits) / sizing->unit + payload - held;
}

Ticks sizing_fits(const Sizing *sizing, Ticks size) {
    if (sizing_is_linear(sizing))
        return ticks_min(size - sizing->header, sizing->room);
    return size <= 0 ? 0
                     : ticks_min(frames_room(sizing->frames, sizing->hs, size * sizing->unit) / sizing->bits,
                                 sizing->room);
}

/* The most payload of the step after the one that ends at `top`; past the room after the last. */
static Ticks next_top(const Sizing *sizing, Ticks top) {
    return top < sizing->room ? sizing_top(sizing, top + 1) : top + 1;
}

static Ticks draw_line(Sizing *sizing) {
    Ticks steps = 0;
    double last = (double)sizing_size(sizing, sizing->room), ratio = INFINITY;
    /* The flattest line through the last step that leaves no step below it. */
    for (Ticks top = next_top(sizing, 0); top <= sizing->room; top = next_top(sizing, top), steps++) {
        double size = (double)sizing_size(sizing, top);
        sizing->grain = ticks_gcd(top, sizing->grain);
        ratio = fmin(ratio, size / (double)top);
        if (top < sizing->room)
            sizing->slope = fmax(sizing->slope, (last - size) / (double)(sizing->room - top));
    }
    sizing->base = last - sizing->slope * (double)sizing->room;
    if (sizing->base < 0) {
        sizing->base = 0;
        sizing->slope = ratio;
    }
    return steps;
}

static void fill_table(Sizing *sizing, Ticks length, Arena *arena) {
    Ticks *least = ARENA_ARRAY(arena, Ticks, length), *first = ARENA_ARRAY(arena, Ticks, length);
    if (arena->failed)
        return;
    for (Ticks amount = 1; amount < length; amount++)
        least[amount] = INT64_MAX / 2;
    for (Ticks top = next_top(sizing, 0); top <= sizing->room; top = next_top(sizing, top)) {
        Ticks size = sizing_size(sizing, top), grains = top / sizing->grain;
        for (Ticks amount = 1; amount < length; amount++) {
            Ticks total = size + least[ticks_max(amount - grains, 0)];
            if (total <= least[amount]) {
                least[amount] = total;
                first[amount] = top;
            }
        }
    }
    sizing->least = least;
    sizing->first = first;
    sizing->least_count = length;
}

void sizing_tabulate(Sizing *sizing, Ticks most_payload, Arena *arena) {
    /* A slot on the paper's link can make more steps than there is time to visit. */
    if (sizing->frames->count == 0 &&
        sizing->room / ticks_max(1, sizing->frames->slot / sizing->bits) > MAX_FRAMES) {
        sizing->grain = 1;
        sizing->base = (double)sizing->hs / (double)sizing->unit;
        sizing->slope = (double)sizing->bits / (double)sizing->unit;
    } else {
        Ticks steps = draw_line(sizing);
        if (steps <= MOST_TABLE_STEPS)
            fill_table(sizing,
                       ticks_min(most_payload / sizing->grain + 2,
                                 ticks_min(MOST_TABLE_LENGTH, MOST_TABLE_WORK / ticks_max(steps, 1))),
                       arena);
    }
    sizing->header = ticks_max(
        1, ticks_min(sizing_size(sizing, 1), ticks_max((Ticks)sizing->base, sizing->hs / sizing->unit)));
    Ticks *size_of = sizing->room <= MOST_LISTED_PAYLOAD ? ARENA_ARRAY(arena, Ticks, sizing->room + 1) : NULL;
    for (Ticks payload = 1; size_of && payload <= sizing->room;)
        for (Ticks top = sizing_top(sizing, payload), size = sizing_size(sizing, payload); payload <= top;)
            size_of[payload++] = size;
    sizing->size_of = size_of;
}

Ticks sizing_least(const Sizing *sizing, Ticks payload, Ticks groups) {
    if (payload <= 0)
        return 0;
    groups = ticks_max(groups, ticks_divide_up(payload, sizing->room));
    if (sizing_is_linear(sizing))
        return payload + groups * sizing->header;
    Ticks grains = ticks_divide_up(payload, sizing->grain);
    double line = (double)groups * sizing->base + sizing->slope * (double)(grains * sizing->grain);
    /* The margin is far above any rounding error in the line. */
    Ticks least = ticks_max((Ticks)ceil(line * (1 - 1e-9)), groups * sizing_size(sizing, 1));
    return grains < sizing->least_count ? ticks_max(least, sizing->least[grains]) : least;
}

Ticks sizing_first(const Sizing *sizing, Ticks payload) {
    if (sizing_is_linear(sizing) || sizing->least_count == 0)
        return sizing->room;
    return sizing->first[ticks_min(ticks_divide_up(payload, sizing->grain), sizing->least_count - 1)];
}
