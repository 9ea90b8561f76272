#include "solve/opening.h"

#include "base/ranked.h"
#include "solve/adopt.h"
#include "solve/bound/bounds.h"
#include "solve/construct.h"
#include "solve/divisible.h"

enum { MOST_LINKS_TRIED = 24 };

static void close_part(Part *part) {
    problem_free(&part->problem);
    arena_free(&part->arena);
}

/* The bounds come first, so that no schedule is ever shown without them. */
static void offer_first_plans(Turn *turn, const Plan *greedy, Ticks greedy_cmax) {
    const Problem *problem = turn->problem;
    const Schedule *start = problem->link == NONE ? turn->board->options.start : NULL;
    Plan exact = plan_new(problem, &turn->arena), repaired = plan_new(problem, &turn->arena);
    if (turn->arena.failed)
        return;
    bound_classes(turn->packings);
    turn_prove(turn, ticks_max(bound_cmax(turn->packings, NULL), turn_bound(turn)));
    Ticks optimum = greedy_cmax > turn_bound(turn) ? divisible_solve(problem, greedy_cmax, &exact) : NONE;
    if (optimum != NONE)
        turn_prove(turn, optimum);
    /* Folding might spoil a start, so one that is valid as it stands is offered first. */
    if (start && problem->folded && start->instance == problem->instance &&
        start->method == problem->method && params_equal(&start->params, &problem->params))
        board_offer(turn->board, start);
    if (start && adopt_schedule(problem, &repaired, start) && construct_complete(problem, &repaired) != NONE)
        turn_offer(turn, &repaired);
    turn_offer(turn, optimum != NONE && optimum < greedy_cmax ? &exact : greedy);
}

/* False without memory. */
static bool open_part(Part *part, Part *whole, Board *board, const Instance *instance, const Params *params,
                      int link) {
    *part = (Part){.whole = whole, .cmax = INT64_MAX, .lock = PTHREAD_MUTEX_INITIALIZER};
    if (!problem_build(&part->problem, instance, params, board->options.method, link))
        return false;
    Turn turn = turn_new(part, board);
    Plan greedy = plan_new(turn.problem, &turn.arena);
    part->best = plan_new(turn.problem, &part->arena);
    Ticks cmax = turn.arena.failed ? NONE : construct_complete(turn.problem, &greedy);
    if (cmax != NONE)
        packings_init(turn.packings, turn.problem, &greedy, &part->arena);
    if (cmax != NONE && !part->arena.failed)
        offer_first_plans(&turn, &greedy, cmax);
    arena_free(&turn.arena);
    return (link == NONE ? board->cmax : part->cmax) < INT64_MAX;
}

/* Links that the same senders cross are one problem. */
static bool is_repeat(const Part *link) {
    for (const Part *other = link->whole->next; other; other = other->next) {
        int same = 0, count = link->problem.signal_count;
        while (count == other->problem.signal_count && same < count &&
               other->problem.original_of[same] == link->problem.original_of[same])
            same++;
        if (same == count)
            return true;
    }
    return false;
}

static void open_busiest_links(Part *parts, Board *board, Ticks *bounds, Ranked *links) {
    const Problem *whole = &parts[0].problem;
    /* This bound leaves folded classes out, so it holds even where turn_prove would not take it. */
    board_prove(board, bound_cmax(&parts[0].packings, bounds) * whole->unit);
    for (int link = 0; link < whole->link_count; link++)
        links[link] = (Ranked){bounds[link], link};
    ranked_sort(links, whole->link_count);
    Part *part = parts + 1;
    for (int k = 0;
         k < whole->link_count && k < MOST_LINKS_TRIED && part < parts + MOST_PARTS && !board->stop; k++) {
        if (open_part(part, parts, board, whole->instance, &whole->params, links[k].index) &&
            part_may_raise_bound(part, board) && !is_repeat(part)) {
            part[-1].next = part;
            part++;
        } else {
            close_part(part);
        }
    }
}

bool opening_build(Part parts[MOST_PARTS], Board *board, const Instance *instance, const Params *params) {
    if (!open_part(parts, parts, board, instance, params, NONE))
        return false;
    int link_count = parts[0].problem.link_count;
    if (!parts[0].problem.tied && !parts[0].problem.folded)
        return true;
    Arena arena = {0};
    Ticks *bounds = ARENA_ARRAY(&arena, Ticks, link_count);
    Ranked *links = ARENA_ARRAY(&arena, Ranked, link_count);
    if (!arena.failed)
        open_busiest_links(parts, board, bounds, links);
    arena_free(&arena);
    return true;
}

void opening_free(Part parts[MOST_PARTS]) {
    for (Part *part = parts; part; part = part->next)
        close_part(part);
}
