/* Lack of memory and errors in GLPK cost search or bounds, never the process or the schedule. The linker
 * sends the solver's calls of calloc and glp_simplex here. */
#include "solving.h"

#include <glpk.h>
#include <stdlib.h>

#include "model/generate.h"
#include "solve/glpk_guard.h"

static atomic_int allocations_left = INT32_MAX;
static atomic_int refusals;
static atomic_bool recovers;
static atomic_int glpk_faults = -1; /* below 0 while GLPK is to work */

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker chooses these names */
void *__real_calloc(size_t count, size_t size);
void *__wrap_calloc(size_t count, size_t size);
int __real_glp_simplex(glp_prob *lp, const glp_smcp *settings);
int __wrap_glp_simplex(glp_prob *lp, const glp_smcp *settings);

void *__wrap_calloc(size_t count, size_t size) {
    int left = allocations_left--;
    if (left > 0 || (left < 0 && recovers))
        return __real_calloc(count, size);
    refusals++;
    return NULL;
}

int __wrap_glp_simplex(glp_prob *lp, const glp_smcp *settings) {
    if (glpk_faults >= 0) {
        glpk_faults++;
        glp_set_obj_dir(lp, -1);
    }
    return __real_glp_simplex(lp, settings);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* Those up to the first schedule, which no job can do without. */
static int needed_allocations(const Instance *instance) {
    allocations_left = INT32_MAX;
    schedule_release(
        solve(instance, &instance->params, (JobOptions){.threads = 1, .good_enough = INT64_MAX}));
    return INT32_MAX - allocations_left;
}

static void solve_with_allocations(const Instance *instance, int allocations, int needed, Ticks optimum) {
    Error error;
    allocations_left = allocations;
    Job *job = job_start(instance, &instance->params, &(JobOptions){.threads = 1, .work_limit = 12}, &error);
    assert_true(!job || job_wait(job, 300));
    allocations_left = INT32_MAX;
    if (job && job_status(job).state != JOB_FAILED) {
        const Schedule *schedule = finish(job);
        assert_in_range(optimum, schedule->lower_bound, schedule->cmax);
        schedule_release(schedule);
    } else {
        assert_in_range(allocations, 0, needed);
        job_free(job);
    }
}

static void any_allocation_may_fail(void **state) {
    (void)state;
    Random random = {4};
    for (int round = 0; round < 12; round++) {
        const Instance *instance = random_instance_with(
            &random, MOST_ENUMERATED, round < 6 ? 0 : (unsigned)random_below(&random, WITH_EVERYTHING + 1));
        int needed = needed_allocations(instance);
        Ticks optimum = enumerate_optimum(instance, &instance->params, METHOD_AUTO);
        recovers = round % 2;
        for (int allocations = 0, before = -1; refusals > before; allocations++) {
            before = refusals;
            solve_with_allocations(instance, allocations, needed, optimum);
        }
        instance_release(instance);
    }
    assert_true(refusals > 500);
}

static void an_error_in_glpk_costs_only_its_bound(void **state) {
    (void)state;
    Random random = {5};
    glpk_faults = 0;
    for (int round = 0; round < 30; round++) {
        const Instance *instance = random_instance(&random, MOST_ENUMERATED);
        const Schedule *schedule =
            solve(instance, &instance->params, (JobOptions){.threads = 2, .work_limit = 20000});
        assert_int_equal(schedule->cmax, enumerate_optimum(instance, &instance->params, METHOD_AUTO));
        schedule_release(schedule);
        instance_release(instance);
    }
    /* Only a class that is hard to pack needs GLPK. */
    for (int round = 0; round < 20 && glpk_faults == 0; round++) {
        Error error;
        Recipe recipe = {KIND_TRIPLETS, 120, {100000}, 1, 90, 1090, .seed = (uint64_t)round};
        const Instance *instance = generate_instance(&recipe, &error);
        const Schedule *schedule =
            solve(instance, &instance->params, (JobOptions){.threads = 1, .work_limit = 50});
        assert_in_range(40 * 1090, schedule->lower_bound, schedule->cmax);
        schedule_release(schedule);
        instance_release(instance);
    }
    assert_true(glpk_faults > 0);
}

static void add_columns(void *count) {
    glp_add_cols(glp_create_prob(), *(int *)count);
}

static void glpk_is_held_to_its_memory_and_works_again(void **state) {
    (void)state;
    assert_false(glpk_guard(add_columns, &(int){1000000}, 1));
    assert_true(glpk_guard(add_columns, &(int){10}, 1));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_allocation_may_fail),
        cmocka_unit_test(an_error_in_glpk_costs_only_its_bound),
        cmocka_unit_test(glpk_is_held_to_its_memory_and_works_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
