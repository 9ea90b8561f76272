/* The periods of an instance become its levels. T0 is their greatest common divisor, and the intervals repeat
 * after their least common multiple.
 *
 * A group has one offset for all its intervals. Stacking the shortest period first gives that only within a
 * chain, which is a set of periods that divide one another. So the levels are dealt into chains, and
 * schedule_lay_out stacks each chain by itself. The first two share their room without loss, so they are the
 * two that hold the most signals between them. */
#include <assert.h>
#include <string.h>

#include "model/instance.h"

Ticks periods_interval_count(const Ticks *periods, int count) {
    Ticks base = 0, intervals = 1;
    for (int i = 0; i < count; i++)
        base = ticks_gcd(periods[i], base);
    for (int i = 0; i < count; i++) {
        Ticks choices = periods[i] / base, factor = choices / ticks_gcd(choices, intervals);
        assert(factor > 0);
        if (factor > INT64_MAX / intervals)
            return INT64_MAX;
        intervals *= factor;
    }
    return intervals;
}

int periods_blame(Ticks *periods, int count) {
    for (int i = count - 1; i >= 0; i--) {
        Ticks period = periods[i];
        memmove(&periods[i], &periods[i + 1], (size_t)(--count - i) * sizeof period);
        if (periods_interval_count(periods, count) > MAX_INTERVALS)
            continue;
        memmove(&periods[i + 1], &periods[i], (size_t)(count++ - i) * sizeof period);
        periods[i] = period;
    }
    return count;
}

static bool refuse(const Instance *instance, const Signal *signal, Ticks *periods, int count, Error *error) {
    count = periods_blame(periods, count);
    Buffer text = {0};
    for (int i = 0; i < count; i++)
        buffer_printf(&text, "%s%" PRI_TICKS, i == 0 ? "" : i + 1 < count ? ", " : " and ", periods[i]);
    Ticks intervals = periods_interval_count(periods, count);
    if (intervals < INT64_MAX)
        buffer_printf(&text, " make %" PRI_TICKS " intervals", intervals);
    else
        buffer_puts(&text, " make too many intervals");
    error_at(error, instance->source, signal->line, "periods %s, and the limit is %d; %s", buffer_text(&text),
             MAX_INTERVALS,
             count == 2 && periods[1] % periods[0] == 0
                 ? "shorten the longer period"
                 : "give them a larger common divisor, or let `ttsched import --periods original` round as "
                   "few as it can");
    buffer_free(&text);
    return false;
}

/* Periods join in file order, so the line blamed is the first that passes the limit. */
static bool add_level(Instance *instance, const Signal *signal, Error *error) {
    Ticks periods[MAX_LEVELS + 1];
    int place = instance->level_count;
    for (int u = 0; u < instance->level_count; u++)
        periods[u] = instance->levels[u].period;
    for (; place > 0 && periods[place - 1] > signal->period; place--)
        periods[place] = periods[place - 1];
    periods[place] = signal->period;
    if (periods_interval_count(periods, instance->level_count + 1) > MAX_INTERVALS)
        return refuse(instance, signal, periods, instance->level_count + 1, error);
    Level *level = &instance->levels[place];
    memmove(level + 1, level, (size_t)(instance->level_count++ - place) * sizeof *level);
    *level = (Level){.period = signal->period, .chain = UNSET, .largest = -1};
    return true;
}

/* Here a chain is known by its end: 0 while it is empty, and else one more than its last level. */
static bool may_follow(const Instance *instance, int end, int level) {
    return end == 0 || instance->levels[level].period % instance->levels[end - 1].period == 0;
}

/* The most signals that two chains with these ends can still take in, by ends. */
typedef int Gains[MAX_LEVELS + 1][MAX_LEVELS + 1];

/* Finds the level that is best taken next, and the chain that takes it. Ties go to the first of each, so
 * harmonic periods make one chain. Returns all that is then gained, or 0 if no level can follow. */
static int best_step(const Instance *instance, Gains gains, const int ends[2], int *level, int *chain) {
    int best = 0;
    for (int u = ends[0] > ends[1] ? ends[0] : ends[1]; u < instance->level_count; u++) {
        for (int c = 0; c < 2; c++) {
            int gain = instance->levels[u].signal_count + gains[c ? ends[0] : u + 1][c ? u + 1 : ends[1]];
            if (gain > best && may_follow(instance, ends[c], u)) {
                best = gain;
                *level = u;
                *chain = c;
            }
        }
    }
    return best;
}

/* By dynamic programming. If two chains can hold every level, these do. */
static void deal_first_two_chains(Instance *instance) {
    Gains gains;
    int level = 0, chain = 0;
    for (int a = instance->level_count; a >= 0; a--)
        for (int b = instance->level_count; b >= 0; b--)
            gains[a][b] = best_step(instance, gains, (int[]){a, b}, &level, &chain);
    for (int ends[2] = {0}; best_step(instance, gains, ends, &level, &chain) > 0; ends[chain] = level + 1) {
        instance->levels[level].chain = chain;
        instance->chain_count = (int)ticks_max(instance->chain_count, chain + 1);
    }
}

/* Each level that is left joins the first further chain that it fits. */
static void deal_further_chains(Instance *instance) {
    int ends[MAX_LEVELS] = {0};
    for (int u = 0; u < instance->level_count; u++) {
        if (instance->levels[u].chain != UNSET)
            continue;
        int chain = BACKWARD_CHAIN + 1;
        while (!may_follow(instance, ends[chain], u))
            chain++;
        instance->levels[u].chain = chain;
        ends[chain] = u + 1;
        instance->chain_count = (int)ticks_max(instance->chain_count, chain + 1);
    }
}

static void order_levels(Instance *instance) {
    for (int chain = 0, count = 0; chain < instance->chain_count; chain++) {
        for (int i = 0; i < instance->level_count; i++) {
            int u = chain == BACKWARD_CHAIN ? instance->level_count - 1 - i : i;
            if (instance->levels[u].chain == chain)
                instance->sending_order[count++] = u;
        }
    }
}

static void count_signal(Instance *instance, int index) {
    Signal *signal = &instance->signals[index];
    signal->level = instance_find_level(instance, signal->period);
    Level *level = &instance->levels[signal->level];
    level->signal_count++;
    instance->whole_count += signal->whole;
    *(signal->whole ? &level->whole_load : &level->payload) += signal->size;
    if (!signal->whole && signal->size > level->largest_payload) {
        level->largest = index;
        level->largest_payload = signal->size;
    }
}

bool periods_build_levels(Instance *instance, Error *error) {
    for (const Signal *signal = instance->signals; signal < instance->signals + instance->signal_count;
         signal++)
        if (instance_find_level(instance, signal->period) < 0 && !add_level(instance, signal, error))
            return false;
    for (int u = 0; u < instance->level_count; u++)
        instance->base_period = ticks_gcd(instance->levels[u].period, instance->base_period);
    instance->interval_count = 1;
    for (Level *level = instance->levels; level < instance->levels + instance->level_count; level++) {
        level->choices = (int)(level->period / instance->base_period);
        instance->interval_count = (int)ticks_lcm(instance->interval_count, level->choices);
    }
    for (int i = 0; i < instance->signal_count; i++)
        count_signal(instance, i);
    deal_first_two_chains(instance);
    deal_further_chains(instance);
    order_levels(instance);
    return true;
}
