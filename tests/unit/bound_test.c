/* In a job a bound stops at the best schedule, which would hide one that overshoots. Here each runs alone. */
#include "solving.h"

#include "solve/bound/bounds.h"
#include "solve/bound/fluid_bound.h"
#include "solve/bound/relaxation.h"
#include "solve/construct.h"

typedef struct {
    Board board;
    Part part;
    Memory memory;
} Bench;

/* The strategies will believe that the best schedule is as poor as this. */
static void set_up(Bench *bench, const Instance *instance, Method method, int link, Ticks poor) {
    *bench = (Bench){.part = {.whole = &bench->part}};
    Part *part = &bench->part;
    assert_true(board_init(&bench->board, &(JobOptions){0}));
    assert_true(problem_build(&part->problem, instance, &instance->params, method, link));
    Plan plan = plan_new(&part->problem, &part->arena);
    assert_true(construct_complete(&part->problem, &plan) != NONE);
    packings_init(&part->packings, &part->problem, &plan, &part->arena);
    bound_classes(&part->packings);
    bench->board.cmax = poor;
}

static void take_turn(Bench *bench, Outcome (*strategy)(Turn *), int64_t work) {
    Turn turn = turn_new(&bench->part, &bench->board);
    turn.memory = &bench->memory;
    turn.budget = STEPS_PER_WORK * work;
    strategy(&turn);
    arena_free(&turn.arena);
    arena_free(&bench->memory.arena);
    bench->memory.own = NULL;
}

/* Returns the bound that was proven. */
static Ticks tear_down(Bench *bench) {
    Ticks bound =
        ticks_max(bench->board.bound, bound_cmax(&bench->part.packings, NULL) * bench->part.problem.unit);
    arena_free(&bench->part.arena);
    problem_free(&bench->part.problem);
    board_destroy(&bench->board);
    return bound;
}

static Outcome no_search(Turn *turn) {
    (void)turn;
    return TURN_LAST;
}

static Outcome fluid_bound(Turn *turn) {
    return fluid_bound_refute(turn, (Approach){0});
}

enum { FLUID, PROGRAM, COMPLETION, POOLED, LINK, BY_DETAIL, GAIN_COUNT = BY_DETAIL + DETAIL_FINE + 1 };

static Ticks bound_alone(const Instance *instance, Method method, int link, Outcome (*strategy)(Turn *),
                         Ticks reached) {
    Bench bench;
    set_up(&bench, instance, method, link, 2 * reached);
    take_turn(&bench, strategy, 3);
    return tear_down(&bench);
}

static bool refutes(Bench *bench, Branching *branching, Ticks target, Detail detail) {
    Turn turn = turn_new(&bench->part, &bench->board);
    return relaxation_build(&branching->relaxation, turn.packings, target, detail, detail) &&
           branching_start(branching, &bench->part.arena) &&
           branching_run(branching, &turn, (int64_t)10 * STEPS_PER_WORK) == MASTER_INFEASIBLE;
}

/* The case with the fewest groups need not hold the optimum, so the pooled form is held to the schedule's
 * own. */
static bool pooled_refutes(const Schedule *schedule, Ticks lowered) {
    Bench bench;
    set_up(&bench, schedule->instance, METHOD_AUTO, NONE, schedule->cmax);
    Turn turn = turn_new(&bench.part, &bench.board);
    Branching *branching = ARENA_ARRAY(&bench.part.arena, Branching, 1);
    assert_non_null(branching);
    Ticks groups[MAX_LEVELS] = {0};
    for (int g = 0; g < schedule->group_count; g++)
        groups[schedule->groups[g].level]++;
    bool refuted = relaxation_pooled(&branching->relaxation, turn.packings,
                                     schedule->cmax / turn.problem->unit - lowered, groups) &&
                   branching_start(branching, &bench.part.arena) &&
                   branching_run(branching, &turn, (int64_t)10 * STEPS_PER_WORK) == MASTER_INFEASIBLE;
    tear_down(&bench);
    return refuted;
}

/* No detail may refute what a schedule reaches. One gains where it is the first to refute just below that. */
static void check_details(const Instance *instance, Method method, Ticks reached, int *gains) {
    Bench bench;
    set_up(&bench, instance, method, NONE, reached);
    take_turn(&bench, bin_completion, 3);
    Branching *branching = ARENA_ARRAY(&bench.part.arena, Branching, 1);
    assert_non_null(branching);
    Ticks target = reached / bench.part.problem.unit;
    bool refuted = bound_cmax(&bench.part.packings, NULL) >= target;
    for (Detail detail = DETAIL_LEVELS; detail <= DETAIL_FINE; detail++) {
        assert_false(refutes(&bench, branching, target, detail));
        if (!refuted)
            gains[BY_DETAIL + detail] += refuted = refutes(&bench, branching, target - 1, detail);
    }
    tear_down(&bench);
}

