/* Gilmore and Gomory's linear program, for one class on its own. bounds.h explains the words. The program
 * bounds the number of groups and the load that the class needs in any schedule. Rounding its solution, which
 * is called a dive, nearly always finds a packing that meets the bound.
 *
 * The program. Signals of equal size are one kind, and the class has d[i] signals of kind i, of size s[i]. A
 * column is a possible group g, with a[i][g] signals of kind i. It costs c[g] = 1 when groups are counted.
 * With a table of frames the fewest groups need not have the least load, so the program is then solved a
 * second time, with the group's size as c[g].
 *
 *     master    minimise  sum of c[g] x[g]   such that  sum of a[i][g] x[g] >= d[i] for each i,  x >= 0
 *
 *     pricing   maximise over all groups g:  (sum of y[i] a[i][g]) / c[g]
 *               where  sum of s[i] a[i][g] <= capacity,  and each a[i][g] is whole and at most d[i]
 *
 * There are too many columns to list, so they are generated. GLPK solves the master over the columns at hand,
 * its dual values are the prices y, and pricing is a bounded knapsack problem. The best group becomes a new
 * column for as long as its price, the sum of y[i] a[i][g], exceeds its cost.
 *
 * Example. Three signals of size 6 and three of size 5 go into groups that hold 10. Their payload of 33
 * suggests 4 groups. But put a price of 1 on a 6 and of 1/2 on a 5. No group has a price above 1, and all the
 * signals together have a price of 4.5, so they need 5 groups.
 *
 * Why the bound is valid. Take any prices y >= 0, and let r > 0 be the optimum of the pricing problem. Then
 * every group costs at least its price / r, so every packing costs at least (sum of y[i] d[i]) / r. This is
 * Farley's bound. It holds at every round and for any prices, so a fault in GLPK can weaken it but not
 * falsify it. The prices are rounded to integers first, which makes the knapsack exact.
 *
 * Where the capacity or the number of kinds is too large for the knapsack's table, payload is counted in
 * cells of several units. Sizes are then rounded down, and signals smaller than a cell are left out. That
 * only lets more groups fit, at no higher a cost. So does ignoring the rule that two kept groups never merge.
 *
 * Branching. With frames, the master may save load by taking half a group of some frame. Let N[j] be the
 * number of groups whose payload, as it is counted here, needs frame j or a larger one. In any packing it is
 * whole. So where the master has N[j] = 2.5, it is solved once with N[j] <= 2 and once with N[j] >= 3, and
 * the lower of the two bounds holds. A limit l[j] on N[j] is one more constraint, with a price z[j] that is
 * positive for a lower limit and negative for an upper one. That price adds to the price of each group that
 * N[j] counts, and the same argument then gives
 *
 *     cost >= (sum of y[i] d[i] + sum of z[j] l[j]) / r
 *
 * The dive proves nothing. It has a goal, which is the cost that it may reach. It fixes the groups that the
 * master uses most, solves the master again for the signals that are left, and so on. Where that leads past
 * the goal it backs up and tries another column. Only a few such detours are allowed on one path, which makes
 * it a limited discrepancy search. The branching also dives, wherever every N[j] is whole. */
#include <math.h>
#include <string.h>

#include "solve/bound/bounds.h"
#include "solve/glpk_guard.h"
#include "solve/strategy.h"

/* Limits on the knapsack's table. */
enum { MOST_KINDS = 400, MOST_KNAPSACK_CELLS = 4096 };
/* The most detours on one path of the dive. */
enum { MOST_DETOURS = 6 };
/* The dive and the branching recurse no deeper than this. */
enum { MOST_DEPTH = 400 };
/* There is no branching on a class that could use more frames than this. */
enum { MOST_FRAMES = 16 };
/* Prices are scaled to integers, such that this one equals the cost of the largest group. */
enum { FULL_PRICE = 1 << 24 };
/* A group is not worth adding if its scaled price exceeds its cost by only this much. */
enum { PRICE_NOISE = 4 };
/* The master may break a limit on frames at this cost, counted in largest groups, so it is always
 * feasible. */
