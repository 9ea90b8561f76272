/* Periods that are not harmonic: chains, layouts, optima and bounds. */
#include "solving.h"

#include <stdio.h>
#include <string.h>

#include "model/statistics.h"
#include "solve/opening.h"
#include "tiny.h"

static const unsigned CHAINS[] = {0, WITH_TWO_CHAINS, WITH_THREE_CHAINS};

static const Instance *any_instance(Random *random, int round, int most_signals) {
    unsigned features = round % 2 ? 0 : (unsigned)random_below(random, WITH_EVERYTHING + 1);
    return random_instance_with(random, most_signals, features | CHAINS[round % COUNT_OF(CHAINS)]);
}

/* One whole message for each period. */
static const Instance *instance_of(const Ticks *periods, const Ticks *sizes, int count, Error *error) {
    static char names[MAX_LEVELS][16];
    Signal signals[MAX_LEVELS];
    for (int i = 0; i < count; i++) {
        snprintf(names[i], sizeof names[i], "m%d", i);
        signals[i] = (Signal){names[i], "", periods[i], sizes ? sizes[i] : 1, .line = i + 1, .whole = true};
    }
    return instance_new(
        &(InstanceParts){"periods", "", .max_group_size = 1, .signals = signals, .signal_count = count},
        error);
}

/* Whether some `size` of the periods from `first` on divide neither one another nor any of `taken`. */
static bool has_antichain(const Instance *instance, int size, int first, Ticks *taken, int count) {
    for (int u = first; size > 0 && u < instance->level_count; u++) {
        bool free = true;
        for (int i = 0; i < count; i++)
            free = free && instance->levels[u].period % taken[i] != 0;
        taken[count] = instance->levels[u].period;
        if (free && has_antichain(instance, size - 1, u + 1, taken, count + 1))
            return true;
    }
    return size == 0;
}

/* By Dilworth's theorem, that is when no three periods are such that none divides another. */
static void two_chains_are_found_whenever_they_do(void **state) {
    (void)state;
    Random random = {1};
    int seen[4] = {0};
    for (int round = 0; round < 2000; round++) {
        Ticks periods[8], taken[3];
        int count = 1 + random_below(&random, COUNT_OF(periods));
        for (int i = 0; i < count; i++)
            while (720 % (periods[i] = random_between(&random, 1, 720)) != 0)
                continue;
        Error error;
        const Instance *instance = instance_of(periods, NULL, count, &error);
        int needed = 1 + has_antichain(instance, 2, 0, taken, 0) + has_antichain(instance, 3, 0, taken, 0);
        assert_int_equal(ticks_min(instance->chain_count, 3), needed);
        seen[needed]++;
        instance_release(instance);
    }
    assert_true(seen[1] > 100 && seen[2] > 100 && seen[3] > 100);
}

static bool collide(const Schedule *schedule, const Group *a, const Group *b) {
    const Level *levels = schedule->instance->levels;
    for (int i = 0; i < schedule_route(schedule, a)->hop_count; i++) {
        for (int j = 0; j < schedule_route(schedule, b)->hop_count; j++) {
            Hop x = schedule_hop(schedule, a, i), y = schedule_hop(schedule, b, j);
            if (x.link == y.link && x.offset < y.offset + b->size && y.offset < x.offset + a->size &&
                (x.interval - y.interval) % ticks_gcd(levels[a->level].choices, levels[b->level].choices) ==
                    0)
                return true;
        }
    }
    return false;
}

static bool has_collision(const Schedule *schedule) {
    for (const Group *a = schedule->groups, *end = a + schedule->group_count; a < end; a++)
        for (const Group *b = a + 1; b < end; b++)
            if (collide(schedule, a, b))
                return true;
    return false;
}

