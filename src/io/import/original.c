/* Chooses the periods for `--periods original`, changing as few as it can. A base period t and a number of
 * intervals n allow the periods t d, for each divisor d of n. A period that is allowed stays, and any other
 * is rounded down to one that is.
 *
 * If any period is to stay, t divides it, so the bases worth trying are the divisors of the periods. For one
 * base, a sieve counts the signals that each n leaves alone. Of the pairs that leave the most, the one that
 * adds the least load wins, and then the one with the fewest intervals. All pairs are tried unless the work
 * runs out, which takes hundreds of different periods. */
#include <string.h>

#include "base/ranked.h"
#include "io/import/period_list.h"
#include "model/instance.h"

#define TIE (1 - 1e-12)
enum { MOST_BASES = 512, WORK_PER_PASS = 40000000 /* steps: about a tenth of a second */ };

typedef struct {
    const PeriodTraffic *traffic;
    int count;
    Ticks bases[MOST_BASES];
    int base_count;
    int *staying; /* by number of intervals: the signals that it leaves alone, for the base at hand */
    int64_t work;
    PeriodList *best;
    double least_load;
    int intervals; /* of the best */
} BaseSearch;

static void add_base(BaseSearch *search, Ticks base) {
    for (int i = 0; i < search->base_count; i++)
        if (search->bases[i] == base)
            return;
    if (search->base_count < MOST_BASES)
        search->bases[search->base_count++] = base;
}

/* The periods with the most signals come first, in case there is no time for the rest. */
static void list_bases(BaseSearch *search, Ranked *order, Ticks least_base) {
    Ticks shortest = search->traffic[0].period;
    for (int i = 0; i < search->count; i++)
        order[i] = (Ranked){search->traffic[i].signal_count, i};
    ranked_sort(order, search->count);
    add_base(search, shortest);
    for (int i = 0; i < search->count && search->work < WORK_PER_PASS / 4; i++) {
        Ticks period = search->traffic[order[i].index].period;
        Ticks most_parts = ticks_min(MAX_INTERVALS, period / least_base);
        for (Ticks parts = ticks_divide_up(period, shortest); parts <= most_parts; parts++, search->work++)
            if (period % parts == 0)
                add_base(search, period / parts);
    }
}

/* Fills `staying`, and returns its largest entry. */
static int sieve(BaseSearch *search, Ticks base) {
    memset(search->staying, 0, (MAX_INTERVALS + 1) * sizeof *search->staying);
    int most = 0;
    for (const PeriodTraffic *traffic = search->traffic; traffic < search->traffic + search->count;
         traffic++) {
        Ticks choices = traffic->period / base;
        for (Ticks n = choices; traffic->period % base == 0 && n <= MAX_INTERVALS;
             n += choices, search->work++)
            most = (int)ticks_max(most, search->staying[n] += traffic->signal_count);
    }
    search->work += search->count + MAX_INTERVALS / 8;
    return most;
}

static void try_pair(BaseSearch *search, Ticks base, int intervals) {
    int divisors[MAX_LEVELS], count = 0, root = 1;
    for (; root * root <= intervals; root++)
        if (intervals % root == 0)
            divisors[count++] = root;
    for (int i = count - 1; i >= 0; i--)
        if (divisors[i] * divisors[i] < intervals)
            divisors[count++] = intervals / divisors[i];
    PeriodList list;
    list.count = 0;
    double load = 0;
    for (int i = 0, d = 0; i < search->count; i++) {
        while (d + 1 < count && divisors[d + 1] <= search->traffic[i].period / base)
            d++;
        if (list.count == 0 || list.periods[list.count - 1] != base * divisors[d])
            list.periods[list.count++] = base * divisors[d];
        load += (double)search->traffic[i].payload / (double)(base * divisors[d]);
    }
    search->work += root + search->count;
    if (search->best->count == 0 || load < search->least_load * TIE ||
        (load * TIE <= search->least_load && intervals < search->intervals)) {
        *search->best = list;
        search->least_load = load;
        search->intervals = intervals;
    }
}

static void choose(BaseSearch *search) {
    int most_staying[MOST_BASES], most = 0, sieved = 0;
    for (search->work = 0; sieved < search->base_count && search->work < WORK_PER_PASS; sieved++)
        most = (int)ticks_max(most, most_staying[sieved] = sieve(search, search->bases[sieved]));
    search->work = 0;
    for (int b = 0; b < sieved && search->work < WORK_PER_PASS; b++) {
        if (most_staying[b] < most)
            continue;
        sieve(search, search->bases[b]);
        for (int n = 1; n <= MAX_INTERVALS && search->work < WORK_PER_PASS; n++)
            if (search->staying[n] == most)
                try_pair(search, search->bases[b], n);
    }
}

bool original_choose(const PeriodTraffic *traffic, int count, Ticks least_base, PeriodList *list) {
    Arena arena = {0};
    Ranked *order = ARENA_ARRAY(&arena, Ranked, count);
    BaseSearch search = {traffic, count, .staying = ARENA_ARRAY(&arena, int, MAX_INTERVALS + 1),
                         .best = list};
    bool allocated = !arena.failed;
    list->count = 0;
    if (allocated) {
        list_bases(&search, order, least_base);
        choose(&search);
    }
    arena_free(&arena);
    return allocated;
}