/* Also counts the instances on which each bound beats the simple ones, so that none passes by doing nothing.
 */
static void check_bounds(const Instance *instance, Method method, Ticks reached, int *gains) {
    static Outcome (*const bounds[])(Turn *) = {[FLUID] = fluid_bound,

                                                [PROGRAM] = gilmore_gomory,
                                                [COMPLETION] = bin_completion};
    Ticks simple = bound_alone(instance, method, NONE, no_search, reached);
    assert_in_range(simple, 1, reached);
    for (int b = 0; b < COUNT_OF(bounds); b++) {
        Ticks bound = bound_alone(instance, method, NONE, bounds[b], reached);
        assert_in_range(bound, simple, reached);
        gains[b] += bound > simple;
    }
    for (int link = 0; instance->network.routed && link < instance->network.link_count; link++) {
        Ticks bound = bound_alone(instance, method, link, fluid_bound, reached);
        assert_in_range(bound, 1, reached);
        gains[LINK] += bound > simple;
    }
    check_details(instance, method, reached, gains);
}

/* A third are the paper's, a third have frames, slots or whole messages, and a third anything. */
static const Instance *any_instance(Random *random, int round, int most_signals) {
    unsigned features =
        round % 3 == 0 ? 0
                       : (unsigned)random_below(random, round % 3 == 1 ? WITH_ROUTES : WITH_EVERYTHING + 1);
    return random_instance_with(random, most_signals, features);
}

static void no_bound_exceeds_the_enumerated_optimum(void **state) {
    (void)state;
    Random random = {2};
    int gains[GAIN_COUNT] = {0};
    for (int round = 0; round < 900; round++) {
        const Instance *instance = any_instance(&random, round, MOST_ENUMERATED);
        Method method = round % 5 == 0 ? METHOD_LOWER : METHOD_AUTO;
        Ticks optimum = enumerate_optimum(instance, &instance->params, method);
        check_bounds(instance, method, optimum, gains);
        /* The exhaustive search waits until the root is packed. */
        Bench bench;
        set_up(&bench, instance, method, NONE, 2 * optimum);
        take_turn(&bench, bin_completion, 1000);
        take_turn(&bench, exhaustive_search, 1000);
        assert_int_equal(tear_down(&bench), optimum);
        instance_release(instance);
    }
    for (int b = 0; b < GAIN_COUNT; b++)
        assert_true(b == PROGRAM || b == POOLED || gains[b] > 3);
}

/* A false bound would end a job early with a schedule that agrees with it, so this one comes from annealing
 * alone. */
static const Schedule *anneal_alone(const Instance *instance, Random *random) {
    Bench bench;
    set_up(&bench, instance, METHOD_AUTO, NONE, INT64_MAX);
    for (int number = 0; number < 12; number++) {
        Turn turn = turn_new(&bench.part, &bench.board);
        turn.random.state = random_next(random);
        turn.budget = STEPS_PER_WORK;
        if (number == 0)
            turn_offer_packings(&turn);
        (number % 2 ? signal_annealing : fluid_annealing)(&turn);
        arena_free(&turn.arena);
    }
    const Schedule *schedule = board_schedule(&bench.board);
    tear_down(&bench);
    return schedule;
}

/* The relaxation is tight only with more signals than can be enumerated. */
static void no_bound_exceeds_a_schedule_of_a_larger_instance(void **state) {
    (void)state;
    Random random = {3};
    int gains[GAIN_COUNT] = {0};
    for (int round = 0; round < 90; round++) {
        const Instance *instance = any_instance(&random, round, round % 2 ? 80 : 24);
        const Schedule *schedule = anneal_alone(instance, &random);
        check_bounds(instance, METHOD_AUTO, schedule->cmax, gains);
        if (instance_is_plain(instance) && instance->params.header_size > 0) {
            assert_false(pooled_refutes(schedule, 0));
            gains[POOLED] += pooled_refutes(schedule, 1);
        }
        schedule_release(schedule);
        instance_release(instance);
    }
    assert_true(gains[FLUID] > 10 && gains[POOLED] > 2 && gains[PROGRAM] > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_bound_exceeds_the_enumerated_optimum),
        cmocka_unit_test(no_bound_exceeds_a_schedule_of_a_larger_instance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
