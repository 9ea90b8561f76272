/* Anneals from mixes of intervals that meet a target: those that the bounds come across, and those of a quick
 * dive through the narrowed relaxation. That finds layouts that annealing alone would miss, such as most
 * nodes full and a few left for the leaves. */
#include "solve/bound/fluid_bound.h"
#include "solve/bound/relaxation.h"
#include "solve/search/anneal.h"
#include "solve/search/rounding.h"

static void anneal_solution(Turn *turn, const Branching *branching, Ticks target) {
    Annealer annealer;
    if (branching->solution.count > 0 && !turn->problem->pinned && annealer_init(&annealer, turn) &&
        rounding_build(&annealer.draft, turn->packings, &branching->relaxation, &branching->solution)) {
        draft_aim(&annealer.draft, target);
        annealer_shape(&annealer, 0.02, 0.2);
    }
}

Outcome climbing_bound(Turn *turn) {
    return fluid_bound_refute(turn, (Approach){.on_solution = anneal_solution});
}

Outcome closing_bound(Turn *turn) {
    return fluid_bound_refute(turn, (Approach){.closes = true, .on_solution = anneal_solution});
}

Outcome dive(Turn *turn) {
    if (!problem_is_symmetric(turn->problem))
        return TURN_LAST;
    Branching *branching = ARENA_ARRAY(&turn->arena, Branching, 1);
    Ticks target = annealer_pick_target(turn);
    double band = 0.25 + random_unit(&turn->random);

    if (!branching || !relaxation_narrowed(&branching->relaxation, turn->packings, target, band) ||
        !branching_start(branching, &turn->arena))
        return TURN_IDLE;
    branching->random = &turn->random;
    branching->least_gap =
        (int)ticks_max(1, turn->problem->classes[0].sizing->header / branching->relaxation.cell / 2);
    if (branching_run(branching, turn, 4 * turn->budget) != MASTER_INFEASIBLE)
        anneal_solution(turn, branching, target);
    return TURN_TAKEN;
}
