/* The pricing problem of the fluid relaxation (see relaxation.h), solved by dynamic programming.
 *
 * The problem. Given a price y[i] for each constraint, a group's profit is the sum of y[i] times what it
 * supplies to constraint i. With R as the room below the root, pricing is a knapsack problem:
 *
 *     maximise   the sum of the profits of the groups taken
 *     such that  their sizes add up to at most R,
 *                at most `copies` are taken from each family, and
 *                the room left after each level lies between its least_room and its most_room
 *
 * Branching adds prices of either sign on two kinds of count. The price on a count of the groups with at
 * least some size adds to the profit of each such group. The price on a count of the nodes that leave at
 * least some room is earned at the end of their level, by a pattern that has so much room left.
 *
 * The method. A pattern is built in stages, from the root to the leaves. A family has one stage for each of
 * its copies, or a single one if it has no limit, and each level ends with a stage of its own. Let V[k](r) be
 * the most that stage k and all later stages can earn with r cells of room. After the last stage V is 0, and
 * the others follow from the last to the first. With g going through the family's groups:
 *
 *     one copy       V[k](r) = max(V[k+1](r), max over g of profit(g) + V[k+1](r - size(g)))
 *     no limit       V[k](r) = max(V[k+1](r), max over g of profit(g) + V[k](r - size(g)))
 *     end of level   V[k](r) = V[k+1](r) + the prices of the level's counts of nodes that ask for at most r
 *
 * At the end of a level, V is minus infinity for a room that the level may not leave. The optimum is V[0](R),
 * and walking forwards through the stages finds a pattern that earns it.
 *
 * Example. Take that of relaxation.h, without the ends of its levels. R is 9. Stage 0 may take one A of size
 * 6, and stage 1 any number of B of size 4. Let A have a profit of 2, and B of 1. Then V[1](r) is 0 below 4,
 * 1 from 4 to 7, and 2 for 8 and 9. V[0](9) is the larger of V[1](9) = 2 and 2 + V[1](3) = 2, so no pattern
 * earns more than 2.
 *
 * Why the result is the maximum. A proof in master.c says that no pattern earns more than the value returned,
 * so that value must never be too low, but for the rounding that master.c allows for. Every pattern is a path
 * through the stages, and each V is the maximum over all choices. The patterns that are returned only guide
 * the search, so no proof depends on them.
 *
 * The layout. Each stage has a row of V, indexed by room. The rows follow one another in memory from the last
 * stage to the first, and all those of a level have one width. A row is computed only for the rooms that a
 * pattern can have at that stage, and may hold stale values elsewhere. These never reach the result. A choice
 * at a possible room leads either to a possible room, or to one below the level's least_room, and there every
 * row has a wall of minus infinity that is as wide as any read can reach. */
#include "solve/bound/pricing.h"

#include <math.h>
#include <string.h>

/* Rooms are handled in blocks of a fixed length, for which compilers emit vector instructions. So each row
 * has a block to spare at both ends. */
enum { BLOCK = 16 };
/* A run of fewer sizes than this is quicker to handle size by size. */
enum { SHORTEST_RUN = 8 };
/* pricing_sample looks at only about so many sizes of a run. */
enum { SAMPLED_SIZES = 8 };

/* Of two sizes whose earnings differ by less than this, a pattern takes the one that was looked at first. */
static const double TIE = 1e-12;

/* An arc of the path through the stages: groups of consecutive sizes in one segment, with a profit that is
 * linear in the size. One with several sizes is called a run. */
typedef struct Arc {
    int segment;
    int shortest;
    int longest;
    double profit; /* at the shortest size */
    double slope;
} Arc;

/* One stage of a family. The three rows are indexed by room. */
typedef struct {
    double *value;         /* V[k] */
    const double *skipped; /* V[k+1] */
    const double *after;   /* what follows a group: V[k+1], or V[k] for any number of groups */
    const Arc *arcs;
    const Arc *arcs_end;
    int least_room; /* that a group may leave */
    int low;        /* the rooms from `low` to `high` are the ones that a pattern can have here */
    int high;
} Stage;

