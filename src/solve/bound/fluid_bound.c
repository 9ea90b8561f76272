/* Refuting a target costs ever more as it nears the optimum. So one approach climbs from the bound, in
 * strides that grow while that goes well and shrink when it does not, and another goes straight for the
 * target that would close the gap. A refutation goes on from turn to turn.
 *
 * The relaxation has several variants. When one meets a target and no schedule is found for it, the next
 * takes over from there. Where nodes hold many full groups, a quick look without branching comes first, and
 * then the pooled variant, which must be refuted for each way to add groups. The other two branch with ever
 * more detail. */
#include "solve/bound/fluid_bound.h"

#include "solve/bound/bounds.h"
#include "solve/bound/families.h"
#include "solve/bound/relaxation.h"

/* A climbing probe past the bound is given up once it has taken this many times as long as all
 * before it. */
enum { PATIENCE = 3 };
/* The pooled variant is tried where an interval has so many full groups. */
enum { FULL_GROUPS_TO_POOL = 3 };

typedef enum { VARIANT_UNBRANCHED, VARIANT_POOLED, VARIANT_COARSE, VARIANT_FINE, VARIANT_COUNT } Variant;

typedef struct {
    Branching branching;
    Approach approach;
    Variant variant;         /* of the probe under way */
    Ticks groups[MAX_CHAIN]; /* of the pooled variant that is being refuted */
    Ticks target;            /* of the probe under way, or 0 */
    Ticks stride;
    Ticks met[VARIANT_COUNT]; /* the lowest target that each is known not to refute */
    Ticks load;               /* that the classes were known to need then */
    int64_t probe_steps;
    int64_t last_steps;    /* of the latest refutation */
    int64_t refuted_steps; /* of them all */
} Climb;

/* The lowest target that is of no use to try. The last one is left to the approach that closes, and is its
 * only one. */
static Ticks ceiling_of(const Climb *climb, const Turn *turn) {
    Ticks best = turn_best(turn);
    if (climb->approach.closes)
        return climb->met[VARIANT_FINE] < best ? 0 : best;
    return ticks_min(climb->met[VARIANT_FINE], best - 1);
}

/* Counts on, like a clock, through the numbers of groups that the slack can pay for. False after the last. */
static bool next_groups(Climb *climb, const Turn *turn) {
    const Problem *problem = turn->problem;
    for (int u = problem->level_count - 2; u > 0; u--) {
        double slack = relaxation_slack(turn->packings, climb->target);
        climb->groups[u]++;
        for (int v = 1; v <= u; v++) {
            Fluid fluid = fluid_of_level(turn->packings, v);
            slack -=
                (double)((climb->groups[v] - fluid.groups) * fluid.sizing->header) * problem->levels[v].span;
        }
        if (slack >= 0)
            return true;
        climb->groups[u] = fluid_of_level(turn->packings, u).groups;
    }
    return false;
}

static bool start_case(Climb *climb, Turn *turn) {
    Relaxation *relaxation = &climb->branching.relaxation;
    bool built =
        (climb->variant == VARIANT_POOLED
             ? relaxation_pooled(relaxation, turn->packings, climb->target, climb->groups)
             : relaxation_build(relaxation, turn->packings, climb->target,
                                climb->variant == VARIANT_FINE ? DETAIL_FINE : DETAIL_COARSE, DETAIL_FINE));
    turn_spend(turn, 2000 + relaxation->steps + 4 * turn->problem->class_count);
    built = built && branching_start(&climb->branching, &turn->memory->arena);
    if (climb->variant == VARIANT_UNBRANCHED)
        climb->branching.depth_limit = 0;
    return built;
}

static bool start_probe(Climb *climb, Turn *turn) {
    Ticks low = turn_bound(turn), last = ceiling_of(climb, turn) - 1;
    climb->stride = ticks_max(1, ticks_min(climb->stride, last - low + 1));
    climb->target = climb->approach.closes ? last : low + climb->stride - 1;
    climb->probe_steps = 0;
    for (climb->variant = 0; climb->variant < VARIANT_FINE && climb->met[climb->variant] <= climb->target;)
        climb->variant++;
    for (int u = 1; u < turn->problem->level_count; u++)
        climb->groups[u] = fluid_of_level(turn->packings, u).groups;
    return start_case(climb, turn);
}

