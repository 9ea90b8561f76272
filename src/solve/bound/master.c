/* Column generation. The fit minimises by how much the patterns at hand miss the constraints and the cuts,
 * and its misses are the prices that lead to the next pattern.
 *
 * Why MASTER_INFEASIBLE is valid: take any prices that are not negative. The intervals of a schedule that
 * obeys the cuts earn, on average, at least what the constraints and cuts are worth at those prices. So if
 * even the best pattern earns less, there is no such schedule. The fit only suggests the prices; the
 * comparison stands apart from it, with a margin for rounding. */
#include "solve/bound/master.h"

#include <math.h>

/* The factors of the rows decide only how fast the fit comes to an end. */
static const double TIGHT_FACTOR = 1.5, CUT_FACTOR = 0.3, MET_DISTANCE = 1e-6;

/* The fit's rows: one that counts the intervals, one for the tight constraints together, which steers it away
 * from waste, then each constraint, then the cuts. */
enum { TIGHT_ROW = 1, FIRST_CONSTRAINT_ROW = 2 };

static int cut_row(const Master *master, int cut) {
    return FIRST_CONSTRAINT_ROW + master->relaxation->constraint_count + cut;
}

static double nodes_of(const Master *master, int level) {
    return master->relaxation->problem->levels[level].nodes;
}

static double cut_entry(const Master *master, int cut, const Pattern *pattern) {
    int row = cut_row(master, cut);
    return master->factor[row] *
           (pattern_count(master->relaxation, pattern, &master->cuts[cut].count) - master->mean[row]);
}

static void write_column(const Master *master, const Pattern *pattern, double *entries) {
    const Relaxation *relaxation = master->relaxation;
    double *given = entries + FIRST_CONSTRAINT_ROW;
    for (int row = 0; row < FIT_ROWS; row++)
        entries[row] = row == 0;
    for (const Item *item = pattern->items; item < pattern->items + pattern->item_count; item++) {
        const Segment *segment = &relaxation->segments[item->segment];
        for (const Coefficient *coefficient = segment->coefficients;
             coefficient < segment->coefficients + segment->coefficient_count; coefficient++)
            given[coefficient->constraint] +=
                item->count * (coefficient->first + coefficient->slope * (item->size - segment->shortest));
    }
    for (int d = 0; d < relaxation->constraint_count; d++) {
        given[d] -= master->mean[FIRST_CONSTRAINT_ROW + d];
        entries[TIGHT_ROW] += relaxation->constraints[d].tight * relaxation->constraints[d].weight *
                              given[d] * master->factor[TIGHT_ROW];
        given[d] *= master->factor[FIRST_CONSTRAINT_ROW + d];
    }
    for (int k = 0; k < master->cut_count; k++)
        entries[cut_row(master, k)] = cut_entry(master, k, pattern);
}

/* A constraint counts by the geometric mean of its cells and of its groups, and a little more where it is
 * rare.
 */
static void weigh_constraints(Master *master) {
    const Relaxation *relaxation = master->relaxation;
    double most[MOST_CONSTRAINTS] = {0}, slack = relaxation->levels[0].most_room,
           longest = relaxation_longest(relaxation);
    for (const Segment *segment = relaxation->segments;
         segment < relaxation->segments + relaxation->segment_count; segment++)
        for (const Coefficient *coefficient = segment->coefficients;
             coefficient < segment->coefficients + segment->coefficient_count; coefficient++)
            most[coefficient->constraint] =
                fmax(most[coefficient->constraint],
                     coefficient->first + coefficient->slope * (segment->longest - segment->shortest));
    for (int d = 0; d < relaxation->constraint_count; d++) {
        const Constraint *constraint = &relaxation->constraints[d];
        double mean = master->mean[FIRST_CONSTRAINT_ROW + d] =
            constraint->amount / nodes_of(master, constraint->level);
        double in_a_group = most[d] > 0 ? most[d] : 1;
        master->factor[FIRST_CONSTRAINT_ROW + d] =
            sqrt(constraint->weight / longest / in_a_group * sqrt(in_a_group / fmax(mean, 1e-3)));
        slack -= constraint->tight * constraint->weight * mean;
    }
    master->factor[TIGHT_ROW] = TIGHT_FACTOR / (fmax(slack, 0) + longest / 10);
}

bool master_open(Master *master, const Relaxation *relaxation, Arena *arena) {
    if (!master->patterns) {
        master->patterns = ARENA_ARRAY(arena, Pattern, FIT_COLUMNS);
        fit_init(&master->fit, arena);
    }
    if (!pricing_reserve(&master->pricing, relaxation, arena))
        return false;
    master->relaxation = relaxation;
    master->cut_count = 0;
    weigh_constraints(master);
    fit_clear(&master->fit, cut_row(master, 0));
    return true;
}

