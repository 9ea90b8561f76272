/* In a job a bound stops at the best schedule, which would hide one that overshoots. Here each runs alone. */
#include "solving.h"

#include <math.h>
#include <stdio.h>

#include "solve/bound/bounds.h"
#include "solve/bound/fluid_bound.h"
#include "solve/bound/variants.h"
#include "solve/construct.h"

typedef struct {
    Board board;
    Part part;
    Part whole; /* if the part is the relaxation for a link */
    Memory memory;
} Bench;

/* The strategies will believe that the best schedule is as poor as this. */
static void set_up(Bench *bench, const Instance *instance, Method method, int link, Ticks poor) {
    *bench = (Bench){
        .part = {.whole = link == NONE ? &bench->part : &bench->whole, .lock = PTHREAD_MUTEX_INITIALIZER}};
    Part *part = &bench->part;
    assert_true(board_init(&bench->board, &(JobOptions){0}));
    assert_true(problem_build(&part->problem, instance, &instance->params, method, link));
    if (link != NONE)
        assert_true(problem_build(&bench->whole.problem, instance, &instance->params, method, NONE));
    part->best = plan_new(&part->problem, &part->arena);
    assert_true(construct_complete(&part->problem, &part->best) != NONE);
    packings_init(&part->packings, &part->problem, &part->best, &part->arena);
    bound_classes(&part->packings);
    bench->board.cmax = poor;
    part->cmax = poor / part->problem.unit;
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
    problem_free(&bench->whole.problem);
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

static Outcome closing_alone(Turn *turn) {
    return fluid_bound_refute(turn, (Approach){.closes = true});
}

enum {
    FLUID,
    PROGRAM,
    COMPLETION,
    CLOSING,
    POOLED,
    LINK,
    BY_DETAIL,
    GAIN_COUNT = BY_DETAIL + DETAIL_FINE + 1
};

static Ticks bound_alone(const Instance *instance, Method method, int link, Outcome (*strategy)(Turn *),
                         Ticks reached) {
    Bench bench;
    set_up(&bench, instance, method, link, 2 * reached);
    take_turn(&bench, strategy, 3);
    return tear_down(&bench);
}

static bool refutes(Bench *bench, Branching *branching, Ticks target, Detail detail) {
    Turn turn = turn_new(&bench->part, &bench->board);
    return relaxation_plain(&branching->relaxation, turn.packings, target, detail, detail) &&
           branching_start(branching, &bench->part.arena) &&
           branching_run(branching, &turn, (int64_t)10 * STEPS_PER_WORK) == MASTER_INFEASIBLE;
}

static bool pooled_refutes(const Instance *instance, Ticks target) {
    Bench bench;
    set_up(&bench, instance, METHOD_AUTO, NONE, INT64_MAX);
    Turn turn = turn_new(&bench.part, &bench.board);
    Branching *branching = ARENA_ARRAY(&bench.part.arena, Branching, 1);
    assert_non_null(branching);
    bool refuted = relaxation_pooled(&branching->relaxation, turn.packings, target / turn.problem->unit) &&
                   branching_start(branching, &bench.part.arena) &&
                   branching_run(branching, &turn, (int64_t)10 * STEPS_PER_WORK) == MASTER_INFEASIBLE;
    tear_down(&bench);
    return refuted;
}

/* No detail may refute what a schedule reaches. One gains where it is the first to refute just below that. */
static void check_details(const Instance *instance, Method method, int link, Ticks reached, int *gains) {
    Bench bench;
    set_up(&bench, instance, method, link, reached);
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
    static Outcome (*const bounds[])(Turn *) = {
        [FLUID] = fluid_bound, [PROGRAM] = gilmore_gomory, [COMPLETION] = bin_completion};
    Ticks simple = bound_alone(instance, method, NONE, no_search, reached);
    assert_in_range(simple, 1, reached);
    /* With routes or several chains, each link has a relaxation of its own. */
    bool relaxed = instance->network.routed || instance->chain_count > 1;
    for (int link = NONE; link < (relaxed ? instance->network.link_count : 0); link++) {
        Ticks before = bound_alone(instance, method, link, no_search, reached);
        assert_in_range(before, 1, reached);
        for (int b = 0; b < COUNT_OF(bounds); b++) {
            Ticks bound = bound_alone(instance, method, link, bounds[b], reached);
            assert_in_range(bound, before, reached);
            gains[link == NONE ? b : LINK] += bound > simple;
        }
        check_details(instance, method, link, reached, gains);
    }
    /* Told of a best schedule just above the known one, closing tries a target that it must not refute. */
    for (Ticks above = 0; above <= 1; above++) {
        Bench bench;
        set_up(&bench, instance, method, NONE, reached);
        bench.board.cmax += above * bench.part.problem.unit;
        take_turn(&bench, closing_alone, 3);
        Ticks bound = tear_down(&bench);
        assert_in_range(bound, simple, reached);
        gains[CLOSING] += bound > simple;
    }
    if (method == METHOD_AUTO && instance_is_plain(instance) && instance->chain_count == 1 &&
        instance->params.header_size > 0) {
        assert_false(pooled_refutes(instance, reached));
        gains[POOLED] += simple < reached && pooled_refutes(instance, reached - 1);
    }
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
        assert_true(b == POOLED || gains[b] > 3);
}

static void no_bound_exceeds_the_optimum_with_several_chains(void **state) {
    (void)state;
    Random random = {4};
    for (unsigned chains = WITH_TWO_CHAINS; chains <= WITH_THREE_CHAINS; chains *= 2) {
        int gains[GAIN_COUNT] = {0};
        for (int round = 0; round < 150; round++) {
            unsigned features = round % 2 ? (unsigned)random_below(&random, WITH_EVERYTHING + 1) : 0;
            const Instance *instance = random_instance_with(&random, MOST_ENUMERATED - 2, chains | features);
            check_bounds(instance, METHOD_AUTO, enumerate_optimum(instance, &instance->params, METHOD_AUTO),
                         gains);
            instance_release(instance);
        }
        assert_true(gains[LINK] > 10);
    }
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
        schedule_release(schedule);
        instance_release(instance);
    }
    assert_true(gains[FLUID] > 10 && gains[POOLED] > 2 && gains[PROGRAM] > 0);
}

