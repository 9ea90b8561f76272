/* Branch and price. A mix of interval patterns knows nothing of the tree, nor that groups are whole.
 * Branching restores both without naming any node, so symmetry costs nothing: in every schedule a level has a
 * whole number of groups, and a whole number of a level's nodes leave at least a given room. When every
 * branch is impossible, so is the target, and with it every lower one. */
#include "solve/bound/branch_and_price.h"

#include <math.h>

#include "solve/ranked.h"

typedef struct {
    Cut cut; /* with the range in force */
    double value;
    double score;
} Branch;

bool branching_init(Branching *branching, Turn *turn) {
    *branching = (Branching){.master = master_new(turn),
                             .mixture.patterns = ARENA_ARRAY(&turn->arena, Pattern, MOST_PATTERNS),
                             .mixture.intervals = ARENA_ARRAY(&turn->arena, double, MOST_PATTERNS),
                             .depth_limit = INT32_MAX};
    return !turn->arena.failed;
}

static void consider(Branching *branching, Branch *best, Cut cut, double value, double weight) {
    double off_whole = fabs(value - round(value));
    double score = off_whole * weight * (branching->random ? 1 + random_unit(branching->random) : 1);
    if (off_whole > 1e-4 && value > (double)cut.low && value < (double)cut.high && score > best->score)
        *best = (Branch){cut, value, score};
}

static void consider_groups(Branching *branching, int level, Branch *best) {
    const Master *master = branching->master;
    const Bundle *bundle = &master->relaxation->bundles[level];
    double groups = 0, span = master->relaxation->problem->levels[level].span;
    for (int p = 0; p < master->pattern_count; p++)
        groups += master->intervals[p] * master->patterns[p].groups[level] / span;
    if (!bundle->single)
        consider(branching, best, master->cuts[level - 1], groups, span * bundle->longest);
}

/* The wider the gap between two rooms that share a node, the more the mix is cheating. */
static void consider_rooms(Branching *branching, int level, Branch *best) {
    const Master *master = branching->master;
    const ProblemLevel *here = &master->relaxation->problem->levels[level];
    Ranked used[MOST_PATTERNS];
    int count = 0;
    for (int p = 0; p < master->pattern_count; p++)
        if (master->intervals[p] > 1e-7)
            used[count++] = (Ranked){master->patterns[p].room[level], p};
    ranked_sort(used, count);
    double nodes = 0;
    for (int i = 0; i + 1 < count; i++) {
        nodes += master->intervals[used[i].index] / here->span;
        int gap = (int)(used[i].key - used[i + 1].key);
        Cut cut = {level, (int)used[i].key - gap / 2, 0, here->nodes};
        if (gap >= branching->least_gap)
            consider(branching, best, cut, nodes, gap * pow(here->span, 1.25));
    }
}

static void keep_mixture(Branching *branching, int depth) {
    const Master *master = branching->master;
    Mixture *mixture = &branching->mixture;
    branching->mixture_depth = depth;
    mixture->count = 0;
    for (int p = 0; p < master->pattern_count; p++) {
        if (master->intervals[p] > 1e-7) {
            mixture->patterns[mixture->count] = master->patterns[p];
            mixture->intervals[mixture->count++] = master->intervals[p];
        }
    }
}

static Mix explore(Branching *branching, int depth) {
    Master *master = branching->master;
    Mix mix = master_solve(master, branching->deadline);
    if (mix != MIX_FOUND)
        return mix;
    Branch branch = {0};
    for (int u = 1, levels = master->relaxation->problem->level_count; u < levels; u++) {
        consider_groups(branching, u, &branch);
        if (u + 1 < levels)
            consider_rooms(branching, u, &branch);
    }
    bool last = branch.score == 0 || depth >= branching->depth_limit;
    if (last || depth >= branching->mixture_depth)
        keep_mixture(branching, depth);
    if (last || master->cut_count == MOST_CUTS)
        return last ? MIX_FOUND : MIX_UNKNOWN;
    Cut sides[2] = {branch.cut, branch.cut};
    bool up_first =
        branch.value - floor(branch.value) > (branching->random ? random_unit(branching->random) : 0.5);
    sides[up_first].high = (Ticks)branch.value;
    sides[!up_first].low = (Ticks)branch.value + 1;
    int index = branch.cut.room == NONE ? branch.cut.level - 1 : master->cut_count;
    int64_t uses = master->uses[index];
    master_set_cut(master, index, sides[0]);
    mix = explore(branching, depth + 1);
    /* A refutation that never used the cut holds on its other side too. */
    if (mix == MIX_IMPOSSIBLE && master->uses[index] > uses) {
        master_set_cut(master, index, sides[1]);
        mix = explore(branching, depth + 1);
    }
    if (branch.cut.room == NONE)
        master_set_cut(master, index, branch.cut);
    else
        master_drop_last_cut(master);
    return mix;
}

Mix branching_test(Branching *branching, const Relaxation *relaxation) {
    branching->mixture.count = branching->mixture_depth = 0;
    master_open(branching->master, relaxation);
    Mix mix = explore(branching, 0);
    master_close(branching->master);
    return mix;
}
