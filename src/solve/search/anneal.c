/* Simulated annealing. The cost of a draft is its intervals' summed excess over a target, which unlike Cmax
 * notices every move. When cooling ends short of the target, the target rises to meet the draft; when it is
 * met, it falls for as long as the draft follows easily.
 *
 * Signal annealing works on real drafts, whose groups hold signals. Fluid annealing first settles the shape
 * of the schedule with groups that are mere amounts of payload, and fills in the signals afterwards. */
#include "solve/search/anneal.h"

#include "solve/bound/bounds.h"
#include "solve/construct.h"
#include "solve/search/backtrack.h"

/* Temperatures are in units of the cost of a typical change. A cooling starts in one of these ranges. */
static const Heat POLISHING = {0.005, 0.3}, MELTING = {0.05, 0.6}, SHAPING = {0.01, 0.3},
                  REHEATING = {0.03, 0.4}, AFTER_FILLING = {0.003, 0.05};
/* And it ends at one of these. */
#define SHAPED_HEAT 0.01
#define REHEATED_HEAT 0.005
#define FLUID_COLD 0.00067
#define REAL_COLD 0.0005
#define LEAST_TEMPERATURE 0.2 /* in units of size, so that a cost of 1 can still be paid */

/* What a unit over a group's capacity costs at first, and how that grows while the target rises. */
#define OVERFLOW_WEIGHT 2.0
#define OVERFLOW_GROWTH 1.5
#define FRESH_START_ODDS 0.6
#define LEAST_FILLING 0.3     /* of the nodes that a fresh start uses */
#define FINISHING_BUDGETS 0.6 /* the steps of each search in finish_exactly, in budgets of the turn */

enum {
    MOST_FINISHED_SIGNALS = 120,
    FINISHING_MEMORY_BITS = 12,
    TARGETS_AT_BOUND = 3, /* of five; one is just below the best, and one is anywhere between */
    STEPS_AT_ONE_TEMPERATURE = 4096,
    REHEATING_STEPS = 5000 /* for each group */
};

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
    *annealer = (Annealer){
        .turn = turn,
        .draft = draft_new(problem, &turn->arena),
        .plan = plan_new(problem, &turn->arena),
        .walk = {.draft = &annealer->draft, .random = &turn->random, .overflow_weight = OVERFLOW_WEIGHT},
        .scale = typical_change(problem)};
    if (!turn->arena.failed)
        allow_groups(annealer, true);
    return !turn->arena.failed;
}

/* Makes a draft of the annealer's plan. */
static void load_plan(Annealer *annealer, bool fluid, Ticks target) {
    draft_load(&annealer->draft, &annealer->plan, fluid);
    allow_groups(annealer, fluid);
    draft_aim(&annealer->draft, target);
}

Ticks annealer_pick_target(Turn *turn) {
    Ticks low = turn_bound(turn), high = ticks_max(low, turn_best(turn) - 1);
    int kind = random_below(&turn->random, 5);
    return kind < TARGETS_AT_BOUND    ? low
           : kind == TARGETS_AT_BOUND ? high
                                      : random_between(&turn->random, low, high);
}

static double pick_temperature(Annealer *annealer, Heat heat) {
    return annealer->scale * heat.least * pow(heat.most / heat.least, random_unit(&annealer->turn->random));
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
        while (draft->steps < STEPS_AT_ONE_TEMPERATURE && !is_solved(draft))
            walk_step(&annealer->walk);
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
        annealer->walk.overflow_weight *= draft->groups_over > 0 ? OVERFLOW_GROWTH : 1;
        cool(annealer, temperature, temperature, steps);
    }
    return draft_cmax(draft) < turn_best(annealer->turn);
}

/* Lowers the target for as long as the draft follows, and offers the last plan that met it. */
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
    double cold = fmin(hot, fmax(LEAST_TEMPERATURE, annealer->scale * REAL_COLD));
    if (cool(annealer, hot, cold, steps) || settle(annealer, cold, steps / 16))
        harvest(annealer, cold, steps / 8);
}