static const Instance *instance_of(InstanceParts parts, Signal *signals) {
    static char names[600][8];
    assert_in_range(parts.signal_count, 1, COUNT_OF(names));
    for (int i = 0; i < parts.signal_count; i++) {
        snprintf(names[i], sizeof names[i], "s%hu", (unsigned short)i);
        signals[i].name = names[i];
        signals[i].sender = "";
    }
    parts.source = parts.name = "test";
    parts.signals = signals;
    Error error;
    const Instance *instance = instance_new(&parts, &error);
    assert_non_null(instance);
    return instance;
}

/* Tries every group for the first signal of every set. */
static Ticks least_load_by_subsets(const Instance *instance) {
    static Ticks size[1 << 12], least[1 << 12];
    int all = (1 << instance->signal_count) - 1;
    for (int set = 1; set <= all; set++) {
        Ticks payload = 0;
        for (int i = 0; i < instance->signal_count; i++)
            payload += set >> i & 1 ? instance->signals[i].size : 0;
        least[set] = size[set] = INT32_MAX;
        if (payload <= instance_room(instance, &instance->params, 0))
            size[set] =
                instance_group_size(instance, instance->params.header_size, instance->signals, payload);
        for (int group = set; group > 0; group = (group - 1) & set)
            if (group & set & -set)
                least[set] = ticks_min(least[set], size[group] + least[set ^ group]);
    }
    return least[all];
}

/* The linear program falls short on many of these, until it branches on the numbers of frames. */
static void the_program_finds_the_least_load_when_large_frames_cost_more(void **state) {
    (void)state;
    Random random = {5};
    int exact = 0, rounds = 150;
    for (int round = 0; round < rounds; round++) {
        Ticks scale = round % 10 == 0 ? 1001 : 1; /* too large for the knapsack to count in single units */
        Frame frames[4];
        for (int f = 0; f < COUNT_OF(frames); f++)
            frames[f] = (Frame){.capacity = (8 << f) * scale,
                                .body = (8 << f) * (10 + 3 * f) + random_below(&random, 30)};
        Signal signals[12];
        for (int i = 0; i < COUNT_OF(signals); i++)
            signals[i] = (Signal){.period = 100000, .size = random_between(&random, 1, 40 * scale)};
        const Instance *instance = instance_of((InstanceParts){.header_size = random_below(&random, 60),
                                                               .max_group_size = UNSET,
                                                               .signal_count = COUNT_OF(signals),
                                                               .frames = frames,
                                                               .frame_count = COUNT_OF(frames)},
                                               signals);
        Ticks optimum = least_load_by_subsets(instance);
        /* Short turns end in the middle of the branching. */
        assert_in_range(bound_alone(instance, METHOD_AUTO, NONE, gilmore_gomory, optimum), 1, optimum);
        Bench bench;
        set_up(&bench, instance, METHOD_AUTO, NONE, 2 * optimum);
        take_turn(&bench, gilmore_gomory, 100);
        Ticks packed = bench.part.packings.of[0].load * bench.part.problem.unit, bound = tear_down(&bench);
        assert_in_range(bound, 1, optimum);
        exact += bound == optimum && (scale > 1 || packed == optimum);
        instance_release(instance);
    }
    assert_true(exact >= rounds * 9 / 10);
}