enum { PENALTY = 64 };
/* Full triples are listed in advance, up to a limit, if the fewest groups would leave less than one unit of
 * capacity unused for every SIGNALS_PER_SPARE_UNIT signals. */
enum { SIGNALS_PER_SPARE_UNIT = 8, MOST_FULL_TRIPLES = 3000 };

/* Values from GLPK that differ by less are taken as equal. No bound depends on it. */
static const double LP_TOLERANCE = 1e-6;
/* The proof depends on this. Farley's bound is lowered by this share, which is a thousand times what its few
 * conversions and divisions can err. */
static const double ROUNDING_MARGIN = 1e-12;

/* So many signals of one kind, which the knapsack takes or leaves together. Lots of 1, 2, 4 and so on make up
 * any number, which turns the bounded knapsack into a small 0-1 knapsack. */
typedef struct {
    int kind;
    int count;
} Lot;

typedef struct {
    Ticks cell;   /* units of payload in a cell; above 1, the groups that fit here may not really fit */
    int capacity; /* in cells, as are the sizes */
    int kind_count;
    int size[MOST_KINDS]; /* by kind, largest first */
    int left[MOST_KINDS]; /* by kind: the signals that the dive has not yet put into a group */
    Lot *lots;
    int lot_count;
    int64_t *best_price; /* by room: the highest price of a group within it */
    bool *taken;         /* by lot and room: whether the lot raised that price */
} Knapsack;

/* Limits on N[j], the number of groups that have at least so many cells of payload. */
typedef struct {
    int cells;
    int least;
    int most;
} FrameLimit;

typedef struct {
    Turn *turn;
    int class;
    bool by_load; /* a group costs its size, and not 1 */
    Knapsack knapsack;
    glp_prob *lp; /* the master: a row for each kind, then one for each limit */
    FrameLimit limits[MOST_FRAMES];
    int limit_count;
    /* The rest is the state of the dive. */
    int next_signal[MOST_KINDS]; /* by kind: those before it are in fixed groups */
    int *fixed_kinds;            /* a stack with the kind of each signal in a fixed group */
    int fixed_count;
    Ticks fixed_cost;
    int detour_limit;
    int barred[MOST_DETOURS + 1]; /* columns that the dive has turned away from */
    Plan plan;
} Program;

/* A state of the dive, to go back to. */
typedef struct {
    int signals;
    Ticks cost;
    FrameLimit limits[MOST_FRAMES];
} Fixings;

/* Signals smaller than a cell are left out. False if there are too many kinds. */
static bool count_kinds(Knapsack *knapsack, const Problem *problem, const Class *class) {
    knapsack->capacity = (int)(class->capacity / knapsack->cell);
    knapsack->kind_count = 0;
    for (int i = class->first; i < class->first + class->count && problem->size[i] >= knapsack->cell; i++) {
        int size = (int)(problem->size[i] / knapsack->cell), last = knapsack->kind_count - 1;
        if (last < 0 || knapsack->size[last] != size) {
            if (knapsack->kind_count == MOST_KINDS)
                return false;
            last = knapsack->kind_count++;
            knapsack->size[last] = size;
            knapsack->left[last] = 0;
        }
        knapsack->left[last]++;
    }
    return true;
}

static int most_in_group(const Knapsack *knapsack, int kind) {
    return (int)ticks_min(knapsack->left[kind], knapsack->capacity / knapsack->size[kind]);
}

/* False when every signal is smaller than a cell, or without memory. */
static bool knapsack_init(Knapsack *knapsack, const Problem *problem, const Class *class, Arena *arena) {
    knapsack->cell = ticks_divide_up(class->capacity, MOST_KNAPSACK_CELLS);
    while (!count_kinds(knapsack, problem, class))
        knapsack->cell *= 2;
    int lots = 0;
    for (int kind = 0; kind < knapsack->kind_count; kind++)
        for (int left = most_in_group(knapsack, kind); left > 0; left /= 2)
            lots++;
    knapsack->lots = ARENA_ARRAY(arena, Lot, lots);
    knapsack->best_price = ARENA_ARRAY(arena, int64_t, knapsack->capacity + 1);
    knapsack->taken = ARENA_ARRAY(arena, bool, (size_t)lots *(size_t)(knapsack->capacity + 1));
    return lots > 0 && !arena->failed;
}

