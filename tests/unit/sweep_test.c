/* Sweeps of tiny instances, held against an enumeration of all their schedules. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <string.h>

#include "enumerate.h"
#include "model/generate.h"
#include "model/tradeoff/tradeoff.h"
#include "model/validate.h"
#include "solve/sweep/sweep.h"
#include "tiny.h"

enum { ROUNDS = 64 };
#define IMPOSSIBLE INT64_MAX
static const double PATIENCE = 120;

static Ticks optimum(const Tradeoff *tradeoff, Ticks hs, Ticks mg) {
    Params params = tradeoff_params(&tradeoff->params, hs, mg);
    if (instance_misfit(tradeoff->instance, &params) >= 0)
        return IMPOSSIBLE;
    return enumerate_optimum(tradeoff->instance, &params, METHOD_AUTO);
}

static Ticks model_optimum(const Tradeoff *tradeoff, Ticks hs, Method method) {
    return enumerate_optimum(tradeoff->instance, &(Params){hs, MAX_GROUP_SIZE, {0}}, method);
}

/* Takes over the instance. Without `mg_text` it takes the default range. */
static Sweep *start(const Instance *instance, const char *hs_text, const char *mg_text,
                    SweepOptions options) {
    Range hs, mg = {0};
    Error error;
    assert_true(range_parse(&hs, RANGE_HS, hs_text, &error));
    assert_true(!mg_text || range_parse(&mg, RANGE_MG, mg_text, &error));
    range_suggest_missing(&hs, &mg, instance, &instance->params);
    Sweep *sweep = sweep_start(instance, &instance->params, &hs, &mg, &options, &error);
    assert_non_null(sweep);
    instance_release(instance);
    return sweep;
}

static Sweep *start_large(SweepOptions options) {
    Recipe recipe = {KIND_UNIFORM, 300, {4000, 8000, 32000}, 3, 90, 600, .smallest = 10, .largest = 120};
    Error error;
    const Instance *instance = generate_instance(&recipe, &error);
    assert_non_null(instance);
    return start(instance, "30:120:30", "200:1400:100", options);
}

static void check_order(const Tradeoff *tradeoff) {
    for (int h = 0; h < tradeoff->hs.count; h++) {
        for (int m = 0; m < tradeoff->mg.count; m++) {
            const TradeoffPoint *point = tradeoff_point(tradeoff, h, m);
            const BoundModels *models = &tradeoff->models[h];
            if (point->state != POINT_TOO_SMALL && models->upper > 0)
                assert_in_range(point->cmax, 1, models->upper);
            if (point->cmax == 0)
                continue;
            assert_in_range(point->lower_bound, models->lower, point->cmax);
            assert_true((point->state == POINT_PROVEN) == (point->lower_bound == point->cmax));
            if (m + 1 < tradeoff->mg.count)
                assert_in_range(tradeoff_point(tradeoff, h, m + 1)->cmax, 1, point->cmax);
            /* A slot that holds a frame behind the longer header may hold a larger one too. */
            if (h > 0 && !(tradeoff->mg.of_frames && tradeoff->instance->frames.slot > 1))
                assert_in_range(tradeoff_point(tradeoff, h - 1, m)->cmax, 1, point->cmax);
        }
    }
}

static void check_schedules(Sweep *sweep, const Tradeoff *tradeoff) {
    for (int i = 0; i < tradeoff->hs.count * tradeoff->mg.count; i++) {
        int h = i / tradeoff->mg.count;
        Params params = tradeoff_params(&tradeoff->params, tradeoff->hs.values[h],
                                        tradeoff_mg(tradeoff, h, i % tradeoff->mg.count));
        Error error;
        const Schedule *schedule = sweep_schedule(sweep, params.header_size, params.max_group_size, &error);
        assert_int_equal(schedule ? schedule->cmax : 0, tradeoff->points[i].cmax);
        assert_true(!schedule || (validate(schedule, &error) && params_equal(&schedule->params, &params)));
        schedule_release(schedule);
    }
}

/* Checks the order at every moment it can, and returns the final result. */
static Tradeoff *finish(Sweep *sweep) {
    for (;;) {
        bool finished = sweep_wait(sweep, 0.002);
        Tradeoff *tradeoff = sweep_snapshot(sweep);
        assert_non_null(tradeoff);
        check_order(tradeoff);
        if (finished) {
            check_schedules(sweep, tradeoff);
            return tradeoff;
        }
        tradeoff_free(tradeoff);
    }
}