static double larger(double a, double b) {
    return a > b ? a : b;
}

static int stages_of(const Family *family) {
    return family->copies == ANY_NUMBER ? 1 : family->copies;
}

/* The length of the rows of a level's stages. */
static int width_of(const Relaxation *relaxation, int level) {
    return relaxation->levels[level - 1].most_room + 1 + 2 * BLOCK;
}

/* The least room that is left after so many stages of the family. */
static int lowest_room(const Pricing *pricing, int f, int stages) {
    const Relaxation *relaxation = pricing->relaxation;
    const Family *family = &relaxation->families[f];
    Ticks longest = 0, least_room = relaxation->levels[family->level].least_room;
    if (family->copies == ANY_NUMBER)
        return (int)least_room;
    for (int s = 0; stages > 0 && s < family->segment_count; s++)
        longest = ticks_max(longest, relaxation->segments[family->first_segment + s].longest);
    return (int)ticks_max(least_room, pricing->lowest_before[f] - stages * longest);
}

bool pricing_open(Pricing *pricing, const Relaxation *relaxation, Arena *arena) {
    size_t values = BLOCK;
    int arcs = 0, room = relaxation->levels[0].most_room;
    pricing->relaxation = relaxation;
    for (int u = 1, f = 0; u < relaxation->problem->level_count; u++) {
        int stages = 1;
        for (; f < relaxation->family_count && relaxation->families[f].level == u; f++) {
            stages += stages_of(&relaxation->families[f]);
            pricing->lowest_before[f] = room;
            room = lowest_room(pricing, f, stages_of(&relaxation->families[f]));
        }
        pricing->lowest_after[u] = room;
        values += (size_t)(stages * width_of(relaxation, u));
    }
    /* list_arcs may cut a segment once for each count, and makes single sizes of each piece that is too
     * short. */
    for (int s = 0; s < relaxation->segment_count; s++)
        arcs += 1 + (int)ticks_min(relaxation->segments[s].longest - relaxation->segments[s].shortest,
                                   (Ticks)(MOST_COUNTS + 1) * SHORTEST_RUN);
    if (!pricing->window)
        pricing->window = ARENA_ARRAY(arena, double, MOST_CELLS + 2);
    if (values > pricing->value_capacity) {
        pricing->value_capacity = values + values / 2;
        pricing->values = ARENA_ARRAY(arena, double, pricing->value_capacity);
    }
    if (arcs >= pricing->arc_capacity) {
        pricing->arc_capacity = arcs + arcs / 2 + 1;
        pricing->arcs = ARENA_ARRAY(arena, Arc, pricing->arc_capacity);
    }
    return !arena->failed;
}

/* The segment's groups from this size on, before any price on counts. */
static Arc arc_of(const Relaxation *relaxation, const Prices *prices, int s, int size) {
    const Segment *segment = &relaxation->segments[s];
    Arc arc = {s, size, segment->longest, 0, 0};
    for (const Coefficient *a = segment->coefficients; a < segment->coefficients + segment->coefficient_count;
         a++) {
        arc.profit +=
            prices->of_constraint[a->constraint] * (a->first + a->slope * (size - segment->shortest));
        arc.slope += prices->of_constraint[a->constraint] * a->slope;
    }
    return arc;
}

