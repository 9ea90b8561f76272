/* The paper's model is built and searched, and each solution is read as a schedule.
 *
 * GLPK solves the relaxations, a few iterations at a time. Its own branch and bound is not used, because it
 * sets no limit on the simplex run of a node: one that stalls can be neither counted nor cancelled.
 *
 * The search goes depth first and rounds up the 0-1 column nearest to 1. Work is counted in iterations and
 * never by the clock, so a work limit always ends at the same point. */
#include "solve/paper.h"

#include <glpk.h>
#include <math.h>
#include <string.h>

#include "model/milp/formulation.h"
#include "model/validate.h"
#include "solve/glpk_guard.h"

#define NO_SOLUTION INT64_MAX

enum {
    BYTES_PER_TERM = 400, /* measured, with GLPK's copies and factors */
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
    const Instance *instance;
    const Params *params;
    const PaperListener *listener;
    Milp milp;
    glp_prob *problem;
    int *indices; /* one row, as GLPK takes it */
    double *factors;
    MilpBounds *bounds; /* of the node at hand */
    bool *is_set;       /* by column, in its solution */
    Branch *path;
    int depth;
    Ticks best, proven;
    bool trusted, stopped, out_of_memory;
    int64_t iterations, work_reported;
    /* For reading a solution. */
    int *group_of;    /* by signal */
    int *interval_of; /* by candidate group, as are the next two */
    int *member_count, *next_member;
} BranchAndBound;

static void read_solution(BranchAndBound *search) {
    for (int j = 0; j < search->milp.column_count; j++) {
        MilpName name = search->milp.columns[j].name;
        if (search->is_set[j] && strcmp(name.stem, "x") == 0)
            search->group_of[name.first] = name.second;
        else if (search->is_set[j] && strcmp(name.stem, "y") == 0)
            search->interval_of[name.first] = name.second;
    }
}

static Schedule *make_schedule(BranchAndBound *search) {
    int count = search->instance->signal_count, group_count = 0;
    memset(search->member_count, 0, (size_t)count * sizeof *search->member_count);
    for (int i = 0; i < count; i++)
        group_count += search->member_count[search->group_of[i]]++ == 0;
    Schedule *schedule = schedule_new(search->instance, search->params, group_count, count);
    if (!schedule)
        return NULL;
    for (int j = 0, g = 0, first = 0; j < count; first += search->member_count[j++]) {
        search->next_member[j] = first;
        if (search->member_count[j] > 0)
            schedule->groups[g++] = (Group){.level = search->instance->signals[j].level,
                                            .interval = search->interval_of[j],
                                            .first = first,
                                            .count = search->member_count[j]};
    }
    for (int i = 0; i < count; i++)
        schedule->members[search->next_member[search->group_of[i]]++] = i;
    schedule->method = METHOD_PAPER;
    schedule_lay_out(schedule);
    return schedule;
}

/* With large sizes GLPK may accept a group that is a few ticks over MG; such a solution is dropped. */
static void evaluate(BranchAndBound *search) {
    read_solution(search);
    Schedule *schedule = make_schedule(search);
    search->out_of_memory |= !schedule;
    Error ignored;
    if (schedule && schedule->cmax < search->best && validate(schedule, &ignored)) {
        search->best = schedule->cmax;
        search->listener->found(search->listener->context, schedule);
    }
    schedule_release(schedule);
}

/* The error unwinds to glpk_guard, even from the middle of a simplex run. */
static void spend(BranchAndBound *search, int iterations) {
    search->iterations += iterations;
    int64_t work = search->iterations * search->milp.term_count / TERMS_A_WORK_UNIT - search->work_reported;
    search->work_reported += work;
    if (!search->stopped &&
        (search->listener->should_stop(search->listener->context, work) || search->out_of_memory)) {
        search->stopped = true;
        glp_error("stopped\n");
    }
}

static int on_output(void *context, const char *text) {
    (void)text;
    spend(context, 0);
    return 1;
}

static void load_model(BranchAndBound *search) {
    static const int types[] = {[MILP_AT_MOST] = GLP_UP, [MILP_EQUAL] = GLP_FX, [MILP_AT_LEAST] = GLP_LO};
    const Milp *milp = &search->milp;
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
static bool enter_node(BranchAndBound *search) {
    const Milp *milp = &search->milp;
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
static Ticks relax(BranchAndBound *search) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.out_frq = settings.out_dly = POLL_MILLISECONDS;
    settings.msg_lev = GLP_MSG_ON;
    settings.it_lim = ITERATIONS_A_SLICE;
    settings.meth = search->depth > 0 ? GLP_DUALP : GLP_PRIMAL;
    int result = GLP_EITLIM;
    int64_t stalled_at = search->iterations + (int64_t)ITERATIONS_A_ROW * search->milp.row_count;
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
static int examine(BranchAndBound *search) {
    int chosen = 0;
    double highest = -HUGE_VAL;
    for (int j = 1; j <= search->milp.column_count; j++) {
        if (search->milp.columns[j - 1].upper != 1)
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
        evaluate(search);
    return chosen;
}

/* False when no branch is left. */
static bool backtrack(BranchAndBound *search) {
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
static void report_bound(BranchAndBound *search) {
    int first = 0;
    while (first < search->depth - 1 && search->path[first].is_second)
        first++;
    Ticks bound = search->depth > 0 ? ticks_min(search->best, search->path[first].bound) : search->best;
    if (search->trusted && !search->out_of_memory && bound > search->proven &&
        bound <= LARGEST_TRUSTED_BOUND) {
        search->proven = bound;
        search->listener->proved(search->listener->context, bound);
    }
}

static void explore(void *context) {
    BranchAndBound *search = context;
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

static bool allocate(BranchAndBound *search, Arena *arena) {
    int signals = search->instance->signal_count, columns = search->milp.column_count;
    search->indices = ARENA_ARRAY(arena, int, columns + 1);
    search->factors = ARENA_ARRAY(arena, double, columns + 1);
    search->is_set = ARENA_ARRAY(arena, bool, columns);
    search->bounds = ARENA_ARRAY(arena, MilpBounds, columns);
    search->path = ARENA_ARRAY(arena, Branch, columns);
    search->group_of = ARENA_ARRAY(arena, int, signals);
    search->interval_of = ARENA_ARRAY(arena, int, signals);
    search->member_count = ARENA_ARRAY(arena, int, signals);
    search->next_member = ARENA_ARRAY(arena, int, signals);
    /* A whole message is its own candidate group, with no column x. */
    for (int i = 0; i < signals && !arena->failed; i++)
        search->group_of[i] = i;
    return !arena->failed;
}

bool paper_solve(const Instance *instance, const Params *params, const PaperListener *listener,
                 Error *error) {
    Arena arena = {0};
    BranchAndBound search = {
        .instance = instance, .params = params, .listener = listener, .best = NO_SOLUTION};
    bool done =
        formulation_build(&paper_formulation, instance, params, BYTES_PER_TERM, &search.milp, error) &&
        (allocate(&search, &arena) || error_no_memory(error));
    bool finished =
        done && glpk_guard(explore, &search, formulation_megabytes()) && search.best != NO_SOLUTION;
    if (done && (!(finished || search.stopped) || search.out_of_memory))
        done = error_at(error, instance->source, 0,
                        "GLPK gave up on the paper's model, for lack of memory or of precision; use the "
                        "default method");
    milp_free(&search.milp);
    arena_free(&arena);
    return done;
}
