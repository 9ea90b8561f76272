/* Column generation for the master problem of relaxation.h. It either finds a solution or proves that there
 * is none. Every bound from the fluid relaxation comes down to the one comparison in `price` below.
 *
 * The problem. Write m[i] = b[i] / nodes[u(i)] for what the average interval must supply to constraint i.
 * branch_and_price.c adds decisions, each of which puts a limit on some count of nodes or groups. A decision
 * is one more constraint, in which a[i][p] is what pattern p adds to the count and b[i] is the limit.
 *
 *     master    find x >= 0  such that  sum of x[p] = 1,  and  sum of a[i][p] x[p] >= m[i] for each i
 *
 *     pricing   maximise over all patterns p what p earns at the prices y:  sum of y[i] a[i][p]
 *
 * An upper limit takes this form when both of its sides are negated. The code leaves them as they are and
 * negates the price instead, which comes to the same.
 *
 * The method. Only a few patterns are at hand as columns. A least-squares fit (least_squares.c) combines them
 * so as to miss the constraints by as little as possible. If it misses none, or can get no nearer, that is
 * taken as a solution. Otherwise the amounts by which it misses them are the prices y, and pricing.c finds
 * the pattern that earns most. Either that pattern earns too little, which is the proof, or it becomes a new
 * column and the misses shrink. A few random patterns that earn nearly as much come with it, since they cost
 * little and save many rounds.
 *
 * Why MASTER_INFEASIBLE is valid. Take any prices y >= 0, multiply each constraint by its price, and add them
 * up. In any solution, the average pattern then earns at least the sum of y[i] m[i]. So if even the best
 * pattern earns less than that, there is no solution. This is Farkas's lemma, and it holds whatever the
 * prices are. The fit only suggests them, and any of the wrong sign are set to 0. So the proof relies only on
 * the pricing finding the maximum. That works in floating point, so the best pattern must fall short by a
 * margin, which `margin_of` derives.
 *
 * Example. In that of relaxation.h, m is 1/2 for the message A and 5/4 for the messages B. At prices of 2 for
 * A and 1 for B, the average pattern would have to earn 2 * 1/2 + 5/4 = 2.25. The best patterns, {A} and {B,
 * B}, earn 2. */
#include "solve/bound/master.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* The rows of the fit. The first adds up x. The second is a sum of the constraints that together make the
 * load. It says nothing new, but steers the fit away from patterns that waste room. Then come the
 * constraints, and then the decisions. Their entries are a[i][p] - m[i], scaled, so that each row times x
 * must come to at least 0. */
enum { SUM_ROW, LOAD_ROW, FIRST_CONSTRAINT_ROW };
_Static_assert(FIRST_CONSTRAINT_ROW + MOST_CONSTRAINTS + MOST_DECISIONS <= FIT_ROWS,
               "the fit has too few rows");

/* The proof depends on these two; see margin_of. */
enum { ERRORS_PER_GROUP = 32, OTHER_GROUPS = 400 };

/* The random patterns that come with each best one, and the patterns that all saved solutions may hold. */
enum { EXTRA_PATTERNS = 5, MOST_SAVED = 1024 };
/* A residual this short counts as a solution, and a row with a smaller share of the residual gets no
 * price. */
static const double SOLVED_DISTANCE = 1e-6, LEAST_SHARE = 1e-7;
/* The load row is divided by the room that an average interval can waste plus LEAST_WASTE of the longest
 * group, and multiplied by LOAD_SCALE. A decision's row is not scaled. */
static const double LOAD_SCALE = 4, LEAST_WASTE = 0.1;
/* A constraint of which an interval needs less is scaled as if it needed this much. */
static const double LEAST_NEED = 1e-3;
/* The extra patterns may give up this share of what the best one earns beyond the need. */
static const double EXTRA_ALLOWANCE = 0.5;

typedef struct SavedColumn {
    Pattern pattern;
    double amount;
} SavedColumn;

static int decision_row(const Master *master, int k) {
    return FIRST_CONSTRAINT_ROW + master->relaxation->constraint_count + k;
}

