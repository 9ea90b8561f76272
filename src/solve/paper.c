/* GLPK's branch and bound on the paper's model. Its presolver stays off, since it would hide each better
 * solution until the end. GLPK offers no way to interrupt a simplex run, but it reports progress to the
 * terminal hook, and an error raised there unwinds to glpk_guard. */
#include "solve/paper.h"

#include <glpk.h>
#include <math.h>
#include <string.h>

#include "model/milp/formulation.h"
#include "model/validate.h"
#include "solve/glpk_guard.h"

enum {
    BYTES_PER_TERM = 400, /* measured, with GLPK's copies and factors */
    POLL_MILLISECONDS = 10,
    ITERATIONS_A_SLICE = 200,
    ITERATIONS_A_STEP = 10,     /* what a step of the search costs besides */
    TERMS_A_WORK_UNIT = 200000, /* that simplex iterations pass over */
};

/* GLPK's tolerances are about 1e-7 of a value. Past these sizes they could hide a whole tick. */
static const Ticks LARGEST_TRUSTED_FACTOR = 100000;
static const double LARGEST_TRUSTED_BOUND = 1e6, SAFETY_MARGIN = 0.25;

typedef struct {
    const Instance *instance;
    const Params *params;
    const PaperListener *listener;
    Milp milp;
    Arena arena;
    int *group_of;    /* by signal */
    int *interval_of; /* by candidate group, as are the next two */
    int *member_count, *next_member;
    int *indices; /* one row, as GLPK takes it */
    double *factors;
    bool trusted, stopped, finished;
    int64_t work_reported, steps;
    Ticks bound;
} Run;

static void load_model(Run *run, glp_prob *problem) {
    static const int types[] = {[MILP_AT_MOST] = GLP_UP, [MILP_EQUAL] = GLP_FX, [MILP_AT_LEAST] = GLP_LO};
    const Milp *milp = &run->milp;
    glp_add_cols(problem, milp->column_count);
    for (int j = 0; j < milp->column_count; j++) {
        glp_set_col_kind(problem, j + 1, GLP_IV);
        glp_set_col_bnds(problem, j + 1, GLP_DB, 0, (double)milp->columns[j].upper);
    }
    glp_set_obj_coef(problem, MILP_OBJECTIVE + 1, 1);
    glp_add_rows(problem, milp->row_count);
    run->trusted = true;
    for (int i = 0; i < milp->row_count; i++) {
        const MilpRow *row = &milp->rows[i];
        for (int t = 0; t < row->count; t++) {
            const MilpTerm *term = &milp->terms[row->first + t];
            run->indices[t + 1] = term->column + 1;
            run->factors[t + 1] = (double)term->factor;
            run->trusted &= imaxabs(term->factor) <= LARGEST_TRUSTED_FACTOR;
        }
        glp_set_mat_row(problem, i + 1, row->count, run->indices, run->factors);
        glp_set_row_bnds(problem, i + 1, types[row->sense], (double)row->constant, (double)row->constant);
    }
}

static void read_solution(Run *run, glp_prob *problem) {
    for (int j = 0; j < run->milp.column_count; j++) {
        MilpName name = run->milp.columns[j].name;
        if (glp_mip_col_val(problem, j + 1) < 0.5)
            continue;
        if (strcmp(name.stem, "x") == 0)
            run->group_of[name.first] = name.second;
        else if (strcmp(name.stem, "y") == 0)
            run->interval_of[name.first] = name.second;
    }
}

static Schedule *make_schedule(Run *run) {
    int count = run->instance->signal_count, group_count = 0;
    memset(run->member_count, 0, (size_t)count * sizeof *run->member_count);
    for (int i = 0; i < count; i++)
        group_count += run->member_count[run->group_of[i]]++ == 0;
    Schedule *schedule = schedule_new(run->instance, run->params, group_count, count);
    if (!schedule)
        return NULL;
    for (int j = 0, g = 0, first = 0; j < count; first += run->member_count[j++]) {
        run->next_member[j] = first;
        if (run->member_count[j] > 0)
            schedule->groups[g++] = (Group){.level = run->instance->signals[j].level,
                                            .interval = run->interval_of[j],
                                            .first = first,
                                            .count = run->member_count[j]};
    }
    for (int i = 0; i < count; i++)
        schedule->members[run->next_member[run->group_of[i]]++] = i;
    schedule->method = METHOD_PAPER;
    schedule_lay_out(schedule);
    return schedule;
}

/* With large sizes GLPK may accept a group that is a few ticks over MG; such a solution is dropped. */
static void report_solution(Run *run, glp_prob *problem) {
    read_solution(run, problem);
    Schedule *schedule = make_schedule(run);
    Error ignored;
    if (schedule && validate(schedule, &ignored))
        run->listener->found(run->listener->context, schedule);
    schedule_release(schedule);
}

