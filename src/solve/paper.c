/* Builds the paper's model, searches it, and reads each solution as a schedule. */
#include "solve/paper.h"

#include <string.h>

#include "model/milp/formulation.h"
#include "model/validate.h"
#include "solve/paper_search.h"

enum { BYTES_PER_TERM = 400 }; /* measured, with GLPK's copies and factors */

typedef struct {
    const Instance *instance;
    const Params *params;
    const PaperListener *listener;
    Milp milp;
    Arena arena;
    int *group_of;    /* by signal */
    int *interval_of; /* by candidate group, as are the next two */
    int *member_count, *next_member;
    Ticks cmax;
    bool out_of_memory;
} Run;

static void read_solution(Run *run, const bool *is_set) {
    for (int j = 0; j < run->milp.column_count; j++) {
        MilpName name = run->milp.columns[j].name;
        if (is_set[j] && strcmp(name.stem, "x") == 0)
            run->group_of[name.first] = name.second;
        else if (is_set[j] && strcmp(name.stem, "y") == 0)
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
static Ticks evaluate(void *context, const bool *is_set) {
    Run *run = context;
    read_solution(run, is_set);
    Schedule *schedule = make_schedule(run);
    run->out_of_memory |= !schedule;
    Error ignored;
    if (schedule && schedule->cmax < run->cmax && validate(schedule, &ignored)) {
        run->cmax = schedule->cmax;
        run->listener->found(run->listener->context, schedule);
    }
    schedule_release(schedule);
    return run->cmax;
}

static bool should_stop(void *context, int64_t work_done) {
    const Run *run = context;
    return run->listener->should_stop(run->listener->context, work_done) || run->out_of_memory;
}

static void proved(void *context, Ticks lower_bound) {
    const Run *run = context;
    if (!run->out_of_memory)
        run->listener->proved(run->listener->context, lower_bound);
}

static bool allocate(Run *run, Error *error) {
    int count = run->instance->signal_count;
    run->group_of = ARENA_ARRAY(&run->arena, int, count);
    run->interval_of = ARENA_ARRAY(&run->arena, int, count);
    run->member_count = ARENA_ARRAY(&run->arena, int, count);
    run->next_member = ARENA_ARRAY(&run->arena, int, count);
    /* A whole message is its own candidate group, with no column x. */
    for (int i = 0; i < count && !run->arena.failed; i++)
        run->group_of[i] = i;
    return !run->arena.failed || error_no_memory(error);
}

bool paper_solve(const Instance *instance, const Params *params, const PaperListener *listener,
                 Error *error) {
    Run run = {.instance = instance, .params = params, .listener = listener, .cmax = NO_SOLUTION};
    SearchListener reader = {should_stop, evaluate, proved, &run};
    bool done = formulation_build(&paper_formulation, instance, params, BYTES_PER_TERM, &run.milp, error) &&
                allocate(&run, error);
    if (done && (!paper_search(&run.milp, &reader, formulation_megabytes()) || run.out_of_memory))
        done = error_at(error, instance->source, 0,
                        "GLPK gave up on the paper's model, for lack of memory or of precision; use the "
                        "default method");
    milp_free(&run.milp);
    arena_free(&run.arena);
    return done;
}
