#include "solve/strategy.h"

#include "solve/construct.h"

Ticks part_reach(const Part *part) {
    Ticks sum = 0;
    for (const Part *other = part->whole->next; part->summand && other; other = other->next)
        sum += other->summand ? other->cmax * other->problem.unit : 0;
    return part->summand ? sum : part->cmax * part->problem.unit;
}

bool part_may_raise_bound(const Part *part, const Board *board) {
    return part == part->whole || (part_reach(part) > board->bound && part->cmax > part->bound);
}

Turn turn_new(Part *part, Board *board) {
    return (Turn){.part = part, .problem = &part->problem, .packings = &part->packings, .board = board};
}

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

static bool is_whole(const Turn *turn) {
    return turn->part == turn->part->whole;
}

Ticks turn_best(const Turn *turn) {
    return is_whole(turn) ? turn->board->cmax / turn->problem->unit : turn->part->cmax;
}

/* The bound may come from another link, whose loads need not be multiples of this one's unit. */
Ticks turn_bound(const Turn *turn) {
    if (turn->part->summand)
        return turn->part->bound;
    Ticks bound = turn->board->bound, unit = turn->problem->unit;
    return is_whole(turn) ? ticks_divide_up(bound, unit) : bound / unit;
}

static void prove_summand(Turn *turn, Ticks bound) {
    Part *part = turn->part;
    pthread_mutex_lock(&part->lock);
    turn->improved |= bound > part->bound;
    part->bound = ticks_max(part->bound, bound);
    pthread_mutex_unlock(&part->lock);
    Ticks sum = 0;
    for (const Part *other = part->whole->next; other; other = other->next)
        sum += other->bound * other->problem.unit;
    board_prove(turn->board, sum);
}

void turn_prove(Turn *turn, Ticks bound) {
    if (turn->part->summand)
        prove_summand(turn, bound);
    if (turn->part->summand || turn->problem->folded)
        return;
    turn->improved |= bound * turn->problem->unit > turn->board->bound;
    board_prove(turn->board, bound * turn->problem->unit);
}

/* Whether the part is one link of a network with harmonic periods. Its plans are then pieces of the whole's.
 */
static bool is_piece(const Turn *turn) {
    return !is_whole(turn) && turn->problem->instance->chain_count == 1;
}

static void offer_whole_plan(Turn *turn, Plan *plan) {
    const Problem *whole = &turn->part->whole->problem;
    turn_spend(turn, polish_plan(whole, plan));
    Schedule *schedule = plan_to_schedule(whole, plan);
    turn->improved |= schedule && board_offer(turn->board, schedule);
    schedule_release(schedule);
}

/* Where one link decides, the others have room for whatever it does, so its plan is tried on the whole. */
static void offer_link_plan(Turn *turn, Plan *plan, Arena *arena) {
    Part *link = turn->part;
    Ticks cmax = construct_complete(turn->problem, plan);
    pthread_mutex_lock(&link->lock);
    bool better = cmax != NONE && cmax < link->cmax;
    if (better) {
        plan_copy(turn->problem, &link->best, plan);
        link->cmax = cmax;
        turn->improved = true;
    }
    pthread_mutex_unlock(&link->lock);
    if (!better || !is_piece(turn) || cmax * turn->problem->unit >= turn->board->cmax || turn->budget == 0)
        return;
    const Problem *whole = &link->whole->problem;
    Plan completed = plan_new(whole, arena);
    cmax = !arena->failed && plan_adopt_link(whole, &completed, turn->problem, plan)
               ? construct_complete(whole, &completed)
               : NONE;
    turn_spend(turn, 100 * (int64_t)whole->signal_count);
    if (cmax != NONE && cmax * whole->unit < turn->board->cmax)
        offer_whole_plan(turn, &completed);
}

void turn_offer(Turn *turn, const Plan *plan) {
    const Problem *problem = turn->problem;
    Arena arena = {0};
    Plan copy = plan_new(problem, &arena);
    if (!arena.failed) {
        plan_copy(problem, &copy, plan);
        if (is_whole(turn))
            offer_whole_plan(turn, &copy);
        else
            offer_link_plan(turn, &copy, &arena);
    }
    arena_free(&arena);
    turn_spend(turn,
               40 * (int64_t)problem->signal_count + (int64_t)problem->link_count * problem->interval_count);
}

static bool adopt_best_schedule(Turn *turn, Plan *plan) {
    const Schedule *best = board_schedule(turn->board);
    bool adopted = plan_adopt_schedule(turn->problem, plan, best);
    schedule_release(best);
    return adopted;
}

void turn_catch_up(Turn *turn) {
    if (!is_piece(turn) || turn->part->cmax * turn->problem->unit <= turn->board->cmax)
        return;
    Plan plan = plan_new(turn->problem, &turn->arena);
    if (!turn->arena.failed && adopt_best_schedule(turn, &plan))
        turn_offer(turn, &plan);
    turn->improved = false;
}

void turn_offer_packings(Turn *turn) {
    Arena arena = {0};
    Plan packed = plan_new(turn->problem, &arena);
    if (!arena.failed) {
        packings_copy(turn->packings, &packed);
        if (construct_complete(turn->problem, &packed) != NONE)
            turn_offer(turn, &packed);
    }
    arena_free(&arena);
}

bool turn_copy_best(Turn *turn, Plan *plan) {
    turn_spend(turn, 4 * (int64_t)turn->problem->signal_count);
    if (!is_whole(turn)) {
        pthread_mutex_lock(&turn->part->lock);
        plan_copy(turn->problem, plan, &turn->part->best);
        pthread_mutex_unlock(&turn->part->lock);
        return true;
    }
    return adopt_best_schedule(turn, plan);
}

bool turn_copy_link(Turn *turn, Part *link, Plan *plan) {
    bool copied = true;
    plan_clear(turn->problem, plan);
    for (Part *other = link->whole->next; other; other = other->next) {
        if (other != link && !(other->summand && link->summand))
            continue;
        pthread_mutex_lock(&other->lock);
        copied &= plan_adopt_link(turn->problem, plan, &other->problem, &other->best);
        pthread_mutex_unlock(&other->lock);
    }
    turn_spend(turn, 40 * (int64_t)turn->problem->signal_count);
    return copied && construct_complete(turn->problem, plan) != NONE;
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