/* Here one frame would hold a whole class, but a node does better with several small ones. */
static void no_bound_merges_frames_where_that_costs_more(void **state) {
    (void)state;
    Random random = {9};
    int gains[GAIN_COUNT] = {0};
    Frame frames[] = {
        {.capacity = 8, .body = 10}, {.capacity = 16, .body = 30}, {.capacity = 64, .body = 120}};
    for (int round = 0; round < 30; round++) {
        Signal signals[7];
        for (int i = 0; i < COUNT_OF(signals); i++)
            signals[i] = (Signal){.period = i == 0 ? 1000 : 2000, .size = random_between(&random, 2, 10)};
        InstanceParts parts = {.header_size = 3,
                               .max_group_size = UNSET,
                               .signal_count = COUNT_OF(signals),
                               .frames = frames,
                               .frame_count = COUNT_OF(frames)};
        const Instance *instance = instance_of(parts, signals);
        check_bounds(instance, METHOD_AUTO, enumerate_optimum(instance, &instance->params, METHOD_AUTO),
                     gains);
        instance_release(instance);
    }
    assert_true(gains[FLUID] > 3);
}

/* One of the two short periods is off the chain, and shares the level of the longest. */
static void periods_in_one_level_may_have_different_limits(void **state) {
    (void)state;
    const Ticks periods[] = {2000, 3000, 6000};
    Signal signals[6];
    for (int i = 0; i < COUNT_OF(signals); i++)
        signals[i] = (Signal){.period = periods[i / 2], .size = 7 + i};
    for (int limited = 0; limited < COUNT_OF(periods); limited++) {
        PeriodLimit limit = {.period = periods[limited], .max_group_size = 17};
        InstanceParts parts = {.header_size = 5,
                               .max_group_size = 40,
                               .limits = &limit,
                               .limit_count = 1,
                               .signal_count = COUNT_OF(signals)};
        const Instance *instance = instance_of(parts, signals);
        Bench bench;
        set_up(&bench, instance, METHOD_AUTO, 0, INT64_MAX);
        Fluid fluid = fluid_of_level(&bench.part.packings, bench.part.problem.level_count - 1);
        assert_in_range(fluid.capacity, 1, fluid.sizing->room);
        tear_down(&bench);
        int gains[GAIN_COUNT] = {0};
        check_bounds(instance, METHOD_AUTO, enumerate_optimum(instance, &instance->params, METHOD_AUTO),
                     gains);
        instance_release(instance);
    }
}

/* Each triple fills a group exactly, so the optimum is known, and there are more sizes than the knapsack
 * takes. */
static void the_program_stays_valid_when_it_rounds_sizes(void **state) {
    (void)state;
    Random random = {8};
    enum { GROUPS = 200, CAPACITY = 4000, HS = 100 };
    Signal signals[3 * GROUPS];
    for (Signal *triple = signals; triple < signals + COUNT_OF(signals); triple += 3) {
        triple[0] = (Signal){.period = 1000000, .size = random_between(&random, 1400, 1900)};
        triple[1] = (Signal){.period = 1000000, .size = random_between(&random, 1001, 1300)};
        triple[2] = (Signal){.period = 1000000, .size = CAPACITY - triple[0].size - triple[1].size};
    }
    /* A slot makes more frames than are branched on. */
    for (Ticks slot = 1; slot <= HS; slot *= HS) {
        InstanceParts parts = {.header_size = HS,
                               .max_group_size = HS + CAPACITY,
                               .signal_count = COUNT_OF(signals),
                               .slot = slot};
        const Instance *instance = instance_of(parts, signals);
        Bench bench;
        set_up(&bench, instance, METHOD_AUTO, NONE, INT64_MAX);
        take_turn(&bench, gilmore_gomory, 300);
        assert_int_equal(tear_down(&bench), GROUPS * (HS + CAPACITY));
        instance_release(instance);
    }
}

/* Signals of one bit, in levels of 1, 2, 4 and 8 nodes. Since they can be shared out in any way, the optimum
 * is easy to find although there are hundreds. */
typedef struct {
    int hs;
    int capacity;
    int payload[4];
} Bits;

