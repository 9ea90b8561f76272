/* The cost of a draft is its intervals' summed excess over the target, which unlike Cmax notices every move.
 * When cooling ends short of the target, the target rises to meet the draft; when it is met, it falls for as
 * long as the draft follows easily. */
#include "solve/search/anneal.h"

#include <math.h>

#include "solve/search/fill.h"
#include "solve/search/snapshot.h"

static bool is_solved(const Draft *draft) {
    return draft->intervals_over == 0 && draft->groups_over == 0;
}

/* Fluid groups know nothing of bin packing, so they keep a number that is known to do. With frames the best
 * packing may have many small groups, and then its number is no floor. */
static void allow_groups(Annealer *annealer, bool fluid) {
    const Packings *packings = annealer->turn->packings;
    for (int c = 0; c < packings->problem->class_count; c++) {
        bool linear = sizing_is_linear(packings->problem->classes[c].sizing);
        annealer->draft.fewest[c] = fluid && linear ? packings->of[c].groups : packings->of[c].least_groups;
        annealer->draft.most[c] = packings->problem->classes[c].count;
    }
}

/* A typical change opens or closes a group, or moves a part of one signal. */
static double typical_change(const Problem *problem) {
    double payload = 0, header = 0;
    for (const Class *class = problem->classes; class < problem->classes + problem->class_count; class ++) {
        payload += (double)(sizing_least(class->sizing, class->payload, 0) -
                            class->sizing->header * ticks_divide_up(class->payload, class->sizing->room));
        header = fmax(header, (double)class->sizing->header);
    }
    return header + payload / problem->signal_count / 4;
}

bool annealer_init(Annealer *annealer, Turn *turn) {
    const Problem *problem = turn->problem;
    *annealer = (Annealer){.turn = turn,
                           .draft = draft_new(problem, &turn->arena),
                           .plan = plan_new(problem, &turn->arena),
                           .walk = {.draft = &annealer->draft, .random = &turn->random, .overflow_weight = 2},
                           .scale = typical_change(problem)};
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
    int kind = random_below(&turn->random, 5);
    return kind < 3 ? low : kind == 3 ? high : random_between(&turn->random, low, high);
}

static double pick_temperature(Annealer *annealer, double least, double most) {
    return annealer->scale * least * pow(most / least, random_unit(&annealer->turn->random));
}

/* Another thread may have met the target meanwhile. */
static bool is_worth_going_on(const Annealer *annealer) {
    return !annealer->turn->over && annealer->draft.target < turn_best(annealer->turn);
}

/* Takes about `steps`, but stops once the draft meets its target. */
static bool cool(Annealer *annealer, double hot, double cold, int64_t steps) {
    Draft *draft = &annealer->draft;
    Turn *turn = annealer->turn;
    turn_spend(turn, draft->steps);
    draft->steps = 0;
    for (int64_t start = turn->spent;
         !is_solved(draft) && turn->spent - start < steps && is_worth_going_on(annealer);) {
        annealer->walk.temperature = hot * pow(cold / hot, (double)(turn->spent - start) / (double)steps);
        while (draft->steps < 4096 && !is_solved(draft))
            moves_try_one(&annealer->walk);
        turn_spend(turn, draft->steps);
        draft->steps = 0;
    }
    return is_solved(draft);
}

static double mean_excess(Draft *draft) {
    double excess = 0;
    for (int r = 0; r < draft->problem->link_count * draft->problem->interval_count; r++)
        excess += (double)ticks_max(draft->excess[r], 0);
    draft->steps += draft->problem->link_count * draft->problem->interval_count / 2;
    return excess / draft->problem->interval_count;
}

/* Raises the target until the draft meets it. False when it would reach the best Cmax first. */
static bool settle(Annealer *annealer, double temperature, int64_t steps) {
    Draft *draft = &annealer->draft;
    for (int round = 0; !is_solved(draft); round++) {
        Ticks last = turn_best(annealer->turn) - 1, mean = (Ticks)mean_excess(draft);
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
        draft->steps += draft->problem->signal_count;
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

/* Reheats a fluid draft again and again, and goes back whenever that made it worse. Where groups are few and
 * lumpy this beats one long cooling. */
static bool cycle(Annealer *annealer, int64_t steps) {
    Draft *draft = &annealer->draft;
    Turn *turn = annealer->turn;
    Snapshot best = snapshot_new(turn->problem, &turn->arena);
    double least = INFINITY;
    for (int64_t end = turn->spent + steps; !turn->arena.failed && !is_solved(draft);) {
        double excess = mean_excess(draft);
        if (excess <= least)
            snapshot_take(&best, draft);
        else
            snapshot_restore(&best, draft);
        least = fmin(least, excess);
        if (turn->spent >= end || !is_worth_going_on(annealer))
            break;
        cool(annealer, pick_temperature(annealer, 0.03, 0.4), 0.005 * annealer->scale,
             ticks_min(5000 * (int64_t)draft->group_count, steps / 2));
    }
    return is_solved(draft);
}

void annealer_shape(Annealer *annealer, double least, double most) {
    Turn *turn = annealer->turn;
    int64_t steps = turn->budget;
    double cold = annealer->scale / 1500;
    annealer->walk.per_interval = true;
    /* A good start may need only a nudge, and heat would spoil it. */
    bool promising =
        cool(annealer, cold, cold, steps / 16) ||
        cool(annealer, pick_temperature(annealer, least, most), 0.01 * annealer->scale, steps / 3) ||
        cycle(annealer, steps * 2 / 3) || cool(annealer, 10 * cold, cold, steps / 8) ||
        settle(annealer, cold, steps / 32);
    if (!promising || !fill_plan(&annealer->draft, turn->packings, &turn->random, &annealer->plan))
        return;
    annealer_load(annealer, false, draft_cmax(&annealer->draft));
    annealer->walk.per_interval = false;
    refine(annealer, pick_temperature(annealer, 0.002, 0.03), 3 * steps);
}