static void check_points(const Tradeoff *tradeoff) {
    for (int h = 0; h < tradeoff->hs.count; h++) {
        Ticks hs = tradeoff->hs.values[h];
        assert_int_equal(tradeoff->models[h].lower, model_optimum(tradeoff, hs, METHOD_LOWER));
        assert_int_equal(tradeoff->models[h].upper,
                         tradeoff->instance->kept ? 0 : model_optimum(tradeoff, hs, METHOD_UPPER));
        for (int m = 0; m < tradeoff->mg.count; m++) {
            const TradeoffPoint *point = tradeoff_point(tradeoff, h, m);
            Ticks best = optimum(tradeoff, hs, tradeoff_mg(tradeoff, h, m));
            assert_int_equal(point->state, best == IMPOSSIBLE ? POINT_TOO_SMALL : POINT_PROVEN);
            assert_int_equal(point->cmax, best == IMPOSSIBLE ? 0 : best);
        }
    }
}

/* By trying every value in turn; negative when none does. */
static Ticks true_answer(const Tradeoff *tradeoff, Question question) {
    Ticks hs = tradeoff->params.header_size, mg = tradeoff->params.max_group_size;
    Ticks target = question == QUESTION_PLATEAU
                       ? ticks_min(optimum(tradeoff, hs, TINY_AMPLE_MG), IMPOSSIBLE - 1)
                       : tradeoff->instance->base_period;
    if (question == QUESTION_LARGEST_HS && optimum(tradeoff, MAX_SIZE, mg) <= target)
        return MAX_SIZE;
    for (Ticks i = 1; i <= TINY_AMPLE_MG; i++) {
        if (question == QUESTION_LARGEST_HS && optimum(tradeoff, TINY_AMPLE_MG - i, mg) <= target)
            return TINY_AMPLE_MG - i;
        if (question != QUESTION_LARGEST_HS && optimum(tradeoff, hs, i) <= target)
            return i;
    }
    return -1;
}

static void check_answers(const Tradeoff *tradeoff) {
    for (Question question = 0; question < QUESTION_COUNT; question++) {
        const Answer *answer = &tradeoff->answers[question];
        Ticks truth = true_answer(tradeoff, question);
        assert_true(answer->proven);
        assert_int_equal(answer->state, truth < 0 ? ANSWER_NONE : ANSWER_FOUND);
        if (truth < 0)
            continue;
        assert_int_equal(answer->value, truth);
        bool about_hs = question == QUESTION_LARGEST_HS;
        Ticks hs = about_hs ? truth : tradeoff->params.header_size;
        Ticks mg = about_hs ? tradeoff->params.max_group_size : truth;
        assert_true(answer->cmax_proven);
        assert_int_equal(answer->cmax, optimum(tradeoff, hs, mg));
        assert_int_equal(answer->signal >= 0, optimum(tradeoff, hs + about_hs, mg - !about_hs) == IMPOSSIBLE);
    }
}

static void points_and_answers_are_exact(void **state) {
    (void)state;
    Random random = {4};
    for (int round = 0; round < ROUNDS; round++) {
        const Instance *instance =
            tiny_instance_with(&random, round % 4 == 0 ? 0 : random_below(&random, WITH_EVERYTHING + 1));
        const char *mg = round % 4 == 1 ? NULL : "9,13,18,30";
        Sweep *sweep = start(instance, "0,2,5", mg, (SweepOptions){.time_limit = PATIENCE});
        for (int asked = 0; asked < 2; asked++) {
            if (asked > 0)
                sweep_ask(sweep, round % 9, random_between(&random, 5, 40));
            Tradeoff *tradeoff = finish(sweep);
            if (asked == 0)
                check_points(tradeoff);
            check_answers(tradeoff);
            assert_string_equal(sweep_status(sweep).trouble.text, "");
            tradeoff_free(tradeoff);
        }
        sweep_free(sweep);
    }
}

