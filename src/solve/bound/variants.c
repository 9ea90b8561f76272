/* The three variants of the fluid relaxation (see relaxation.h) for a target T. Below, L[c] is the least load
 * that class c is proven to need.
 *
 * The plain variant is the relaxation as relaxation.h states it. This file decides how much detail each level
 * gets. At the least detail a level's classes are one fluid. That is valid since the groups of each class are
 * also groups of that fluid, and its needs are the sums of theirs. The file also works out two limits.
 *
 * The first comes from the slack, which is the room left in all the intervals if every class has its least
 * load:
 *
 *     slack = T * intervals - sum over the classes c of L[c] * span[level of c]
 *
 * No class of level u can exceed L[c] by more than slack / span[u], or the mean load would exceed T. That is
 * the class's spare load in relaxation.c. The second limit is that no node leaves more room than all the
 * nodes of its level together, and they leave at most
 *
 *     total[0] = T - the root's least load
 *     total[u] = total[u - 1] * nodes[u] / nodes[u - 1] - the level's least load
 *
 * Example. In that of relaxation.h with T = 9, the slack is 36 - 12 - 20 = 4, so A has a spare load of 2. The
 * totals are 9, 12 and 4, so no pattern leaves more than 4 at the leaves.
 *
 * The pooled variant is for instances whose nodes hold many full groups. Many schedules then differ only in
 * which level has a full group at some place, and branching on the plain variant would go through them all.
 * So the groups of all levels are moved to the leaves and become one fluid. This needs linear sizes, the same
 * hs > 0 for every class, and some payload in every level.
 *
 * Let C be the largest capacity of any class. A level between the root and the leaves has the payload P, and
 * needs at least n groups. So its groups could take at least D = n * C - P more payload. Change any schedule
 * as follows.
 *
 * 1. Pad the level's groups with D units of dummy payload in all. Say that a node gets s of them.
 * 2. Move the padded groups of each node down, with a copy for each leaf below the node.
 * 3. Give the node a single filler of the size D - s, without a header.
 *
 * Every interval has gained s + (D - s) = D, so the schedule meets the target T + D. A filler is at most D,
 * so a node uses no more room than was added for its level. The fillers add up to nodes * D - D. The leaves
 * have gained the payload n * C * span, in at least n * span groups. The pooled variant is the fluid
 * relaxation with these totals, for all such levels at once. So it has a solution if any schedule meets T.
 *
 * Example. Let hs = 2 and C = 8, and let a level with two nodes have P = 37 and n = 5, so that D = 3. A node
 * with three groups and a payload of 22 has the load 28, and gets s = 2. Its intervals now have a filler of
 * size 1 and three groups of size 10, which is 31 = 28 + D. The other node has the load 19 and gets s = 1.
 * Its intervals have a filler of size 2 and two groups of size 10.
 *
 * The narrowed variant is no relaxation at all, and no bound may come from it. It allows only patterns near
 * the average, and hands most full groups to the nodes in advance. That makes it quick to solve and its
 * solutions easy to round into schedules, which is what the dive in search/rounding.c wants. */
#include "solve/bound/variants.h"

#include <math.h>

#include "base/ranked.h"
#include "solve/bound/bounds.h"

/* Levels get more detail only while one pricing fills at most MOST_WORK entries of its tables, or
 * MOST_FINE_WORK if fine detail is asked for, and while there are at most so many constraints. */
enum { MOST_WORK = 600000, MOST_FINE_WORK = 3000000, MOST_DETAILED_CONSTRAINTS = 170 };
/* More detail is cheap where it multiplies the work of a level by no more than this. */
enum { CHEAP_FACTOR = 3 };
/* The work of a segment with many sizes, where that of a single size is 1. */
enum { RUN_WORK = 6 };
/* Sort keys are integers, so a number of groups for each node is multiplied by this. */
enum { KEY_SCALE = 1024 };

/* The proof depends on this. The slack is raised by this share of the total room, which is far more than its
 * sum can err. */
static const double ROUNDING_MARGIN = 1e-12;
/* More spare load than any class could use, yet well within an integer. */
static const double AMPLE_SPARE = 1e17;

/* What the families of a level take, of the pricing's time and of the relaxation's arrays. */
typedef struct {
    int64_t work;
    int constraints;
    int families;
    int segments;
} Cost;

/* It errs upwards, which only loosens the limits. */
static double slack_of(const Packings *packings, Ticks target) {
    const Problem *problem = packings->problem;
    double slack = (double)target * problem->interval_count, margin = slack * ROUNDING_MARGIN;
    for (int u = 0; u < problem->level_count; u++)
        slack -= (double)bound_level_load(packings, u) * problem->levels[u].span;
    return slack + margin;
}