static int load_of_bits(const Bits *bits, int payload) {
    return payload + bits->hs * ((payload + bits->capacity - 1) / bits->capacity);
}

/* The most payload that the four leaves below a node of level 1 can carry, if the node leaves this room and
 * its two children have that payload. It is far below 0 if the children do not fit. */
static int most_in_leaves(const Bits *bits, int room, int payload) {
    int most = -MAX_SIGNALS, full = bits->hs + bits->capacity;
    for (int first = 0; first <= payload / 2; first++) {
        int left[] = {room - load_of_bits(bits, first), room - load_of_bits(bits, payload - first)}, sum = 0;
        for (int k = 0; k < 2; k++)
            sum += 2 * (left[k] / full * bits->capacity + (int)ticks_max(0, left[k] % full - bits->hs));
        most = left[1] >= 0 && sum > most ? sum : most;
    }
    return most;
}

static bool bits_fit(const Bits *bits, int target) {
    int room = target - load_of_bits(bits, bits->payload[0]);
    for (int one = 0; one <= bits->payload[1] / 2; one++)
        for (int two = 0; two <= bits->payload[2]; two++)
            if (most_in_leaves(bits, room - load_of_bits(bits, one), two) +
                    most_in_leaves(bits, room - load_of_bits(bits, bits->payload[1] - one),
                                   bits->payload[2] - two) >=
                bits->payload[3])
                return true;
    return false;
}

/* With so many full groups, climbing goes through the pooled variant. */
static void climbing_reaches_the_optimum_of_many_small_signals(void **state) {
    (void)state;
    Random random = {6};
    int exact = 0, gains = 0, rounds = 120;
    for (int round = 0; round < rounds; round++) {
        Bits bits = {1 + random_below(&random, 3), 8 + random_below(&random, 9), {1}};
        Signal signals[400] = {{.period = 1000, .size = 1}};
        int count = 1;
        for (int u = 1; u < 4; u++) {
            bits.payload[u] = (int)random_between(&random, bits.capacity << u, (3 * bits.capacity << u) / 2);
            for (int i = 0; i < bits.payload[u]; i++)
                signals[count++] = (Signal){.period = 1000 << u, .size = 1};
        }
        const Instance *instance = instance_of((InstanceParts){.header_size = bits.hs,
                                                               .max_group_size = bits.hs + bits.capacity,
                                                               .signal_count = count},
                                               signals);
        Ticks simple = bound_alone(instance, METHOD_AUTO, NONE, no_search, 1000);
        int optimum = (int)simple - 1;
        while (!bits_fit(&bits, optimum))
            optimum++;
        Bench bench;
        set_up(&bench, instance, METHOD_AUTO, NONE, optimum + 2);
        take_turn(&bench, fluid_bound, 30);
        Ticks bound = tear_down(&bench);
        assert_in_range(bound, simple, optimum);
        exact += bound == optimum;
        gains += bound > simple;
        instance_release(instance);
    }
    assert_true(exact >= rounds * 9 / 10 && gains > rounds / 10);
}

static double profit_of(const Relaxation *relaxation, const Prices *prices, int s, int size) {
    const Segment *segment = &relaxation->segments[s];
    double profit = 0;
    for (const Coefficient *a = segment->coefficients; a < segment->coefficients + segment->coefficient_count;
         a++)
        profit += prices->of_constraint[a->constraint] * (a->first + a->slope * (size - segment->shortest));
    for (const Count *count = prices->counts; count < prices->counts + prices->count_count; count++)
        if (count->first_family <= segment->family && segment->family <= count->last_family &&
            size >= count->at_least)
            profit += prices->of_count[count - prices->counts];
    return profit;
}

static void add_one_group(const Relaxation *relaxation, const Prices *prices, const Family *family, int room,
                          double *earned) {
    for (int s = family->first_segment; s < family->first_segment + family->segment_count; s++)
        for (int size = relaxation->segments[s].shortest;
             size <= relaxation->segments[s].longest && size <= room; size++)
            earned[room - size] =
                fmax(earned[room - size], earned[room] + profit_of(relaxation, prices, s, size));
}

