/* The exhaustive search decides whether a target Cmax can be met, which makes the method exact, given time.
 *
 * In a network it looks at as few links as it can. Some of the links, with the classes that cross them, are a
 * relaxation: if they cannot meet the target, neither can the whole. If they can, the other classes are added
 * greedily. Either that schedule meets the target, or one of the links that it overloads joins the
 * relaxation. Two or three links mostly settle the question.
 *
 * It pursues two targets in turn. The one just below the best schedule ends the job when it is refuted. One
 * nearer to the bound leaves less room, is refuted much sooner, and so narrows the gap meanwhile. */
#include <math.h>

#include "solve/bound/bounds.h"
#include "solve/construct.h"
#include "solve/search/backtrack.h"

enum { MEMORY_BITS = 18 };

#define SEARCHES_IN_A_TURN 3.0
/* The odds that a search has the target just below the best, and that it goes level by level. */
#define CLOSING_ODDS 0.8
#define BY_LEVEL_ODDS 0.7
/* The links that were chosen may be a poor choice, so now and then they are chosen again, with some noise. */
#define NEW_LINKS_ODDS 0.25
#define LINK_NOISE 0.2

typedef struct {
    Ticks target;
    int *links; /* in rising order */
    int link_count;
} Pursuit;

typedef struct {
    Lessons lessons;
    Pursuit closing;
    Pursuit climbing;
    double stride;     /* the share of the gap by which the climbing target lies above the bound */
    Ticks *link_bound; /* what each link needs at least */
    Plan plan;
    Ticks *payload;
    Ticks *loads;
} Exhaustive;

/* Only the root's classes and the kept groups are placed. */
static void clear_plan(Turn *turn, Plan *plan) {
    const Problem *problem = turn->problem;
    packings_copy(turn->packings, plan);
    for (int i = 0; i < problem->signal_count; i++) {
        if (problem->classes[problem->class_of[i]].level == 0)
            plan->node_of[i] = 0;
        else
            plan->group_of[i] = problem->pin[i] != NONE ? i : NONE;
    }
}

/* Adds the busiest of the links that the plan overloads. False if they are all there already, which happens
 * while the root's best packings are above their least load. */
static bool add_link(Turn *turn, Exhaustive *search, Pursuit *pursuit) {
    const Problem *problem = turn->problem;
    int chosen = NONE;
    double most = -1;
    plan_loads(problem, &search->plan, search->payload, search->loads);
    for (int link = 0, listed = 0; link < problem->link_count; link++) {
        if (listed < pursuit->link_count && pursuit->links[listed] == link) {
            listed++;
            continue;
        }
        bool overloaded = false;
        for (int leaf = 0; leaf < problem->interval_count; leaf++)
            overloaded |= search->loads[link * problem->interval_count + leaf] > pursuit->target;
        double busy = (double)search->link_bound[link] * (1 + LINK_NOISE * random_unit(&turn->random));
        if (overloaded && busy > most) {
            most = busy;
            chosen = link;
        }
    }
    if (chosen == NONE)
        return false;
    int at = pursuit->link_count++;
    for (; at > 0 && pursuit->links[at - 1] > chosen; at--)
        pursuit->links[at] = pursuit->links[at - 1];
    pursuit->links[at] = chosen;
    return true;
}

static Finding pursue(Turn *turn, Exhaustive *search, Pursuit *pursuit, Ticks target) {
    const Problem *problem = turn->problem;
    int64_t steps = (int64_t)((double)turn->budget / SEARCHES_IN_A_TURN);
    if (problem->link_count == 1)
        pursuit->link_count = 1;
    else if (target != pursuit->target || random_unit(&turn->random) < NEW_LINKS_ODDS)
        pursuit->link_count = 0;
    pursuit->target = target;
    do {
        Limits limits = {pursuit->links, pursuit->link_count, .target = target};
        bool by_level = random_unit(&turn->random) < BY_LEVEL_ODDS;
        clear_plan(turn, &search->plan);
        Finding finding = limits.link_count == 0
                              ? FOUND_PLAN
                              : backtrack(turn, &search->lessons, &limits, by_level, steps, &search->plan);
        if (finding == FOUND_IMPOSSIBLE)
            turn_prove(turn, target + 1);
        if (finding != FOUND_PLAN)
            return finding;
        Ticks cmax = construct_complete(problem, &search->plan);
        if (cmax == NONE)
            return FOUND_NOTHING;
        if (cmax < turn_best(turn))
            turn_offer(turn, &search->plan);
        if (cmax <= target)
            return FOUND_PLAN;
    } while (turn_spend(turn, 60 * (int64_t)problem->signal_count +
                                  8 * (int64_t)problem->link_count * problem->node_count) &&
             add_link(turn, search, pursuit));
    return FOUND_NOTHING;
}

Outcome exhaustive_search(Turn *turn) {
    const Problem *problem = turn->problem;
    if (problem->link != NONE || problem->folded || !backtrack_is_practical(turn))
        return TURN_LAST;
    Exhaustive *search = turn_memory(turn, sizeof *search);
    Arena *arena = &turn->memory->arena;
    if (search && !search->loads)
        *search =
            (Exhaustive){.lessons = lessons_new(problem, MEMORY_BITS, arena),
                         .closing.links = ARENA_ARRAY(arena, int, problem->link_count),
                         .climbing.links = ARENA_ARRAY(arena, int, problem->link_count),
                         .stride = 0.5,
                         .link_bound = ARENA_ARRAY(arena, Ticks, problem->link_count),
                         .plan = plan_new(problem, arena),
                         .payload = ARENA_ARRAY(arena, Ticks, problem->signal_count),
                         .loads = ARENA_ARRAY(arena, Ticks, problem->link_count * problem->interval_count)};
    if (!search || arena->failed)
        return TURN_LAST;
    bound_cmax(turn->packings, search->link_bound);
    while (turn_goes_on(turn, 100)) {
        Ticks low = turn_bound(turn), gap = turn_best(turn) - low;
        if (gap <= 0)
            break;
        if (random_unit(&turn->random) < CLOSING_ODDS) {
            pursue(turn, search, &search->closing, low + gap - 1);
            continue;
        }
        Ticks target = low + (Ticks)(search->stride * (double)(gap - 1));
        bool decided = pursue(turn, search, &search->climbing, target) != FOUND_NOTHING;
        search->stride = fmin(0.5, fmax(search->stride * (decided ? 2 : 0.5), 0.5 / (double)gap));
    }
    return TURN_TAKEN;
}