static void clear(Relaxation *relaxation) {
    relaxation->family_count = relaxation->segment_count = relaxation->constraint_count = 0;
}

/* Starts a relaxation with no families, and `room` units below the root. Only half of MOST_CELLS is used, as
 * the pooled variant adds to the room. False if rounding to cells could take about half of a header or more,
 * which would leave little to prove. That also ensures that no group has a size of 0 cells. */
static bool begin(Relaxation *relaxation, const Problem *problem, Ticks room) {
    relaxation->problem = problem;
    relaxation->cell = ticks_max(1, ticks_divide_up(room, MOST_CELLS / 2));
    relaxation->steps = 0;
    clear(relaxation);
    for (int u = 0; u < problem->level_count; u++)
        relaxation->levels[u] = (RelaxedLevel){.most_room = (int)(room / relaxation->cell)};
    relaxation->levels[0].least_room = relaxation->levels[0].most_room;
    bool usable = room >= 0 && problem->level_count > 1 && !problem->tied;
    for (int c = problem->levels[0].class_count; c < problem->class_count; c++) {
        const Class *class = &problem->classes[c];
        usable &= 2 * relaxation->cell - 1 <=
                  (class->headerless ? class_smallest(problem, class) : class->sizing->header);
    }
    return usable;
}

/* The second limit of the opening. It does not hold for larger cells, since rounding sizes down adds room. */
static void limit_rooms(Relaxation *relaxation, const Packings *packings) {
    const Problem *problem = relaxation->problem;
    Ticks total = relaxation->levels[0].most_room;
    for (int u = 1; u < problem->level_count && relaxation->cell == 1; u++) {
        int children = problem->levels[u].nodes / problem->levels[u - 1].nodes;
        total = ticks_max(0, total * children - bound_level_load(packings, u));
        relaxation->levels[u].most_room = (int)ticks_min(relaxation->levels[u - 1].most_room, total);
    }
}

/* A headerless class is never part of the level's fluid, since its sizes are counted differently. */
static bool add_level(Relaxation *relaxation, const Packings *packings, int level, double slack,
                      Detail detail) {
    const ProblemLevel *here = &relaxation->problem->levels[level];
    Ticks spare = (Ticks)fmin(slack / here->span, AMPLE_SPARE);
    Fluid fluid = fluid_of_level(packings, level);
    bool added =
        detail != DETAIL_LEVELS || fluid.payload == 0 || relaxation_add_fluid(relaxation, &fluid, ANY_NUMBER);
    for (int c = here->first_class; added && c < here->first_class + here->class_count; c++)
        if (detail != DETAIL_LEVELS || relaxation->problem->classes[c].headerless)
            added = relaxation_add_class(relaxation, packings, c, spare, detail);
    return added;
}

/* Builds the level alone, in place of whatever the relaxation held, and measures it. A level that does not
 * fit the arrays gets more work than any limit allows. */
static Cost cost_of(Relaxation *relaxation, const Packings *packings, int level, double slack,
                    Detail detail) {
    clear(relaxation);
    int64_t work = add_level(relaxation, packings, level, slack, detail) ? 0 : MOST_FINE_WORK + 1;
    for (const Segment *segment = relaxation->segments;
         segment < relaxation->segments + relaxation->segment_count; segment++)
        work += (segment->shortest < segment->longest ? RUN_WORK : 1) *
                ticks_max(relaxation->families[segment->family].copies, 1) *
                ticks_max(0, relaxation->levels[level - 1].most_room - segment->shortest);
    return (Cost){work, relaxation->constraint_count, relaxation->family_count, relaxation->segment_count};
}

static bool is_within_limits(const Cost *costs, Detail detail) {
    Cost sum = {0};
    for (const Cost *cost = costs; cost < costs + MAX_CHAIN; cost++)
        sum = (Cost){sum.work + cost->work, sum.constraints + cost->constraints,
                     sum.families + cost->families, sum.segments + cost->segments};
    return sum.work <= (detail == DETAIL_FINE ? MOST_FINE_WORK : MOST_WORK) &&
           sum.constraints <= MOST_DETAILED_CONSTRAINTS && sum.families <= MOST_FAMILIES &&
           sum.segments <= MOST_SEGMENTS;
}

/* Raises the levels' details one step at a time, for as long as the limits allow. Detail matters most where a
 * node has few groups, so those levels come first: their keys are negated, as the sort puts the largest
 * first. */
