/* A wrong "optimal" is the worst fault, so optima and bounds are held against an enumeration. */
#include "solving.h"

#include "solve/bound/bounds.h"
#include "solve/construct.h"
#include "solve/strategy.h"

static void every_method_finds_and_proves_the_enumerated_optimum(void **state) {
    (void)state;
    static const Method methods[] = {METHOD_AUTO, METHOD_AUTO, METHOD_UPPER, METHOD_LOWER};
    Random random = {1};
    for (int round = 0; round < 2000; round++) {
        const Instance *instance = random_instance(&random, 8);
        JobOptions options = {
            .method = methods[round % 4], .threads = 1 + round % 3 / 2, .work_limit = 20000};
        const Schedule *schedule = solve(instance, &instance->params, options);
        Ticks optimum = enumerate_optimum(instance, &instance->params, options.method);
        assert_int_equal(schedule->cmax, optimum);
        assert_int_equal(schedule->lower_bound, optimum);
        schedule_release(schedule);
        instance_release(instance);
    }
}

/* Frames, slots, whole messages, routes and kept groups, alone and together. */
static void the_optimum_holds_on_the_wire(void **state) {
    (void)state;
    static const Method methods[] = {METHOD_AUTO, METHOD_AUTO, METHOD_AUTO, METHOD_UPPER, METHOD_LOWER};
    Random random = {4};
    for (int round = 0; round < 3000; round++) {
        unsigned features = 1 + (unsigned)random_below(&random, WITH_EVERYTHING);
        const Instance *instance = random_instance_with(&random, 8, features);
        JobOptions options = {.method = instance->kept ? METHOD_AUTO : methods[round % 5],
                              .threads = 1 + round % 3 / 2,
                              .work_limit = 20000};
        const Schedule *schedule = solve(instance, &instance->params, options);
        Ticks optimum = enumerate_optimum(instance, &instance->params, options.method);
        assert_int_equal(schedule->cmax, optimum);
        assert_int_equal(schedule->lower_bound, optimum);
        schedule_release(schedule);
        instance_release(instance);
    }
}

/* In a job a bound stops at the best schedule, which would hide one that overshoots. Here it runs alone, and
 * believes the best schedule to be poor. */
static Ticks bound_alone(const Instance *instance, Method method, Outcome (*take_turn)(Turn *), Ticks poor) {
    Board board;
    Part part = {.whole = &part};
    Memory memory = {0};
    assert_true(board_init(&board, &(JobOptions){0}));
    assert_true(problem_build(&part.problem, instance, &instance->params, method, NONE));
    Plan plan = plan_new(&part.problem, &part.arena);
    assert_true(construct_complete(&part.problem, &plan) != NONE);
    packings_init(&part.packings, &part.problem, &plan, &part.arena);
    bound_classes(&part.packings);
    board.cmax = poor;
    bool exhaustive = take_turn == exhaustive_search;
    for (int number = 0; number < 2; number++) {
        Turn turn = turn_new(&part, &board);
        turn.number = number;
        turn.memory = &memory;
        turn.budget = (int64_t)STEPS_PER_WORK * (exhaustive ? 1000 : 2);
        /* The exhaustive search waits until the root is packed. */
        (exhaustive && number == 0 ? bin_completion : take_turn)(&turn);
        arena_free(&turn.arena);
    }
    Ticks bound = ticks_max(board.bound, bound_cmax(&part.packings, NULL) * part.problem.unit);
    arena_free(&memory.arena);
    arena_free(&part.arena);
    problem_free(&part.problem);
    board_destroy(&board);
    return bound;
}

static Outcome no_search(Turn *turn) {
    (void)turn;
    return TURN_LAST;
}

/* Also counts the instances on which each bound beats the simple ones, so that none passes by doing nothing.
 */
static void check_bounds(const Instance *instance, Method method, Ticks reached, int *gains) {
    static Outcome (*const bounds[])(Turn *) = {fluid_bound, pooled_bound, gilmore_gomory, bin_completion};
    Ticks simple = bound_alone(instance, method, no_search, 2 * reached);
    assert_in_range(simple, 1, reached);
    for (int b = 0; b < COUNT_OF(bounds); b++) {
        Ticks bound = bound_alone(instance, method, bounds[b], 2 * reached);
        assert_in_range(bound, simple, reached);
        gains[b] += bound > simple;
    }
}

static void no_bound_exceeds_the_enumerated_optimum(void **state) {
    (void)state;
    Random random = {2};
    int gains[4] = {0};
    for (int round = 0; round < 1500; round++) {
        unsigned features =
            round % 3 == 0
                ? 0
                : (unsigned)random_below(&random, round % 3 == 1 ? WITH_ROUTES : WITH_EVERYTHING + 1);
        const Instance *instance = random_instance_with(&random, MOST_ENUMERATED, features);
        Method method = round % 5 == 0 ? METHOD_LOWER : METHOD_AUTO;
        Ticks optimum = enumerate_optimum(instance, &instance->params, method);
        check_bounds(instance, method, optimum, gains);
        assert_int_equal(bound_alone(instance, method, exhaustive_search, 2 * optimum), optimum);
        instance_release(instance);
    }
    assert_true(gains[0] > 100 && gains[1] > 10);
}

/* The relaxation is tight only with more signals than can be enumerated. */
static void no_bound_exceeds_a_schedule_of_a_larger_instance(void **state) {
    (void)state;
    Random random = {3};
    int gains[4] = {0};
    for (int round = 0; round < 60; round++) {
        const Instance *instance = random_instance(&random, 80);
        const Schedule *schedule =
            solve(instance, &instance->params, (JobOptions){.threads = 1, .work_limit = 20});
        check_bounds(instance, METHOD_AUTO, schedule->cmax, gains);
        schedule_release(schedule);
        instance_release(instance);
    }
    assert_true(gains[0] > 10 && gains[1] > 5 && gains[2] > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_method_finds_and_proves_the_enumerated_optimum),
        cmocka_unit_test(the_optimum_holds_on_the_wire),
        cmocka_unit_test(no_bound_exceeds_the_enumerated_optimum),
        cmocka_unit_test(no_bound_exceeds_a_schedule_of_a_larger_instance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
