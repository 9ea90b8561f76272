/* Large neighbourhood search. It picks an interval that is as full as the best Cmax, breaks up some groups,
 * and has the backtracking place their signals again, so that this interval loses load and no other gets
 * that full or, if it is already, any fuller. Once no such interval is left, the plan is a new best.
 *
 * It breaks up the groups of a few classes, or those that the interval does not share with an emptier one. It
 * frees more signals after a search that was finished in vain, and fewer after one that ran out of steps.
 * After several failures it lets the other intervals rise for once, to leave a local optimum. */
#include <math.h>

#include "base/ranked.h"
#include "solve/construct.h"
#include "solve/search/backtrack.h"

enum { MEMORY_BITS = 14, FIRST_FREED = 10 };

#define SEARCH_STEPS 100000.0
/* The factors by which the number of freed signals changes. */
#define MORE_FREED 1.06
#define FEWER_FREED 0.95
#define BY_CLASS_ODDS 0.67
/* That the interval must lose all its excess at once, and not just some. */
#define WHOLE_EXCESS_ODDS 0.75
#define FAILURES_BEFORE_RISE 12.0
#define MOST_RISE 3.0 /* times the gap */

typedef struct {
    Lessons lessons;
    Ticks best; /* the board's Cmax when the plan was last taken from it or offered */
    Plan plan;
    Plan trial;
    Ticks *payload;  /* of the plan, by group */
    Ticks *loads;    /* likewise, by link and leaf */
    Ticks *excess;   /* what each of those may exceed the target by */
    double freed[2]; /* how many signals to free, for either kind of choice */
    int failures;
    /* The rest is scratch. */
    Ranked *groups;
    int *free_signals; /* by group; negative once it is to be broken up */
    int *links;
} Neighbourhood;

/* One interval of one link. */
typedef struct {
    int link;
    int leaf;
} Spot;

/* With a leaf of NONE, whether the group crosses the link at all. */
static bool is_sent_in(const Problem *problem, const Plan *plan, int group, Spot spot) {
    const Class *class = &problem->classes[problem->class_of[group]];
    for (int v = 0; v < class->visit_count; v++)
        if (class->visits[v].link == spot.link &&
            (spot.leaf == NONE || class_node_at(problem, class, plan->node_of[group], v) ==
                                      spot.leaf / problem->levels[class->level].span))
            return true;
    return false;
}

/* Sets the excesses that the next plan may have, and returns the interval that must lose load. */
static Spot choose_spot(Turn *turn, Neighbourhood *search) {
    const Problem *problem = turn->problem;
    Random *random = &turn->random;
    Ticks target = search->best - 1, rise = 0;
    if (search->failures > FAILURES_BEFORE_RISE)
        rise = 1 + (Ticks)(random_unit(random) * MOST_RISE * (double)(search->best - turn_bound(turn)));
    int chosen = 0;
    for (int k = 0, over = 0; k < problem->link_count * problem->interval_count; k++) {
        search->excess[k] = ticks_max(search->loads[k] - target, rise);
        if (search->loads[k] > target && random_below(random, ++over) == 0)
            chosen = k;
    }
    search->excess[chosen] = random_unit(random) < WHOLE_EXCESS_ODDS ? 0 : search->loads[chosen] - target - 1;
    return (Spot){chosen / problem->interval_count, chosen % problem->interval_count};
}

/* Ranks the groups that could be broken up, by a random key with a bias. Returns their number. */
static int rank_groups(Turn *turn, Neighbourhood *search, Spot full, bool by_class) {
    enum { KEY = 1000, CLASS_KEY = 3 * KEY, IN_SPOT = KEY / 2, IN_ONE_SPOT = 4 * KEY / 5 };
    const Problem *problem = turn->problem;
    Random *random = &turn->random;
    const Ticks *loads = search->loads + (ptrdiff_t)full.link * problem->interval_count;
    int a = random_below(random, problem->interval_count), b = random_below(random, problem->interval_count);
    Spot emptier = {full.link, loads[a] < loads[b] ? a : b};
    int count = 0;
    for (int c = problem->levels[0].class_count; c < problem->class_count; c++) {
        const Class *class = &problem->classes[c];
        int class_key = by_class ? random_below(random, CLASS_KEY) : 0;
        if (is_sent_in(problem, &search->plan, class->first, (Spot){full.link, NONE}))
            class_key += (by_class ? CLASS_KEY : KEY) / 2;
        for (int g = class->first; g < class->first + class->count; g++) {
            if (search->free_signals[g] == 0)
                continue;
            bool here = is_sent_in(problem, &search->plan, g, full);
            int bias = by_class ? IN_SPOT * here
                                : IN_ONE_SPOT * (here != is_sent_in(problem, &search->plan, g, emptier));
            search->groups[count++] = (Ranked){class_key + bias + random_below(random, KEY), g};
        }
    }
    ranked_sort(search->groups, count);
    return count;
}