static void report_bound(Run *run, double value) {
    if (!run->trusted || value < 0 || value > LARGEST_TRUSTED_BOUND)
        return;
    Ticks bound = (Ticks)ceil(value - SAFETY_MARGIN);
    if (bound > run->bound) {
        run->bound = bound;
        run->listener->proved(run->listener->context, bound);
    }
}

static void leave_if_asked(Run *run, int64_t work) {
    if (!run->stopped && run->listener->should_stop(run->listener->context, work)) {
        run->stopped = true;
        glp_error("stopped\n");
    }
}

/* Work is counted in iterations and never by the clock, so a work limit always ends at the same point. */
static void count_work(Run *run, glp_prob *problem) {
    int64_t steps = glp_get_it_cnt(problem) + ++run->steps * ITERATIONS_A_STEP;
    int64_t work = steps * run->milp.term_count / TERMS_A_WORK_UNIT - run->work_reported;
    run->work_reported += work;
    leave_if_asked(run, work);
}

static int on_output(void *context, const char *text) {
    (void)text;
    leave_if_asked(context, 0);
    return 1;
}

/* Rounds up the 0-1 column nearest to 1. GLPK's own rule can take seconds, during which nothing is heard. */
static void branch(const Run *run, glp_tree *tree) {
    glp_prob *problem = glp_ios_get_prob(tree);
    int chosen = 0;
    double highest = 0;
    for (int j = 1; j <= run->milp.column_count; j++) {
        if (run->milp.columns[j - 1].upper == 1 && glp_ios_can_branch(tree, j) &&
            glp_get_col_prim(problem, j) > highest) {
            chosen = j;
            highest = glp_get_col_prim(problem, j);
        }
    }
    if (chosen != 0)
        glp_ios_branch_upon(tree, chosen, GLP_UP_BRNCH);
}

static void on_search_step(glp_tree *tree, void *context) {
    Run *run = context;
    glp_prob *problem = glp_ios_get_prob(tree);
    if (glp_ios_reason(tree) == GLP_IBINGO)
        report_solution(run, problem);
    if (glp_ios_reason(tree) == GLP_IBRANCH)
        branch(run, tree);
    int node = glp_ios_reason(tree) == GLP_ISELECT ? glp_ios_best_node(tree) : 0;
    if (node != 0) {
        double incumbent = glp_mip_status(problem) == GLP_FEAS ? glp_mip_obj_val(problem) : HUGE_VAL;
        report_bound(run, fmin(glp_ios_node_bound(tree, node), incumbent));
    }
    count_work(run, problem);
}

static bool solve_relaxation(Run *run, glp_prob *problem) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.out_frq = POLL_MILLISECONDS;
    settings.it_lim = ITERATIONS_A_SLICE;
    glp_scale_prob(problem, GLP_SF_EQ | GLP_SF_2N);
    glp_adv_basis(problem, 0);
    int result;
    while ((result = glp_simplex(problem, &settings)) == GLP_EITLIM)
        count_work(run, problem);
    return result == 0 && glp_get_status(problem) == GLP_OPT;
}

static void search(void *context) {
    Run *run = context;
    glp_term_hook(on_output, run);
    glp_prob *problem = glp_create_prob();
    load_model(run, problem);
    if (!solve_relaxation(run, problem))
        return;
    report_bound(run, glp_get_obj_val(problem));
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.cb_func = on_search_step;
    settings.cb_info = run;
    settings.out_dly = POLL_MILLISECONDS;
    settings.br_tech = GLP_BR_MFV;
    settings.sr_heur = GLP_OFF; /* its solutions would bypass the callback */
    run->finished = glp_intopt(problem, &settings) == 0 && glp_mip_status(problem) == GLP_OPT;
    if (run->finished)
        report_bound(run, glp_mip_obj_val(problem));
}

static bool allocate(Run *run, Error *error) {
    int count = run->instance->signal_count;
    run->group_of = ARENA_ARRAY(&run->arena, int, count);
    run->interval_of = ARENA_ARRAY(&run->arena, int, count);
    run->member_count = ARENA_ARRAY(&run->arena, int, count);
    run->next_member = ARENA_ARRAY(&run->arena, int, count);
    run->indices = ARENA_ARRAY(&run->arena, int, run->milp.column_count + 1);
    run->factors = ARENA_ARRAY(&run->arena, double, run->milp.column_count + 1);
    return !run->arena.failed || error_no_memory(error);
}

bool paper_solve(const Instance *instance, const Params *params, const PaperListener *listener,
                 Error *error) {
    Run run = {.instance = instance, .params = params, .listener = listener};
    bool done = formulation_build(&paper_formulation, instance, params, BYTES_PER_TERM, &run.milp, error) &&
                allocate(&run, error);
    if (done) {
        glpk_guard(search, &run, formulation_megabytes());
        done = run.stopped || run.finished ||
               error_at(error, instance->source, 0,
                        "GLPK gave up on the paper's model, for lack of memory or of precision; use the "
                        "default method");
    }
    milp_free(&run.milp);
    arena_free(&run.arena);
    return done;
}
