/* Every formulation, through both file formats and through paper_solve, against plain enumeration. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <glpk.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/random.h"
#include "enumerate.h"
#include "io/export/milp.h"
#include "model/generate.h"
#include "model/milp/formulation.h"
#include "model/validate.h"
#include "solve/paper.h"
#include "tiny.h"

enum { MOST_SIGNALS = 7 };

/* T0 is shorter than most groups, which the paper's printed M would forbid. */
static const Instance *tiny_instance(int seed, int most_signals, Ticks scale, Params *params) {
    Random random = {(uint64_t)seed};
    Recipe recipe = {.kind = KIND_UNIFORM, .periods = {10}, .smallest = 1, .largest = 15 * scale};
    recipe.period_count = 1 + random_below(&random, 3);
    for (int u = 1; u < recipe.period_count; u++)
        recipe.periods[u] = recipe.periods[u - 1] * random_between(&random, 2, 4 - u);
    /* Some have the periods 20, 30 and then 40 or 50. GLPK finds those hard, so they get few signals. */
    for (int u = 0; seed % 4 == 1 && u < recipe.period_count; u++)
        recipe.periods[u] = 20 + 10 * u + (u == 2 && seed % 8 == 1 ? 10 : 0);
    recipe.signal_count =
        (int)random_between(&random, 3, seed % 4 == 1 ? 3 + most_signals / 5 : most_signals);
    recipe.header_size = random_between(&random, 0, 6) * scale;
    recipe.max_group_size = recipe.header_size + random_between(&random, 15, 30) * scale;
    recipe.sender_count = random_below(&random, 3);
    recipe.seed = random_next(&random);
    recipe.message_count = seed % 5 == 4;
    Error error;
    const Instance *instance = generate_instance(&recipe, &error);
    assert_non_null(instance);
    *params = instance->params;
    if (seed % 3 == 0)
        params->level_limit[0] = recipe.header_size + instance->levels[0].largest_payload;
    return instance;
}

/* Takes LP, free MPS and fixed MPS in turn. */
static Ticks solve_as_file(const Milp *milp, int turn) {
    Buffer text = {0};
    (turn % 3 == 0 ? milp_write_lp : milp_write_mps)(&text, milp);
    char path[] = "milp-test-XXXXXX";
    int file = mkstemp(path);
    assert_int_equal(write(file, text.data, text.length), text.length);
    close(file);
    buffer_free(&text);
    glp_term_out(GLP_OFF);
    glp_prob *problem = glp_create_prob();
    int failure = turn % 3 == 0
                      ? glp_read_lp(problem, NULL, path)
                      : glp_read_mps(problem, turn % 3 == 1 ? GLP_MPS_FILE : GLP_MPS_DECK, NULL, path);
    unlink(path);
    assert_int_equal(failure, 0);
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.presolve = GLP_ON;
    assert_int_equal(glp_intopt(problem, &settings), 0);
    assert_int_equal(glp_mip_status(problem), GLP_OPT);
    Ticks value = llround(glp_mip_obj_val(problem));
    glp_free_env();
    return value;
}

static void compare_with_enumeration(const Formulation *formulation, Method method, int most_signals) {
    for (int seed = 0; seed < 90; seed++) {
        Params params;
        const Instance *instance = tiny_instance(seed, most_signals, 1, &params);
        Milp milp;
        Error error;
        assert_true(formulation_build(formulation, instance, &params, 1, &milp, &error));
        assert_int_equal(solve_as_file(&milp, seed / 3), enumerate_optimum(instance, &params, method));
        milp_free(&milp);
        instance_release(instance);
    }
}

static void each_model_has_the_optimum_of_its_problem(void **state) {
    (void)state;
    compare_with_enumeration(&paper_formulation, METHOD_AUTO, 4);
    compare_with_enumeration(&compact_formulation, METHOD_AUTO, MOST_SIGNALS);
    compare_with_enumeration(&upper_formulation, METHOD_UPPER, 6);
    compare_with_enumeration(&lower_formulation, METHOD_LOWER, 6);
}

static void a_model_is_exact_on_a_link_or_refuses_it(void **state) {
    (void)state;
    static const struct {
        const Formulation *formulation;
        Method method;
        int features;
        int rounds;
    } models[] = {{&compact_formulation, METHOD_AUTO, WITH_EVERYTHING & ~WITH_KEPT, 256},
                  {&upper_formulation, METHOD_UPPER, WITH_FRAMES | WITH_SLOT | WITH_MESSAGES, 64},
                  {&lower_formulation, METHOD_LOWER, WITH_MESSAGES, 160}};
    Random random = {2};
    for (int m = 0; m < COUNT_OF(models); m++) {
        for (int round = 0; round < models[m].rounds; round++) {
            int features = round & WITH_EVERYTHING;
            const Instance *instance = tiny_instance_with(&random, features);
            const Params *params = &instance->params;
            Milp milp;
            Error error;
            bool built = formulation_build(models[m].formulation, instance, params, 1, &milp, &error);
            if (features & ~models[m].features)
                assert_true(!built && strstr(error.text, "model cannot"));
            else if (built)
                assert_int_equal(solve_as_file(&milp, round),
                                 enumerate_optimum(instance, params, models[m].method));
            else
                assert_true(instance_misfit(instance, params) >= 0);
            milp_free(&milp);
            instance_release(instance);
        }
    }
}