/* Makes `trial` a copy of the plan in which some signals wait, at least one of them from the full interval if
 * that can be. Returns the number of links that they cross, and lists those. */
static int break_up_groups(Turn *turn, Neighbourhood *search, Spot full, bool by_class) {
    const Problem *problem = turn->problem;
    const Plan *plan = &search->plan;
    for (int g = 0; g < problem->signal_count; g++)
        search->free_signals[g] = 0;
    for (int i = 0; i < problem->signal_count; i++)
        search->free_signals[plan->group_of[i]] += problem->pin[i] == NONE;
    bool relieved = false;
    for (int k = 0, freed = 0, count = rank_groups(turn, search, full, by_class); k < count; k++) {
        int g = search->groups[k].index;
        bool relieves = !relieved && is_sent_in(problem, plan, g, full);
        if (relieves || freed < search->freed[by_class]) {
            relieved |= relieves;
            freed += search->free_signals[g];
            search->free_signals[g] = -1;
        }
    }
    plan_copy(problem, &search->trial, plan);
    for (int link = 0; link < problem->link_count; link++)
        search->links[link] = link == full.link;
    for (int i = 0; i < problem->signal_count; i++) {
        const Class *class = &problem->classes[problem->class_of[i]];
        if (search->free_signals[plan->group_of[i]] >= 0 || problem->pin[i] != NONE)
            continue;
        search->trial.group_of[i] = search->trial.node_of[i] = NONE;
        for (int v = 0; v < class->visit_count; v++)
            search->links[class->visits[v].link] = true;
    }
    int count = 0;
    for (int link = 0; link < problem->link_count; link++)
        if (search->links[link])
            search->links[count++] = link;
    return count;
}

static void measure_plan(Turn *turn, Neighbourhood *search) {
    Ticks cmax = plan_loads(turn->problem, &search->plan, search->payload, search->loads);
    if (cmax < search->best) {
        turn_offer(turn, &search->plan);
        search->best = cmax;
    }
}

static void try_neighbourhood(Turn *turn, Neighbourhood *search) {
    bool by_class = random_unit(&turn->random) < BY_CLASS_ODDS;
    Spot full = choose_spot(turn, search);
    Limits limits = {search->links, break_up_groups(turn, search, full, by_class), search->best - 1,
                     search->excess};
    Finding finding =
        backtrack(turn, &search->lessons, &limits, false, (int64_t)SEARCH_STEPS, &search->trial);
    if (finding == FOUND_PLAN) {
        plan_copy(turn->problem, &search->plan, &search->trial);
        measure_plan(turn, search);
        search->failures = 0;
    } else {
        double freed = search->freed[by_class] * (finding == FOUND_IMPOSSIBLE ? MORE_FREED : FEWER_FREED);
        search->freed[by_class] = fmax(2, fmin(freed, turn->problem->signal_count));
        search->failures++;
    }
}

Outcome neighbourhood_search(Turn *turn) {
    const Problem *problem = turn->problem;
    if (problem->link != NONE || !backtrack_is_practical(turn))
        return TURN_LAST;
    Neighbourhood *search = turn_memory(turn, sizeof *search);
    Arena *arena = &turn->memory->arena;
    int spots = problem->link_count * problem->interval_count;
    if (search && !search->loads)
        *search = (Neighbourhood){.lessons = lessons_new(problem, MEMORY_BITS, arena),
                                  .plan = plan_new(problem, arena),
                                  .trial = plan_new(problem, arena),
                                  .payload = ARENA_ARRAY(arena, Ticks, problem->signal_count),
                                  .loads = ARENA_ARRAY(arena, Ticks, spots),
                                  .excess = ARENA_ARRAY(arena, Ticks, spots),
                                  .freed = {FIRST_FREED, FIRST_FREED},
                                  .groups = ARENA_ARRAY(arena, Ranked, problem->signal_count),
                                  .free_signals = ARENA_ARRAY(arena, int, problem->signal_count),
                                  .links = ARENA_ARRAY(arena, int, problem->link_count)};
    if (!search || arena->failed)
        return TURN_LAST;
    while (turn_goes_on(turn, 20 * (int64_t)problem->signal_count + 2 * (int64_t)spots)) {
        if (search->best != turn_best(turn)) {
            search->best = turn_best(turn);
            if (!turn_copy_best(turn, &search->plan) || construct_complete(problem, &search->plan) == NONE)
                return TURN_LAST;
            measure_plan(turn, search);
        }
        try_neighbourhood(turn, search);
    }
    return TURN_TAKEN;
}