static double nodes_of(const Master *master, int level) {
    return master->relaxation->problem->levels[level].nodes;
}

static double decision_entry(const Master *master, int k, const Pattern *pattern) {
    int row = decision_row(master, k);
    return master->scale[row] *
           (pattern_count(master->relaxation, pattern, &master->decisions[k].count) - master->needed[row]);
}

/* Returns the column's index in the fit. */
static int add_column(Master *master, const Pattern *pattern) {
    const Relaxation *relaxation = master->relaxation;
    double entries[FIT_ROWS], *supplied = entries + FIRST_CONSTRAINT_ROW;
    memset(entries, 0, (size_t)decision_row(master, 0) * sizeof *entries);
    entries[SUM_ROW] = 1;
    for (const Item *item = pattern->items; item < pattern->items + pattern->item_count; item++) {
        const Segment *segment = &relaxation->segments[item->segment];
        for (const Coefficient *a = segment->coefficients;
             a < segment->coefficients + segment->coefficient_count; a++)
            supplied[a->constraint] += item->count * (a->first + a->slope * (item->size - segment->shortest));
    }
    for (int i = 0; i < relaxation->constraint_count; i++) {
        const Constraint *constraint = &relaxation->constraints[i];
        supplied[i] -= master->needed[FIRST_CONSTRAINT_ROW + i];
        entries[LOAD_ROW] +=
            constraint->part_of_load * constraint->cells * supplied[i] * master->scale[LOAD_ROW];
        supplied[i] *= master->scale[FIRST_CONSTRAINT_ROW + i];
    }
    for (int k = 0; k < master->decision_count; k++)
        entries[decision_row(master, k)] = decision_entry(master, k, pattern);
    int column = fit_add_column(&master->fit, entries);
    master->patterns[column] = *pattern;
    master->fit.steps += 2 * master->fit.row_count;
    return column;
}

/* Least squares needs rows of like size, but the constraints count bits, groups and signals. One unit of a
 * constraint is cells / longest when measured by its room, and 1 / in_a_group when measured by the groups
 * that supply it. The scale is the geometric mean of the two. A constraint that one group can meet for many
 * intervals would still hardly be noticed, so the scale is multiplied by the fourth root of that number, its
 * rarity. */
static void scale_rows(Master *master) {
    const Relaxation *relaxation = master->relaxation;
    double most[MOST_CONSTRAINTS] = {0}, waste = relaxation->levels[0].most_room,
           longest = relaxation_longest(relaxation);
    for (const Segment *segment = relaxation->segments;
         segment < relaxation->segments + relaxation->segment_count; segment++)
        for (const Coefficient *a = segment->coefficients;
             a < segment->coefficients + segment->coefficient_count; a++)
            most[a->constraint] =
                fmax(most[a->constraint], a->first + a->slope * (segment->longest - segment->shortest));
    for (int i = 0; i < relaxation->constraint_count; i++) {
        const Constraint *constraint = &relaxation->constraints[i];
        double needed = constraint->amount / nodes_of(master, constraint->level);
        double in_a_group = most[i] > 0 ? most[i] : 1, rarity = in_a_group / fmax(needed, LEAST_NEED);
        master->needed[FIRST_CONSTRAINT_ROW + i] = needed;
        master->scale[FIRST_CONSTRAINT_ROW + i] =
            sqrt(constraint->cells / longest / in_a_group * sqrt(rarity));
        waste -= constraint->part_of_load * constraint->cells * needed;
    }
    master->scale[LOAD_ROW] = LOAD_SCALE / (fmax(waste, 0) + LEAST_WASTE * longest);
}

/* What a group supplies for each of its cells is highest at one end of its segment, since both are linear. */
static void find_densities(Master *master) {
    const Relaxation *relaxation = master->relaxation;
    memset(master->density, 0, sizeof master->density);
    for (const Segment *segment = relaxation->segments;
         segment < relaxation->segments + relaxation->segment_count; segment++) {
        for (const Coefficient *a = segment->coefficients;
             a < segment->coefficients + segment->coefficient_count; a++) {
            double last = a->first + a->slope * (segment->longest - segment->shortest);
            master->density[a->constraint] = fmax(
                master->density[a->constraint], fmax(a->first / segment->shortest, last / segment->longest));
        }
    }
}

