/* Before any strategy has a turn, the problem and its relaxations get their first plans and bounds.
 *
 * One kind of relaxation splits the periods into sets whose numbers of choices have no common factor from set
 * to set, such as {1, 2, 10} and {3}. By the Chinese remainder theorem, each interval of one set meets each
 * interval of another, so the fullest interval carries the peaks of all sets together. The bounds of the
 * sets, which are called summands, therefore add up. A light period that would tie two sets together is left
 * out, which can only lower the sum. */
#include "solve/opening.h"

#include "base/ranked.h"
#include "solve/bound/bounds.h"
#include "solve/construct.h"

enum { MOST_LINKS_TRIED = 24 };
/* The share of the payload that the summands may leave out. */
#define MOST_LEFT_OUT 0.03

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
    if (start && plan_adopt_schedule(problem, &repaired, start) &&
        construct_complete(problem, &repaired) != NONE)
        turn_offer(turn, &repaired);
    turn_offer(turn, optimum != NONE && optimum < greedy_cmax ? &exact : greedy);
}

static Part new_part(Part *whole) {
    return (Part){.whole = whole, .cmax = INT64_MAX, .lock = PTHREAD_MUTEX_INITIALIZER};
}

/* For a part whose problem is built. False without memory. */
static bool open_part(Part *part, Board *board) {
    Turn turn = turn_new(part, board);
    Plan greedy = plan_new(turn.problem, &turn.arena);
    part->best = plan_new(turn.problem, &part->arena);
    Ticks cmax = turn.arena.failed ? NONE : construct_complete(turn.problem, &greedy);
    if (cmax != NONE)
        packings_init(turn.packings, turn.problem, &greedy, &part->arena);
    if (cmax != NONE && !part->arena.failed)
        offer_first_plans(&turn, &greedy, cmax);
    arena_free(&turn.arena);
    return (part == part->whole ? board->cmax : part->cmax) < INT64_MAX;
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

/* Gives the period the set that it shares a factor with, or a new one. If there are several, it joins them
 * into one, or is left out. A set is known by one of its levels. */
static void join_sets(const Instance *instance, int level, bool may_leave_out, int *set_of) {
    int set = level;
    for (int u = 0; u < instance->level_count; u++) {
        int other = set_of[u];
        if (other == NONE || other == set ||
            ticks_gcd(instance->levels[u].choices, instance->levels[level].choices) == 1)
            continue;
        if (set != level && may_leave_out)
            return;
        for (int v = 0; set != level && v < instance->level_count; v++)
            set_of[v] = set_of[v] == other ? set : set_of[v];
        set = set == level ? other : set;
    }
    set_of[level] = set;
}

/* Fills `set_of` by level, with NONE for a period that is left out, and returns the number of sets. */
static int split_periods(const Instance *instance, int *set_of) {
    Ranked order[MAX_LEVELS];
    double left = 0;
    int count = 0, levels = instance->level_count;
    for (int u = 0; u < levels; u++) {
        const Level *level = &instance->levels[u];
        order[u] = (Ranked){ticks_divide_up(level->payload + level->whole_load, level->choices), u};
        left += (double)order[u].key;
        set_of[u] = NONE;
    }
    ranked_sort(order, levels);
    double allowance = MOST_LEFT_OUT * left;
    for (int i = 0; i < levels; i++) {
        if (instance->levels[order[i].index].choices > 1)
            join_sets(instance, order[i].index, left <= allowance, set_of);
        left -= (double)order[i].key;
    }
    /* A period of one choice is in every interval, so any set can have it. The first does. */
    for (int u = 0; u < levels; u++)
        if (set_of[u] == u && count++ == 0 && instance->levels[0].choices == 1)
            set_of[0] = u;
    return count;
}

/* These two add parts after `last`, and return the new last one. `exact` tells that the summands have every
 * period. */
static Part *open_summands(Part *last, Board *board, int link, bool *exact) {
    const Problem *whole = &last->whole->problem;
    int set_of[MAX_LEVELS] = {0}, levels = whole->instance->level_count;
    *exact = split_periods(whole->instance, set_of) > 1;
    if (!*exact)
        return last;
    for (int set = 0; set < levels; set++) {
        *exact = *exact && set_of[set] != NONE;
        if (set_of[set] != set)
            continue;
        bool chosen[MAX_LEVELS];
        for (int u = 0; u < levels; u++)
            chosen[u] = set_of[u] == set;
        Part *part = last->next = last + 1;
        *part = new_part(last->whole);
        part->summand = true;
        if (problem_relax(&part->problem, whole, link, chosen) && open_part(part, board)) {
            last = part;
        } else {
            close_part(part);
            last->next = NULL;
        }
    }
    return last;
}

static Part *open_link(Part *last, Board *board, int link) {
    Part *part = last + 1;
    *part = new_part(last->whole);
    if (problem_relax(&part->problem, &last->whole->problem, link, NULL) && open_part(part, board) &&
        part_may_raise_bound(part, board) && !is_repeat(part))
        return last->next = part;
    close_part(part);
    return last;
}

static void open_busiest_links(Part *parts, Board *board, Ticks *bounds, Ranked *links) {
    const Problem *whole = &parts[0].problem;
    /* This bound leaves folded classes out, so it holds even where turn_prove would not take it. */
    board_prove(board, bound_cmax(&parts[0].packings, bounds) * whole->unit);
    for (int link = 0; link < whole->link_count; link++)
        links[link] = (Ranked){bounds[link], link};
    ranked_sort(links, whole->link_count);
    bool exact = false;
    Part *last = board->stop ? parts : open_summands(parts, board, links[0].index, &exact);
    for (int k = exact;
         k < whole->link_count && k < MOST_LINKS_TRIED && last + 1 < parts + MOST_PARTS && !board->stop; k++)
        last = open_link(last, board, links[k].index);
}

bool opening_build(Part parts[MOST_PARTS], Board *board, const Instance *instance, const Params *params) {
    parts[0] = new_part(parts);
    const Problem *whole = &parts[0].problem;
    if (!problem_build(&parts[0].problem, instance, params, board->options.method, NONE) ||
        !open_part(parts, board))
        return false;
    if (!whole->tied && !whole->folded)
        return true;
    Arena arena = {0};
    Ticks *bounds = ARENA_ARRAY(&arena, Ticks, whole->link_count);
    Ranked *links = ARENA_ARRAY(&arena, Ranked, whole->link_count);
    if (!arena.failed)
        open_busiest_links(parts, board, bounds, links);
    arena_free(&arena);
    return true;
}

void opening_free(Part parts[MOST_PARTS]) {
    for (Part *part = parts; part; part = part->next)
        close_part(part);
}