/* The pricing problem from the root downwards, one size at a time. `earned` is by the room that is left. */
static double price_plainly(const Relaxation *relaxation, const Prices *prices, double *earned) {
    int top = relaxation->levels[0].most_room;
    for (int room = 0; room <= top; room++)
        earned[room] = room == top ? 0 : -INFINITY;
    const Family *family = relaxation->families;
    for (int u = 1; u < relaxation->problem->level_count; u++) {
        for (; family < relaxation->families + relaxation->family_count && family->level == u; family++) {
            for (int room = top; family->copies == ANY_NUMBER && room > 0; room--)
                add_one_group(relaxation, prices, family, room, earned);
            for (int k = 0; k < family->copies * top; k++)
                add_one_group(relaxation, prices, family, 1 + k % top, earned);
        }
        for (int room = 0; room <= top; room++) {
            if (room < relaxation->levels[u].least_room || room > relaxation->levels[u].most_room)
                earned[room] = -INFINITY;
            for (const Count *count = prices->counts; count < prices->counts + prices->count_count; count++)
                if (count->first_family == NONE && count->level == u && room >= count->at_least)
                    earned[room] += prices->of_count[count - prices->counts];
        }
    }
    double best = -INFINITY;
    for (int room = 0; room <= top; room++)
        best = fmax(best, earned[room]);
    return best;
}

static void check_pricing(const Relaxation *relaxation, Pricing *pricing, Random *random, Arena *arena) {
    double of_constraint[MOST_CONSTRAINTS], of_count[6];
    Count counts[COUNT_OF(of_count)];
    for (int i = 0; i < relaxation->constraint_count; i++)
        of_constraint[i] =
            random_below(random, 3) > 0 ? random_unit(random) * relaxation->constraints[i].cells : 0;
    for (int k = 0; k < COUNT_OF(counts); k++) {
        int f = random_below(random, relaxation->family_count), level = relaxation->families[f].level;
        counts[k] =
            k % 2 ? (Count){level, f, f, random_below(random, relaxation_longest(relaxation))}
                  : (Count){level, NONE, NONE, random_below(random, relaxation->levels[level].most_room + 1)};
        of_count[k] = (random_unit(random) - 0.5) * relaxation_longest(relaxation);
    }
    Prices prices = {of_constraint, counts, of_count, COUNT_OF(counts)};
    double *table = ARENA_ARRAY(arena, double, relaxation->levels[0].most_room + 1);
    assert_true(pricing_open(pricing, relaxation, arena));
    Pattern pattern;
    double earned = pricing_solve(pricing, &prices, &pattern),
           expected = price_plainly(relaxation, &prices, table);
    assert_true(earned == expected || fabs(earned - expected) < 1e-9);
}

/* A pricing that misses the best pattern makes a false proof, but only now and then. */
static void pricing_is_exact(void **state) {
    (void)state;
    Random random = {7};
    Arena arena = {0};
    Pricing pricing = {0}; /* it is reused, so that its tables hold values from before */
    Relaxation *relaxation = ARENA_ARRAY(&arena, Relaxation, 1);
    assert_non_null(relaxation);
    int checked = 0;
    for (int round = 0; round < 500; round++) {
        const Instance *instance = any_instance(&random, round, 30);
        Bench bench;
        set_up(&bench, instance, METHOD_AUTO, NONE, INT64_MAX);
        const Packings *packings = &bench.part.packings;
        Ticks target = bound_cmax(packings, NULL) + random_below(&random, 40);
        Detail detail = (Detail)random_below(&random, DETAIL_FINE + 1);
        bool built = relaxation_plain(relaxation, packings, target, detail, detail);
        /* Only the pooled variant has a least room, but any limits will do here. */
        for (int u = 1; built && round % 2 == 0 && u < bench.part.problem.level_count; u++) {
            RelaxedLevel *level = &relaxation->levels[u];
            level->least_room =
                random_below(&random, 1 + (int)ticks_min(level[-1].least_room, level->most_room));
        }
        for (int k = 0;
             k < 3 && built && relaxation->family_count > 0 && relaxation->levels[0].most_room < 1000; k++) {
            check_pricing(relaxation, &pricing, &random, &arena);
            checked++;
        }
        tear_down(&bench);
        instance_release(instance);
    }
    arena_free(&arena);
    assert_true(checked > 400);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_bound_exceeds_the_enumerated_optimum),
        cmocka_unit_test(no_bound_exceeds_the_optimum_with_several_chains),
        cmocka_unit_test(the_program_finds_the_least_load_when_large_frames_cost_more),
        cmocka_unit_test(no_bound_merges_frames_where_that_costs_more),
        cmocka_unit_test(periods_in_one_level_may_have_different_limits),
        cmocka_unit_test(the_program_stays_valid_when_it_rounds_sizes),
        cmocka_unit_test(climbing_reaches_the_optimum_of_many_small_signals),
        cmocka_unit_test(pricing_is_exact),
        cmocka_unit_test(no_bound_exceeds_a_schedule_of_a_larger_instance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
