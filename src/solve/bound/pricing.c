/* An interval is a path through the families that spends its room on groups, so a dynamic program over the
 * room finds the most valuable one. A stage of it adds one group of a family, or any number of them, or ends
 * a level. Along a segment a group's profit is linear in its size, so the best size is the largest value in a
 * sliding window. */
#include "solve/bound/pricing.h"

#include <math.h>
#include <string.h>

enum { BLOCK = 8, NARROWEST_WINDOW = 6, MOST_THRESHOLDS = 128 };

/* Sizes over which the profit of a group is `first` and then rises by `slope` a cell. */
typedef struct {
    int segment;
    int shortest;
    int longest;
    double first;
    double slope;
} Offer;

/* Walks through a family's offers: its segments, cut wherever a count starts. */
typedef struct {
    const Relaxation *relaxation;
    const Prices *prices;
    int family;
    int thresholds[MOST_THRESHOLDS];
    double bonuses[MOST_THRESHOLDS];
    int threshold_count;
    Offer offer;
} Offers;

static void rewind_offers(Offers *offers) {
    offers->offer = (Offer){.segment = offers->relaxation->families[offers->family].first_segment};
}

static void open_offers(Offers *offers, const Relaxation *relaxation, const Prices *prices, int family) {
    offers->relaxation = relaxation;
    offers->prices = prices;
    offers->family = family;
    offers->threshold_count = 0;
    for (int k = 0; k < prices->count_count; k++) {
        const Count *count = &prices->counts[k];
        if (prices->of_count[k] != 0 && count->first_family != NONE && count->first_family <= family &&
            family <= count->last_family) {
            offers->thresholds[offers->threshold_count] = count->at_least;
            offers->bonuses[offers->threshold_count++] = prices->of_count[k];
        }
    }
    rewind_offers(offers);
}

static bool next_offer(Offers *offers) {
    const Family *family = &offers->relaxation->families[offers->family];
    Offer *offer = &offers->offer;
    int shortest = offer->longest + 1;
    if (family->segment_count > 0 && shortest > offers->relaxation->segments[offer->segment].longest) {
        offer->segment++;
        shortest = 0;
    }
    if (offer->segment >= family->first_segment + family->segment_count)
        return false;
    const Segment *segment = &offers->relaxation->segments[offer->segment];
    *offer = (Offer){offer->segment, shortest > segment->shortest ? shortest : segment->shortest,
                     segment->longest, 0, 0};
    for (const Coefficient *coefficient = segment->coefficients;
         coefficient < segment->coefficients + segment->coefficient_count; coefficient++) {
        offer->first += offers->prices->of_constraint[coefficient->constraint] *
                        (coefficient->first + coefficient->slope * (offer->shortest - segment->shortest));
        offer->slope += offers->prices->of_constraint[coefficient->constraint] * coefficient->slope;
    }
    for (int k = 0; k < offers->threshold_count; k++) {
        if (offers->thresholds[k] <= offer->shortest)
            offer->first += offers->bonuses[k];
        else if (offers->thresholds[k] <= offer->longest)
            offer->longest = offers->thresholds[k] - 1;
    }
    return true;
}

static int stages_of(const Family *family) {
    return family->copies == ANY_NUMBER ? 1 : family->copies;
}

/* Every stage of a level has a value for each room that the level above may leave. */
static int width_of(const Relaxation *relaxation, int level) {
    return relaxation->levels[level - 1].most_room + 1 + BLOCK;
}

bool pricing_reserve(Pricing *pricing, const Relaxation *relaxation, Arena *arena) {
    size_t needed = 0;
    for (int u = 1; u < relaxation->problem->level_count; u++)
        needed += (size_t)width_of(relaxation, u);
    for (const Family *family = relaxation->families;
         family < relaxation->families + relaxation->family_count; family++)
        needed += (size_t)(stages_of(family) * width_of(relaxation, family->level));
    if (!pricing->window) {
        pricing->window = ARENA_ARRAY(arena, int, MOST_CELLS + 1);
        pricing->slanted = ARENA_ARRAY(arena, double, MOST_CELLS + 1);
    }
    if (needed > pricing->capacity) {
        pricing->capacity = needed + needed / 2;
        pricing->values = ARENA_ARRAY(arena, double, pricing->capacity);
    }
    return !arena->failed;
}