static void knapsack_add_lot(Knapsack *knapsack, Lot lot, int64_t price) {
    int size = lot.count * knapsack->size[lot.kind];
    int64_t *best = knapsack->best_price;
    bool *taken = knapsack->taken + (ptrdiff_t)knapsack->lot_count * (knapsack->capacity + 1);
    knapsack->lots[knapsack->lot_count++] = lot;
    memset(taken, 0, (size_t)size);
    for (int room = knapsack->capacity; room >= size; room--) {
        taken[room] = best[room - size] + price > best[room];
        best[room] = ticks_max(best[room], best[room - size] + price);
    }
}

/* Fills best_price, given the price of a signal of each kind. */
static void knapsack_solve(Knapsack *knapsack, const int64_t *prices) {
    memset(knapsack->best_price, 0, (size_t)(knapsack->capacity + 1) * sizeof *knapsack->best_price);
    knapsack->lot_count = 0;
    for (int kind = 0; kind < knapsack->kind_count; kind++) {
        int left = prices[kind] > 0 ? most_in_group(knapsack, kind) : 0;
        for (int count = 1; left > 0; left -= count, count *= 2) {
            Lot lot = {kind, count < left ? count : left};
            knapsack_add_lot(knapsack, lot, lot.count * prices[kind]);
        }
    }
}

/* Adds to `counts`, by kind, the signals of the group that has the best price within this room. */
static void knapsack_trace(const Knapsack *knapsack, int room, int *counts) {
    for (int index = knapsack->lot_count - 1; index >= 0; index--) {
        Lot lot = knapsack->lots[index];
        if (knapsack->taken[(ptrdiff_t)index * (knapsack->capacity + 1) + room]) {
            counts[lot.kind] += lot.count;
            room -= lot.count * knapsack->size[lot.kind];
        }
    }
}

/* The least that a group with so many cells of payload costs. */
static Ticks cost_of(const Program *program, int cells) {
    const Class *class = &program->turn->problem->classes[program->class];
    return program->by_load ? class_group_size(class, cells * program->knapsack.cell) : cells > 0;
}

/* GLPK gets costs and goals as shares of the cost of the largest group, so that its numbers are near 1. */
static double scaled(const Program *program, Ticks cost) {
    return (double)cost / (double)cost_of(program, program->knapsack.capacity);
}

static int limit_row(const Program *program, int j) {
    return program->knapsack.kind_count + 1 + j;
}

/* The group has `counts` signals of each kind, and is paid for as one of at least `room` cells. */
static void add_column(Program *program, const int *counts, int room) {
    int rows[MOST_KINDS + MOST_FRAMES + 1], length = 0, cells = 0, column = glp_add_cols(program->lp, 1);
    double values[MOST_KINDS + MOST_FRAMES + 1];
    for (int kind = 0; kind < program->knapsack.kind_count; kind++) {
        if (counts[kind] > 0) {
            rows[++length] = kind + 1;
            values[length] = counts[kind];
            cells += counts[kind] * program->knapsack.size[kind];
        }
    }
    cells = cells > room ? cells : room;
    for (int j = 0; j < program->limit_count && program->limits[j].cells <= cells; j++) {
        rows[++length] = limit_row(program, j);
        values[length] = 1;
    }
    glp_set_col_bnds(program->lp, column, GLP_LO, 0, 0);
    glp_set_obj_coef(program->lp, column, scaled(program, cost_of(program, cells)));
    glp_set_mat_col(program->lp, column, length, rows, values);
}

static void set_limit(Program *program, int j, FrameLimit limit) {
    program->limits[j] = limit;
    glp_set_row_bnds(program->lp, limit_row(program, j), limit.least < limit.most ? GLP_DB : GLP_FX,
                     limit.least, limit.most);
}

/* A row for each frame, with limits that every packing obeys, and two columns that break them at a
 * penalty. */