static void groups_never_collide_and_the_validator_sees_it_if_they_do(void **state) {
    (void)state;
    Random random = {2};
    int longer_spans = 0, collisions = 0;
    for (int round = 0; round < 900; round++) {
        const Instance *instance =
            random_instance_with(&random, 20, (round % 2 ? WITH_ROUTES : 0) | CHAINS[round % 3]);
        Schedule *schedule = tiny_scatter(&random, instance, instance->signal_count);
        Error error;
        assert_true(validate(schedule, &error));
        assert_false(has_collision(schedule));
        assert_in_range(schedule->span, schedule->cmax,
                        instance->chain_count > 2 ? INT64_MAX : schedule->cmax);
        longer_spans += schedule->span > schedule->cmax;
        Group *moved = &schedule->groups[random_below(&random, schedule->group_count)];
        moved->offset = random_between(&random, 0, schedule->span - moved->size);
        if (has_collision(schedule)) {
            assert_false(validate(schedule, &error));
            collisions++;
        }
        schedule_release(schedule);
        instance_release(instance);
    }
    assert_true(longer_spans > 20 && collisions > 200);
}

static void a_senders_peak_is_that_of_its_fullest_interval(void **state) {
    (void)state;
    Random random = {3};
    for (int round = 0; round < 300; round++) {
        const Instance *instance = random_instance_with(&random, 20, CHAINS[round % 3]);
        Schedule *schedule = tiny_scatter(&random, instance, instance->signal_count);
        SenderFigures senders[3];
        assert_true(statistics_senders(schedule, senders) >= schedule->cmax);
        for (int s = 0; s < instance->sender_count; s++) {
            Ticks peak = 0;
            for (int k = 0; k < instance->interval_count; k++) {
                Ticks load = 0;
                for (const Group *group = schedule->groups; group < schedule->groups + schedule->group_count;
                     group++)
                    if (schedule_signal(schedule, group, 0)->sender_id == s &&
                        k % instance->levels[group->level].choices == group->interval)
                        load += group->size;
                peak = ticks_max(peak, load);
            }
            assert_int_equal(senders[s].peak, peak);
        }
        schedule_release(schedule);
        instance_release(instance);
    }
}

static void the_enumerated_optimum_is_found_and_proven(void **state) {
    (void)state;
    static const Method methods[] = {METHOD_AUTO, METHOD_AUTO, METHOD_AUTO, METHOD_UPPER, METHOD_LOWER};
    Random random = {4};
    for (int round = 0; round < 1200; round++) {
        const Instance *instance = any_instance(&random, round, 7);
        Method method = instance->kept ? METHOD_AUTO : methods[round % 5];
        const Schedule *schedule = solve(instance, &instance->params,
                                         (JobOptions){.method = method, .threads = 1, .work_limit = 20000});
        Ticks optimum = enumerate_optimum(instance, &instance->params, method);
        assert_int_equal(schedule->cmax, optimum);
        assert_int_equal(schedule->lower_bound, optimum);
        schedule_release(schedule);
        instance_release(instance);
    }
}

/* Proves the optimum of each relaxation, and returns the bound that the board then has. */
static Ticks bound_from_relaxations(const Instance *instance, bool *has_summands) {
    Board board;
    Part parts[MOST_PARTS];
    assert_true(board_init(&board, &(JobOptions){0}));
    assert_true(opening_build(parts, &board, instance, &instance->params));
    /* A bound that overshoots must not be hidden by the first schedule. */
    board.stop = false;
    for (Part *part = parts[0].next; part; part = part->next) {
        static Outcome (*const provers[])(Turn *) = {bin_completion, exhaustive_search};
        *has_summands |= part->summand;
        for (int p = 0; p < COUNT_OF(provers); p++) {
            Memory memory = {0};
            Turn turn = turn_new(part, &board);
            turn.memory = &memory;
            turn.budget = (int64_t)20 * STEPS_PER_WORK;
            provers[p](&turn);
            arena_free(&turn.arena);
            arena_free(&memory.arena);
        }
    }
    Ticks bound = board.bound;
    opening_free(parts);
    board_destroy(&board);
    return bound;
}

