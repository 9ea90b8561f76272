/* Branch and price: a depth-first search that solves the master problem (see master.c) at each step.
 *
 * What it branches on. A solution of the master knows nothing of the tree. In a schedule all the intervals
 * below one node agree on what that node holds, but a solution may have more different contents for a level
 * than the level has nodes. It may also give a class two and a half groups. Branching on what one node holds
 * would be slow, since the nodes of a level are interchangeable and each case would come up again for every
 * one of them. So the search branches on counts that name no node. For a level u, and a class c of that
 * level:
 *
 *     N(u, r) = the nodes of level u that leave a room of at least r
 *             = nodes[u] * sum of x[p] over the patterns that leave at least r after level u
 *
 *     G(c, s) = the groups of class c that have a size of at least s
 *             = nodes[u] * sum of x[p] * (such groups in pattern p)
 *
 * It also counts all the groups of a level. If a count has the fractional value v, one side of the branch
 * gets the decision that it is at most floor(v), and the other that it is at least floor(v) + 1. A decision
 * is a linear constraint on x, and the pricing can put a price on it without becoming harder.
 *
 * Example. The target is 9. Level 1 has two nodes, and whole messages of the sizes 2 and 3. Level 2 has four
 * nodes, and whole messages of 9, 7, 6 and 4. The master has a solution with the patterns {9}, {2, 7}, {3, 6}
 * and {2, 3, 4}, each at x = 1/4. They leave 9, 7, 6 and 4 after level 1, so N(1, 8) = 1/2. With N(1, 8) <= 0
 * the 9 fits nowhere. With N(1, 8) >= 1 at least half of the intervals have nothing at level 1. Then the
 * other half must have both the 2 and the 3, and the 9, 7 and 6 would have to share two intervals. Both sides
 * are infeasible, so Cmax is at least 10.
 *
 * Why it is valid. In a schedule each count is a whole number, so the schedule obeys one side of every
 * branch. If the master is infeasible at the end of every path, no schedule meets the target.
 *
 * One short cut is taken. A decision never removes a pattern from the pricing, and enters a proof only
 * through its price. So if no proof anywhere below the first side of a branch has put a price on its
 * decision, those proofs hold without it, and the second side is skipped. Which count is chosen, and which
 * side comes first, affect only the time that the search takes. */
#include "solve/bound/branch_and_price.h"

#include <limits.h>
#include <math.h>

#include "base/ranked.h"

/* A histogram that has filled up to this many entries is not branched on. */
enum { MOST_ENTRIES = 1024 };

/* A value this near to a whole number is taken as whole. */
static const double WHOLE_TOLERANCE = 1e-3;

/* The count with the highest score is branched on. A score starts as an estimate of how many cells of load
 * would have to move to make the count whole. That is multiplied by the level's span to this power, so that
 * levels near the root come first, and by a weight for the kind of count. N has the weight 1. */
static const double SPAN_POWER = 2;
static const double LEVEL_GROUPS_WEIGHT = 0.3, CLASS_GROUPS_WEIGHT = 0.03, SIZES_WEIGHT = 1e-6;

/* The best count to branch on so far, with its value in the solution. Its score is 0 while there is none. */
typedef struct {
    Count count;
    double value;
    double score;
} Candidate;

/* The rooms or sizes that occur in a solution. Each entry has a value, and the amount of nodes or groups with
 * it. */
typedef struct {
    Ranked values[MOST_ENTRIES];
    double amounts[MOST_ENTRIES];
    int count;
} Histogram;

bool branching_start(Branching *branching, Arena *arena) {
    branching->depth_limit = INT_MAX;
    branching->least_gap = 0;
    branching->random = NULL;
    branching->solution.count = 0;
    return master_open(&branching->master, &branching->relaxation, arena);
}

static double off_whole(double value) {
    return fabs(value - round(value));
}

static void consider(Candidate *best, Candidate candidate) {
    if (off_whole(candidate.value) > WHOLE_TOLERANCE && candidate.score > best->score)
        *best = candidate;
}

static void histogram_add(Histogram *histogram, int value, double amount) {
    if (histogram->count < MOST_ENTRIES) {
        histogram->amounts[histogram->count] = amount;
        histogram->values[histogram->count] = (Ranked){value, histogram->count};
        histogram->count++;
    }
}

/* Sort the entries by falling value and lay their amounts end to end, so that entry i ends at ends[i]. Cut
 * that line into slots of length 1. This is how much of entry i lies in the slot that starts at `slot`. */
static double overlap(const double *ends, int i, double slot) {
    return fmin(ends[i], slot + 1) - fmax(i > 0 ? ends[i - 1] : 0, slot);
}

/* In a schedule each slot would be one node or group, with a single value. So a slot that holds several
 * values gives a candidate, which counts the values above the slot's mean. Its score is by how much they
 * exceed the mean. */
