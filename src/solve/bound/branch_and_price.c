/* Branch and price. A mix of patterns knows nothing of the tree, nor that groups are whole. Branching
 * restores both without naming any node, so symmetry costs nothing: in every schedule a whole number of a
 * level's nodes leave at least a given room, and a bundle has a whole number of groups of at least a given
 * size. When every branch is impossible, so is the target, and with it every lower one. */
#include "solve/bound/branch_and_price.h"

#include <math.h>

#include "base/ranked.h"

enum { MOST_ENTRIES = 1024 };

/* A branch is chosen by the cells that the mix cheats by, and levels near the root come first. Against the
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
    branching->mixture.count = 0;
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

/* The wider the gap between two values that share a node or a group, the more the mix is cheating. */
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

/* Returns the number of groups in the bundles of one class. */
static double consider_class(Branching *branching, Count count, Branch *best, double weight) {
    const Relaxation *relaxation = &branching->relaxation;
    const Mixture *mixture = &branching->mixture;

    Tally sizes;
    double groups = 0, span = relaxation->problem->levels[count.level].span;
    int longest = 0;
    sizes.count = 0;
    for (int p = 0; p < mixture->count; p++) {
        const Pattern *pattern = &mixture->patterns[p];
        for (const Pick *pick = pattern->picks; pick < pattern->picks + pattern->pick_count; pick++) {
            int bundle = relaxation->shapes[pick->shape].bundle;
            if (bundle >= count.first_bundle && bundle <= count.last_bundle) {
                tally(&sizes, pick->size, mixture->intervals[p] * pick->count / span);
                groups += mixture->intervals[p] * pick->count / span;
                longest = pick->size > longest ? pick->size : longest;
            }
        }
    }
    consider(branching, best, count, groups, longest * weight * GROUPS_WEIGHT);
    if (relaxation->bundles[count.first_bundle].class != NONE)
        consider_gaps(branching, best, count, &sizes, weight * SIZES_WEIGHT);
    return groups;
}

static Branch choose_branch(Branching *branching) {
    const Relaxation *relaxation = &branching->relaxation;
    const Mixture *mixture = &branching->mixture;
    Branch best = {0};
    for (int u = 1, b = 0; u < relaxation->problem->level_count; u++) {
        double span = relaxation->problem->levels[u].span, weight = pow(span, SPAN_POWER), groups = 0;
        int first = b;
        while (b < relaxation->bundle_count && relaxation->bundles[b].level == u) {
            Count count = {u, b, b, 0};
            for (int c = relaxation->bundles[b++].class;
                 c != NONE && b < relaxation->bundle_count && relaxation->bundles[b].class == c;)
                count.last_bundle = b++;
            groups += consider_class(branching, count, &best, weight);
        }
        if (b > first + 1)
            consider(branching, &best, (Count){u, first, b - 1, 0}, groups,
                     relaxation_longest(relaxation) * weight);
        Tally rooms;
        rooms.count = 0;
        for (int p = 0; p < mixture->count && (span > 1 || branching->relaxation.detail >= DETAIL_COARSE);
             p++)
            tally(&rooms, mixture->patterns[p].room[u], mixture->intervals[p] / span);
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

Mix branching_run(Branching *branching, Turn *turn, int64_t deadline) {
    Master *master = &branching->master;
    for (;;) {

        Mix mix = master_solve(master, turn, deadline);
        if (mix == MIX_IMPOSSIBLE && backtrack(branching))
            continue;
        if (mix != MIX_FOUND)
            return mix;
        master_mixture(master, &branching->mixture);
        Branch branch = choose_branch(branching);
        turn_spend(turn, branching->mixture.count * (100 + 8 * branching->relaxation.bundle_count));

        if (branch.score == 0 || master->cut_count >= branching->depth_limit)
            return MIX_FOUND;
        if (master->cut_count == MOST_CUTS)
            return MIX_UNKNOWN;
        bool up =
            branch.value - floor(branch.value) > (branching->random ? random_unit(branching->random) : 0.5);
        branching->second[master->cut_count] = false;
        master_push_cut(master, (Cut){branch.count, (Ticks)branch.value + up, up});
    }
}