static void add_limits(Program *program, int signals) {
    int firsts[MOST_FRAMES], count = 0;
    for (int cells = 1; cells <= program->knapsack.capacity; cells++) {
        if (cost_of(program, cells) == cost_of(program, cells - 1))
            continue;
        if (count == MOST_FRAMES)
            return;
        firsts[count++] = cells;
    }
    for (int j = 0; j < count; j++) {
        int row = glp_add_rows(program->lp, 1);
        set_limit(program, program->limit_count++, (FrameLimit){firsts[j], 0, signals});
        for (int sign = -1; sign <= 1; sign += 2) {
            int column = glp_add_cols(program->lp, 1);
            glp_set_col_bnds(program->lp, column, GLP_LO, 0, 0);
            glp_set_obj_coef(program->lp, column, PENALTY);
            glp_set_mat_col(program->lp, column, 1, (int[]){0, row}, (double[]){0, sign});
        }
    }
}

/* The groups of first fit decreasing, which make the master feasible from the start. */
static void add_greedy_columns(Program *program) {
    const Knapsack *knapsack = &program->knapsack;
    int left[MOST_KINDS];
    memcpy(left, knapsack->left, sizeof left);
    for (int first = 0; first < knapsack->kind_count;) {
        int counts[MOST_KINDS] = {0}, room = knapsack->capacity, repeats = MAX_SIGNALS;
        for (int kind = first; kind < knapsack->kind_count; kind++) {
            counts[kind] = (int)ticks_min(left[kind], room / knapsack->size[kind]);
            room -= counts[kind] * knapsack->size[kind];
            repeats = counts[kind] > 0 ? (int)ticks_min(repeats, left[kind] / counts[kind]) : repeats;
        }
        for (int kind = first; kind < knapsack->kind_count; kind++)
            left[kind] -= repeats * counts[kind];
        add_column(program, counts, 0);
        while (first < knapsack->kind_count && left[first] == 0)
            first++;
    }
}

/* The groups that three signals fill exactly. With next to no room to spare only full groups will do, and
 * pricing would find them slowly, one by one. */
static void add_full_triples(Program *program) {
    const Knapsack *knapsack = &program->knapsack;
    const int *size = knapsack->size;
    for (int a = 0, added = 0; a < knapsack->kind_count && added < MOST_FULL_TRIPLES; a++) {
        for (int b = a, c = knapsack->kind_count - 1; b <= c;) {
            int spare = knapsack->capacity - size[a] - size[b] - size[c];
            if (spare == 0 && knapsack->left[b] > (a == b) + (b == c)) {
                int counts[MOST_KINDS] = {0};
                counts[a]++;
                counts[b]++;
                counts[c]++;
                add_column(program, counts, 0);
                added++;
            }
            b += spare <= 0;
            c -= spare >= 0;
        }
    }
}

/* The dual value as a scaled integer. It is cut off at `least`, and at more than all the penalties together
 * could make it, so that no sum of prices can overflow. */
static int64_t price_of_row(const Program *program, int row, double least) {
    return (int64_t)(fmin(fmax(glp_get_row_dual(program->lp, row), least), MOST_FRAMES * PENALTY) *
                     FULL_PRICE);
}

/* One round of column generation, after the master has been solved. Returns Farley's bound on the cost of the
 * signals that are left, and says whether the best group was worth adding. */