/* The groups of a fluid draft, kept so that it can go back to them. */
typedef struct {
    struct SavedGroup {
        int class;
        int node;
        Ticks payload;
    } * groups;
    int count;
} Snapshot;

static void snapshot_take(Snapshot *snapshot, const Draft *draft) {
    snapshot->count = draft->group_count;
    for (int i = 0; i < draft->group_count; i++) {
        int id = draft->all.ids[i];
        const DraftGroup *group = &draft->groups[id];
        snapshot->groups[i] = (struct SavedGroup){draft->problem->class_of[id], group->node, group->payload};
    }
}

static void snapshot_restore(const Snapshot *snapshot, Draft *draft) {
    while (draft->group_count > 0) {
        int id = draft->all.ids[0];
        draft_pour(draft, id, -draft->groups[id].payload);
        draft_close(draft, id);
    }
    for (int i = 0; i < snapshot->count; i++) {
        const struct SavedGroup *kept = &snapshot->groups[i];
        draft_pour(draft, draft_open(draft, kept->class, kept->node), kept->payload);
    }
}

/* Reheats a fluid draft again and again, and goes back whenever that made it worse. Where groups are few and
 * lumpy this beats one long cooling. */
static bool cycle(Annealer *annealer, int64_t steps) {
    Draft *draft = &annealer->draft;
    Turn *turn = annealer->turn;
    Snapshot best = {.groups = ARENA_ARRAY(&turn->arena, struct SavedGroup, turn->problem->signal_count)};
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
        cool(annealer, pick_temperature(annealer, REHEATING), REHEATED_HEAT * annealer->scale,
             ticks_min(REHEATING_STEPS * (int64_t)draft->group_count, steps / 2));
    }
    return is_solved(draft);
}

/* Where groups are few and lumpy, annealing often has the levels near the root right and cannot fit the rest.
 * So the backtracking places the slowest class anew, then the two slowest, and so on, for as long as it can
 * tell quickly that this is not enough. */
static void finish_exactly(Annealer *annealer) {
    static const int only_link = 0;
    Turn *turn = annealer->turn;
    const Problem *problem = turn->problem;
    Plan *plan = &annealer->plan;
    if (problem->link_count > 1 || problem->signal_count > MOST_FINISHED_SIGNALS ||
        !backtrack_is_practical(turn) || !draft_fill(&annealer->draft, turn->packings, &turn->random, plan))
        return;
    load_plan(annealer, false, 0);
    Lessons lessons = lessons_new(problem, FINISHING_MEMORY_BITS, &turn->arena);
    Finding finding =
        turn->arena.failed || annealer->draft.groups_over > 0 ? FOUND_NOTHING : FOUND_IMPOSSIBLE;
    for (int c = problem->class_count - 1; c >= problem->levels[0].class_count && finding == FOUND_IMPOSSIBLE;
         c--) {
        const Class *class = &problem->classes[c];
        for (int i = class->first; i < class->first + class->count; i++)
            plan->group_of[i] = plan->node_of[i] = NONE;
        Limits limits = {&only_link, 1, .target = turn_best(turn) - 1};
        finding = backtrack(turn, &lessons, &limits, true,
                            (int64_t)(FINISHING_BUDGETS * (double)turn->budget), plan);
    }
    if (finding == FOUND_PLAN)
        turn_offer(turn, plan);
}

void annealer_shape(Annealer *annealer, Heat heat) {
    Turn *turn = annealer->turn;
    /* Each stage runs only if the one before it fell short, and gets a fraction of the budget. */
    int64_t steps = turn->budget;
    double cold = annealer->scale * FLUID_COLD;
    annealer->walk.per_interval = true;
    /* A good start may need only a nudge, and heat would spoil it. */
    bool promising =
        cool(annealer, cold, cold, steps / 16) ||
        cool(annealer, pick_temperature(annealer, heat), SHAPED_HEAT * annealer->scale, steps / 3) ||
        cycle(annealer, steps * 2 / 3) || cool(annealer, 10 * cold, cold, steps / 8) ||
        settle(annealer, cold, steps / 32);
    if (!promising)
        finish_exactly(annealer);
    if (!promising || !draft_fill(&annealer->draft, turn->packings, &turn->random, &annealer->plan))
        return;
    load_plan(annealer, false, draft_cmax(&annealer->draft));
    annealer->walk.per_interval = false;
    refine(annealer, pick_temperature(annealer, AFTER_FILLING), 3 * steps);
}

