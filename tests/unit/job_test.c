/* The job's promises: it repeats, repairs, stops when told, and survives being restarted at any moment. */
#define _GNU_SOURCE /* for the cores that a process may use */

#include "solving.h"

#include <sched.h>

#include <string.h>

#include "base/thread.h"
#include "model/generate.h"

static const Instance *generated(InstanceKind kind, int signals, int senders) {
    Recipe recipe = {.kind = kind,
                     .signal_count = signals,
                     .periods = {4000, 8000, 16000, 64000},
                     .period_count = 4,
                     .header_size = 90,
                     .max_group_size = 600,
                     .load_percent = 90,
                     .smallest = 20,
                     .largest = 300,
                     .sender_count = senders,
                     .seed = 7};
    Error error;
    const Instance *instance = generate_instance(&recipe, &error);
    assert_non_null(instance);
    return instance;
}

static bool same_schedule(const Schedule *a, const Schedule *b) {
    return a->group_count == b->group_count && a->lower_bound == b->lower_bound &&
           memcmp(a->groups, b->groups, (size_t)a->group_count * sizeof *a->groups) == 0 &&
           memcmp(a->members, b->members, (size_t)a->member_count * sizeof *a->members) == 0;
}

static void one_thread_repeats_itself_for_a_seed(void **state) {
    (void)state;
    const Instance *instance = generated(KIND_UNIFORM, 300, 5);
    JobOptions options = {.threads = 1, .seed = 5, .work_limit = 30};
    const Schedule *first = solve(instance, &instance->params, options);
    const Schedule *again = solve(instance, &instance->params, options);
    options.seed++;
    const Schedule *other = solve(instance, &instance->params, options);
    assert_true(same_schedule(first, again));
    assert_false(same_schedule(first, other));
    schedule_release(first);
    schedule_release(again);
    schedule_release(other);
    instance_release(instance);
}

static void a_planted_optimum_is_found_and_proven(void **state) {
    (void)state;
    const Instance *instance = generated(KIND_PLANTED, 200, 0);
    const Schedule *schedule =
        solve(instance, &instance->params, (JobOptions){.threads = 1, .work_limit = 20000});
    assert_true(schedule_is_optimal(schedule));
    for (int g = 0; g < schedule->group_count; g++)
        assert_int_equal(schedule->groups[g].size, 600);
    schedule_release(schedule);
    instance_release(instance);
}

static void a_start_is_repaired_and_never_lost(void **state) {
    (void)state;
    const Instance *instance = generated(KIND_UNIFORM, 200, 3);
    const Schedule *start = solve(instance, &instance->params, (JobOptions){.threads = 1, .work_limit = 40});
    const Params changes[] = {{90, 600, {0}}, {80, 600, {0}},  {90, 700, {0}},     {0, 600, {0}},
                              {90, 400, {0}}, {200, 600, {0}}, {90, 900, {0, 390}}};
    for (int i = 0; i < COUNT_OF(changes); i++) {
        for (Method method = 0; method < METHOD_COUNT; method += method == METHOD_AUTO ? 2 : 1) {
            JobOptions options = {.method = method, .start = start, .time_limit = 1e-9};
            const Schedule *schedule = solve(instance, &changes[i], options);
            if (i < 4 && method != METHOD_UPPER)
                assert_true(schedule->cmax <= start->cmax);
            schedule_release(schedule);
        }
    }
    schedule_release(start);
    instance_release(instance);
}

static void a_job_without_limits_ends_when_good_enough(void **state) {
    (void)state;
    const Instance *instance = generated(KIND_UNIFORM, 600, 9);
    const Schedule *fits = solve(instance, &instance->params, (JobOptions){.good_enough = 1000000});
    const Schedule *fails = solve(instance, &instance->params, (JobOptions){.good_enough = 100});
    assert_true(fits->cmax <= 1000000 && fails->lower_bound > 100);
    schedule_release(fits);
    schedule_release(fails);
    instance_release(instance);
}

static void a_signal_beyond_mg_is_refused_but_by_the_lower_model(void **state) {
    (void)state;
    const Instance *instance = generated(KIND_UNIFORM, 20, 0);
    Params params = {.header_size = 90, .max_group_size = 100};
    Error error;
    assert_null(job_start(instance, &params, &(JobOptions){0}, &error));
    assert_non_null(strstr(error.text, "does not fit MG 100"));
    schedule_release(solve(instance, &params, (JobOptions){.method = METHOD_LOWER, .work_limit = 5}));
    instance_release(instance);
}

/* The pooled bound does not apply to groups this large, and once took its turns for ever without any work. */
static void a_work_limit_ends_a_job_whose_strategies_idle(void **state) {
    (void)state;
    const Instance *instance = generated(KIND_UNIFORM, 2000, 9);
    JobOptions options = {.method = METHOD_LOWER, .threads = 1, .work_limit = 60};
    schedule_release(solve(instance, &instance->params, options));
    instance_release(instance);
}

static void count_call(void *context) {
    atomic_fetch_add((atomic_int *)context, 1);
}

static void jobs_can_be_cancelled_and_restarted_rapidly(void **state) {
    (void)state;
    const Instance *instance = generated(KIND_UNIFORM, 300, 2);
    const Schedule *previous = NULL;
    Random random = {9};
    atomic_int calls = 0;
    for (int round = 0; round < 120; round++) {
        Params params = {random_between(&random, 0, 100), random_between(&random, 400, 900), {0}};
        JobOptions options = {
            .threads = 1 + round % 4, .start = previous, .notify = count_call, .context = &calls};
        Error error;
        Job *job = job_start(instance, &params, &options, &error);
        job_wait(job, 0.01 * random_unit(&random));
        if (round % 3 == 0) {
            int seen = (job_free(job), calls);
            schedule_release(solve(instance, &params, (JobOptions){.work_limit = 1}));
            assert_int_equal(calls, seen);
        } else {
            job_cancel(job);
            schedule_release(previous);
            previous = finish(job);
        }
    }
    assert_true(calls >= 80);
    schedule_release(previous);
    instance_release(instance);
}

static void the_default_thread_count_obeys_cpu_affinity(void **state) {
    (void)state;
#ifdef CPU_COUNT
    cpu_set_t allowed, one;
    assert_int_equal(sched_getaffinity(0, sizeof allowed, &allowed), 0);
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    int count = thread_core_count();
    assert_int_equal(sched_setaffinity(0, sizeof allowed, &allowed), 0);
    assert_int_equal(count, 1);
    assert_int_equal(thread_core_count(), CPU_COUNT(&allowed));
#else
    skip();
#endif
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_default_thread_count_obeys_cpu_affinity),
        cmocka_unit_test(one_thread_repeats_itself_for_a_seed),
        cmocka_unit_test(a_planted_optimum_is_found_and_proven),
        cmocka_unit_test(a_start_is_repaired_and_never_lost),
        cmocka_unit_test(a_job_without_limits_ends_when_good_enough),
        cmocka_unit_test(a_signal_beyond_mg_is_refused_but_by_the_lower_model),
        cmocka_unit_test(a_work_limit_ends_a_job_whose_strategies_idle),
        cmocka_unit_test(jobs_can_be_cancelled_and_restarted_rapidly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