static void raise_block(double *restrict to, const double *restrict from, double profit) {
#pragma GCC unroll 8
    for (int k = 0; k < BLOCK; k++)
        to[k] = from[k] + profit > to[k] ? from[k] + profit : to[k];
}

/* `rest` may be `value` itself, for any number of groups. */
static void offer_size(double *value, const double *rest, int low, int top, int size, double profit) {
    int r = low + size;
    for (; size >= BLOCK && r <= top; r += BLOCK)
        raise_block(value + r, rest + r - size, profit);
    for (; r <= top; r++)
        value[r] = rest[r - size] + profit > value[r] ? rest[r - size] + profit : value[r];
}

static void offer_sizes(Pricing *pricing, double *value, const double *rest, int low, int top,
                        const Offer *offer) {
    int *window = pricing->window, front = 0, back = 0, width = offer->longest - offer->shortest;
    double *slanted = pricing->slanted, best = -INFINITY, rise = 0;
    value += offer->shortest;
    for (int r = low; r + offer->shortest <= top; r++) {
        double newest = slanted[r] = rest[r] - rise;
        if (newest >= best)
            back = front;
        while (back > front && slanted[window[back - 1]] <= newest)
            back--;
        window[back++] = r;
        front += window[front] < r - width;
        best = slanted[window[front]];
        value[r] = best + rise + offer->first > value[r] ? best + rise + offer->first : value[r];
        rise = offer->slope * (r + 1 - low);
    }
}

/* Fills the stages of a family, each from the one before it in memory. Returns the last. */
static double *price_family(Pricing *pricing, Offers *offers, double *rest) {
    const Relaxation *relaxation = offers->relaxation;
    const Family *family = &relaxation->families[offers->family];
    int width = width_of(relaxation, family->level);
    int low = relaxation->levels[family->level].least_room,
        top = relaxation->levels[family->level - 1].most_room;
    for (int stage = 0; stage < stages_of(family); stage++, rest += width) {
        double *value = rest + width;
        const double *from = family->copies == ANY_NUMBER ? value : rest;
        memcpy(value + low, rest + low, (size_t)(width - low) * sizeof *value);
        pricing->steps += 10 + (top - low) / 12;
        for (rewind_offers(offers); next_offer(offers);) {
            const Offer *offer = &offers->offer;
            int cells = (int)ticks_max(0, top - low - offer->shortest);
            bool slides = offer->longest - offer->shortest >= NARROWEST_WINDOW;
            if (slides)
                offer_sizes(pricing, value, from, low, top, offer);
            for (int size = offer->shortest; !slides && size <= offer->longest; size++)
                offer_size(value, from, low, top, size,
                           offer->first + offer->slope * (size - offer->shortest));
            pricing->steps += 6 + (slides ? cells : cells / 7 * (offer->longest - offer->shortest + 1));
        }
    }
    return rest;
}

/* The value of each room that the level leaves: what counts pay for it, and what the levels below make of it.
 */
static void price_rooms(const Relaxation *relaxation, const Prices *prices, int level, const double *below,
                        double *value) {
    int low = relaxation->levels[level].least_room, high = relaxation->levels[level].most_room;
    double bonus = 0;
    memset(value + low, 0, (size_t)(high - low + 1) * sizeof *value);
    for (int k = 0; k < prices->count_count; k++)
        if (prices->counts[k].first_family == NONE && prices->counts[k].level == level)
            value[prices->counts[k].at_least] += prices->of_count[k];
    for (int r = low; r <= high; r++) {
        bonus += value[r];
        value[r] = bonus + (below ? below[r] : 0);
    }
    for (int r = high + 1; r < width_of(relaxation, level); r++)
        value[r] = -INFINITY;
}