static void consider_slots(const Branching *branching, Candidate *best, Count count, Histogram *histogram,
                           double weight) {
    const Ranked *values = histogram->values;
    int entries = histogram->count < MOST_ENTRIES ? histogram->count : 0;
    double ends[MOST_ENTRIES], last_slot = -1;
    ranked_sort(histogram->values, entries);
    for (int i = 0; i < entries; i++)
        ends[i] = (i > 0 ? ends[i - 1] : 0) + histogram->amounts[values[i].index];
    for (int first = 0; first + 1 < entries; first++) {
        double slot = floor(ends[first]), sum = 0, length = 0, excess = 0;
        if (off_whole(ends[first]) <= WHOLE_TOLERANCE || slot == last_slot)
            continue;
        last_slot = slot;
        int end = first + 1, below = first;
        while (end < entries && ends[end - 1] < slot + 1 - WHOLE_TOLERANCE)
            end++;
        for (int i = first; i < end; i++) {
            sum += overlap(ends, i, slot) * (double)values[i].key;
            length += overlap(ends, i, slot);
        }
        double mean = sum / length;
        for (; below + 1 < end && values[below].key > values[end - 1].key && (double)values[below].key > mean;
             below++)
            excess += overlap(ends, below, slot) * ((double)values[below].key - mean);
        if (below == first || values[first].key - values[end - 1].key < branching->least_gap)
            continue;
        /* Any threshold above `lower` and up to `upper` gives the same count. One near the mean makes both
         * sides of the branch move, and one in the middle of the gap keeps either from getting by with a
         * small change. Halfway between the two did best. */
        double upper = (double)values[below - 1].key, lower = (double)values[below].key;
        count.at_least = (int)fmin(upper, fmax(lower + 1, ceil((mean + (upper + lower) / 2) / 2)));
        if (upper > lower)
            consider(best, (Candidate){count, ends[below - 1], excess * weight});
    }
}

/* Considers G(c, s) for the families in `count`, and returns their number of groups. */
static double consider_class(const Branching *branching, Candidate *best, Count count, double weight) {
    const Relaxation *relaxation = &branching->relaxation;
    const MasterSolution *solution = &branching->solution;
    double groups = 0, longest = 0, span = relaxation->problem->levels[count.level].span;
    Histogram sizes;
    sizes.count = 0;
    for (int p = 0; p < solution->count; p++) {
        const Pattern *pattern = &solution->patterns[p];
        for (const Item *item = pattern->items; item < pattern->items + pattern->item_count; item++) {
            int family = relaxation->segments[item->segment].family;
            if (family >= count.first_family && family <= count.last_family) {
                histogram_add(&sizes, item->size, solution->intervals[p] * item->count / span);
                groups += solution->intervals[p] * item->count / span;
                longest = fmax(longest, item->size);
            }
        }
    }
    consider(best, (Candidate){count, groups, off_whole(groups) * longest * weight * CLASS_GROUPS_WEIGHT});
    if (relaxation->families[count.first_family].class != NONE)
        consider_slots(branching, best, count, &sizes, weight * SIZES_WEIGHT);
    return groups;
}

/* Considers N(u, r). The leaves have nothing below them that their rooms could matter to. */
static void consider_rooms(const Branching *branching, Candidate *best, int level, double weight) {
    const MasterSolution *solution = &branching->solution;
    double span = branching->relaxation.problem->levels[level].span;
    if (span == 1)
        return;
    Histogram rooms;
    rooms.count = 0;
    for (int p = 0; p < solution->count; p++)
        histogram_add(&rooms, solution->patterns[p].room[level], solution->intervals[p] / span);
    consider_slots(branching, best, (Count){level, NONE, NONE, 0}, &rooms, weight);
}

static Candidate choose_branch(const Branching *branching) {
    const Relaxation *relaxation = &branching->relaxation;
    double longest = relaxation_longest(relaxation);
    Candidate best = {0};
    for (int u = 1, f = 0; u < relaxation->problem->level_count; u++) {
        double weight = pow(relaxation->problem->levels[u].span, SPAN_POWER), groups = 0;
        int first = f;
        while (f < relaxation->family_count && relaxation->families[f].level == u) {
            Count count = {u, f, f, 0};
            for (int c = relaxation->families[f++].class;
                 c != NONE && f < relaxation->family_count && relaxation->families[f].class == c;)
                count.last_family = f++;
            groups += consider_class(branching, &best, count, weight);
        }
        if (f > first + 1)
            consider(&best, (Candidate){{u, first, f - 1, 0},
                                        groups,
                                        off_whole(groups) * longest * weight * LEVEL_GROUPS_WEIGHT});
        consider_rooms(branching, &best, u, weight);
    }
    return best;
}

/* Goes to the next side that still needs a proof. False when there is none. */
static bool backtrack(Branching *branching) {
    Master *master = &branching->master;
    for (; master->decision_count > 0; master_undo(master)) {
        int depth = master->decision_count - 1;
        if (master->used[depth] && !branching->reversed[depth]) {
            master_reverse(master);
            branching->reversed[depth] = true;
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
        Candidate branch = choose_branch(branching);
        turn_spend(turn, (int64_t)branching->solution.count * (100 + 8 * branching->relaxation.family_count));
        if (branch.score == 0 || master->decision_count >= branching->depth_limit)
            return MASTER_FEASIBLE;
        if (master->decision_count == MOST_DECISIONS)
            return MASTER_UNKNOWN;
        /* The nearer side comes first, as it is the likelier to hold a solution. */
        bool up =
            branch.value - floor(branch.value) > (branching->random ? random_unit(branching->random) : 0.5);
        branching->reversed[master->decision_count] = false;
        master_decide(master, (Decision){branch.count, (Ticks)branch.value + up, up});
    }
}
