/* Dives through the narrowed relaxation for a mix of intervals that meets a target, and anneals from there.
 * It finds layouts that annealing alone would miss, such as most nodes full and a few left for the leaves. */
#include "solve/bound/branch_and_price.h"
#include "solve/glpk_guard.h"
#include "solve/search/anneal.h"
#include "solve/search/rounding.h"

typedef struct {
    Branching branching;
    Relaxation relaxation;
    Mix mix;
} Dive;

static void run_dive(void *context) {
    Dive *dive = context;
    dive->mix = branching_test(&dive->branching, &dive->relaxation);
}

Outcome dive(Turn *turn) {
    if (!relaxation_applies(turn->problem) || turn->problem->pinned)
        return TURN_LAST;
    Annealer annealer;
    Dive descent;
    Ticks target = annealer_pick_target(turn);
    double band = 0.25 + random_unit(&turn->random);
    if (!relaxation_narrowed(&descent.relaxation, turn->packings, target, band) ||
        !annealer_init(&annealer, turn) || !branching_init(&descent.branching, turn))
        return TURN_IDLE;
    descent.branching.random = &turn->random;
    descent.branching.deadline = 4 * turn->budget;
    descent.branching.least_gap = descent.relaxation.bundles[1].header / 2;
    if (!glpk_guard(run_dive, &descent, GLPK_MEGABYTES))
        return TURN_LAST;
    if (descent.mix != MIX_IMPOSSIBLE && descent.branching.mixture.count > 0 &&
        skeleton_build(&annealer.draft, &descent.relaxation, &descent.branching.mixture)) {
        draft_aim(&annealer.draft, target);
        annealer_shape(&annealer, 0.02, 0.2);
    }
    return TURN_TAKEN;
}