/* Turns the family's segments into arcs. A segment is cut at each size from which a count adds its price. */
static void list_arcs(Pricing *pricing, const Prices *prices, int f) {
    const Relaxation *relaxation = pricing->relaxation;
    const Family *family = &relaxation->families[f];
    int priced[MOST_COUNTS], priced_count = 0;
    for (int k = 0; k < prices->count_count; k++)
        if (prices->of_count[k] != 0 && prices->counts[k].first_family <= f &&
            f <= prices->counts[k].last_family)
            priced[priced_count++] = k;
    Arc *first = pricing->arcs + pricing->first_arc[f], *end = first;
    for (int s = family->first_segment; s < family->first_segment + family->segment_count; s++) {
        for (int size = relaxation->segments[s].shortest; size <= relaxation->segments[s].longest;) {
            Arc arc = arc_of(relaxation, prices, s, size);
            for (const int *k = priced; k < priced + priced_count; k++) {
                if (prices->counts[*k].at_least <= size)
                    arc.profit += prices->of_count[*k];
                else if (prices->counts[*k].at_least <= arc.longest)
                    arc.longest = prices->counts[*k].at_least - 1;
            }
            if (arc.longest - size + 1 < SHORTEST_RUN)
                arc.longest = size;
            Arc *place = end++;
            for (; place > first && place[-1].shortest > size; place--)
                *place = place[-1];
            *place = arc;
            size = arc.longest + 1;
        }
    }
    pricing->first_arc[f + 1] = (int)(end - pricing->arcs);
    pricing->steps += 5 + prices->count_count / 2 + 10 * (end - first);
}

static void copy_block(double *restrict to, const double *restrict from, double bonus) {
#pragma GCC unroll 8
    for (int k = 0; k < BLOCK; k++)
        to[k] = from[k] + bonus;
}

static void choose_block(double *restrict to, const double *restrict skipped, const double *restrict after,
                         double profit) {
#pragma GCC unroll 8
    for (int k = 0; k < BLOCK; k++)
        to[k] = larger(after[k] + profit, skipped[k]);
}

static void raise_block(double *restrict to, const double *restrict after, double profit) {
#pragma GCC unroll 8
    for (int k = 0; k < BLOCK; k++)
        to[k] = larger(after[k] + profit, to[k]);
}

/* A block cannot be filled at once if its entries depend on one another. */
static bool goes_by_blocks(const Stage *stage, const Arc *arc) {
    return arc->shortest == arc->longest && (arc->shortest >= BLOCK || stage->after != stage->value);
}

/* Fills the stage's row with the best of taking no group, or a group of an arc that has a single size.
 * Returns the steps that this took. */
static int64_t take_single_sizes(const Stage *stage) {
    int64_t blocks = 0;
    const Arc *fitting = stage->arcs; /* the arcs before it fit into some room of the block */
    for (int r = stage->low; r <= stage->high; r += BLOCK) {
        while (fitting < stage->arcs_end && fitting->shortest < r + BLOCK - stage->least_room)
            fitting++;
        const Arc *arc = stage->arcs;
        if (arc < fitting && goes_by_blocks(stage, arc)) {
            choose_block(stage->value + r, stage->skipped + r, stage->after + r - arc->shortest, arc->profit);
            arc++;
        } else {
            memcpy(stage->value + r, stage->skipped + r, BLOCK * sizeof *stage->value);
        }
        for (; arc < fitting; arc++)
            if (goes_by_blocks(stage, arc))
                raise_block(stage->value + r, stage->after + r - arc->shortest, arc->profit);
        blocks += 1 + (fitting - stage->arcs);
    }
    return 2 * blocks;
}

/* Raises the stage's row by the groups of one arc, in constant time for each room however many sizes the arc
 * has. Returns the steps that this took.
 *
 * Let t be the room that a group leaves. Since the profit is linear in the size, the best group for a room is
 * the one with the highest after[t] - slope * t, among `width` consecutive values of t. Van Herk's method
 * finds all such maxima. It cuts the values of t into pieces of that width, so that any range is a suffix of
 * one piece and a prefix of the next. window[k] is the maximum of the previous piece from its place k on, and
 * `best` is that of this piece so far. Each piece counts t from its own start, so a maximum gains
 * slope * width when it is handed to the next. The rooms go upwards, so `after` may be the row itself. */