static MasterStatus continue_probe(Climb *climb, Turn *turn) {
    int64_t start = turn->spent, deadline = turn->budget;
    if (!climb->approach.closes && climb->target > turn_bound(turn))
        deadline =
            ticks_min(deadline, start + PATIENCE * ticks_max(climb->refuted_steps, 20 * STEPS_PER_WORK) -
                                    climb->probe_steps);
    MasterStatus status;
    while ((status = branching_run(&climb->branching, turn, deadline)) == MASTER_INFEASIBLE &&
           climb->variant == VARIANT_POOLED && next_groups(climb, turn))
        if (!start_case(climb, turn))
            return MASTER_UNKNOWN;
    climb->probe_steps += turn->spent - start;
    return status;
}

/* The pooled variant lets payload be cut anywhere, so it is of little use where most groups hold one or two
 * signals. */
static bool suits_pooling(const Packings *packings) {
    const Problem *problem = packings->problem;
    bool applies = problem->level_count > 2;
    double groups = 0, full_groups = 0;
    for (int c = 0; c < problem->class_count; c++) {
        applies &= sizing_is_linear(problem->classes[c].sizing) && problem->classes[c].sizing->header > 0;
        groups += packings->of[c].least_groups;
    }
    for (int u = 1; applies && u < problem->level_count; u++) {
        Fluid fluid = fluid_of_level(packings, u);
        applies = fluid.payload > 0 && (u + 1 == problem->level_count ||
                                        4 * fluid.payload > 3 * (fluid.groups - 1) * fluid.capacity);
        full_groups +=
            applies ? (double)fluid.payload / (double)fluid.capacity / problem->levels[u].nodes : 0;
    }
    return applies && full_groups >= FULL_GROUPS_TO_POOL && problem->signal_count > 2.5 * groups;
}

/* A better bound on a class changes the relaxation, and what it could not refute before it now might. */
static void notice_packings(Climb *climb, const Turn *turn) {
    Ticks load = 0;
    for (int c = 0; c < turn->problem->class_count; c++)
        load += turn->packings->of[c].least_load + turn->packings->of[c].least_groups;
    if (load == climb->load)
        return;
    climb->target = 0;
    for (Variant variant = 0; variant < VARIANT_COUNT; variant++)
        climb->met[variant] = variant > VARIANT_POOLED || suits_pooling(turn->packings) ? INT64_MAX : 0;
    climb->load = load;
}

/* A status of the pooled variant is not one of real intervals, and one without branching is far from a tree.
 */
static void pass_on_solution(const Climb *climb, Turn *turn, Ticks target) {
    if (climb->approach.on_solution && climb->variant > VARIANT_POOLED && !turn->over)
        climb->approach.on_solution(turn, &climb->branching, target);
}

/* The probe has ended, though perhaps only for lack of patience. */
static void conclude(Climb *climb, Turn *turn, MasterStatus status) {
    Ticks target = climb->target;
    climb->target = 0;
    bool eased = status == MASTER_INFEASIBLE && climb->probe_steps < 2 * climb->last_steps + STEPS_PER_WORK;
    climb->stride = eased                         ? 2 * climb->stride
                    : status == MASTER_INFEASIBLE ? climb->stride
                                                  : climb->stride / 2;
    if (status == MASTER_INFEASIBLE) {
        climb->refuted_steps += climb->last_steps = climb->probe_steps;
        turn_prove(turn, target + 1);
    }
    if (status == MASTER_INFEASIBLE || status == MASTER_UNFINISHED)
        return;
    if (status == MASTER_FEASIBLE)
        pass_on_solution(climb, turn, target);
    climb->met[climb->variant] = target;
}

Outcome fluid_bound_refute(Turn *turn, Approach approach) {
    Climb *climb = !turn->problem->tied ? turn_memory(turn, sizeof *climb) : NULL;
    if (!climb)
        return TURN_LAST;
    climb->approach = approach;

    notice_packings(climb, turn);
    turn_prove(turn, bound_cmax(turn->packings, NULL));
    while (turn_bound(turn) < ceiling_of(climb, turn) && turn_goes_on(turn, 0)) {
        bool under_way = climb->target >= turn_bound(turn) && climb->target < ceiling_of(climb, turn);
        MasterStatus status =
            under_way || start_probe(climb, turn) ? continue_probe(climb, turn) : MASTER_UNKNOWN;
        if (status != MASTER_UNFINISHED || turn_goes_on(turn, 0))
            conclude(climb, turn, status);
        else if (approach.closes && turn->number % 4 == 0)
            pass_on_solution(climb, turn, climb->target);
    }
    return TURN_TAKEN;
}
