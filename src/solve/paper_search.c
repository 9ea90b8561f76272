/* GLPK solves the relaxations, a few iterations at a time. Its own branch and bound is not used, because it
 * sets no limit on the simplex run of a node: one that stalls can be neither counted nor cancelled.
 *
 * The search goes depth first and rounds up the 0-1 column nearest to 1. Work is counted in iterations and
 * never by the clock, so a work limit always ends at the same point. */
#include "solve/paper_search.h"

#include <glpk.h>
#include <math.h>

#include "base/memory.h"
#include "solve/glpk_guard.h"

enum {
    POLL_MILLISECONDS = 10,
    ITERATIONS_A_SLICE = 200,
    ITERATIONS_A_NODE = 40,     /* what a node costs besides */
    ITERATIONS_A_ROW = 10,      /* a relaxation that takes more has stalled */
    TERMS_A_WORK_UNIT = 200000, /* that iterations pass over */
};

/* GLPK's tolerances are about 1e-7 of a value. Past these sizes they could hide a whole tick. */
static const Ticks LARGEST_TRUSTED_FACTOR = 100000, LARGEST_TRUSTED_BOUND = 1000000;
static const double SAFETY_MARGIN = 0.25, WHOLE_TOLERANCE = 1e-6;

typedef struct {
    int column;
    bool is_second; /* the column has been 1, and is now 0 */
    Ticks bound;    /* of the node that branched */
} Branch;

typedef struct {
    const Milp *milp;
    const SearchListener *listener;
    glp_prob *problem;
    int *indices; /* one row, as GLPK takes it */
    double *factors;
    MilpBounds *bounds; /* of the node at hand */
    bool *is_set;
    Branch *path;
    int depth;
    Ticks best, proven;
    bool trusted, stopped;
    int64_t iterations, work_reported;
} Search;

/* The error unwinds to glpk_guard, even from the middle of a simplex run. */
static void spend(Search *search, int iterations) {
    search->iterations += iterations;
    int64_t work = search->iterations * search->milp->term_count / TERMS_A_WORK_UNIT - search->work_reported;
    search->work_reported += work;
    if (!search->stopped && search->listener->should_stop(search->listener->context, work)) {
        search->stopped = true;
        glp_error("stopped\n");
    }
}

static int on_output(void *context, const char *text) {
    (void)text;
    spend(context, 0);
    return 1;
}

static void load_model(Search *search) {
    static const int types[] = {[MILP_AT_MOST] = GLP_UP, [MILP_EQUAL] = GLP_FX, [MILP_AT_LEAST] = GLP_LO};
    const Milp *milp = search->milp;
    glp_prob *problem = search->problem = glp_create_prob();
    glp_add_cols(problem, milp->column_count);
    for (int j = 0; j < milp->column_count; j++)
        glp_set_col_bnds(problem, j + 1, GLP_DB, 0, (double)milp->columns[j].upper);
    glp_set_obj_coef(problem, MILP_OBJECTIVE + 1, 1);
    glp_add_rows(problem, milp->row_count);
    search->trusted = true;
    for (int i = 0; i < milp->row_count; i++) {
        const MilpRow *row = &milp->rows[i];
        for (int t = 0; t < row->count; t++) {
            const MilpTerm *term = &milp->terms[row->first + t];
            search->indices[t + 1] = term->column + 1;
            search->factors[t + 1] = (double)term->factor;
            search->trusted &= imaxabs(term->factor) <= LARGEST_TRUSTED_FACTOR;
        }
        glp_set_mat_row(problem, i + 1, row->count, search->indices, search->factors);
        glp_set_row_bnds(problem, i + 1, types[row->sense], (double)row->constant, (double)row->constant);
        spend(search, 0);
    }
    glp_scale_prob(problem, GLP_SF_EQ | GLP_SF_2N);
    glp_adv_basis(problem, 0);
}

/* False when the branches taken leave no solution better than the best. */
static bool enter_node(Search *search) {
    const Milp *milp = search->milp;
    MilpBounds *bounds = search->bounds;
    for (int j = 0; j < milp->column_count; j++)
        bounds[j] = (MilpBounds){0, milp->columns[j].upper};
    for (const Branch *branch = search->path; branch < search->path + search->depth; branch++)
        bounds[branch->column - 1] = (MilpBounds){!branch->is_second, !branch->is_second};
    bounds[MILP_OBJECTIVE].upper = ticks_min(bounds[MILP_OBJECTIVE].upper, search->best - 1);
    spend(search, ITERATIONS_A_NODE);
    if (!milp_tighten(milp, bounds))
        return false;
    for (int j = 0; j < milp->column_count; j++)
        glp_set_col_bnds(search->problem, j + 1, bounds[j].lower < bounds[j].upper ? GLP_DB : GLP_FX,
                         (double)bounds[j].lower, (double)bounds[j].upper);
    return true;
}

