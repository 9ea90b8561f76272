/* An interval is a path through the bundles that spends its room on groups, so a dynamic program over the
 * room finds the most valuable one. A stage of it adds one group of a bundle, or any number of them, or ends
 * a level. Along a shape a group's worth is linear in its size, so the best size is the largest value in a
 * sliding window. */
#include "solve/bound/pattern.h"

#include <math.h>
#include <string.h>

enum { BLOCK = 8, NARROWEST_WINDOW = 6, MOST_THRESHOLDS = 128 };

/* Sizes over which the worth of a group is `first` and then rises by `slope` a cell. */
typedef struct {
    int shape;
    int shortest;
    int longest;
    double first;
    double slope;
} Offer;

/* Walks through a bundle's offers: its shapes, cut wherever a count starts. */
typedef struct {
    const Relaxation *relaxation;
    const Prices *prices;
    int bundle;
    int thresholds[MOST_THRESHOLDS];
    double bonuses[MOST_THRESHOLDS];
    int threshold_count;
    Offer offer;
} Offers;

static void rewind_offers(Offers *offers) {
    offers->offer = (Offer){.shape = offers->relaxation->bundles[offers->bundle].first_shape};
}

static void open_offers(Offers *offers, const Relaxation *relaxation, const Prices *prices, int bundle) {
    offers->relaxation = relaxation;
    offers->prices = prices;
    offers->bundle = bundle;
    offers->threshold_count = 0;
    for (int k = 0; k < prices->count_count; k++) {
        const Count *count = &prices->counts[k];
        if (prices->of_count[k] != 0 && count->first_bundle != NONE && count->first_bundle <= bundle &&
            bundle <= count->last_bundle) {
            offers->thresholds[offers->threshold_count] = count->at_least;
            offers->bonuses[offers->threshold_count++] = prices->of_count[k];
        }
    }
    rewind_offers(offers);
}

static bool next_offer(Offers *offers) {
    const Bundle *bundle = &offers->relaxation->bundles[offers->bundle];
    Offer *offer = &offers->offer;
    int shortest = offer->longest + 1;
    if (bundle->shape_count > 0 && shortest > offers->relaxation->shapes[offer->shape].longest) {
        offer->shape++;
        shortest = 0;
    }
    if (offer->shape >= bundle->first_shape + bundle->shape_count)
        return false;
    const Shape *shape = &offers->relaxation->shapes[offer->shape];
    *offer =
        (Offer){offer->shape, shortest > shape->shortest ? shortest : shape->shortest, shape->longest, 0, 0};
    for (const Term *term = shape->terms; term < shape->terms + shape->term_count; term++) {
        offer->first += offers->prices->of_demand[term->demand] *
                        (term->first + term->slope * (offer->shortest - shape->shortest));
        offer->slope += offers->prices->of_demand[term->demand] * term->slope;
    }
    for (int k = 0; k < offers->threshold_count; k++) {
        if (offers->thresholds[k] <= offer->shortest)
            offer->first += offers->bonuses[k];
        else if (offers->thresholds[k] <= offer->longest)
            offer->longest = offers->thresholds[k] - 1;
    }
    return true;
}

static int stages_of(const Bundle *bundle) {
    return bundle->copies == ANY_NUMBER ? 1 : bundle->copies;
}

/* Every stage of a level has a value for each room that the level above may leave. */
static int width_of(const Relaxation *relaxation, int level) {
    return relaxation->levels[level - 1].most_room + 1 + BLOCK;
}

bool pattern_search_fit(PatternSearch *search, const Relaxation *relaxation, Arena *arena) {
    size_t needed = 0;
    for (int u = 1; u < relaxation->problem->level_count; u++)
        needed += (size_t)width_of(relaxation, u);
    for (const Bundle *bundle = relaxation->bundles; bundle < relaxation->bundles + relaxation->bundle_count;
         bundle++)
        needed += (size_t)(stages_of(bundle) * width_of(relaxation, bundle->level));
    if (!search->window) {
        search->window = ARENA_ARRAY(arena, int, MOST_CELLS + 1);
        search->slanted = ARENA_ARRAY(arena, double, MOST_CELLS + 1);
    }
    if (needed > search->capacity) {
        search->capacity = needed + needed / 2;
        search->values = ARENA_ARRAY(arena, double, search->capacity);
    }
    return !arena->failed;
}

static void raise_block(double *restrict to, const double *restrict from, double worth) {
#pragma GCC unroll 8
    for (int k = 0; k < BLOCK; k++)
        to[k] = from[k] + worth > to[k] ? from[k] + worth : to[k];
}

/* `rest` may be `value` itself, for any number of groups. */
static void offer_size(double *value, const double *rest, int low, int top, int size, double worth) {
    int r = low + size;
    for (; size >= BLOCK && r <= top; r += BLOCK)
        raise_block(value + r, rest + r - size, worth);
    for (; r <= top; r++)
        value[r] = rest[r - size] + worth > value[r] ? rest[r - size] + worth : value[r];
}