static void no_relaxation_exceeds_the_enumerated_optimum(void **state) {
    (void)state;
    Random random = {5};
    int exact_sums = 0;
    for (int round = 0; round < 600; round++) {
        const Instance *instance = any_instance(&random, round, 7);
        bool has_summands = false;
        Ticks bound = bound_from_relaxations(instance, &has_summands);
        Ticks optimum = enumerate_optimum(instance, &instance->params, METHOD_AUTO);
        assert_in_range(bound, 1, optimum);
        exact_sums += has_summands && bound == optimum;
        instance_release(instance);
    }
    assert_true(exact_sums > 30);
}

/* Folded, the last three messages would share two nodes; in truth they never meet. */
static void a_folded_period_gives_schedules_but_no_bound(void **state) {
    (void)state;
    const Ticks periods[] = {1, 2, 3, 4000, 4000, 4000}, sizes[] = {9000, 1, 1, 5, 5, 5};
    Error error;
    const Instance *instance = instance_of(periods, sizes, COUNT_OF(periods), &error);
    Problem problem;
    assert_true(problem_build(&problem, instance, &instance->params, METHOD_AUTO, NONE));
    assert_true(problem.folded);
    assert_int_equal(problem.interval_count, 6);
    problem_free(&problem);
    const Schedule *folded = solve(instance, &instance->params, (JobOptions){.threads = 1, .work_limit = 50});
    Schedule *apart = schedule_copy(folded);
    for (int g = 3; g < apart->group_count; g++)
        apart->groups[g].interval = 2 * g + 1 - apart->groups[1].interval;
    schedule_lay_out(apart);
    assert_int_equal(apart->cmax, 9006);
    assert_true(folded->cmax > apart->cmax);
    assert_in_range(folded->lower_bound, 9000, apart->cmax);
    const Schedule *again =
        solve(instance, &instance->params, (JobOptions){.threads = 1, .work_limit = 5, .start = apart});
    assert_int_equal(again->cmax, apart->cmax);
    schedule_release(again);
    schedule_release(apart);
    schedule_release(folded);
    instance_release(instance);
}

static void the_most_periods_that_the_limit_allows_are_solved(void **state) {
    (void)state;
    Ticks periods[MAX_LEVELS];
    int count = 0;
    for (Ticks divisor = 1; divisor <= 55440; divisor++)
        if (55440 % divisor == 0)
            periods[count++] = divisor;
    assert_int_equal(count, MAX_LEVELS);
    Error error;
    const Instance *instance = instance_of(periods, NULL, count, &error);
    const Schedule *schedule =
        solve(instance, &instance->params, (JobOptions){.threads = 1, .work_limit = 1});
    assert_int_equal(schedule->group_count, MAX_LEVELS);
    schedule_release(schedule);
    instance_release(instance);
}

static void too_many_intervals_are_blamed_on_the_periods_that_make_them(void **state) {
    (void)state;
    Error error;
    assert_null(instance_of((Ticks[]){1000, 2000, 7000, 11000, 13000, 17000, 19000}, NULL, 7, &error));
    assert_non_null(
        strstr(error.text, "periods:7: periods 2000, 11000, 13000, 17000 and 19000 make 92378 intervals"));
    assert_null(instance_of((Ticks[]){MAX_PERIOD, MAX_PERIOD - 1}, NULL, 2, &error));
    assert_non_null(strstr(error.text, "make too many intervals"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_chains_are_found_whenever_they_do),
        cmocka_unit_test(groups_never_collide_and_the_validator_sees_it_if_they_do),
        cmocka_unit_test(a_senders_peak_is_that_of_its_fullest_interval),
        cmocka_unit_test(the_enumerated_optimum_is_found_and_proven),
        cmocka_unit_test(no_relaxation_exceeds_the_enumerated_optimum),
        cmocka_unit_test(a_folded_period_gives_schedules_but_no_bound),
        cmocka_unit_test(the_most_periods_that_the_limit_allows_are_solved),
        cmocka_unit_test(too_many_intervals_are_blamed_on_the_periods_that_make_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