static Ticks generate_column(Program *program, bool *added) {
    Knapsack *knapsack = &program->knapsack;
    int64_t prices[MOST_KINDS], total = 0, of_limits = 0, best_price = 0;
    for (int kind = 0; kind < knapsack->kind_count; kind++) {
        prices[kind] = price_of_row(program, kind + 1, 0);
        total += prices[kind] * knapsack->left[kind];
    }
    knapsack_solve(knapsack, prices);
    /* A group of exactly `room` cells costs at least cost_of(room), and its signals have a price of at most
     * best_price[room]. So r is at most the highest ratio of any room. */
    double ratio = 0;
    int best_room = knapsack->capacity;
    for (int room = program->by_load ? 1 : best_room, j = 0; room <= knapsack->capacity; room++) {
        if (j < program->limit_count && program->limits[j].cells == room) {
            int64_t price = price_of_row(program, limit_row(program, j), -PENALTY);
            total += price * (price > 0 ? program->limits[j].least : program->limits[j].most);
            of_limits += price;
            j++;
        }
        int64_t price = knapsack->best_price[room] + of_limits;
        if ((double)price / (double)cost_of(program, room) > ratio) {
            ratio = (double)price / (double)cost_of(program, room);
            best_price = price;
            best_room = room;
        }
    }
    *added = (double)(best_price - PRICE_NOISE) > scaled(program, cost_of(program, best_room)) * FULL_PRICE;
    if (*added) {
        int counts[MOST_KINDS] = {0};
        knapsack_trace(knapsack, best_room, counts);
        add_column(program, counts, best_room);
    }
    return ratio > 0 ? (Ticks)ceil(fmax(0, (double)total) / ratio * (1 - ROUNDING_MARGIN)) : 0;
}

/* Solves the master over the columns at hand, for the signals that are left. False when the turn has
 * ended. */
static bool solve_master(Program *program) {
    const Knapsack *knapsack = &program->knapsack;
    for (int kind = 0; kind < knapsack->kind_count; kind++)
        glp_set_row_bnds(program->lp, kind + 1, GLP_LO, knapsack->left[kind], 0);
    return turn_goes_on(program->turn, (int64_t)knapsack->kind_count * knapsack->capacity / 4) &&
           turn_run_simplex(program->turn, program->lp);
}

static void prove(Program *program, Ticks cost) {
    packings_prove(program->turn->packings, program->class, program->by_load ? 0 : (int)cost,
                   program->by_load ? cost : 0);
}

/* Generates columns until the master, with the fixed groups, costs at most `goal`. False if it never will.
 * While nothing is fixed or limited, each round proves a bound for the class. */
static bool master_reaches(Program *program, Ticks goal) {
    for (bool added = true; added && solve_master(program);) {
        if (glp_get_obj_val(program->lp) < scaled(program, goal - program->fixed_cost) + LP_TOLERANCE)
            return true;
        Ticks needed = generate_column(program, &added);
        /* A class with limits on its frames gets its bound from branch_on_frames instead. */
        if (program->fixed_count == 0 && program->limit_count == 0)
            prove(program, needed);
        if (program->fixed_cost + needed > goal)
            break;
    }
    return false;
}

/* Makes a group of the column's signals, as far as any are left. */
static void fix_group(Program *program, int column) {
    int rows[MOST_KINDS + MOST_FRAMES + 1], leader = NONE, cells = 0;
    double counts[MOST_KINDS + MOST_FRAMES + 1];
    for (int i = glp_get_mat_col(program->lp, column, rows, counts); i > 0; i--) {
        int kind = rows[i] - 1;
        if (kind >= program->knapsack.kind_count)
            continue;
        for (int k = 0; k < (int)counts[i] && program->knapsack.left[kind] > 0; k++) {
            int signal = program->next_signal[kind]++;
            leader = leader == NONE ? signal : leader;
            program->plan.group_of[signal] = leader;
            program->knapsack.left[kind]--;
            program->fixed_kinds[program->fixed_count++] = kind;
            cells += program->knapsack.size[kind];
        }
    }
    program->fixed_cost += cost_of(program, cells);
    /* The limits are on the groups that are still to be made. */
    for (int j = 0; j < program->limit_count && program->limits[j].cells <= cells; j++) {
        FrameLimit limit = program->limits[j];
        set_limit(program, j,
                  (FrameLimit){limit.cells, limit.least - (limit.least > 0), limit.most - (limit.most > 0)});
    }
}

static Fixings fixings_of(const Program *program) {
    Fixings fixings = {.signals = program->fixed_count, .cost = program->fixed_cost};
    memcpy(fixings.limits, program->limits, sizeof fixings.limits);
    return fixings;
}