static void choose_details(Relaxation *relaxation, const Packings *packings, double slack, Detail wanted,
                           Detail if_cheap, Detail *details) {
    const Problem *problem = relaxation->problem;
    Ranked order[MAX_CHAIN];
    Cost costs[MAX_CHAIN] = {{0}};
    for (int u = 1; u < problem->level_count; u++) {
        order[u - 1] =
            (Ranked){-KEY_SCALE * fluid_of_level(packings, u).groups / problem->levels[u].nodes, u};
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
            if (is_within_limits(costs, wanted) &&
                (detail <= wanted || costs[u].work <= CHEAP_FACTOR * before.work))
                details[u] = detail;
            else
                costs[u] = before;
        }
    }
}

bool relaxation_plain(Relaxation *relaxation, const Packings *packings, Ticks target, Detail detail,
                      Detail if_cheap) {
    if (!begin(relaxation, packings->problem, target - bound_level_load(packings, 0)))
        return false;
    double slack = slack_of(packings, target);
    Detail details[MAX_CHAIN] = {DETAIL_LEVELS};
    limit_rooms(relaxation, packings);
    choose_details(relaxation, packings, slack, detail, if_cheap, details);
    clear(relaxation);
    bool added = true;
    for (int u = 1; added && u < relaxation->problem->level_count; u++)
        added = add_level(relaxation, packings, u, slack, details[u]);
    return added;
}

bool relaxation_pooled(Relaxation *relaxation, const Packings *packings, Ticks target) {
    static const Sizing headerless = {.room = MOST_CELLS};
    const Problem *problem = packings->problem;
    int last = problem->level_count - 1;
    if (!begin(relaxation, problem, target - bound_level_load(packings, 0)) || relaxation->cell > 1)
        return false;
    Fluid leaves = fluid_of_level(packings, last), inner[MAX_CHAIN] = {{0}};
    for (int u = 1; u < last; u++) {
        inner[u] = fluid_of_level(packings, u);
        leaves.capacity = ticks_max(leaves.capacity, inner[u].capacity);
        leaves.smallest = ticks_min(leaves.smallest, inner[u].smallest);
    }
    Sizing sizing = {.header = leaves.sizing->header, .room = leaves.capacity};
    leaves.sizing = &sizing;
    Ticks room = relaxation->levels[0].most_room, unused[MAX_CHAIN] = {0};
    for (int u = last - 1; u > 0; u--) {
        unused[u] = inner[u].groups * leaves.capacity - inner[u].payload;
        if (unused[u] < 0 || room + unused[u] > MOST_CELLS)
            return false;
        /* The fillers of this level and those above it take no more than the room that was added for them. */
        relaxation->levels[u].least_room = (int)room;
        room += unused[u];
        leaves.payload += inner[u].groups * problem->levels[u].span * leaves.capacity;
        leaves.groups += inner[u].groups * problem->levels[u].span;
    }
    for (int u = 0; u <= last; u++)
        relaxation->levels[u].most_room = (int)room;
    relaxation->levels[0].least_room = (int)room;
    bool added = true;
    for (int u = 1; added && u < last; u++) {
        Fluid fillers = {.level = u,
                         .class = NONE,
                         .sizing = &headerless,
                         .payload = unused[u] * (problem->levels[u].nodes - 1),
                         .smallest = 1,
                         .capacity = unused[u]};
        added = unused[u] == 0 || relaxation_add_fluid(relaxation, &fillers, 1);
    }
    return added && relaxation_add_fluid(relaxation, &leaves, ANY_NUMBER);
}

/* Hands each node all but one of its share of the level's full groups. Returns the rest of the level, as its
 * best packings have it. */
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
        if (fluids[u].payload > 0)
            longest = ticks_max(longest, sizing_size(fluids[u].sizing, fluids[u].capacity));
    }
    bool added = longest > 0 && begin(relaxation, problem, room);
    double average = (double)room, reach = band * (double)longest, cell = (double)relaxation->cell;
    for (int u = 1; added && u < problem->level_count; u++) {
        const ProblemLevel *here = &problem->levels[u];
        RelaxedLevel *level = &relaxation->levels[u];
        average -= (double)bound_level_load(packings, u) / here->nodes - (double)aside[u].set_aside;
        *level = aside[u];
        level->most_room = (int)fmax(0, fmin(level[-1].most_room, (average + reach) / cell));
        level->least_room =
            here->span > 1 ? (int)fmax(0, fmin(level->most_room, (average - reach) / cell)) : 0;
        added = fluids[u].payload == 0 || relaxation_add_fluid(relaxation, &fluids[u], ANY_NUMBER);
        for (int c = here->first_class; added && c < here->first_class + here->class_count; c++)
            added = !problem->classes[c].headerless ||
                    relaxation_add_class(relaxation, packings, c, 0, DETAIL_LEVELS);
    }
    return added;
}
