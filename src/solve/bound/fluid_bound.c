/* Chooses the targets to refute in the fluid relaxation (see relaxation.h), and how much effort each gets. To
 * refute a target T is to prove that no schedule has Cmax <= T, which makes T + 1 a lower bound. An attempt
 * to refute one target is a probe, and it goes on from one turn of its strategy to the next.
 *
 * Which targets. A refutation takes ever longer as the target nears the optimum, and a target that a schedule
 * can meet is never refuted. So there are two approaches, which run as separate strategies. Climbing starts
 * at the bound, and each probe aims to raise it by a stride. The stride doubles while refutations stay quick,
 * and halves when a probe fails or takes too long. Closing tries only the best Cmax less 1, which would prove
 * that schedule optimal.
 *
 * Example. The bound is 100 and the best schedule has 110. With the strides 1, 2 and 4, climbing refutes 100,
 * 102 and 106, so the bound is 107. The next stride is cut short at 108, since 109 is left to closing.
 *
 * Which relaxation. There is a ladder of four rungs, from quick to strong: the plain variant without
 * branching, the pooled variant, the plain variant with branching, and the same in fine detail. The first two
 * are used only where nodes hold many full groups. A rung that finds a solution for a target, or cannot be
 * used for it, is not tried again for that target or a higher one, and the next takes over. All get another
 * try when a class is proven to need more.
 *
 * Why the bound is valid. It is raised only when branch and price has found every branch infeasible, and each
 * variant has a solution whenever a schedule meets the target. A schedule that meets a lower target meets
 * this one too, so a stride skips nothing. The rest of this file decides only where the time goes. */
#include "solve/bound/fluid_bound.h"

#include "solve/bound/bounds.h"
#include "solve/bound/variants.h"

/* A climbing probe above the bound is given up after PATIENCE times the steps of all refutations so far, or
 * of LEAST_PATIENCE units of work if that is more. */
enum { PATIENCE = 3, LEAST_PATIENCE = 20 };
/* A refutation is quick if its steps are below this many times those of the last, plus one unit of work. */
enum { QUICK_FACTOR = 2 };
/* Closing calls on_solution once in this many turns, even while its probe is not finished. */
enum { TURNS_PER_SOLUTION = 4 };
/* The steps of starting a probe, besides building its relaxation. */
enum { STEPS_TO_START = 2000, STEPS_PER_CLASS = 4 };

/* Pooling is tried only if the average interval has the payload of at least this many full groups, */
static const double POOLING_GROUPS = 3;
/* the average group has more signals than this, */
static const double POOLING_SIGNALS = 2.5;
/* and each level above the leaves that needs n groups has the payload to fill n - 1 of them to this share. */
static const double POOLING_FULLNESS = 0.75;

/* The first and the third have coarse detail, and fine detail in the levels where that is cheap. */
typedef enum { RUNG_UNBRANCHED, RUNG_POOLED, RUNG_COARSE, RUNG_FINE, RUNG_COUNT } Rung;

/* What an approach keeps from turn to turn. */
typedef struct {
    Branching branching;
    Approach approach;
    Ticks target; /* of the probe under way, or 0 */
    Rung rung;
    Ticks stride;
    Ticks useless_from[RUNG_COUNT]; /* the lowest target that each rung has failed to refute */
    Ticks class_bounds;             /* a sum of what was then known of the classes, to notice a change by */
    int64_t probe_steps;
    int64_t last_steps;    /* of the latest refutation */
    int64_t refuted_steps; /* of them all */
} Climb;

/* The approach tries only targets below this. Closing has none, and gets 0, once its target has failed on
 * every rung. */
static Ticks ceiling_of(const Climb *climb, const Turn *turn) {
    Ticks best = turn_best(turn), useless = climb->useless_from[RUNG_FINE];
    if (climb->approach.closes)
        return useless < best ? 0 : best;
    return ticks_min(useless, best - 1);
}

/* Builds the relaxation for the target and the rung. False if it cannot be used. */
static bool start_branching(Climb *climb, Turn *turn) {
    Relaxation *relaxation = &climb->branching.relaxation;
    bool built = climb->rung == RUNG_POOLED
                     ? relaxation_pooled(relaxation, turn->packings, climb->target)
                     : relaxation_plain(relaxation, turn->packings, climb->target,
                                        climb->rung == RUNG_FINE ? DETAIL_FINE : DETAIL_COARSE, DETAIL_FINE);
    turn_spend(turn,
               STEPS_TO_START + relaxation->steps + (int64_t)STEPS_PER_CLASS * turn->problem->class_count);
    built = built && branching_start(&climb->branching, &turn->memory->arena);
    if (climb->rung == RUNG_UNBRANCHED)
        climb->branching.depth_limit = 0;
    return built;
}