static void go_back_to(Program *program, const Fixings *fixings) {
    while (program->fixed_count > fixings->signals) {
        int kind = program->fixed_kinds[--program->fixed_count];
        program->next_signal[kind]--;
        program->knapsack.left[kind]++;
    }
    program->fixed_cost = fixings->cost;
    for (int j = 0; j < program->limit_count; j++)
        set_limit(program, j, fixings->limits[j]);
}

/* Fixes each column as often as the master uses it whole or, if there is none such, the most used one once.
 * Barred columns do not count. Returns the most used column, or 0 when there is none. */
static int fix_most_used(Program *program, int detours) {
    int best = 0;
    double best_use = LP_TOLERANCE;
    for (int column = glp_get_num_cols(program->lp); column > 0; column--) {
        double use = glp_get_col_prim(program->lp, column);
        for (int k = 0; k < detours; k++)
            use = program->barred[k] == column ? 0 : use;
        if (use > best_use) {
            best = column;
            best_use = use;
        }
        for (int copies = (int)(use + LP_TOLERANCE); copies > 0; copies--)
            fix_group(program, column);
    }
    if (best > 0 && best_use + LP_TOLERANCE < 1)
        fix_group(program, best);
    return best;
}

/* The dive. True once every signal is in a fixed group. */
static bool descend(Program *program, Ticks goal, int detours, int depth) {
    Fixings before = fixings_of(program);
    if (before.signals == program->turn->problem->classes[program->class].count)
        return before.cost <= goal;
    for (; detours <= program->detour_limit && depth < MOST_DEPTH && master_reaches(program, goal);
         detours++) {
        program->barred[detours] = fix_most_used(program, detours);
        int column = program->barred[detours];
        if (program->fixed_count > before.signals && descend(program, goal, detours, depth + 1))
            return true;
        program->barred[detours] = column;
        go_back_to(program, &before);
    }
    return false;
}

/* With rounded sizes or kept groups, the groups of a dive might not be valid. */
static bool may_dive(const Program *program) {
    return program->knapsack.cell == 1 && program->turn->problem->classes[program->class].pinned_count == 0;
}

/* True if it meets the goal, and then it offers the packing. It leaves no group fixed. */
static bool dive(Program *program, Ticks goal) {
    Fixings before = fixings_of(program);
    bool met = descend(program, goal, 0, 0);
    if (met && packings_offer(program->turn->packings, program->class, &program->plan))
        turn_offer_packings(program->turn);
    go_back_to(program, &before);
    return met;
}

/* The master has a whole number of each frame. A dive that is held to those seldom misses the master's cost,
 * where a free one soon takes a frame too many. */
static void dive_with_these_frames(Program *program, Ticks goal) {
    if (!may_dive(program))
        return;
    Fixings before = fixings_of(program);
    int groups[MOST_FRAMES] = {0};
    for (int j = 0; j < program->limit_count; j++)
        groups[j] = (int)lround(glp_get_row_prim(program->lp, limit_row(program, j)));
    for (int j = 0; j < program->limit_count; j++)
        set_limit(program, j, (FrameLimit){program->limits[j].cells, groups[j], groups[j]});
    program->detour_limit = 1;
    dive(program, goal);
    go_back_to(program, &before);
}

/* Branch and price on the numbers of frames, the largest frames first. Returns a lower bound on the load of
 * the packings within the present limits. `known` is such a bound already, and there is no need to prove more
 * than `enough`. */
static Ticks branch_on_frames(Program *program, Ticks known, Ticks enough, int depth) {
    for (bool added = true; added && known < enough;) {
        if (!solve_master(program))
            return known;
        known = ticks_max(known, generate_column(program, &added));
    }
    for (int j = program->limit_count - 1; j >= 0 && known < enough && depth < MOST_DEPTH; j--) {
        FrameLimit limit = program->limits[j];
        double groups = glp_get_row_prim(program->lp, limit_row(program, j));
        int fewer = (int)groups;
        if (fabs(groups - round(groups)) < LP_TOLERANCE || fewer < limit.least || fewer >= limit.most)
            continue;
        FrameLimit sides[] = {{limit.cells, limit.least, fewer}, {limit.cells, fewer + 1, limit.most}};
        bool up_first = groups - fewer > 0.5;
        for (int side = 0; side < 2 && known < enough; side++) {
            set_limit(program, j, sides[side != up_first]);
            enough = ticks_min(enough, branch_on_frames(program, known, enough, depth + 1));
        }
        set_limit(program, j, limit);
        return enough;
    }
    if (known < enough && depth < MOST_DEPTH)
        dive_with_these_frames(program, known);
    return known;
}