/* One of the links whose own best plan beats the whole's, or NULL. */
static Part *pick_link(Turn *turn) {
    for (Part *link = turn->part == turn->part->whole ? turn->part->next : NULL; link; link = link->next)
        if (part_reach(link) < turn->board->cmax && random_below(&turn->random, 2) == 0)
            return link;
    return NULL;
}

/* Reheats the best schedule, signals and all. It serves where signals are too lumpy to be treated as a fluid,
 * and where groups cost nothing. In a network it also starts from the best plan of one of its busiest links.
 */
Outcome signal_annealing(Turn *turn) {
    Annealer annealer;
    Part *link = pick_link(turn);
    if (!annealer_init(&annealer, turn) ||
        !(link ? turn_copy_link(turn, link, &annealer.plan) : turn_copy_best(turn, &annealer.plan)))
        return TURN_IDLE;
    load_plan(&annealer, false, annealer_pick_target(turn));
    /* Half the turns only polish; the others melt enough to move groups near the root. */
    annealer.walk.per_interval = random_below(&turn->random, 2) == 0;
    refine(&annealer, pick_temperature(&annealer, annealer.walk.per_interval ? MELTING : POLISHING),
           turn->budget);
    return TURN_TAKEN;
}

/* Each level gets as many nodes as it takes to hold its load and all below it, when they are filled to a
 * random share of the room. */
static void choose_widths(Turn *turn, int *widths) {
    const Problem *problem = turn->problem;
    double room = (double)ticks_max(1, turn_best(turn) - bound_level_load(turn->packings, 0)), load = 0;
    double least = LEAST_FILLING + (1 - LEAST_FILLING) * random_unit(&turn->random);
    widths[0] = 1;
    for (int u = problem->level_count - 1, used = 1; u > 0; u--) {
        const ProblemLevel *level = &problem->levels[u];
        double share = least + (1 - least) * random_unit(&turn->random);
        load += (double)bound_level_load(turn->packings, u) * level->span;
        double intervals = fmin(fmax(used, load / (room * share)), problem->interval_count);
        used = (int)ceil(intervals / level[-1].span) * level[-1].span;
        widths[u] = used / level->span;
    }
}

/* A fresh start crowds each level into few nodes, from the leaves up. Siblings must be equally high or room
 * is lost, and nodes with many groups each are far easier to even out than nodes with one or two. Annealing
 * cannot find that by itself, since it would have to empty all the children of a node at once. */
static bool start_afresh(Turn *turn, Plan *plan) {
    int widths[MAX_CHAIN];
    packings_copy(turn->packings, plan);
    choose_widths(turn, widths);
    return construct_upwards(turn->problem, plan, widths) != NONE;
}

/* Settles where the groups go while payload still flows freely, which takes no longer with more signals. It
 * starts from the best schedule or, unless the problem is tied, afresh from the best packings. */
Outcome fluid_annealing(Turn *turn) {
    const Problem *problem = turn->problem;
    Annealer annealer;
    if (problem->level_count == 1 || problem->pinned)
        return TURN_LAST;
    bool afresh = !problem->tied && random_unit(&turn->random) < FRESH_START_ODDS;
    if (!annealer_init(&annealer, turn) ||
        !(afresh ? start_afresh(turn, &annealer.plan) : turn_copy_best(turn, &annealer.plan)))
        return TURN_IDLE;
    load_plan(&annealer, true, annealer_pick_target(turn));
    annealer_shape(&annealer, SHAPING);
    return TURN_TAKEN;
}
