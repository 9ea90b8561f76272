/* The cost of a draft is its rows' summed excess over the target, which unlike Cmax notices every move. When
 * cooling ends short of the target, the target rises to meet the draft; when it is met, it falls for as long
 * as the draft follows easily. */
#include "solve/anneal.h"

#include <math.h>

#include "solve/fill.h"

static bool is_solved(const Draft *draft) {
    return draft->rows_over == 0 && draft->groups_over == 0;
}

/* Fluid groups know nothing of bin packing, so they keep a number that is known to do. */
static void allow_groups(Annealer *annealer, bool fluid) {
    const Packings *packings = annealer->turn->packings;
    for (int c = 0; c < packings->problem->class_count; c++) {
        annealer->draft.fewest[c] = fluid ? packings->known[c] : packings->least[c];
        annealer->draft.most[c] = packings->problem->classes[c].count;
    }
}

bool annealer_init(Annealer *annealer, Turn *turn) {
    const Problem *problem = turn->problem;
    double payload = 0;
    for (int c = 0; c < problem->class_count; c++)
        payload += (double)problem->classes[c].payload;
    *annealer = (Annealer){.turn = turn,
                           .draft = draft_new(problem, &turn->arena),
                           .plan = plan_new(problem, &turn->arena),
                           .walk = {.draft = &annealer->draft, .random = &turn->random, .overflow_weight = 2},
                           .scale = (double)problem->header + payload / problem->item_count / 4};
    if (!turn->arena.failed)
        allow_groups(annealer, true);
    return !turn->arena.failed;
}

void annealer_load(Annealer *annealer, bool fluid, Ticks target) {
    draft_load(&annealer->draft, &annealer->plan, fluid);
    allow_groups(annealer, fluid);
    draft_aim(&annealer->draft, target);
}

Ticks annealer_pick_target(Turn *turn) {
    Ticks low = turn_bound(turn), high = ticks_max(low, turn_best(turn) - 1);
    return random_unit(&turn->random) < 0.6 ? low : random_between(&turn->random, low, high);
}

static double pick_temperature(Annealer *annealer, double least, double most) {
    return annealer->scale * least * pow(most / least, random_unit(&annealer->turn->random));
}

/* Takes about `steps`, but stops once the draft meets its target or another thread has done so. */
static bool cool(Annealer *annealer, double hot, double cold, int64_t steps) {
    Draft *draft = &annealer->draft;
    Turn *turn = annealer->turn;
    turn_spend(turn, draft->steps);
    draft->steps = 0;
    for (int64_t start = turn->spent; !is_solved(draft) && turn->spent - start < steps && !turn->over &&
                                      draft->target < turn_best(turn);) {
        annealer->walk.temperature = hot * pow(cold / hot, (double)(turn->spent - start) / (double)steps);
        while (draft->steps < 4096 && !is_solved(draft))
            moves_try_one(&annealer->walk);
        turn_spend(turn, draft->steps);
        draft->steps = 0;
    }
    return is_solved(draft);
}

static Ticks mean_excess(Draft *draft) {
    double excess = 0;
    for (int r = 0; r < draft->problem->row_count; r++)
        excess += (double)ticks_max(draft->excess[r], 0);
    draft->steps += draft->problem->row_count / 2;
    return (Ticks)(excess / draft->problem->row_count);
}

/* Raises the target until the draft meets it. False when it would reach the best Cmax first. */
static bool settle(Annealer *annealer, double temperature, int64_t steps) {
    Draft *draft = &annealer->draft;
    for (int round = 0; !is_solved(draft); round++) {
        Ticks last = turn_best(annealer->turn) - 1, mean = mean_excess(draft);
        if (draft->target + ticks_max(mean, 1) > last || annealer->turn->over)
            return false;
        Ticks peak = draft_cmax(draft) - draft->target, least = INT64_C(1) << ticks_min(round / 2, 40);
        Ticks rise = ticks_max(ticks_max(mean, least), round < 8 ? peak / 8 : peak / 2);
        draft_aim(draft, ticks_min(last, draft->target + rise));
        annealer->walk.overflow_weight *= draft->groups_over > 0 ? 1.5 : 1;
        cool(annealer, temperature, temperature, steps);
    }
    return draft_cmax(draft) < turn_best(annealer->turn);
}

static void harvest(Annealer *annealer, double temperature, int64_t steps) {
    Draft *draft = &annealer->draft;
    Ticks bound = turn_bound(annealer->turn);
    for (Ticks stride = 1; is_solved(draft); stride *= 2) {
        Ticks cmax = draft_cmax(draft);
        draft_save(draft, &annealer->plan);
        draft->steps += draft->problem->item_count;
        if (cmax <= bound)
            break;
        draft_aim(draft, ticks_max(bound, cmax - stride));
        cool(annealer, temperature, temperature, steps);
    }
    turn_offer(annealer->turn, &annealer->plan);
}

static void refine(Annealer *annealer, double hot, int64_t steps) {
    double cold = fmin(hot, fmax(0.2, annealer->scale / 2000));
    if (cool(annealer, hot, cold, steps) || settle(annealer, cold, steps / 16))
        harvest(annealer, cold, steps / 8);
}

void annealer_refine(Annealer *annealer, double least, double most) {
    refine(annealer, pick_temperature(annealer, least, most), annealer->turn->budget);
}

void annealer_shape(Annealer *annealer, double least, double most) {
    Turn *turn = annealer->turn;
    double hot = pick_temperature(annealer, least, most), cool_end = fmin(hot, 0.02 * annealer->scale);
    double cold = cool_end / 30;
    /* A good start may need only a nudge, and heat would spoil it. */
    bool promising =
        cool(annealer, cold, cold, turn->budget / 16) || cool(annealer, hot, cool_end, turn->budget) ||
        cool(annealer, cool_end, cold, turn->budget / 4) || settle(annealer, cold, turn->budget / 32);
    if (!promising || !fill_plan(&annealer->draft, turn->packings, &turn->random, &annealer->plan))
        return;

    annealer_load(annealer, false, draft_cmax(&annealer->draft));
    refine(annealer, pick_temperature(annealer, 0.002, 0.02), 3 * turn->budget);
}
