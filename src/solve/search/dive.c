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

Outcome search_dive(Turn *turn) {
    Annealer annealer;
    Dive dive;
    Ticks target = annealer_pick_target(turn);
    double band = 0.25 + random_unit(&turn->random);
    if (!relaxation_narrowed(&dive.relaxation, turn->packings, target, band) ||
        !annealer_init(&annealer, turn) || !branching_init(&dive.branching, turn))
        return TURN_IDLE;
    dive.branching.random = &turn->random;
    dive.branching.deadline = 4 * turn->budget;
    dive.branching.least_gap = dive.relaxation.bundles[1].header / 2;
    if (!glpk_guard(run_dive, &dive, GLPK_MEGABYTES))
        return TURN_LAST;
    if (dive.mix != MIX_IMPOSSIBLE && dive.branching.mixture.count > 0 &&
        skeleton_build(&annealer.draft, &dive.relaxation, &dive.branching.mixture)) {
        draft_aim(&annealer.draft, target);
        annealer_shape(&annealer, 0.02, 0.2);
    }
    return TURN_TAKEN;
}