static int64_t take_run_of_sizes(const Stage *stage, const Arc *arc, double *window) {
    int width = arc->longest - arc->shortest + 1;
    int low = (int)ticks_max(stage->least_room, stage->low - arc->longest),
        high = stage->high - arc->shortest;
    double slope = arc->slope, profit = arc->profit;
    for (int k = 0; k <= width; k++)
        window[k] = -INFINITY;
    for (int start = low; start <= high; start += width) {
        const double *after = stage->after + start;
        double *value = stage->value + start + arc->shortest, best = -INFINITY;
        int count = (int)ticks_min(width, high - start + 1);
        for (int k = 0; k < count; k++) {
            double rise = slope * k;
            window[k] = after[k] - rise;
            best = larger(best, window[k]);
            value[k] = larger(value[k], larger(best, window[k + 1]) + rise + profit);
        }
        best = -INFINITY;
        for (int k = count - 1; k > 0; k--) {
            best = larger(best, window[k]);
            window[k] = best + slope * width;
        }
    }
    return ticks_max(0, high - low) * 3 / 4 + width / 8;
}

/* A block may reach below the least room, and must find there that no pattern goes on. */
static void wall_off(double *row, int least_room) {
    for (int k = 1; k <= BLOCK; k++)
        row[least_room - k] = -INFINITY;
}

/* The stage of family f that has this row, after so many `earlier` stages of the same family. */
static Stage stage_at(const Pricing *pricing, int f, int earlier, double *row) {
    const Relaxation *relaxation = pricing->relaxation;
    const Family *family = &relaxation->families[f];
    const double *next = row - width_of(relaxation, family->level);
    return (Stage){.value = row,
                   .skipped = next,
                   .after = family->copies == ANY_NUMBER ? row : next,
                   .arcs = pricing->arcs + pricing->first_arc[f],
                   .arcs_end = pricing->arcs + pricing->first_arc[f + 1],
                   .least_room = relaxation->levels[family->level].least_room,
                   .low = lowest_room(pricing, f, earlier),
                   .high = relaxation->levels[family->level - 1].most_room};
}

static void fill_stage(Pricing *pricing, const Stage *stage) {
    wall_off(stage->value, stage->least_room);
    pricing->steps += 10 + take_single_sizes(stage);
    for (const Arc *arc = stage->arcs; arc < stage->arcs_end; arc++)
        if (!goes_by_blocks(stage, arc))
            pricing->steps += take_run_of_sizes(stage, arc, pricing->window);
}

/* `below` is the first row of the next level, or NULL at the leaves. */
static void fill_end_of_level(Pricing *pricing, const Prices *prices, int level, const double *below,
                              double *row) {
    static const double nothing[BLOCK];
    const RelaxedLevel *here = &pricing->relaxation->levels[level];
    int r = pricing->lowest_after[level];
    wall_off(row, here->least_room);
    while (r <= here->most_room) {
        /* The rooms from r up to `end` reach the same counts. */
        double bonus = 0;
        int end = here->most_room + 1;
        for (int k = 0; k < prices->count_count; k++) {
            const Count *count = &prices->counts[k];
            if (prices->of_count[k] == 0 || count->first_family != NONE || count->level != level)
                continue;
            if (count->at_least <= r)
                bonus += prices->of_count[k];
            else if (count->at_least < end)
                end = count->at_least;
        }
        for (; r < end; r += BLOCK)
            copy_block(row + r, below ? below + r : nothing, bonus);
        r = end;
        pricing->steps += prices->count_count / 2;
    }
    for (; r <= here[-1].most_room + BLOCK; r++)
        row[r] = -INFINITY;
    pricing->steps += width_of(pricing->relaxation, level) / 8;
}

static double earnings_with(const Stage *stage, const Arc *arc, int size, int room) {
    return arc->profit + arc->slope * (size - arc->shortest) + stage->after[room - size];
}

