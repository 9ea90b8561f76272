/* A wrong "optimal" is the worst fault, so optima are held against an enumeration. */
#include "solving.h"

#include <stdio.h>

#include "solve/bound/bounds.h"
#include "solve/construct.h"
#include "solve/search/backtrack.h"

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

/* The backtracking by itself, on all links. In a job the other strategies would hide most of its faults. */
typedef struct {
    Board board;
    Part part;
    Turn turn;
    Plan plan;
    Lessons lessons;
    int *links;
    Ticks *payload;
    Ticks *loads;
} Backtracking;

/* Takes over the instance. The plan is the greedy one, and the root is packed with the least load. */
static void set_up(Backtracking *alone, const Instance *instance, Random *random) {
    *alone = (Backtracking){.part = {.whole = &alone->part}};
    const Problem *problem = &alone->part.problem;
    Arena *arena = &alone->part.arena;
    assert_true(board_init(&alone->board, &(JobOptions){0}));
    assert_true(problem_build(&alone->part.problem, instance, &instance->params, METHOD_AUTO, NONE));
    alone->plan = plan_new(problem, arena);
    assert_true(construct_complete(problem, &alone->plan) != NONE);
    packings_init(&alone->part.packings, problem, &alone->plan, arena);
    bound_classes(&alone->part.packings);
    alone->lessons = lessons_new(problem, 12, arena);
    alone->links = ARENA_ARRAY(arena, int, problem->link_count);
    alone->payload = ARENA_ARRAY(arena, Ticks, problem->signal_count);
    alone->loads = ARENA_ARRAY(arena, Ticks, problem->link_count * problem->interval_count);
    assert_false(arena->failed);
    for (int link = 0; link < problem->link_count; link++)
        alone->links[link] = link;
    Memory memory = {0};
    alone->turn = turn_new(&alone->part, &alone->board);
    alone->turn.random.state = random_next(random);
    alone->turn.budget = INT64_MAX;
    alone->turn.memory = &memory;
    bin_completion(&alone->turn);
    alone->turn.memory = NULL;
    arena_free(&memory.arena);
}

static void tear_down(Backtracking *alone) {
    const Instance *instance = alone->part.problem.instance;
    arena_free(&alone->turn.arena);
    arena_free(&alone->part.arena);
    problem_free(&alone->part.problem);
    board_destroy(&alone->board);
    instance_release(instance);
}

static Finding backtrack_afresh(Backtracking *alone, Ticks target, const Ticks *excess, int64_t steps) {
    const Problem *problem = &alone->part.problem;
    packings_copy(&alone->part.packings, &alone->plan);
    for (int i = 0; i < problem->signal_count; i++) {
        if (problem->classes[problem->class_of[i]].level == 0)
            alone->plan.node_of[i] = 0;
        else if (problem->pin[i] == NONE)
            alone->plan.group_of[i] = NONE;
    }
    Limits limits = {alone->links, problem->link_count, target, excess};
    return backtrack(&alone->turn, &alone->lessons, &limits, random_below(&alone->turn.random, 2) == 0, steps,
                     &alone->plan);
}

static const Instance *any_instance(Random *random, int round, int most_signals) {
    static const unsigned chains[] = {0, 0, WITH_TWO_CHAINS, WITH_THREE_CHAINS};
    return random_instance_with(random, most_signals,
                                chains[round % 4] | (unsigned)random_below(random, WITH_EVERYTHING + 1));
}

static void backtracking_meets_the_enumerated_optimum_and_nothing_less(void **state) {
    (void)state;
    Random random = {7};
    for (int round = 0; round < 1200; round++) {
        const Instance *instance = any_instance(&random, round, round % 4 < 2 ? MOST_ENUMERATED : 7);
        Backtracking alone;
        set_up(&alone, instance, &random);
        const Problem *problem = &alone.part.problem;
        Ticks optimum = enumerate_optimum(instance, &instance->params, METHOD_AUTO) / problem->unit;
        assert_int_equal(backtrack_afresh(&alone, optimum - 1, NULL, INT32_MAX), FOUND_IMPOSSIBLE);
        assert_int_equal(backtrack_afresh(&alone, optimum, NULL, INT32_MAX), FOUND_PLAN);
        assert_int_equal(plan_loads(problem, &alone.plan, alone.payload, alone.loads), optimum);
        tear_down(&alone);
    }
}

/* These are too large to enumerate. But the loads of a random plan, taken as the limits, leave no room to
 * spare in any interval, so a cut that loses solutions soon loses the only ones. */
static void backtracking_never_refutes_the_loads_of_a_plan(void **state) {
    (void)state;
    enum { ROUNDS = 1500 };
    Random random = {8};
    int found = 0;
    for (int round = 0; round < ROUNDS; round++) {
        Backtracking alone;
        set_up(&alone, any_instance(&random, round, 24), &random);
        const Problem *problem = &alone.part.problem;
        plan_clear(problem, &alone.plan);
        for (int i = 0; i < problem->signal_count; i++)
            if (random_below(&random, 4) == 0)
                alone.plan.group_of[i] = i;
        assert_true(construct_complete(problem, &alone.plan) != NONE);
        Ticks *limits = ARENA_ARRAY(&alone.part.arena, Ticks, problem->link_count * problem->interval_count);
        assert_non_null(limits);
        plan_loads(problem, &alone.plan, alone.payload, limits);
        Finding finding = backtrack_afresh(&alone, 0, limits, 2 * (int64_t)STEPS_PER_WORK);
        assert_int_not_equal(finding, FOUND_IMPOSSIBLE);
        if (finding == FOUND_PLAN) {
            found++;
            plan_loads(problem, &alone.plan, alone.payload, alone.loads);
            for (int k = 0; k < problem->link_count * problem->interval_count; k++)
                assert_true(alone.loads[k] <= limits[k]);
        }
        tear_down(&alone);
    }
    assert_true(found > ROUNDS / 2);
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
        cmocka_unit_test(backtracking_meets_the_enumerated_optimum_and_nothing_less),
        cmocka_unit_test(backtracking_never_refutes_the_loads_of_a_plan),
        cmocka_unit_test(the_first_schedule_is_optimal_where_sizes_divide_one_another),
        cmocka_unit_test(no_two_groups_are_left_apart_that_could_share_a_frame),
        cmocka_unit_test(links_that_do_not_set_cmax_are_evened_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