static Ticks least_cost(const Program *program) {
    const Packing *packing = &program->turn->packings->of[program->class];
    return program->by_load ? packing->least_load : packing->least_groups;
}

static Ticks best_cost(const Program *program) {
    const Packing *packing = &program->turn->packings->of[program->class];
    return program->by_load ? packing->load : packing->groups;
}

/* Dives for goals from the bound upwards, each halfway from the last to the best packing. Where it may not
 * dive it only solves the master. False if a further call with more detours might do better. */
static bool try_goals(Program *program) {
    Turn *turn = program->turn;
    for (Ticks goal = least_cost(program); goal < best_cost(program) && turn_goes_on(turn, 0);) {
        if (!may_dive(program) && master_reaches(program, goal))
            return true;
        if (may_dive(program) && dive(program, goal))
            return !program->by_load || goal <= least_cost(program);
        goal = least_cost(program) > goal ? least_cost(program) : (goal + best_cost(program) + 1) / 2;
    }
    return least_cost(program) >= best_cost(program);
}

/* It runs inside glpk_guard, which frees the master. */
static void solve_program(void *context) {
    Program *program = context;
    const Class *class = &program->turn->problem->classes[program->class];
    program->lp = glp_create_prob();
    glp_add_rows(program->lp, program->knapsack.kind_count);
    if (program->by_load)
        add_limits(program, class->count);
    add_greedy_columns(program);
    Ticks spare = program->turn->packings->of[program->class].least_groups * class->capacity - class->payload;
    if (spare < class->count / SIGNALS_PER_SPARE_UNIT)
        add_full_triples(program);
    if (program->limit_count > 0)
        prove(program, branch_on_frames(program, least_cost(program), best_cost(program), 0));
    for (program->detour_limit = 1; program->detour_limit <= MOST_DETOURS && !try_goals(program);)
        program->detour_limit++;
}

/* True once there is nothing more to learn of the class by this measure of cost. */
static bool finish_class(Turn *turn, int c, bool by_load) {
    const Class *class = &turn->problem->classes[c];
    Program program = {.turn = turn, .class = c, .by_load = by_load};
    if (!packings_is_open(turn->packings, c) || least_cost(&program) >= best_cost(&program))
        return true;
    Arena arena = {0};
    program.fixed_kinds = ARENA_ARRAY(&arena, int, class->count);
    program.plan = plan_new(turn->problem, &arena);
    bool usable = knapsack_init(&program.knapsack, turn->problem, class, &arena);
    for (int kind = 0, signal = class->first; kind < program.knapsack.kind_count; kind++) {
        program.next_signal[kind] = signal;
        signal += program.knapsack.left[kind];
    }
    bool finished = !usable || !glpk_guard(solve_program, &program, GLPK_MEGABYTES) || turn_goes_on(turn, 0);
    arena_free(&arena);
    return finished;
}

/* The classes take their turns in a ring, so one that uses up this turn comes last in the next. */
Outcome gilmore_gomory(Turn *turn) {
    const Problem *problem = turn->problem;
    int64_t *next_class = turn_memory(turn, sizeof *next_class);
    if (!next_class)
        return TURN_LAST;
    bool finished = true;
    for (int k = 0; finished && k < problem->class_count; k++) {
        int c = (int)((*next_class)++ % problem->class_count);
        finished = finish_class(turn, c, false) &&
                   (sizing_is_linear(problem->classes[c].sizing) || finish_class(turn, c, true));
    }
    turn_prove(turn, bound_cmax(turn->packings, NULL));
    return finished ? TURN_LAST : TURN_TAKEN;
}
