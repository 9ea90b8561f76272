/* Column generation. GLPK minimises by how much the patterns at hand miss the demands, and its dual prices
 * lead to the next pattern.
 *
 * Why MIX_IMPOSSIBLE is valid: take any prices at all. The intervals of a schedule that obeys the cuts earn,
 * on average, at least what the demands are worth at those prices. So if even the best pattern earns less,
 * there is no such schedule. GLPK only suggests the prices; the comparison is ours, with a margin for
 * rounding. */
#include "solve/bound/master.h"

#include <math.h>

enum { MOST_ROWS = 1 + MAX_LEVELS + MOST_CUTS, COUNTING_ROW = 1 };

/* The program's rows: one that counts the patterns, then each level's payload, then the cuts. */
static int payload_row(int level) {
    return 1 + level;
}

static int level_count(const Master *master) {
    return master->relaxation->problem->level_count;
}

static int cut_row(const Master *master, int cut) {
    return 1 + level_count(master) + cut;
}

static double span_of(const Master *master, int level) {
    return master->relaxation->problem->levels[level].span;
}

static double cut_coefficient(const Cut *cut, const Pattern *pattern) {
    return cut->room == NONE ? pattern->groups[cut->level] : pattern->room[cut->level] >= cut->room;
}

/* Payload is counted in the leaves' longest groups, which keeps the program well scaled. */
static double payload_scale(const Master *master) {
    return 1.0 / master->relaxation->bundles[level_count(master) - 1].longest;
}

static void add_column(Master *master, double cost, int count, const int *rows, const double *values) {
    int column = glp_add_cols(master->lp, 1);
    glp_set_col_bnds(master->lp, column, GLP_LO, 0, 0);
    glp_set_obj_coef(master->lp, column, cost);
    glp_set_mat_col(master->lp, column, count, rows, values);
}

static void allow_miss(Master *master, int row, double sign) {
    add_column(master, 1, 1, (int[]){0, row}, (double[]){0, sign});
}

static void add_pattern(Master *master, const Pattern *pattern) {
    int rows[MOST_ROWS] = {0, COUNTING_ROW}, count = 1;
    double values[MOST_ROWS] = {0, 1};
    for (int u = 1; u < level_count(master); u++) {
        int headers = pattern->groups[u] * master->relaxation->bundles[u].header;
        rows[++count] = payload_row(u);
        values[count] = (pattern->room[u - 1] - pattern->room[u] - headers) * payload_scale(master);
    }
    for (int k = 0; k < master->cut_count; k++) {
        rows[++count] = cut_row(master, k);
        values[count] = cut_coefficient(&master->cuts[k], pattern);
    }
    add_column(master, 0, count, rows, values);
    master->column[master->pattern_count] = glp_get_num_cols(master->lp);
    master->patterns[master->pattern_count++] = *pattern;
}

/* Forgets the older half of the patterns that are not in use. */
static void thin_patterns(Master *master) {
    int doomed[MOST_PATTERNS + 1], doomed_count = 0, kept = 0;
    for (int p = 0; p < master->pattern_count; p++) {
        if (doomed_count < (master->pattern_count - master->cut_count) / 2 &&
            glp_get_col_stat(master->lp, master->column[p]) != GLP_BS) {
            doomed[++doomed_count] = master->column[p];
        } else {
            master->column[kept] = master->column[p] - doomed_count;
            master->patterns[kept++] = master->patterns[p];
        }
    }
    master->pattern_count = kept;
    if (doomed_count > 0)
        glp_del_cols(master->lp, doomed_count, doomed);
}

static void write_cut_row(Master *master, int index) {
    int columns[MOST_PATTERNS + 3], row = cut_row(master, index), count = 0;
    double values[MOST_PATTERNS + 3];
    if (index == master->cut_rows) {
        glp_add_rows(master->lp, 1);
        allow_miss(master, row, 1);
        allow_miss(master, row, -1);
        master->cut_rows++;
    }
    int length = glp_get_mat_row(master->lp, row, columns, values);
    for (int i = 1; i <= length; i++) {
        if (glp_get_obj_coef(master->lp, columns[i]) > 0) {
            columns[++count] = columns[i];
            values[count] = values[i];
        }
    }
    for (int p = 0; p < master->pattern_count; p++) {
        columns[++count] = master->column[p];
        values[count] = cut_coefficient(&master->cuts[index], &master->patterns[p]);
    }
    glp_set_mat_row(master->lp, row, count, columns, values);
}