static bool start_probe(Climb *climb, Turn *turn) {
    Ticks low = turn_bound(turn), last = ceiling_of(climb, turn) - 1;
    climb->stride = ticks_max(1, ticks_min(climb->stride, last - low + 1));
    climb->target = climb->approach.closes ? last : low + climb->stride - 1;
    climb->probe_steps = 0;
    for (climb->rung = 0; climb->rung < RUNG_FINE && climb->useless_from[climb->rung] <= climb->target;)
        climb->rung++;
    return start_branching(climb, turn);
}

/* MASTER_UNFINISHED means that the turn has ended, or the patience. */
static MasterStatus continue_probe(Climb *climb, Turn *turn) {
    int64_t start = turn->spent, deadline = turn->budget;
    int64_t patience = PATIENCE * ticks_max(climb->refuted_steps, (int64_t)LEAST_PATIENCE * STEPS_PER_WORK);
    if (!climb->approach.closes && climb->target > turn_bound(turn))
        deadline = ticks_min(deadline, start + patience - climb->probe_steps);
    MasterStatus status = branching_run(&climb->branching, turn, deadline);
    climb->probe_steps += turn->spent - start;
    return status;
}

/* Pooling is valid only with linear sizes, headers, and payload in every level. It treats all payload as a
 * fluid, so it is of little use where most groups hold one or two signals, or are far from full. */
static bool suits_pooling(const Packings *packings) {
    const Problem *problem = packings->problem;
    bool suits = problem->level_count > 2;
    double groups = 0, full_groups = 0;
    for (int c = 0; c < problem->class_count; c++) {
        suits &= sizing_is_linear(problem->classes[c].sizing) && problem->classes[c].sizing->header > 0;
        groups += packings->of[c].least_groups;
    }
    for (int u = 1; suits && u < problem->level_count; u++) {
        Fluid fluid = fluid_of_level(packings, u);
        double filled = fluid.payload > 0 ? (double)fluid.payload / (double)fluid.capacity : 0;
        suits = filled > 0 &&
                (u + 1 == problem->level_count || filled > POOLING_FULLNESS * (double)(fluid.groups - 1));
        full_groups += filled / problem->levels[u].nodes;
    }
    return suits && full_groups >= POOLING_GROUPS && problem->signal_count > POOLING_SIGNALS * groups;
}

/* A better bound on a class strengthens the relaxation, so then every rung deserves another try. */
static void notice_class_bounds(Climb *climb, const Turn *turn) {
    Ticks sum = 0;
    for (int c = 0; c < turn->problem->class_count; c++)
        sum += turn->packings->of[c].least_load + turn->packings->of[c].least_groups;
    if (sum == climb->class_bounds)
        return;
    climb->target = 0;
    for (Rung rung = 0; rung < RUNG_COUNT; rung++)
        climb->useless_from[rung] = rung > RUNG_POOLED || suits_pooling(turn->packings) ? INT64_MAX : 0;
    climb->class_bounds = sum;
}

/* Pooled patterns are not those of real intervals, and a solution without branching is far from a tree. */
static void hand_on_solution(const Climb *climb, Turn *turn, Ticks target) {
    if (climb->approach.on_solution && climb->rung > RUNG_POOLED && !turn->over)
        climb->approach.on_solution(turn, &climb->branching, target);
}

/* MASTER_UNFINISHED here means that the probe was given up for a nearer target. */
static void end_probe(Climb *climb, Turn *turn, MasterStatus status) {
    Ticks target = climb->target;
    climb->target = 0;
    if (status == MASTER_INFEASIBLE) {
        if (climb->probe_steps < QUICK_FACTOR * climb->last_steps + STEPS_PER_WORK)
            climb->stride *= 2;
        climb->refuted_steps += climb->last_steps = climb->probe_steps;
        turn_prove(turn, target + 1);
        return;
    }
    climb->stride /= 2;
    if (status != MASTER_UNFINISHED)
        climb->useless_from[climb->rung] = target;
    if (status == MASTER_FEASIBLE)
        hand_on_solution(climb, turn, target);
}

Outcome fluid_bound_refute(Turn *turn, Approach approach) {
    Climb *climb = !turn->problem->tied ? turn_memory(turn, sizeof *climb) : NULL;
    if (!climb)
        return TURN_LAST;
    climb->approach = approach;
    notice_class_bounds(climb, turn);
    turn_prove(turn, bound_cmax(turn->packings, NULL));
    while (turn_bound(turn) < ceiling_of(climb, turn) && turn_goes_on(turn, 0)) {
        /* Other strategies may have moved the bound or the best schedule past the target of the probe. */
        bool under_way = climb->target >= turn_bound(turn) && climb->target < ceiling_of(climb, turn);
        MasterStatus status =
            under_way || start_probe(climb, turn) ? continue_probe(climb, turn) : MASTER_UNKNOWN;
        if (status != MASTER_UNFINISHED || turn_goes_on(turn, 0))
            end_probe(climb, turn, status);
        else if (approach.closes && turn->number % TURNS_PER_SOLUTION == 0)
            hand_on_solution(climb, turn, climb->target);
    }
    return TURN_TAKEN;
}
