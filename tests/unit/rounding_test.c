#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/random.h"
#include "io/import/period_list.h"
#include "model/instance.h"

static double load_of(const PeriodList *chain, const PeriodTraffic *traffic, int count) {
    double load = 0;
    for (int i = 0; i < count; i++)
        load += (double)traffic[i].payload / (double)period_list_round(chain, traffic[i].period);
    return load;
}

/* Tries every way to continue the chain. */
static double least_load(PeriodList chain, const PeriodTraffic *traffic, int count) {
    double least = load_of(&chain, traffic, count);
    Ticks last = chain.periods[chain.count++ - 1];
    for (Ticks next = 2 * last; next <= traffic[count - 1].period; next += last) {
        chain.periods[chain.count - 1] = next;
        double load = least_load(chain, traffic, count);
        least = load < least ? load : least;
    }
    return least;
}

static PeriodList chosen(const PeriodTraffic *traffic, int count) {
    PeriodList chain;
    assert_true(harmonic_choose(traffic, count, &chain));
    assert_in_range(chain.periods[0], 1, traffic[0].period);
    assert_in_range(chain.periods[chain.count - 1] / chain.periods[0], 1, MAX_INTERVALS);
    for (int i = 1; i < chain.count; i++)
        assert_int_equal(chain.periods[i] % chain.periods[i - 1], 0);
    return chain;
}

static void no_chain_has_less_load(void **state) {
    (void)state;
    Random random = {1};
    for (int trial = 0; trial < 300; trial++) {
        PeriodTraffic traffic[6];
        int count = 2 + random_below(&random, 5);
        Ticks period = 4;
        for (int i = 0; i < count; i++) {
            period += random_between(&random, 1, 25);
            traffic[i] = (PeriodTraffic){period, random_between(&random, 1, 100), 1};
        }
        PeriodList chain = chosen(traffic, count);
        for (Ticks base = traffic[0].period / 2 + 1; base <= traffic[0].period; base++)
            assert_true(load_of(&chain, traffic, count) <=
                        least_load((PeriodList){{base}, 1}, traffic, count) + 1e-9);
    }
}

static void intervals_are_spent_only_where_they_save(void **state) {
    (void)state;
    PeriodTraffic traffic[] = {{10, 1000, 1}, {20, 1000, 1}, {30, 1, 1}, {10000, 1, 1}};
    PeriodList chain = chosen(traffic, COUNT_OF(traffic));
    assert_in_range(period_list_round(&chain, 10000), 20, 1280);
    traffic[3].payload = 100000;
    chain = chosen(traffic, COUNT_OF(traffic));
    assert_int_equal(period_list_round(&chain, 10000), 10000);
}

static void harmonic_periods_stay_within_the_limit(void **state) {
    (void)state;
    PeriodTraffic traffic[] = {{7, 1000, 1}, {7 * MAX_INTERVALS, 1, 1}};
    assert_int_equal(chosen(traffic, 2).periods[1], 7 * MAX_INTERVALS);
    traffic[1].period = MAX_PERIOD / 7 * 7;
    assert_int_equal(chosen(traffic, 2).periods[0], 7);
}

static int signals_rounded(const PeriodList *list, const PeriodTraffic *traffic, int count) {
    int rounded = 0;
    for (int i = 0; i < count; i++)
        rounded +=
            period_list_round(list, traffic[i].period) < traffic[i].period ? traffic[i].signal_count : 0;
    return rounded;
}

/* So few and so short that the limit on intervals never binds, and a base gives its multiples freely. */
static void original_periods_round_the_fewest_signals_by_the_least(void **state) {
    (void)state;
    Random random = {2};
    for (int trial = 0; trial < 40; trial++) {
        PeriodTraffic traffic[3];
        Ticks period = 4;
        for (int i = 0; i < COUNT_OF(traffic); i++) {
            period += random_between(&random, 1, 20);
            traffic[i] =
                (PeriodTraffic){period, random_between(&random, 1, 100), 1 + random_below(&random, 5)};
        }
        Ticks least_base = random_between(&random, 2, traffic[0].period);
        PeriodList list;
        assert_true(original_choose(traffic, COUNT_OF(traffic), least_base, &list));
        assert_true(ticks_gcd(ticks_gcd(list.periods[0], list.periods[list.count / 2]),
                              list.periods[list.count - 1]) >= least_base);
        int rounded = signals_rounded(&list, traffic, COUNT_OF(traffic));
        for (Ticks base = least_base; base <= traffic[0].period; base++) {
            PeriodList other = {.count = COUNT_OF(traffic)};
            for (int i = 0; i < COUNT_OF(traffic); i++)
                other.periods[i] = traffic[i].period / base * base;
            int others = signals_rounded(&other, traffic, COUNT_OF(traffic));
            assert_true(rounded < others ||
                        (rounded == others && load_of(&list, traffic, COUNT_OF(traffic)) <=
                                                  load_of(&other, traffic, COUNT_OF(traffic)) + 1e-9));
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_chain_has_less_load),
        cmocka_unit_test(original_periods_round_the_fewest_signals_by_the_least),
        cmocka_unit_test(intervals_are_spent_only_where_they_save),
        cmocka_unit_test(harmonic_periods_stay_within_the_limit)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