/* The node's bound: NO_SOLUTION if it has none, and 0 if GLPK cannot tell. */
static Ticks relax(Search *search) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.out_frq = settings.out_dly = POLL_MILLISECONDS;
    settings.msg_lev = GLP_MSG_ON;
    settings.it_lim = ITERATIONS_A_SLICE;
    settings.meth = search->depth > 0 ? GLP_DUALP : GLP_PRIMAL;
    int result = GLP_EITLIM;
    int64_t stalled_at = search->iterations + (int64_t)ITERATIONS_A_ROW * search->milp->row_count;
    while (result == GLP_EITLIM && search->iterations < stalled_at) {
        glp_set_it_cnt(search->problem, 0);
        result = glp_simplex(search->problem, &settings);
        spend(search, glp_get_it_cnt(search->problem) + 1);
    }
    if (result == 0 && glp_get_status(search->problem) == GLP_NOFEAS)
        return NO_SOLUTION;
    if (result == 0 && glp_get_status(search->problem) == GLP_OPT)
        return (Ticks)ceil(glp_get_obj_val(search->problem) - SAFETY_MARGIN);
    glp_adv_basis(search->problem, 0);
    return 0;
}

/* The column to branch on, or 0 when all are fixed. A solution that looks whole is evaluated, but GLPK's
 * tolerances may flatter it, so even then there is a column. */
static int examine(Search *search) {
    int chosen = 0;
    double highest = -HUGE_VAL;
    for (int j = 1; j <= search->milp->column_count; j++) {
        if (search->milp->columns[j - 1].upper != 1)
            continue;
        double value = glp_get_col_prim(search->problem, j);
        bool is_fixed = glp_get_col_type(search->problem, j) == GLP_FX;
        search->is_set[j - 1] = (is_fixed ? glp_get_col_lb(search->problem, j) : value) > 0.5;
        double merit = value > WHOLE_TOLERANCE && value < 1 - WHOLE_TOLERANCE ? value : value - 2;
        if (!is_fixed && merit > highest) {
            chosen = j;
            highest = merit;
        }
    }
    if (highest < 0)
        search->best =
            ticks_min(search->best, search->listener->evaluate(search->listener->context, search->is_set));
    return chosen;
}

/* False when no branch is left. */
static bool backtrack(Search *search) {
    for (; search->depth > 0; search->depth--) {
        Branch *branch = &search->path[search->depth - 1];
        if (!branch->is_second && branch->bound < search->best) {
            branch->is_second = true;
            return true;
        }
    }
    return false;
}

/* Bounds rise along the path, so the least is that of the first branch with a side still to come. */
static void report_bound(Search *search) {
    int first = 0;
    while (first < search->depth - 1 && search->path[first].is_second)
        first++;
    Ticks bound = search->depth > 0 ? ticks_min(search->best, search->path[first].bound) : search->best;
    if (search->trusted && bound > search->proven && bound <= LARGEST_TRUSTED_BOUND) {
        search->proven = bound;
        search->listener->proved(search->listener->context, bound);
    }
}

static void explore(void *context) {
    Search *search = context;
    glp_term_hook(on_output, search);
    load_model(search);
    for (bool more = true; more; report_bound(search)) {
        Ticks inherited = search->depth > 0 ? search->path[search->depth - 1].bound : 0;
        Ticks bound = enter_node(search) ? ticks_max(relax(search), inherited) : NO_SOLUTION;
        int column = bound < search->best ? examine(search) : 0;
        if (column != 0 && bound < search->best) {
            search->path[search->depth++] = (Branch){.column = column, .bound = bound};
        } else {
            more = backtrack(search);
        }
    }
}

bool paper_search(const Milp *milp, const SearchListener *listener, int megabytes) {
    Arena arena = {0};
    Search search = {.milp = milp, .listener = listener, .best = NO_SOLUTION};
    search.indices = ARENA_ARRAY(&arena, int, milp->column_count + 1);
    search.factors = ARENA_ARRAY(&arena, double, milp->column_count + 1);
    search.is_set = ARENA_ARRAY(&arena, bool, milp->column_count);
    search.bounds = ARENA_ARRAY(&arena, MilpBounds, milp->column_count);
    search.path = ARENA_ARRAY(&arena, Branch, milp->column_count);
    bool finished = !arena.failed && glpk_guard(explore, &search, megabytes) && search.best != NO_SOLUTION;
    arena_free(&arena);
    return finished || search.stopped;
}
