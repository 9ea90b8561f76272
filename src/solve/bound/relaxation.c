/* Why each form is valid.
 *
 * Plain. The root is in every interval, so its least load comes off the target. Groups of a level's
 * classes are also groups of the family that takes them as one. And what the target leaves beyond the least
 * load of all classes, the slack, is all that there is to spend: on more groups, on padding and on room left
 * empty.
 *
 * Pooled. Write a node's load as n longest groups less a shortfall. With its number of groups known, a
 * level's shortfalls add up to a known D. Hand the n groups to the leaves below, and add D to every
 * interval's room: the node is left with one group of size D less its shortfall, and no interval has changed.
 */
#include "solve/bound/relaxation.h"

#include <math.h>

#include "base/ranked.h"
#include "solve/bound/bounds.h"
#include "solve/bound/families.h"

/* Limits on a relaxation in detail: the cells that one search for a pattern visits, and the constraints. */
enum { MOST_WORK = 600000, MOST_FINE_WORK = 3000000, MOST_DETAILED_CONSTRAINTS = 170 };

/* Detail is cheap where it multiplies a level's work by no more than this. */
enum { CHEAP_FACTOR = 3 };

double relaxation_slack(const Packings *packings, Ticks target) {
    const Problem *problem = packings->problem;
    double slack = (double)target * problem->interval_count, margin = slack * 1e-12;
    for (int u = 0; u < problem->level_count; u++)
        slack -= (double)bound_level_load(packings, u) * problem->levels[u].span;
    return slack + margin;
}

static void clear(Relaxation *relaxation) {
    relaxation->family_count = relaxation->segment_count = relaxation->constraint_count = 0;
}

/* Starts one with no families, and `room` units below the root. False where it would be too coarse to help.
 */
static bool relaxation_begin(Relaxation *relaxation, const Problem *problem, Ticks room) {
    relaxation->problem = problem;
    relaxation->detail = DETAIL_LEVELS;
    relaxation->cell = ticks_max(1, ticks_divide_up(room, MOST_CELLS / 2));
    relaxation->steps = 0;
    clear(relaxation);
    for (int u = 0; u < problem->level_count; u++)
        relaxation->levels[u] = (RelaxedLevel){.most_room = (int)(room / relaxation->cell)};
    relaxation->levels[0].least_room = relaxation->levels[0].most_room;
    bool fine_enough = room >= 0 && problem->level_count > 1 && !problem->tied;
    for (int c = problem->levels[0].class_count; c < problem->class_count; c++) {
        const Class *class = &problem->classes[c];
        fine_enough &= 2 * relaxation->cell - 1 <=
                       (class->headerless ? class_smallest(problem, class) : class->sizing->header);
    }
    return fine_enough;
}

/* No node is left more room than all the nodes of its level together. Rounding to cells adds room, though. */
static void limit_rooms(Relaxation *relaxation, const Packings *packings) {
    const Problem *problem = relaxation->problem;
    Ticks total = relaxation->levels[0].most_room;
    for (int u = 1; u < problem->level_count && relaxation->cell == 1; u++) {
        total = ticks_max(0, total * (problem->levels[u].nodes / problem->levels[u - 1].nodes) -
                                 bound_level_load(packings, u));
        relaxation->levels[u].most_room = (int)ticks_min(relaxation->levels[u - 1].most_room, total);
    }
}

static bool add_level(Relaxation *relaxation, const Packings *packings, int level, double slack,
                      Detail detail) {
    const ProblemLevel *here = &relaxation->problem->levels[level];
    Ticks spare = (Ticks)fmin(slack / here->span, 1e17);
    Fluid fluid = fluid_of_level(packings, level);
    bool added =
        detail != DETAIL_LEVELS || fluid.payload == 0 || families_add_fluid(relaxation, &fluid, ANY_NUMBER);
    for (int c = here->first_class; added && c < here->first_class + here->class_count; c++)
        if (detail != DETAIL_LEVELS || relaxation->problem->classes[c].headerless)
            added = families_add_class(relaxation, packings, c, spare, detail);
    return added;
}