static void offer_sizes(PatternSearch *search, double *value, const double *rest, int low, int top,
                        const Offer *offer) {
    int *window = search->window, front = 0, back = 0, width = offer->longest - offer->shortest;
    double *slanted = search->slanted, best = -INFINITY, rise = 0;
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

/* Fills the stages of a bundle, each from the one before it in memory. Returns the last. */
static double *price_bundle(PatternSearch *search, Offers *offers, double *rest) {
    const Relaxation *relaxation = offers->relaxation;
    const Bundle *bundle = &relaxation->bundles[offers->bundle];
    int width = width_of(relaxation, bundle->level);
    int low = relaxation->levels[bundle->level].least_room,
        top = relaxation->levels[bundle->level - 1].most_room;
    for (int stage = 0; stage < stages_of(bundle); stage++, rest += width) {
        double *value = rest + width;
        const double *from = bundle->copies == ANY_NUMBER ? value : rest;
        memcpy(value + low, rest + low, (size_t)(width - low) * sizeof *value);
        search->steps += 10 + (top - low) / 12;
        for (rewind_offers(offers); next_offer(offers);) {
            const Offer *offer = &offers->offer;
            int cells = (int)ticks_max(0, top - low - offer->shortest);
            bool slides = offer->longest - offer->shortest >= NARROWEST_WINDOW;
            if (slides)
                offer_sizes(search, value, from, low, top, offer);
            for (int size = offer->shortest; !slides && size <= offer->longest; size++)
                offer_size(value, from, low, top, size,
                           offer->first + offer->slope * (size - offer->shortest));
            search->steps += 6 + (slides ? cells : cells / 7 * (offer->longest - offer->shortest + 1));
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
        if (prices->counts[k].first_bundle == NONE && prices->counts[k].level == level)
            value[prices->counts[k].at_least] += prices->of_count[k];
    for (int r = low; r <= high; r++) {
        bonus += value[r];
        value[r] = bonus + (below ? below[r] : 0);
    }
    for (int r = high + 1; r < width_of(relaxation, level); r++)
        value[r] = -INFINITY;
}

static void add_pick(Pattern *pattern, Pick pick) {
    Pick *last = pattern->pick_count > 0 ? &pattern->picks[pattern->pick_count - 1] : NULL;
    if (last && last->shape == pick.shape && last->size == pick.size)
        last->count++;
    else if (pattern->pick_count == MOST_PICKS || pattern->pick_count == NONE)
        pattern->pick_count = NONE;
    else
        pattern->picks[pattern->pick_count++] = pick;
}

/* Finds again the group that a stage chose at this room. Its size is 0 if there was none. */
static Pick trace_stage(PatternSearch *search, Offers *offers, const double *value, const double *rest,
                        int room) {
    const Bundle *bundle = &offers->relaxation->bundles[offers->bundle];
    const double *from = bundle->copies == ANY_NUMBER ? value : rest;
    int most = room - offers->relaxation->levels[bundle->level].least_room;
    Pick pick = {0};
    double best = -INFINITY;
    for (rewind_offers(offers); value[room] > rest[room] && next_offer(offers);) {
        const Offer *offer = &offers->offer;
        for (int size = (int)ticks_min(offer->longest, most); size >= offer->shortest; size--) {
            double worth = from[room - size] + offer->first + offer->slope * (size - offer->shortest);
            if (worth > best + 1e-12) {
                best = worth;
                pick = (Pick){(uint16_t)offer->shape, (uint16_t)size, 1};
            }
        }
        search->steps += 6 + (offer->longest - offer->shortest) / 2;
    }
    return pick;
}

static void trace(PatternSearch *search, const Relaxation *relaxation, const Prices *prices,
                  const double *value, Pattern *pattern) {
    int room = pattern->room[0] = relaxation->levels[0].most_room;
    pattern->pick_count = 0;
    for (int u = 1, b = 0; u < relaxation->problem->level_count; u++) {
        int width = width_of(relaxation, u);
        value -= u > 1 ? width : 0;
        for (; b < relaxation->bundle_count && relaxation->bundles[b].level == u; b++) {
            Offers offers;
            open_offers(&offers, relaxation, prices, b);
            for (int stage = 0; stage < stages_of(&relaxation->bundles[b]); stage++, value -= width) {
                for (Pick pick; (pick = trace_stage(search, &offers, value, value - width, room)).size > 0;) {
                    add_pick(pattern, pick);
                    room -= pick.size;
                    if (relaxation->bundles[b].copies != ANY_NUMBER)
                        break;
                }
            }
        }
        pattern->room[u] = room;
    }
}

double pattern_best(PatternSearch *search, const Relaxation *relaxation, const Prices *prices,
                    Pattern *pattern) {
    double *value = NULL;
    search->steps = 0;
    for (int u = relaxation->problem->level_count - 1, b = relaxation->bundle_count - 1; u > 0; u--) {
        double *rooms = value ? value + width_of(relaxation, u + 1) : search->values;
        price_rooms(relaxation, prices, u, value, rooms);
        search->steps += width_of(relaxation, u) / 2;
        for (value = rooms; b >= 0 && relaxation->bundles[b].level == u; b--) {
            Offers offers;
            open_offers(&offers, relaxation, prices, b);
            value = price_bundle(search, &offers, value);
        }
    }
    double earned = value ? value[relaxation->levels[0].most_room] : -INFINITY;
    if (earned > -INFINITY)
        trace(search, relaxation, prices, value, pattern);
    return earned;
}

int pattern_count(const Relaxation *relaxation, const Pattern *pattern, const Count *count) {
    if (count->first_bundle == NONE)
        return pattern->room[count->level] >= count->at_least;
    int groups = 0;
    for (const Pick *pick = pattern->picks; pick < pattern->picks + pattern->pick_count; pick++) {
        int bundle = relaxation->shapes[pick->shape].bundle;
        if (bundle >= count->first_bundle && bundle <= count->last_bundle && pick->size >= count->at_least)
            groups += pick->count;
    }
    return groups;
}