static void the_compact_model_sends_two_small_frames_where_they_are_cheaper(void **state) {
    (void)state;
    Signal signals[] = {{"a", "", 100, .size = 4}, {"b", "", 100, .size = 4}, {"c", "", 100, .size = 4}};
    Frame frames[] = {{4, .body = 5}, {12, .body = 40}};
    InstanceParts parts = {
        "steep",           "steep",          .header_size = 2, .max_group_size = UNSET, .signals = signals,
        .signal_count = 3, .frames = frames, .frame_count = 2};
    Milp milp;
    Error error;
    const Instance *instance = instance_new(&parts, &error);
    assert_true(formulation_build(&compact_formulation, instance, &instance->params, 1, &milp, &error));
    assert_int_equal(solve_as_file(&milp, 0), 3 * (2 + 5));
    milp_free(&milp);
    instance_release(instance);
}

typedef struct {
    int64_t work_left;
    int polls_left;
    Ticks cmax, bound;
    Error error;
} Outcome;

static bool should_stop(void *context, int64_t work_done) {
    Outcome *outcome = context;
    outcome->work_left -= work_done;
    return outcome->work_left <= 0 || --outcome->polls_left == 0;
}

static void found(void *context, const Schedule *schedule) {
    Outcome *outcome = context;
    assert_true(validate(schedule, &outcome->error));
    outcome->cmax = schedule->cmax;
}

static void proved(void *context, Ticks lower_bound) {
    ((Outcome *)context)->bound = lower_bound;
}

static bool run_paper(const Instance *instance, const Params *params, Outcome *outcome) {
    return paper_solve(instance, params, &(PaperListener){should_stop, found, proved, outcome},
                       &outcome->error);
}

static void the_paper_method_proves_the_optimum(void **state) {
    (void)state;
    for (int seed = 0; seed < 200; seed++) {
        Params params;
        const Instance *instance = tiny_instance(seed, 5, seed % 2 ? 1 : 2500, &params);
        Outcome outcome = {.work_left = INT64_MAX};
        assert_true(run_paper(instance, &params, &outcome));
        assert_int_equal(outcome.cmax, enumerate_optimum(instance, &params, METHOD_AUTO));
        assert_int_equal(outcome.bound, outcome.cmax);
        instance_release(instance);
    }
}

static void it_claims_no_bound_on_large_numbers(void **state) {
    (void)state;
    for (int seed = 0; seed < 20; seed++) {
        Params params;
        const Instance *instance = tiny_instance(seed, 4, 50000000, &params);
        Outcome outcome = {.work_left = 20};
        run_paper(instance, &params, &outcome);
        assert_int_equal(outcome.bound, 0);
        instance_release(instance);
    }
}

static bool run_paper_on(int signal_count, Outcome *outcome) {
    Recipe recipe = {KIND_SPLIT, signal_count, {4000, 8000}, 2, 90, 600, .load_percent = 70};
    const Instance *instance = generate_instance(&recipe, &outcome->error);
    bool done = run_paper(instance, &instance->params, outcome);
    instance_release(instance);
    return done;
}

static void it_stops_wherever_it_is_asked_to(void **state) {
    (void)state;
    for (int polls = 1; polls < 100; polls += 7) {
        Outcome outcome = {.work_left = INT64_MAX, .polls_left = polls};
        assert_true(run_paper_on(30, &outcome));
        assert_int_equal(outcome.polls_left, 0);
    }
}

/* GLPK's own branch and bound stalls for ever inside one node of this instance. */
static void a_work_limit_always_ends_it_at_the_same_point(void **state) {
    (void)state;
    Signal signals[] = {{"s0", "", 1000000, .size = 10930}, {"s1", "", 3000000, .size = 13613},
                        {"s2", "", 3000000, .size = 16920}, {"s3", "", 3000000, .size = 23343},
                        {"s4", "", 1000000, .size = 15200}, {"s5", "", 3000000, .size = 5265}};
    InstanceParts parts = {"stall",
                           "stall",
                           .header_size = 1,
                           .max_group_size = 24544,
                           .signals = signals,
                           .signal_count = COUNT_OF(signals)};
    Outcome outcome = {.work_left = 300}, first = {.work_left = 30}, second = first;
    const Instance *instance = instance_new(&parts, &outcome.error);
    assert_true(run_paper(instance, &instance->params, &outcome));
    assert_int_equal(outcome.bound, enumerate_optimum(instance, &instance->params, METHOD_AUTO));
    instance_release(instance);
    assert_true(run_paper_on(12, &first) && run_paper_on(12, &second));
    assert_true(first.work_left <= 0 && first.cmax > 0);
    assert_true(first.work_left == second.work_left && first.cmax == second.cmax &&
                first.bound == second.bound);
}

static void it_refuses_what_would_not_fit_in_memory(void **state) {
    (void)state;
    Outcome outcome = {.work_left = 1};
    assert_false(run_paper_on(20000, &outcome));
    assert_non_null(strstr(outcome.error.text, "too large"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_model_has_the_optimum_of_its_problem),
        cmocka_unit_test(a_model_is_exact_on_a_link_or_refuses_it),
        cmocka_unit_test(the_compact_model_sends_two_small_frames_where_they_are_cheaper),
        cmocka_unit_test(the_paper_method_proves_the_optimum),
        cmocka_unit_test(it_claims_no_bound_on_large_numbers),
        cmocka_unit_test(it_stops_wherever_it_is_asked_to),
        cmocka_unit_test(a_work_limit_always_ends_it_at_the_same_point),
        cmocka_unit_test(it_refuses_what_would_not_fit_in_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
