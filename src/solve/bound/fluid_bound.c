/* Raises the bound by refuting targets in the fluid relaxation, which every schedule obeys. The first turn
 * does not branch: that takes milliseconds, and is most often exact already. The plain form suits nodes with
 * few groups; the pooled form suits nodes with many, and must be refuted for each way to add groups. */
#include "solve/bound/bounds.h"
#include "solve/bound/branch_and_price.h"
#include "solve/glpk_guard.h"

typedef struct {
    Ticks feasible;       /* a target that the relaxation meets, or 0 */
    bool unbranched_done; /* the bound without branching is known */
    Ticks groups;         /* that the classes were known to need when these two were found */
} Findings;

typedef struct {
    Turn *turn;
    Findings *findings;
    bool pooled;
    Branching branching;
    Relaxation plain;
    Ticks groups[MAX_LEVELS];
} Refuter;

/* Tries every number of groups that the slack can pay for, from `level` to the level above the leaves. */
static Mix test_pooled(Refuter *refuter, int level, double slack) {
    const Problem *problem = refuter->turn->problem;
    if (level + 1 == problem->level_count) {
        Relaxation pooled;
        return relaxation_pooled(&pooled, &refuter->plain, refuter->groups)
                   ? branching_test(&refuter->branching, &pooled)
                   : MIX_UNKNOWN;
    }
    const Bundle *bundle = &refuter->plain.bundles[level];
    Mix mix = MIX_IMPOSSIBLE;
    for (Ticks groups = bundle->least; mix == MIX_IMPOSSIBLE && groups <= bundle->most; groups++) {
        double left = slack - (double)(groups - bundle->least) * bundle->header * problem->levels[level].span;
        if (left < -0.5)
            break;
        refuter->groups[level] = groups;
        mix = test_pooled(refuter, level + 1, left);
    }
    return mix;
}

static Mix test_target(Refuter *refuter, Ticks target) {
    if (!relaxation_plain(&refuter->plain, refuter->turn->packings, target))
        return MIX_UNKNOWN;
    return refuter->pooled ? test_pooled(refuter, 1, relaxation_slack(&refuter->plain))
                           : branching_test(&refuter->branching, &refuter->plain);
}

/* True if the target is refuted. */
static bool probe(Refuter *refuter, Ticks target, int64_t steps) {
    Turn *turn = refuter->turn;
    refuter->branching.deadline = turn->spent + steps;
    Mix mix = test_target(refuter, target);
    if (mix == MIX_IMPOSSIBLE)
        turn_prove(turn, target + 1);
    if (mix == MIX_FOUND && refuter->branching.depth_limit > 0)
        refuter->findings->feasible = target;
    return mix == MIX_IMPOSSIBLE;
}

/* The lowest target that is not worth a probe. */
static Ticks ceiling_of(const Refuter *refuter) {
    Ticks feasible = refuter->findings->feasible;
    return ticks_min(feasible > 0 ? feasible : INT64_MAX, turn_best(refuter->turn));
}

static void bisect_unbranched(void *context) {
    Refuter *refuter = context;
    Turn *turn = refuter->turn;
    refuter->branching.depth_limit = 0;
    for (Ticks ceiling = ceiling_of(refuter), target = turn_bound(turn); target < ceiling && !turn->over;) {
        if (!probe(refuter, target, 32 * turn->budget))
            ceiling = target;
        ceiling = ticks_min(ceiling, ceiling_of(refuter));
        target = turn_bound(turn) + (ceiling - turn_bound(turn)) / 2;
    }
}

/* A probe that fails costs the whole budget, so the targets start with the easiest. Next comes the one that
 * would close the gap, and then a climb in growing strides up to the first failure. */
static void climb(void *context) {
    Refuter *refuter = context;
    Turn *turn = refuter->turn;
    if (!probe(refuter, turn_bound(turn), turn->budget))
        return;
    Ticks last = ceiling_of(refuter) - 1;
    if (last < turn_bound(turn) || probe(refuter, last, turn->budget))
        return;
    for (Ticks stride = 1 + (last - turn_bound(turn)) / 8; !turn->over;
         stride = ticks_min(2 * stride, last)) {
        Ticks low = turn_bound(turn), gap = ticks_min(last, ceiling_of(refuter)) - low;
        if (gap <= 0 || !probe(refuter, low + ticks_min(stride, gap / 2), turn->budget))
            return;
    }
}

static Outcome refute(Turn *turn, bool pooled) {
    Ticks groups = 0;
    for (int c = 0; c < turn->problem->class_count; c++)
        groups += turn->packings->of[c].least_groups;
    Findings *findings = turn_memory(turn, sizeof *findings);
    if (!findings || !relaxation_applies(turn->problem))
        return TURN_LAST;
    if (groups != findings->groups)
        *findings = (Findings){.groups = groups};
    turn_prove(turn, bound_cmax(turn->packings, NULL));
    Refuter refuter = {.turn = turn, .findings = findings, .pooled = pooled};
    if (ceiling_of(&refuter) <= turn_bound(turn))
        return TURN_IDLE;
    if (!relaxation_plain(&refuter.plain, turn->packings, turn_bound(turn)))
        return TURN_LAST;
    void (*task)(void *) = pooled || findings->unbranched_done ? climb : bisect_unbranched;
    findings->unbranched_done = true;
    bool worked = branching_init(&refuter.branching, turn) && glpk_guard(task, &refuter, GLPK_MEGABYTES);
    return worked ? TURN_TAKEN : TURN_LAST;
}

Outcome fluid_bound(Turn *turn) {
    return refute(turn, false);
}

Outcome pooled_bound(Turn *turn) {
    return turn->problem->level_count > 2 ? refute(turn, true) : TURN_LAST;
}