/* What a level's families take, of a search for a pattern and of the relaxation's arrays. */
typedef struct {
    int64_t work;
    int constraints;
    int families;
    int segments;
} Cost;

static Cost cost_of(Relaxation *relaxation, const Packings *packings, int level, double slack,
                    Detail detail) {
    clear(relaxation);
    Cost cost = {.work = add_level(relaxation, packings, level, slack, detail) ? 0 : INT32_MAX};
    for (const Segment *segment = relaxation->segments;
         segment < relaxation->segments + relaxation->segment_count; segment++)
        cost.work += (segment->shortest < segment->longest ? 6 : 1) *
                     ticks_max(relaxation->families[segment->family].copies, 1) *
                     ticks_max(0, relaxation->levels[level - 1].most_room - segment->shortest);
    return (Cost){cost.work, relaxation->constraint_count, relaxation->family_count,
                  relaxation->segment_count};
}

static bool is_affordable(const Cost *costs, Detail most) {
    Cost sum = {0};
    for (const Cost *cost = costs; cost < costs + MAX_CHAIN; cost++)
        sum = (Cost){sum.work + cost->work, sum.constraints + cost->constraints,
                     sum.families + cost->families, sum.segments + cost->segments};
    return sum.work <= (most == DETAIL_FINE ? MOST_FINE_WORK : MOST_WORK) &&
           sum.constraints <= MOST_DETAILED_CONSTRAINTS && sum.families <= MOST_FAMILIES &&
           sum.segments <= MOST_SEGMENTS;
}

/* Detail tells most where a node has few groups, so those levels get it first. */
static void choose_details(Relaxation *relaxation, const Packings *packings, double slack, Detail most,
                           Detail if_cheap, Detail *details) {
    const Problem *problem = relaxation->problem;
    Ranked order[MAX_CHAIN];
    Cost costs[MAX_CHAIN] = {{0}};
    for (int u = 1; u < problem->level_count; u++) {
        order[u - 1] = (Ranked){-1024 * fluid_of_level(packings, u).groups / problem->levels[u].nodes, u};
        costs[u] = cost_of(relaxation, packings, u, slack, DETAIL_LEVELS);
    }
    ranked_sort(order, problem->level_count - 1);
    for (Detail detail = DETAIL_CLASSES; detail <= if_cheap; detail++) {
        for (int k = 0; k + 1 < problem->level_count; k++) {
            int u = order[k].index;
            if (details[u] + 1 != detail)
                continue;
            Cost before = costs[u];
            costs[u] = cost_of(relaxation, packings, u, slack, detail);
            if (!is_affordable(costs, most) ||
                (detail > most && costs[u].work > CHEAP_FACTOR * before.work)) {
                costs[u] = before;
                continue;
            }
            details[u] = detail;
            if (costs[u].segments != before.segments)
                relaxation->detail = detail;
        }
    }
}

bool relaxation_build(Relaxation *relaxation, const Packings *packings, Ticks target, Detail detail,
                      Detail if_cheap) {
    if (!relaxation_begin(relaxation, packings->problem, target - bound_level_load(packings, 0)))
        return false;
    double slack = relaxation_slack(packings, target);
    Detail details[MAX_CHAIN] = {DETAIL_LEVELS};
    limit_rooms(relaxation, packings);
    choose_details(relaxation, packings, slack, detail, if_cheap, details);
    clear(relaxation);
    bool added = true;
    for (int u = 1; added && u < relaxation->problem->level_count; u++)
        added = add_level(relaxation, packings, u, slack, details[u]);
    return added;
}

