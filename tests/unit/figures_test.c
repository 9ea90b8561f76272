/* Statistics against a count by hand, and diagnoses against every schedule of small instances. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/random.h"
#include "model/diagnosis.h"
#include "model/statistics.h"
#include "model/validate.h"

enum { MOST_SIGNALS = 5 };

static const Instance *instance_of(Signal *signals, int count, Ticks hs, Ticks mg) {
    Error error;
    InstanceParts parts = {.source = "test",
                           .name = "test",
                           .header_size = hs,
                           .max_group_size = mg,
                           .signals = signals,
                           .signal_count = count};
    const Instance *instance = instance_new(&parts, &error);
    assert_non_null(instance);
    return instance;
}

/* Signal i joins the group of signal leaders[i], which starts in intervals[leaders[i]]. NULL if not valid. */
static Schedule *schedule_of(const Instance *instance, const int *leaders, const int *intervals) {
    int count = instance->signal_count, placed = 0;
    Schedule *schedule = schedule_new(instance, &instance->params, count, count);
    assert_non_null(schedule);
    schedule->group_count = 0;
    for (int leader = 0; leader < count; leader++) {
        Group group = {
            .level = instance->signals[leader].level, .interval = intervals[leader], .first = placed};
        for (int i = 0; i < count; i++)
            if (leaders[i] == leader)
                schedule->members[placed++] = i;
        group.count = placed - group.first;
        if (group.count > 0)
            schedule->groups[schedule->group_count++] = group;
    }
    schedule_lay_out(schedule);
    Error error;
    if (validate(schedule, &error))
        return schedule;
    schedule_release(schedule);
    return NULL;
}

static void figures_match_a_count_by_hand(void **state) {
    (void)state;
    Signal signals[] = {{"a", "", .period = 100, .size = 10},
                        {"b", "", .period = 100, .size = 20},
                        {"c", "", .period = 300, .size = 25}};
    const Instance *instance = instance_of(signals, 3, 5, 50);
    Schedule *schedule = schedule_of(instance, (int[]){0, 0, 2}, (int[]){0, 0, 1});
    IntervalFigures one = statistics_interval(schedule, 1);
    assert_int_equal(one.groups, 2);
    assert_int_equal(one.payload, 55);
    assert_int_equal(one.headers, 10);
    assert_int_equal(statistics_level_load(schedule, 1, 1), 30);
    IntervalFigures all[3];
    statistics_intervals(schedule, all);
    for (int k = 0; k < COUNT_OF(all); k++) {
        one = statistics_interval(schedule, k);
        assert_true(all[k].groups == one.groups && all[k].payload == one.payload);
        assert_int_equal(all[k].headers, one.headers);
    }
    assert_int_equal(statistics_group_at(schedule, 1, 1), 1);
    assert_int_equal(statistics_group_at(schedule, 2, 1), -1);
    assert_int_equal(statistics_bit_start(schedule, schedule->groups,
                                          schedule_signal(schedule, schedule->groups, 0)->size),
                     15);
    Totals totals = statistics_totals(schedule);
    assert_float_equal(totals.mean_utilisation, 0.45, 1e-6);
    assert_float_equal(totals.peak_utilisation, 0.65, 1e-6);
    assert_float_equal(totals.header_share, 20.0 / 135, 1e-6);
    assert_float_equal(totals.saving, 15.0 / 150, 1e-6);
    assert_int_equal(totals.fullest_intervals, 1);
    assert_int_equal(diagnose(schedule).cause, CAUSE_NONE);
    schedule_release(schedule);
    instance_release(instance);
}

/* The best schedule in which the signals before `next` are placed as given. */
static Schedule *optimum(const Instance *instance, int *leaders, int *intervals, int next) {
    if (next == instance->signal_count)
        return schedule_of(instance, leaders, intervals);
    Schedule *best = NULL;
    int level = instance->signals[next].level;
    for (int choice = -next; choice < instance->levels[level].choices; choice++) {
        leaders[next] = choice < 0 ? next + choice : next;
        intervals[next] = choice < 0 ? 0 : choice;
        if (leaders[leaders[next]] != leaders[next] || instance->signals[leaders[next]].level != level)
            continue;
        Schedule *found = optimum(instance, leaders, intervals, next + 1);
        bool is_better = found && (!best || found->cmax < best->cmax);
        schedule_release(is_better ? best : found);
        best = is_better ? found : best;
    }
    return best;
}

static Ticks cmax_with_header(const Schedule *schedule, Ticks hs) {
    Schedule *copy = schedule_copy(schedule);
    assert_non_null(copy);
    copy->params.header_size = hs;
    schedule_lay_out(copy);
    Ticks cmax = copy->cmax;
    schedule_release(copy);
    return cmax;
}

static const Instance *random_instance(Random *random) {
    static const char *const names[] = {"a", "b", "c", "d", "e"};
    static const Ticks periods[] = {40, 80, 80, 80, 240};
    Signal signals[MOST_SIGNALS];
    int count = 2 + random_below(random, MOST_SIGNALS - 1);
    for (int i = 0; i < count; i++)
        signals[i] = (Signal){.name = names[i],
                              .sender = random_below(random, 3) ? "" : "ecu",
                              .period = periods[i == 0 ? 0 : random_below(random, COUNT_OF(periods))],
                              .size = random_between(random, 1, 30)};
    Ticks hs = random_between(random, 0, 12);
    return instance_of(signals, count, hs, hs + random_between(random, 30, 50));
}

static void a_diagnosis_claims_only_what_holds(void **state) {
    (void)state;
    Random random = {1};
    int seen[CAUSE_UNDECIDED + 1] = {0};
    for (int round = 0; round < 600; round++) {
        const Instance *instance = random_instance(&random);
        Schedule *best = optimum(instance, (int[MOST_SIGNALS]){0}, (int[MOST_SIGNALS]){0}, 0);
        best->lower_bound = round % 2 ? best->cmax : 0;
        Diagnosis diagnosis = diagnose(best);
        seen[diagnosis.cause]++;
        Ticks base_period = instance->base_period;
        assert_int_equal(diagnosis.cause == CAUSE_NONE, best->cmax <= base_period);
        if (diagnosis.cause != CAUSE_NONE && diagnosis.cause != CAUSE_UNDECIDED)
            assert_in_range(diagnosis.least_load, base_period + 1, best->cmax);
        if (diagnosis.cause != CAUSE_NONE)
            assert_true(cmax_with_header(best, diagnosis.hs_that_fits + 1) > base_period);
        if (diagnosis.hs_that_fits >= 0)
            assert_true(cmax_with_header(best, diagnosis.hs_that_fits) <= base_period &&
                        diagnosis.cause != CAUSE_PAYLOAD);
        schedule_release(best);
        instance_release(instance);
    }
    for (int cause = 0; cause <= CAUSE_UNDECIDED; cause++)
        assert_true(seen[cause] > 0);
}

static void the_smallest_gap_does_not_read_as_none(void **state) {
    (void)state;
    assert_true(gap_percent(1000000, 999999) == 0.01);
    assert_true(gap_percent(1000, 1000) == 0 && gap_percent(1000, 0) == 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_smallest_gap_does_not_read_as_none),
        cmocka_unit_test(figures_match_a_count_by_hand),
        cmocka_unit_test(a_diagnosis_claims_only_what_holds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