bool master_open(Master *master, const Relaxation *relaxation, Arena *arena) {
    if (!master->patterns) {
        master->patterns = ARENA_ARRAY(arena, Pattern, FIT_COLUMNS);
        master->saved = ARENA_ARRAY(arena, SavedColumn, MOST_SAVED);
        fit_init(&master->fit, arena);
    }
    if (!pricing_open(&master->pricing, relaxation, arena))
        return false;
    master->relaxation = relaxation;
    master->decision_count = 0;
    scale_rows(master);
    find_densities(master);
    fit_clear(&master->fit, decision_row(master, 0));
    return true;
}

/* Turns the fit's residual into prices on the unscaled rows. The price of the load row is passed on to the
 * constraints that it is the sum of. That of an upper limit comes out negative, as its scale is. */
static void read_prices(const Master *master, double *of_row) {
    const Relaxation *relaxation = master->relaxation;
    double distance = fit_distance(&master->fit);
    for (int row = LOAD_ROW; row < master->fit.row_count; row++) {
        double share = master->fit.residual[row] / distance;
        of_row[row] = share > LEAST_SHARE ? share * master->scale[row] : 0;
    }
    for (int i = 0; i < relaxation->constraint_count; i++)
        if (relaxation->constraints[i].part_of_load)
            of_row[FIRST_CONSTRAINT_ROW + i] += relaxation->constraints[i].cells * of_row[LOAD_ROW];
}

/* More than rounding can change either side of the comparison. Let M be the sum, over all rows, of the
 * absolute price times the most that a pattern could supply and times m. No pattern earns or loses more than
 * M, and no number in the pricing exceeds 3 M. Each group of the best pattern passes through at most 7
 * roundings there, each wrong by at most 2^-53 of 3 M, which is less than ERRORS_PER_GROUP * 2^-53 * M in
 * all. A pattern has at most as many groups as it has cells of room. The sums that give the profits, the
 * prices of each level's counts and the need add fewer than 1,000 errors of 2^-53 * M, for which OTHER_GROUPS
 * more than allows. */
static double margin_of(const Master *master, const double *of_row) {
    const Relaxation *relaxation = master->relaxation;
    double room = relaxation->levels[0].most_room, magnitude = 0;
    for (int row = FIRST_CONSTRAINT_ROW; row < master->fit.row_count; row++) {
        int i = row - FIRST_CONSTRAINT_ROW, k = i - relaxation->constraint_count;
        double most = k < 0                                             ? master->density[i] * room
                      : master->decisions[k].count.first_family == NONE ? 1
                                                                        : room;
        magnitude += fabs(of_row[row]) * (most + fabs(master->needed[row]));
    }
    return ERRORS_PER_GROUP * (room + OTHER_GROUPS) * (DBL_EPSILON / 2) * magnitude;
}

/* One round of pricing. It ends in a proof, or in new columns. */
static MasterStatus price(Master *master) {
    double of_row[FIT_ROWS] = {0}, required = 0;
    Count counts[MOST_DECISIONS];
    read_prices(master, of_row);
    for (int row = FIRST_CONSTRAINT_ROW; row < master->fit.row_count; row++)
        required += of_row[row] * master->needed[row];
    for (int k = 0; k < master->decision_count; k++)
        counts[k] = master->decisions[k].count;
    Prices prices = {of_row + FIRST_CONSTRAINT_ROW, counts, of_row + decision_row(master, 0),
                     master->decision_count};
    Pattern pattern;
    double earned = pricing_solve(&master->pricing, &prices, &pattern);
    master->fit.steps += 4 * master->fit.row_count;
    if (earned < required - margin_of(master, of_row)) {
        for (int k = 0; k < master->decision_count; k++)
            master->used[k] |= prices.of_count[k] != 0;
        return MASTER_INFEASIBLE;
    }
    if (pattern.item_count == NONE)
        return MASTER_UNKNOWN;
    add_column(master, &pattern);
    for (int k = 0; k < EXTRA_PATTERNS && earned > required; k++) {
        pricing_sample(&master->pricing, EXTRA_ALLOWANCE * (earned - required), &pattern);
        if (pattern.item_count != NONE)
            add_column(master, &pattern);
    }
    return MASTER_UNFINISHED;
}

