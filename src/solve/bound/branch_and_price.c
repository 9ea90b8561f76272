/* Branch and price. A status of patterns knows nothing of the tree, nor that groups are whole. Branching
 * restores both without naming any node, so symmetry costs nothing: in every schedule a whole number of a
 * level's nodes leave at least a given room, and a family has a whole number of groups of at least a given
 * size. When every branch is impossible, so is the target, and with it every lower one. */
#include "solve/bound/branch_and_price.h"

#include <math.h>

#include "base/ranked.h"

enum { MOST_ENTRIES = 1024 };

/* A branch is chosen by the cells that the status cheats by, and levels near the root come first. Against the
 * rooms of inner nodes, the other counts matter this much. */
static const double SPAN_POWER = 2.5, GROUPS_WEIGHT = 0.1, SIZES_WEIGHT = 1e-6, LEAVES_WEIGHT = 0.001;

typedef struct {
    Count count;
    double value;
    double score;
} Branch;

/* Rooms or sizes, and how many nodes or groups have each. */
typedef struct {
    Ranked keys[MOST_ENTRIES];
    double amounts[MOST_ENTRIES];
    int count;
} Tally;

bool branching_start(Branching *branching, Arena *arena) {
    branching->depth_limit = MOST_CUTS + 1;
    branching->least_gap = 1;
    branching->random = NULL;
    branching->solution.count = 0;
    return master_open(&branching->master, &branching->relaxation, arena);
}

static void consider(Branching *branching, Branch *best, Count count, double value, double weight) {
    double off_whole = fabs(value - round(value));
    double score = off_whole * weight * (branching->random ? 1 + random_unit(branching->random) : 1);
    if (off_whole > 1e-3 && score > best->score)
        *best = (Branch){count, value, score};
}

static void tally(Tally *entries, int key, double amount) {
    if (entries->count < MOST_ENTRIES) {
        entries->amounts[entries->count] = amount;
        entries->keys[entries->count] = (Ranked){key, entries->count};
        entries->count++;
    }
}

/* The wider the gap between two values that share a node or a group, the more the status is cheating. */
static void consider_gaps(Branching *branching, Branch *best, Count count, Tally *entries, double weight) {
    ranked_sort(entries->keys, entries->count);
    double above = 0;
    for (int i = 0; i + 1 < entries->count && entries->count < MOST_ENTRIES; i++) {
        above += entries->amounts[entries->keys[i].index];
        int gap = (int)(entries->keys[i].key - entries->keys[i + 1].key);
        count.at_least = (int)entries->keys[i].key - gap / 2;
        if (gap >= branching->least_gap)
            consider(branching, best, count, above, gap * weight);
    }
}

/* Returns the number of groups in the families of one class. */
static double consider_class(Branching *branching, Count count, Branch *best, double weight) {
    const Relaxation *relaxation = &branching->relaxation;
    const MasterSolution *solution = &branching->solution;

    Tally sizes;
    double groups = 0, span = relaxation->problem->levels[count.level].span;
    int longest = 0;
    sizes.count = 0;
    for (int p = 0; p < solution->count; p++) {
        const Pattern *pattern = &solution->patterns[p];
        for (const Item *item = pattern->items; item < pattern->items + pattern->item_count; item++) {
            int family = relaxation->segments[item->segment].family;
            if (family >= count.first_family && family <= count.last_family) {
                tally(&sizes, item->size, solution->intervals[p] * item->count / span);
                groups += solution->intervals[p] * item->count / span;
                longest = item->size > longest ? item->size : longest;
            }
        }
    }
    consider(branching, best, count, groups, longest * weight * GROUPS_WEIGHT);
    if (relaxation->families[count.first_family].class != NONE)
        consider_gaps(branching, best, count, &sizes, weight * SIZES_WEIGHT);
    return groups;
}

static Branch choose_branch(Branching *branching) {
    const Relaxation *relaxation = &branching->relaxation;
    const MasterSolution *solution = &branching->solution;
    Branch best = {0};
    for (int u = 1, b = 0; u < relaxation->problem->level_count; u++) {
        double span = relaxation->problem->levels[u].span, weight = pow(span, SPAN_POWER), groups = 0;
        int first = b;
        while (b < relaxation->family_count && relaxation->families[b].level == u) {
            Count count = {u, b, b, 0};
            for (int c = relaxation->families[b++].class;
                 c != NONE && b < relaxation->family_count && relaxation->families[b].class == c;)
                count.last_family = b++;
            groups += consider_class(branching, count, &best, weight);
        }
        if (b > first + 1)
            consider(branching, &best, (Count){u, first, b - 1, 0}, groups,
                     relaxation_longest(relaxation) * weight);
        Tally rooms;
        rooms.count = 0;
        for (int p = 0; p < solution->count && (span > 1 || branching->relaxation.detail >= DETAIL_COARSE);
             p++)
            tally(&rooms, solution->patterns[p].room[u], solution->intervals[p] / span);
        consider_gaps(branching, &best, (Count){u, NONE, NONE, 0}, &rooms,
                      span > 1 ? weight : weight * LEAVES_WEIGHT);
    }
    return best;
}

/* Goes to the next side that is not refuted yet. A refutation that never used a cut holds on its other side
 * too. */
static bool backtrack(Branching *branching) {
    Master *master = &branching->master;
    while (master->cut_count > 0) {
        int depth = master->cut_count - 1;
        bool needs_other = master->used[depth] && !branching->second[depth];
        Cut cut = master_pop_cut(master);
        if (needs_other) {
            master_push_cut(master, (Cut){cut.count, cut.limit + (cut.from_below ? -1 : 1), !cut.from_below});
            branching->second[depth] = true;
            return true;
        }
    }
    return false;
}

MasterStatus branching_run(Branching *branching, Turn *turn, int64_t deadline) {
    Master *master = &branching->master;
    for (;;) {

        MasterStatus status = master_solve(master, turn, deadline);
        if (status == MASTER_INFEASIBLE && backtrack(branching))
            continue;
        if (status != MASTER_FEASIBLE)
            return status;
        master_solution(master, &branching->solution);
        Branch branch = choose_branch(branching);
        turn_spend(turn, branching->solution.count * (100 + 8 * branching->relaxation.family_count));

        if (branch.score == 0 || master->cut_count >= branching->depth_limit)
            return MASTER_FEASIBLE;
        if (master->cut_count == MOST_CUTS)
            return MASTER_UNKNOWN;
        bool up =
            branch.value - floor(branch.value) > (branching->random ? random_unit(branching->random) : 0.5);
        branching->second[master->cut_count] = false;
        master_push_cut(master, (Cut){branch.count, (Ticks)branch.value + up, up});
    }
}