void master_push_cut(Master *master, Cut cut) {
    double entries[FIT_COLUMNS];
    int index = master->cut_count++;
    master->used[index] = false;
    master->cuts[index] = cut;
    master->factor[cut_row(master, index)] = (cut.from_below ? 1 : -1) * CUT_FACTOR;
    master->mean[cut_row(master, index)] = (double)cut.limit / nodes_of(master, cut.count.level);
    for (int column = 0; column < master->fit.column_count; column++)
        entries[column] = cut_entry(master, index, &master->patterns[column]);
    master->fit.steps += 4 * master->fit.column_count;
    fit_push_row(&master->fit, entries);
}

Cut master_pop_cut(Master *master) {
    fit_pop_row(&master->fit);
    return master->cuts[--master->cut_count];
}

/* Finds the best pattern when each row's miss is its price. True if it earns too little. */
static bool refutes(Master *master, Pattern *pattern) {
    const Relaxation *relaxation = master->relaxation;
    double of_row[FIT_ROWS] = {0}, worth = 0, magnitude = 0, room = relaxation->levels[0].most_room,
           distance = fit_distance(&master->fit);
    Count counts[MOST_CUTS];
    for (int row = TIGHT_ROW; row < master->fit.row_count; row++)
        of_row[row] = master->fit.miss[row] > 1e-7 * distance
                          ? master->fit.miss[row] / distance * master->factor[row]
                          : 0;
    for (int d = 0; d < relaxation->constraint_count; d++) {
        const Constraint *constraint = &relaxation->constraints[d];
        of_row[FIRST_CONSTRAINT_ROW + d] += constraint->tight * constraint->weight * of_row[TIGHT_ROW];
        magnitude += of_row[FIRST_CONSTRAINT_ROW + d] * room / constraint->weight;
    }
    for (int k = 0; k < master->cut_count; k++) {
        counts[k] = master->cuts[k].count;
        magnitude += fabs(of_row[cut_row(master, k)]) * (counts[k].first_family == NONE ? 1 : room);
    }
    for (int row = FIRST_CONSTRAINT_ROW; row < master->fit.row_count; row++)
        worth += of_row[row] * master->mean[row];
    Prices prices = {of_row + FIRST_CONSTRAINT_ROW, counts, of_row + cut_row(master, 0), master->cut_count};
    bool refuted = pricing_solve(&master->pricing, relaxation, &prices, pattern) <
                   worth - 1e-11 * (magnitude + fabs(worth)) - 1e-12;
    master->fit.steps += master->pricing.steps + 4 * master->fit.row_count;
    for (int k = 0; refuted && k < master->cut_count; k++)
        master->used[k] |= prices.of_count[k] != 0;
    return refuted;
}
static MasterStatus add_pattern(Master *master) {
    Pattern pattern;
    double entries[FIT_ROWS];
    if (refutes(master, &pattern))
        return MASTER_INFEASIBLE;
    if (pattern.item_count == NONE)
        return MASTER_UNKNOWN;
    write_column(master, &pattern, entries);
    master->patterns[fit_add_column(&master->fit, entries, 40 + master->fit.row_count * 5 / 4)] = pattern;
    return MASTER_UNFINISHED;
}

MasterStatus master_solve(Master *master, Turn *turn, int64_t deadline) {
    MasterStatus status = MASTER_UNFINISHED;
    double before = INFINITY;
    while (status == MASTER_UNFINISHED && !turn->over && turn->spent < deadline) {
        fit_improve(&master->fit);
        double distance = fit_distance(&master->fit);
        /* If the best pattern neither refutes nor helps, the constraints are met as nearly as the arithmetic
         * can tell. */
        status = distance < MET_DISTANCE || distance >= before ? MASTER_FEASIBLE : add_pattern(master);
        before = distance;
        turn_spend(turn, master->fit.steps + 1);
        master->fit.steps = 0;
    }
    return status;
}

void master_solution(const Master *master, MasterSolution *solution) {
    const Fit *fit = &master->fit;
    solution->count = 0;
    for (int k = 0; k < fit->used_count; k++) {
        if (fit->used[k] >= 0) {
            solution->patterns[solution->count] = master->patterns[fit->used[k]];
            solution->intervals[solution->count++] =
                fit->amount[k] * master->relaxation->problem->interval_count;
        }
    }
}