static void add_item(Pattern *pattern, Item item) {
    Item *last = pattern->item_count > 0 ? &pattern->items[pattern->item_count - 1] : NULL;
    if (last && last->segment == item.segment && last->size == item.size)
        last->count++;
    else if (pattern->item_count == MOST_ITEMS || pattern->item_count == NONE)
        pattern->item_count = NONE;
    else
        pattern->items[pattern->item_count++] = item;
}

/* Finds again the group that a stage chose at this room. Its size is 0 if there was none. */
static Item trace_stage(Pricing *pricing, Offers *offers, const double *value, const double *rest, int room) {
    const Family *family = &offers->relaxation->families[offers->family];
    const double *from = family->copies == ANY_NUMBER ? value : rest;
    int most = room - offers->relaxation->levels[family->level].least_room;
    Item item = {0};
    double best = -INFINITY;
    for (rewind_offers(offers); value[room] > rest[room] && next_offer(offers);) {
        const Offer *offer = &offers->offer;
        for (int size = (int)ticks_min(offer->longest, most); size >= offer->shortest; size--) {
            double profit = from[room - size] + offer->first + offer->slope * (size - offer->shortest);
            if (profit > best + 1e-12) {
                best = profit;
                item = (Item){(uint16_t)offer->segment, (uint16_t)size, 1};
            }
        }
        pricing->steps += 6 + (offer->longest - offer->shortest) / 2;
    }
    return item;
}

static void trace(Pricing *pricing, const Relaxation *relaxation, const Prices *prices, const double *value,
                  Pattern *pattern) {
    int room = pattern->room[0] = relaxation->levels[0].most_room;
    pattern->item_count = 0;
    for (int u = 1, b = 0; u < relaxation->problem->level_count; u++) {
        int width = width_of(relaxation, u);
        value -= u > 1 ? width : 0;
        for (; b < relaxation->family_count && relaxation->families[b].level == u; b++) {
            Offers offers;
            open_offers(&offers, relaxation, prices, b);
            for (int stage = 0; stage < stages_of(&relaxation->families[b]); stage++, value -= width) {
                for (Item item;
                     (item = trace_stage(pricing, &offers, value, value - width, room)).size > 0;) {
                    add_item(pattern, item);
                    room -= item.size;
                    if (relaxation->families[b].copies != ANY_NUMBER)
                        break;
                }
            }
        }
        pattern->room[u] = room;
    }
}

double pricing_solve(Pricing *pricing, const Relaxation *relaxation, const Prices *prices, Pattern *pattern) {
    double *value = NULL;
    pricing->steps = 0;
    for (int u = relaxation->problem->level_count - 1, b = relaxation->family_count - 1; u > 0; u--) {
        double *rooms = value ? value + width_of(relaxation, u + 1) : pricing->values;
        price_rooms(relaxation, prices, u, value, rooms);
        pricing->steps += width_of(relaxation, u) / 2;
        for (value = rooms; b >= 0 && relaxation->families[b].level == u; b--) {
            Offers offers;
            open_offers(&offers, relaxation, prices, b);
            value = price_family(pricing, &offers, value);
        }
    }
    double earned = value ? value[relaxation->levels[0].most_room] : -INFINITY;
    if (earned > -INFINITY)
        trace(pricing, relaxation, prices, value, pattern);
    return earned;
}

int pattern_count(const Relaxation *relaxation, const Pattern *pattern, const Count *count) {
    if (count->first_family == NONE)
        return pattern->room[count->level] >= count->at_least;
    int groups = 0;
    for (const Item *item = pattern->items; item < pattern->items + pattern->item_count; item++) {
        int family = relaxation->segments[item->segment].family;
        if (family >= count->first_family && family <= count->last_family && item->size >= count->at_least)
            groups += item->count;
    }
    return groups;
}