MasterStatus master_solve(Master *master, Turn *turn, int64_t deadline) {
    MasterStatus status = MASTER_UNFINISHED;
    double before = INFINITY;
    while (status == MASTER_UNFINISHED && !turn->over && turn->spent < deadline) {
        fit_improve(&master->fit);
        double distance = fit_distance(&master->fit);
        /* If the best pattern has neither given a proof nor helped, the constraints are met as nearly as the
         * arithmetic can tell. */
        status = distance < SOLVED_DISTANCE || distance >= before ? MASTER_FEASIBLE : price(master);
        before = distance;
        turn_spend(turn, master->fit.steps + master->pricing.steps + 1);
        master->fit.steps = master->pricing.steps = 0;
    }
    return status;
}

void master_solution(const Master *master, MasterSolution *solution) {
    const Fit *fit = &master->fit;
    solution->count = 0;
    for (int k = 0; k < fit->basis_count; k++) {
        if (fit->basis[k] >= 0) {
            solution->patterns[solution->count] = master->patterns[fit->basis[k]];
            solution->intervals[solution->count++] =
                fit->amount[k] * master->relaxation->problem->interval_count;
        }
    }
}

static void push_decision(Master *master, Decision decision) {
    double entries[FIT_COLUMNS];
    int k = master->decision_count++;
    master->used[k] = false;
    master->decisions[k] = decision;
    master->scale[decision_row(master, k)] = decision.at_least ? 1 : -1;
    master->needed[decision_row(master, k)] = (double)decision.limit / nodes_of(master, decision.count.level);
    for (int column = 0; column < master->fit.column_count; column++)
        entries[column] = decision_entry(master, k, &master->patterns[column]);
    master->fit.steps += 4 * master->fit.column_count;
    fit_push_row(&master->fit, entries);
}

/* The solution is saved if there is space. It is a far better start for the other side of the branch than
 * wherever the search of this side will end. */
void master_decide(Master *master, Decision decision) {
    const Fit *fit = &master->fit;
    int end = master->first_saved[master->decision_count];
    bool has_space = end + fit->basis_count <= MOST_SAVED;
    for (int k = 0; has_space && k < fit->basis_count; k++)
        if (fit->basis[k] >= 0)
            master->saved[end++] = (SavedColumn){master->patterns[fit->basis[k]], fit->amount[k]};
    master->first_saved[master->decision_count + 1] = end;
    push_decision(master, decision);
}

void master_undo(Master *master) {
    fit_pop_row(&master->fit);
    master->decision_count--;
}

/* The column that holds this pattern. It is added if there is none outside the basis. */
static int column_of(Master *master, const Pattern *pattern) {
    for (int column = 0; column < master->fit.column_count; column++) {
        const Pattern *other = &master->patterns[column];
        if (master->fit.last_used[column] != INT64_MAX && other->item_count == pattern->item_count &&
            memcmp(other->items, pattern->items, (size_t)pattern->item_count * sizeof(Item)) == 0)
            return column;
    }
    return add_column(master, pattern);
}

void master_reverse(Master *master) {
    int k = master->decision_count - 1;
    Decision last = master->decisions[k];
    master_undo(master);
    push_decision(master, (Decision){last.count, last.limit + (last.at_least ? -1 : 1), !last.at_least});
    if (master->first_saved[k] == master->first_saved[k + 1])
        return;
    fit_drop_basis(&master->fit);
    for (int s = master->first_saved[k]; s < master->first_saved[k + 1]; s++) {
        fit_set_amount(&master->fit, column_of(master, &master->saved[s].pattern), master->saved[s].amount);
        master->fit.steps += master->fit.column_count;
    }
    fit_set_surpluses(&master->fit);
}