bool relaxation_pooled(Relaxation *relaxation, const Packings *packings, Ticks target, const Ticks *groups) {
    static const Sizing headerless = {.room = MOST_CELLS};
    const Problem *problem = packings->problem;
    int last = problem->level_count - 1;
    if (!relaxation_begin(relaxation, problem, target - bound_level_load(packings, 0)) ||
        relaxation->cell > 1)
        return false;
    Fluid leaves = fluid_of_level(packings, last);
    for (int u = 1; u < last; u++)
        leaves.capacity = ticks_max(leaves.capacity, fluid_of_level(packings, u).capacity);
    leaves.sizing = &(Sizing){.header = leaves.sizing->header, .room = leaves.capacity};
    Ticks room = relaxation->levels[0].most_room, shortfalls[MAX_CHAIN] = {0};
    for (int u = last - 1; u > 0; u--) {
        shortfalls[u] = groups[u] * leaves.capacity - fluid_of_level(packings, u).payload;
        if (shortfalls[u] < 0 || room + shortfalls[u] > MOST_CELLS)
            return false;
        relaxation->levels[u].least_room = (int)room;
        room += shortfalls[u];
        leaves.payload += groups[u] * problem->levels[u].span * leaves.capacity;
        leaves.groups += groups[u] * problem->levels[u].span;
    }
    for (int u = 0; u <= last; u++)
        relaxation->levels[u].most_room = (int)room;
    relaxation->levels[0].least_room = (int)room;
    bool added = true;
    for (int u = 1; added && u < last; u++) {
        Fluid fluid = {u, NONE,          &headerless, shortfalls[u] * (problem->levels[u].nodes - 1),
                       1, shortfalls[u], 0,           0};
        added = shortfalls[u] == 0 || families_add_fluid(relaxation, &fluid, 1);
    }
    return added && families_add_fluid(relaxation, &leaves, ANY_NUMBER);
}

/* What the level's best packings need, less the full groups that each node is given beforehand. A level with
 * many of those loses little that way. */
static Fluid set_groups_aside(const Packings *packings, int level, RelaxedLevel *aside) {
    const ProblemLevel *here = &packings->problem->levels[level];
    Fluid fluid = fluid_of_level(packings, level);
    Ticks full = fluid.groups = fluid.load = 0;
    for (int c = here->first_class; c < here->first_class + here->class_count; c++) {
        if (!packings->problem->classes[c].headerless) {
            full += packings->problem->classes[c].payload / fluid.capacity;
            fluid.groups += packings->of[c].groups;
            fluid.load += packings->of[c].load;
        }
    }
    aside->groups_aside = (int)ticks_max(0, full / here->nodes - 1);
    aside->set_aside =
        aside->groups_aside > 0 ? aside->groups_aside * sizing_size(fluid.sizing, fluid.capacity) : 0;
    fluid.groups -= (Ticks)aside->groups_aside * here->nodes;
    fluid.payload -= (Ticks)aside->groups_aside * here->nodes * fluid.capacity;
    fluid.load -= aside->set_aside * here->nodes;
    return fluid;
}

bool relaxation_narrowed(Relaxation *relaxation, const Packings *packings, Ticks target, double band) {
    const Problem *problem = packings->problem;
    Ticks room = target - bound_level_load(packings, 0), longest = 0;
    Fluid fluids[MAX_CHAIN] = {{0}};
    RelaxedLevel aside[MAX_CHAIN] = {{0}};
    for (int u = 1; u < problem->level_count; u++) {
        fluids[u] = set_groups_aside(packings, u, &aside[u]);
        room -= aside[u].set_aside;
        longest =
            ticks_max(longest, fluids[u].payload > 0 ? sizing_size(fluids[u].sizing, fluids[u].capacity) : 0);
    }
    bool added = longest > 0 && relaxation_begin(relaxation, problem, room);
    double usual = (double)room, reach = band * (double)longest, cell = (double)relaxation->cell;
    for (int u = 1; added && u < problem->level_count; u++) {
        const ProblemLevel *here = &problem->levels[u];
        RelaxedLevel *level = &relaxation->levels[u];
        usual -= (double)bound_level_load(packings, u) / here->nodes - (double)aside[u].set_aside;
        *level = aside[u];
        level->most_room = (int)fmax(0, fmin(level[-1].most_room, (usual + reach) / cell));
        level->least_room = here->span > 1 ? (int)fmax(0, fmin(level->most_room, (usual - reach) / cell)) : 0;
        added = fluids[u].payload == 0 || families_add_fluid(relaxation, &fluids[u], ANY_NUMBER);
        for (int c = here->first_class; added && c < here->first_class + here->class_count; c++)
            added = !problem->classes[c].headerless ||
                    families_add_class(relaxation, packings, c, 0, DETAIL_LEVELS);
    }
    return added;
}
