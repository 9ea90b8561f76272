/* Chooses the harmonic periods to which an import rounds down.
 *
 * A chain is a base period times multipliers that each divide the next. For one base, the chain that carries
 * the payload with the least load follows by dynamic programming over the multipliers. In a best chain some
 * member is as near to an original period as it can be, or all could be stretched; so the bases worth trying
 * are the periods divided by whole numbers, from the shortest period down to half of it. All are tried unless
 * the work runs out. More intervals are allowed only in steps, and only when they save enough. */
#include "io/import/period_list.h"

#include "model/instance.h"

static const int INTERVAL_STEPS[] = {128, 1024, 8192, MAX_INTERVALS};
#define WORTH_MORE_INTERVALS 1.01
#define TIE (1 - 1e-12)
enum { WORK_PER_STEP = 150000 }; /* multipliers tried: about a hundredth of a second */

typedef struct {
    const PeriodTraffic *traffic;
    int count;
    double *payload_from; /* by period: its payload and that of all longer periods */
    /* By multiplier: */
    double *rest;  /* the payload of the periods that are at least this long */
    double *costs; /* the least load for that payload, in a chain that starts here */
    int *next;     /* the next multiplier of that chain, or 0 */
} ChainSearch;

typedef struct {
    PeriodList chain;
    double load;
} ChainChoice;

static double payload_at_least(const ChainSearch *search, Ticks period) {
    int low = 0, high = search->count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (search->traffic[middle].period < period)
            low = middle + 1;
        else
            high = middle;
    }
    return search->payload_from[low];
}

/* Improves `best` if it can, and returns the work done. */
static int try_base(const ChainSearch *search, Ticks base, int most_rows, ChainChoice *best) {
    int top = (int)ticks_min(most_rows, search->traffic[search->count - 1].period / base);
    for (int m = top; m >= 1; m--) {
        search->rest[m] = payload_at_least(search, base * m);
        search->costs[m] = search->rest[m] / m;
        search->next[m] = 0;
        for (int multiple = 2 * m; multiple <= top; multiple += m) {
            double cost = (search->rest[m] - search->rest[multiple]) / m + search->costs[multiple];
            if (cost < search->costs[m] * TIE) {
                search->costs[m] = cost;
                search->next[m] = multiple;
            }
        }
    }
    double load = search->costs[1] / (double)base;
    if (best->chain.count == 0 || load < best->load * TIE) {
        *best = (ChainChoice){.load = load};
        for (int m = 1; m != 0; m = search->next[m])
            best->chain.periods[best->chain.count++] = base * m;
    }
    return top;
}

static ChainChoice choose_within(const ChainSearch *search, int most_rows) {
    Ticks shortest = search->traffic[0].period;
    ChainChoice best = {0};
    int work = try_base(search, shortest, most_rows, &best);
    bool any = true;
    for (int round = 0; any; round++) {
        any = false;
        for (int i = 0; i < search->count && work < WORK_PER_STEP; i++) {
            Ticks period = search->traffic[i].period, parts = ticks_divide_up(period, shortest) + round;
            if (parts > most_rows)
                break;
            if (2 * (period / parts) > shortest) {
                work += try_base(search, period / parts, most_rows, &best);
                any = true;
            }
        }
    }
    return best;
}

static PeriodList choose(const ChainSearch *search) {
    Ticks spread = search->traffic[search->count - 1].period / search->traffic[0].period;
    ChainChoice choices[COUNT_OF(INTERVAL_STEPS)];
    int steps = 0, least = 0;
    do {
        choices[steps] = choose_within(search, INTERVAL_STEPS[steps]);
        least = choices[steps].load < choices[least].load ? steps : least;
    } while (INTERVAL_STEPS[steps++] < 2 * spread + 2 && steps < COUNT_OF(INTERVAL_STEPS));
    int step = 0;
    while (step < least && choices[step].load > choices[least].load * WORTH_MORE_INTERVALS)
        step++;
    return choices[step].chain;
}

static bool is_harmonic(const PeriodTraffic *traffic, int count) {
    for (int i = 1; i < count; i++)
        if (traffic[i].period % traffic[i - 1].period != 0)
            return false;
    return traffic[count - 1].period / traffic[0].period <= MAX_INTERVALS;
}

bool harmonic_choose(const PeriodTraffic *traffic, int count, PeriodList *chain) {
    if (is_harmonic(traffic, count)) {
        for (chain->count = 0; chain->count < count; chain->count++)
            chain->periods[chain->count] = traffic[chain->count].period;
        return true;
    }
    /* A base is more than half the shortest period. */
    Ticks multipliers = ticks_min(MAX_INTERVALS, 2 * traffic[count - 1].period / traffic[0].period) + 1;
    Arena arena = {0};
    ChainSearch search = {traffic,
                          count,
                          ARENA_ARRAY(&arena, double, count + 1),
                          ARENA_ARRAY(&arena, double, multipliers),
                          ARENA_ARRAY(&arena, double, multipliers),
                          ARENA_ARRAY(&arena, int, multipliers)};
    bool allocated = !arena.failed;
    if (allocated) {
        for (int i = count - 1; i >= 0; i--)
            search.payload_from[i] = search.payload_from[i + 1] + (double)traffic[i].payload;
        *chain = choose(&search);
    }
    arena_free(&arena);
    return allocated;
}
