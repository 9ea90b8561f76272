#include "solve/strategy.h"

#include "solve/construct.h"

void *turn_memory(Turn *turn, size_t size) {
    if (!turn->memory->own)
        turn->memory->own = arena_take(&turn->memory->arena, 1, size);
    return turn->memory->own;
}

bool turn_spend(Turn *turn, int64_t steps) {
    turn->spent += steps;
    /* Batched, since the board's counter is shared between cores. */
    if (turn->spent - turn->reported >= STEPS_PER_WORK / 8) {
        turn->over = !board_spend(turn->board, turn->spent - turn->reported);
        turn->reported = turn->spent;
    }
    return !turn->over;
}

bool turn_goes_on(Turn *turn, int64_t steps) {
    return turn_spend(turn, steps) && turn->spent < turn->budget;
}

Ticks turn_best(const Turn *turn) {
    return turn->board->cmax / turn->problem->unit;
}

Ticks turn_bound(const Turn *turn) {
    return ticks_divide_up(turn->board->bound, turn->problem->unit);
}

void turn_prove(Turn *turn, Ticks bound) {
    board_prove(turn->board, bound * turn->problem->unit);
}

void turn_offer(Turn *turn, const Plan *plan) {
    Schedule *schedule = plan_to_schedule(turn->problem, plan);
    if (schedule)
        turn->improved |= board_offer(turn->board, schedule);
    schedule_release(schedule);
    turn_spend(turn, 40 * (int64_t)turn->problem->signal_count + turn->problem->interval_count);
}

bool turn_copy_best(Turn *turn, Plan *plan) {
    const Schedule *best = board_schedule(turn->board);
    bool copied = plan_from_schedule(turn->problem, plan, best);
    schedule_release(best);
    turn_spend(turn, 4 * (int64_t)turn->problem->signal_count);
    return copied;
}

void turn_offer_packing(Turn *turn, int class, const Plan *plan) {
    Arena arena = {0};
    Plan packed = plan_new(turn->problem, &arena);
    packings_offer(turn->packings, class, plan);
    if (!arena.failed) {
        packings_copy(turn->packings, &packed);
        if (construct_complete(turn->problem, &packed))
            turn_offer(turn, &packed);
    }
    arena_free(&arena);
}

bool turn_run_simplex(Turn *turn, glp_prob *lp) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.it_lim = 400;
    int failure = GLP_EITLIM;
    for (int run = 0; failure != 0 && run < 16 && !turn->over; run++) {
        if (failure != GLP_EITLIM)
            glp_std_basis(lp);
        int before = glp_get_it_cnt(lp);
        failure = glp_simplex(lp, &settings);
        int64_t pivots = glp_get_it_cnt(lp) - before;
        turn_spend(turn, 3000 + (pivots + 12) * (glp_get_num_nz(lp) + 8 * glp_get_num_rows(lp)) / 3);
    }
    return failure == 0 && glp_get_status(lp) == GLP_OPT;
}