void master_set_cut(Master *master, int index, Cut cut) {
    master->cuts[index] = cut;
    if (index == master->cut_count) {
        write_cut_row(master, index);
        master->cut_count++;
    }
    double span = span_of(master, cut.level);
    glp_set_row_bnds(master->lp, cut_row(master, index), cut.low == cut.high ? GLP_FX : GLP_DB,
                     (double)cut.low * span, (double)cut.high * span);
}

/* The row stays, without bounds, since deleting it could break the basis. */
void master_drop_last_cut(Master *master) {
    glp_set_row_bnds(master->lp, cut_row(master, --master->cut_count), GLP_FR, 0, 0);
}

Master *master_new(Turn *turn) {
    Master *master = ARENA_ARRAY(&turn->arena, Master, 1);
    if (master)
        master->turn = turn;
    return master;
}

void master_open(Master *master, const Relaxation *relaxation) {
    master->relaxation = relaxation;
    master->cut_count = master->cut_rows = master->pattern_count = 0;
    master->lp = glp_create_prob();
    glp_add_rows(master->lp, level_count(master));
    glp_set_row_bnds(master->lp, COUNTING_ROW, GLP_FX, relaxation->problem->interval_count, 0);
    allow_miss(master, COUNTING_ROW, 1);
    for (int u = 1; u < level_count(master); u++) {
        const Bundle *bundle = &relaxation->bundles[u];
        double demand = (double)bundle->payload * span_of(master, u) * payload_scale(master);
        glp_set_row_bnds(master->lp, payload_row(u), GLP_LO, demand, 0);
        allow_miss(master, payload_row(u), 1);
        master_set_cut(master, u - 1, (Cut){u, NONE, bundle->least, bundle->most});
    }
}

void master_close(Master *master) {
    glp_delete_prob(master->lp);
}

static double cut_price(const Master *master, int cut) {
    double price = glp_get_row_dual(master->lp, cut_row(master, cut));
    return fabs(price) < 1e-9 ? 0 : price;
}

/* Returns what the demands are worth for each interval, less a margin far above any rounding error. */
static double read_prices(const Master *master, Prices *prices, Bonus *bonuses) {
    const Relaxation *relaxation = master->relaxation;
    const ProblemLevel *levels = relaxation->problem->levels;
    double worth = 0, magnitude = 0, room = relaxation->bundles[0].most_room;
    *prices = (Prices){.bonuses = bonuses};
    for (int u = 1; u < level_count(master); u++) {
        prices->payload[u] = fmax(0, glp_get_row_dual(master->lp, payload_row(u))) * payload_scale(master);
        worth += prices->payload[u] * (double)relaxation->bundles[u].payload / levels[u].nodes;
        magnitude += prices->payload[u] * room;
    }
    for (int k = 0; k < master->cut_count; k++) {
        const Cut *cut = &master->cuts[k];
        double price = cut_price(master, k);
        double term = price * (double)(price > 0 ? cut->low : cut->high) / levels[cut->level].nodes;
        worth += term;
        magnitude += fabs(term) + fabs(price) * (cut->room == NONE ? room : 1);
        if (cut->room == NONE)
            prices->group[cut->level] = price;
        else
            bonuses[prices->bonus_count++] = (Bonus){cut->level, cut->room, price};
    }
    return worth - 1e-11 * (magnitude + fabs(worth)) - 1e-12;
}

Mix master_solve(Master *master, int64_t deadline) {
    if (!pattern_search_fit(&master->search, master->relaxation, &master->turn->arena))
        return MIX_UNKNOWN;
    while (turn_spend(master->turn, 0) && master->turn->spent < deadline &&
           turn_run_simplex(master->turn, master->lp)) {
        bool met = glp_get_obj_val(master->lp) < 1e-7;
        Pattern pattern;
        if (!met) {
            Prices prices;
            Bonus bonuses[MOST_CUTS];
            double worth = read_prices(master, &prices, bonuses);
            double earned = pattern_best(&master->search, master->relaxation, &prices, &pattern);
            turn_spend(master->turn, master->search.steps);
            if (earned < worth) {
                for (int k = 0; k < master->cut_count; k++)
                    master->uses[k] += cut_price(master, k) != 0;
                return MIX_IMPOSSIBLE;
            }
            met = earned + glp_get_row_dual(master->lp, COUNTING_ROW) < 2e-7;
        }
        if (met) {
            for (int p = 0; p < master->pattern_count; p++)
                master->intervals[p] = glp_get_col_prim(master->lp, master->column[p]);
            return MIX_FOUND;
        }
        if (master->pattern_count >= 40 + 2 * master->cut_count)
            thin_patterns(master);
        add_pattern(master, &pattern);
    }
    return MIX_UNKNOWN;
}
