/* A wrong "optimal" is the worst fault, so optima are held against an enumeration. */
#include "solving.h"

#include <stdio.h>

/* Releases the instance. */
static void check_optimum(const Instance *instance, Method method, int threads) {
    const Schedule *schedule = solve(instance, &instance->params,
                                     (JobOptions){.method = method, .threads = threads, .work_limit = 20000});
    Ticks optimum = enumerate_optimum(instance, &instance->params, method);
    assert_int_equal(schedule->cmax, optimum);
    assert_int_equal(schedule->lower_bound, optimum);
    schedule_release(schedule);
    instance_release(instance);
}

static void every_method_finds_and_proves_the_enumerated_optimum(void **state) {
    (void)state;
    static const Method methods[] = {METHOD_AUTO, METHOD_AUTO, METHOD_UPPER, METHOD_LOWER};
    Random random = {1};
    for (int round = 0; round < 2000; round++)
        check_optimum(random_instance(&random, 8), methods[round % 4], 1 + round % 3 / 2);
}

/* Frames, slots, whole messages, routes and kept groups, alone and together. */
static void the_optimum_holds_on_the_wire(void **state) {
    (void)state;
    static const Method methods[] = {METHOD_AUTO, METHOD_AUTO, METHOD_AUTO, METHOD_UPPER, METHOD_LOWER};
    Random random = {4};
    for (int round = 0; round < 3000; round++) {
        unsigned features = 1 + (unsigned)random_below(&random, WITH_EVERYTHING);
        const Instance *instance = random_instance_with(&random, 8, features);
        check_optimum(instance, instance->kept ? METHOD_AUTO : methods[round % 5], 1 + round % 3 / 2);
    }
}

/* Whole messages whose sizes divide one another, on periods of 1, 2, 6 and 12 intervals. */
static const Instance *divisible_instance(Random *random, int count) {
    static const Ticks periods[] = {100, 200, 600, 1200};
    static char names[2000][8];
    static Signal signals[COUNT_OF(names)];
    Ticks sizes[4] = {random_between(random, 1, 3)};
    for (int k = 1; k < COUNT_OF(sizes); k++)
        sizes[k] = sizes[k - 1] * random_between(random, 2, 3);
    for (int i = 0; i < count; i++) {
        snprintf(names[i], sizeof names[i], "m%d", i);
        signals[i] = (Signal){names[i], "", periods[i == 0 ? 0 : 1 + random_below(random, 3)],
                              sizes[random_below(random, 4)], .whole = true};
    }
    Error error;
    return instance_new(
        &(InstanceParts){"divisible", "", .max_group_size = 1, .signals = signals, .signal_count = count},
        &error);
}

/* Any schedule is good enough here, so the job ends before a search can start. */
static void the_first_schedule_is_optimal_where_sizes_divide_one_another(void **state) {
    (void)state;
    Random random = {5};
    for (int round = 0; round < 500; round++) {
        const Instance *instance = divisible_instance(&random, round % 10 == 0 ? 2000 : MOST_ENUMERATED);
        const Schedule *schedule =
            solve(instance, &instance->params, (JobOptions){.threads = 1, .good_enough = MAX_PERIOD});
        assert_int_equal(schedule->lower_bound, schedule->cmax);
        if (instance->signal_count == MOST_ENUMERATED)
            assert_int_equal(schedule->cmax, enumerate_optimum(instance, &instance->params, METHOD_AUTO));
        schedule_release(schedule);
        instance_release(instance);
    }
}

static void no_two_groups_are_left_apart_that_could_share_a_frame(void **state) {
    (void)state;
    Random random = {6};
    for (int round = 0; round < 60; round++) {
        const Instance *instance =
            random_instance_with(&random, 60, (unsigned)random_below(&random, WITH_MESSAGES));
        const Schedule *schedule =
            solve(instance, &instance->params, (JobOptions){.threads = 1, .work_limit = 10});
        for (const Group *a = schedule->groups, *end = a + schedule->group_count; a < end; a++) {
            for (const Group *b = a + 1; b < end && b->level == a->level && b->interval == a->interval; b++) {
                Ticks merged =
                    frames_size(&instance->frames, schedule->params.header_size, a->payload + b->payload);
                if (schedule_signal(schedule, a, 0)->sender_id == schedule_signal(schedule, b, 0)->sender_id)
                    assert_true(merged > params_limit(&schedule->params, a->level) ||
                                merged >= a->size + b->size);
            }
        }
        schedule_release(schedule);
        instance_release(instance);
    }
}

/* The long message sets Cmax on its own link, and leaves the other link free to be as uneven as it likes. */
static void links_that_do_not_set_cmax_are_evened_out(void **state) {
    (void)state;
    static const char *const shared[] = {"first", "quiet"}, *const alone[] = {"busy"},
                             *const last[] = {"quiet"};
    NamedRoute routes[] = {{"a", shared, 2, 0}, {"b", alone, 1, 0}, {"c", last, 1, 0}};
    Signal signals[] = {{"long", "b", 100, 90, .whole = true},
                        {"a1", "a", 200, 10, .whole = true},
                        {"a2", "a", 200, 10, .whole = true},
                        {"c1", "c", 200, 10, .whole = true},
                        {"c2", "c", 200, 10, .whole = true}};
    Error error;
    const Instance *instance =
        instance_new(&(InstanceParts){"links", "", .max_group_size = 1, .signals = signals,
                                      .signal_count = COUNT_OF(signals), .routes = routes,
                                      .route_count = COUNT_OF(routes)},
                     &error);
    Schedule *heaped = schedule_new(instance, &instance->params, COUNT_OF(signals), COUNT_OF(signals));
    for (int i = 0; i < COUNT_OF(signals); i++) {
        heaped->groups[i] = (Group){.level = i > 0, .interval = i > 2, .first = i, .count = 1};
        heaped->members[i] = i;
    }
    schedule_lay_out(heaped);
    assert_int_equal(schedule_link_cmax(heaped, 1), 40);
    const Schedule *schedule =
        solve(instance, &instance->params, (JobOptions){.threads = 1, .start = heaped});
    assert_int_equal(schedule->cmax, 90);
    assert_int_equal(schedule_link_cmax(schedule, 0), 10);
    assert_int_equal(schedule_link_cmax(schedule, 1), 20);
    schedule_release(schedule);
    schedule_release(heaped);
    instance_release(instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_method_finds_and_proves_the_enumerated_optimum),
        cmocka_unit_test(the_optimum_holds_on_the_wire),
        cmocka_unit_test(the_first_schedule_is_optimal_where_sizes_divide_one_another),
        cmocka_unit_test(no_two_groups_are_left_apart_that_could_share_a_frame),
        cmocka_unit_test(links_that_do_not_set_cmax_are_evened_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
