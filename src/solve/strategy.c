#include "solve/strategy.h"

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
        board_offer(turn->board, schedule);
    schedule_release(schedule);
    turn_spend(turn, 40 * (int64_t)turn->problem->item_count + turn->problem->row_count);
}

bool turn_copy_best(Turn *turn, Plan *plan) {
    const Schedule *best = board_schedule(turn->board);
    bool copied = plan_from_schedule(turn->problem, plan, best);
    schedule_release(best);
    turn_spend(turn, 4 * (int64_t)turn->problem->item_count);
    return copied;
}