static void a_carried_bound_never_passes_the_optimum(void **state) {
    (void)state;
    static const Method methods[] = {METHOD_AUTO, METHOD_UPPER, METHOD_LOWER};
    Random random = {5};
    int gains = 0;
    for (int round = 0; round < 3000; round++) {
        const Instance *instance = tiny_instance_with(&random, round & WITH_EVERYTHING);
        Params from = instance->params, to = from;
        to.header_size = random_between(&random, 0, 12);
        to.max_group_size = random_between(&random, 12, 48);
        Method from_method = methods[random_below(&random, 3)], to_method = methods[random_below(&random, 3)];
        if (instance_misfit(instance, &from) < 0 && instance_misfit(instance, &to) < 0) {
            Ticks bound = enumerate_optimum(instance, &from, from_method);
            Ticks carried = carried_bound(instance, bound, &from, from_method, &to, to_method);
            assert_in_range(carried, 0, enumerate_optimum(instance, &to, to_method));
            gains += carried > bound;
        }
        instance_release(instance);
    }
    assert_true(gains > 100);
}

static void hurried_points_keep_their_order(void **state) {
    (void)state;
    Sweep *sweep = start_large((SweepOptions){.time_limit = 0.003, .threads = 3});
    Tradeoff *tradeoff = finish(sweep);
    TradeoffTally tally = tradeoff_tally(tradeoff);
    assert_int_equal(tally.solved, tally.possible);
    assert_int_equal(tradeoff_point(tradeoff, 3, 0)->state, POINT_TOO_SMALL);
    tradeoff_free(tradeoff);
    sweep_free(sweep);
}

static void the_memory_limit_ends_a_sweep_and_says_so(void **state) {
    (void)state;
    Sweep *sweep = start_large((SweepOptions){.time_limit = PATIENCE, .threads = 2, .memory_limit = 20000});
    Tradeoff *tradeoff = finish(sweep);
    assert_in_range(tradeoff_tally(tradeoff).solved, 0, tradeoff_tally(tradeoff).possible - 1);
    assert_non_null(strstr(sweep_status(sweep).trouble.text, "sweep fewer points"));
    tradeoff_free(tradeoff);
    sweep_free(sweep);
}

static void count_call(void *context) {
    atomic_fetch_add((atomic_int *)context, 1);
}

static void sweeps_are_cancelled_resumed_and_dropped(void **state) {
    (void)state;
    atomic_int calls = 0;
    for (int round = 0; round < 12; round++) {
        Sweep *sweep = start_large(
            (SweepOptions){.time_limit = PATIENCE, .threads = 2, .notify = count_call, .context = &calls});
        sweep_wait(sweep, round * 0.004);
        sweep_ask(sweep, 60, 450);
        if (round % 2 == 0) {
            sweep_cancel(sweep);
            tradeoff_free(finish(sweep));
            sweep_extend(sweep);
        }
        assert_true(sweep_status(sweep).running);
        sweep_free(sweep);
    }
    assert_true(calls > 0);
}

static void a_bound_is_learnt_only_under_the_same_limits(void **state) {
    (void)state;
    Signal signals[] = {{.name = "a", .sender = "", .period = 50, .size = 5},
                        {.name = "b", .sender = "", .period = 50, .size = 5}};
    InstanceParts parts = {
        "two", "two", .header_size = 2, .max_group_size = 20, .signals = signals, .signal_count = 2};
    Error error;
    const Instance *instance = instance_new(&parts, &error);
    Params tight = {2, 20, {7}};
    Schedule *apart = schedule_new(instance, &tight, 2, 2);
    for (int i = 0; i < 2; i++) {
        apart->groups[i] = (Group){.first = i, .count = 1};
        apart->members[i] = i;
    }
    schedule_lay_out(apart);
    apart->lower_bound = apart->cmax;
    Sweep *sweep = start(instance, "2", "20", (SweepOptions){.time_limit = PATIENCE});
    sweep_learn(sweep, apart);
    Tradeoff *tradeoff = finish(sweep);
    assert_int_equal(tradeoff->points[0].cmax, 12);
    assert_int_equal(tradeoff->points[0].lower_bound, 12);
    tradeoff_free(tradeoff);
    schedule_release(apart);
    sweep_free(sweep);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(points_and_answers_are_exact),
        cmocka_unit_test(a_carried_bound_never_passes_the_optimum),
        cmocka_unit_test(hurried_points_keep_their_order),
        cmocka_unit_test(the_memory_limit_ends_a_sweep_and_says_so),
        cmocka_unit_test(sweeps_are_cancelled_resumed_and_dropped),
        cmocka_unit_test(a_bound_is_learnt_only_under_the_same_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