/* Finds again the group that is best at this stage and room. Its size is 0 if it is best to take none. */
static Item choose_best(Pricing *pricing, const Stage *stage, int room) {
    Item item = {0};
    double best = -INFINITY;
    for (const Arc *arc = stage->arcs; stage->value[room] > stage->skipped[room] && arc < stage->arcs_end;
         arc++) {
        for (int size = (int)ticks_min(arc->longest, room - stage->least_room); size >= arc->shortest;
             size--) {
            if (earnings_with(stage, arc, size, room) > best + TIE) {
                best = earnings_with(stage, arc, size, room);
                item = (Item){(uint16_t)arc->segment, (uint16_t)size, 1};
            }
        }
        pricing->steps += 2 + (arc->longest - arc->shortest) / 2;
    }
    return item;
}

/* Draws one of the choices that lose at most the allowance against the best, and takes its loss off that. */
static Item choose_at_random(Pricing *pricing, const Stage *stage, int room, double *allowance) {
    Item item = {0};
    double least = stage->value[room] - *allowance, chosen = stage->skipped[room];
    int choices = chosen >= least;
    for (const Arc *arc = stage->arcs; arc < stage->arcs_end; arc++) {
        int longest = (int)ticks_min(arc->longest, room - stage->least_room);
        for (int size = longest; size >= arc->shortest;
             size -= 1 + (longest - arc->shortest) / SAMPLED_SIZES) {
            double earnings = earnings_with(stage, arc, size, room);
            if (earnings >= least && random_below(&pricing->random, ++choices) == 0) {
                chosen = earnings;
                item = (Item){(uint16_t)arc->segment, (uint16_t)size, 1};
            }
            pricing->steps += 2;
        }
    }
    if (choices == 0)
        return choose_best(pricing, stage, room);
    *allowance = chosen - least;
    return item;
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

/* Walks forwards through the tables. With no allowance it takes the best choice at each stage. */
void pricing_sample(Pricing *pricing, double allowance, Pattern *pattern) {
    const Relaxation *relaxation = pricing->relaxation;
    double *row = pricing->first_stage;
    int room = pattern->room[0] = relaxation->levels[0].most_room;
    pattern->item_count = 0;
    for (int u = 1, f = 0; u < relaxation->problem->level_count; u++) {
        int width = width_of(relaxation, u);
        if (u > 1)
            row -= width; /* past the end of the level above */
        for (; f < relaxation->family_count && relaxation->families[f].level == u; f++) {
            for (int k = 0; k < stages_of(&relaxation->families[f]); k++, row -= width) {
                Stage stage = stage_at(pricing, f, k, row);
                Item item;
                do {
                    item = allowance > 0 ? choose_at_random(pricing, &stage, room, &allowance)
                                         : choose_best(pricing, &stage, room);
                    if (item.size > 0)
                        add_item(pattern, item);
                    room -= item.size;
                    pricing->steps += 5;
                } while (item.size > 0 && relaxation->families[f].copies == ANY_NUMBER);
            }
        }
        pattern->room[u] = room;
    }
}

double pricing_solve(Pricing *pricing, const Prices *prices, Pattern *pattern) {
    const Relaxation *relaxation = pricing->relaxation;
    double *row = NULL;
    for (int f = 0; f < relaxation->family_count; f++)
        list_arcs(pricing, prices, f);
    for (int u = relaxation->problem->level_count - 1, f = relaxation->family_count - 1; u > 0; u--) {
        const double *below = row;
        row = below ? row + width_of(relaxation, u + 1) : pricing->values + BLOCK;
        fill_end_of_level(pricing, prices, u, below, row);
        for (; f >= 0 && relaxation->families[f].level == u; f--) {
            for (int k = stages_of(&relaxation->families[f]) - 1; k >= 0; k--) {
                row += width_of(relaxation, u);
                Stage stage = stage_at(pricing, f, k, row);
                fill_stage(pricing, &stage);
            }
        }
    }
    pricing->first_stage = row;
    double earned = row ? row[relaxation->levels[0].most_room] : -INFINITY;
    if (earned > -INFINITY)
        pricing_sample(pricing, 0, pattern);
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
