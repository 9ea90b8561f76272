#include "solve/plan.h"

#include <stdlib.h>
#include <string.h>

Plan plan_new(const Problem *problem, Arena *arena) {
    Plan plan = {ARENA_ARRAY(arena, int, problem->signal_count),
                 ARENA_ARRAY(arena, int, problem->signal_count)};
    for (int i = 0; !arena->failed && i < problem->signal_count; i++)
        plan.group_of[i] = plan.node_of[i] = NONE;
    return plan;
}

/* A signal on its way into a message. */
typedef struct {
    int node; /* counted over all levels */
    int sender;
    int group;
    int original;
} Passenger;

static int compare_passengers(const void *left, const void *right) {
    const Passenger *a = left, *b = right;
    if (a->node != b->node)
        return a->node - b->node;
    if (a->sender != b->sender)
        return a->sender - b->sender;
    return a->group != b->group ? a->group - b->group : a->original - b->original;
}

static void line_up(const Problem *problem, const Plan *plan, Passenger *line) {
    for (int i = 0; i < problem->signal_count; i++) {
        const Class *class = &problem->classes[problem->class_of[i]];
        int original = problem->original_of[i], group = plan->group_of[i];
        /* A class that fits one group never needs two in a node. */
        line[i] = (Passenger){problem->levels[class->level].first_node + plan->node_of[group],
                              problem->instance->signals[original].sender_id,
                              class->capacity == class->payload ? 0 : group, original};
    }
    qsort(line, (size_t)problem->signal_count, sizeof *line, compare_passengers);
}

/* Marks where each message starts. Only a headerless problem leaves MG and senders to this step. */
static int cut_messages(const Problem *problem, const Passenger *line, bool *starts) {
    int count = 0;
    Ticks size = 0;
    for (int i = 0; i < problem->signal_count; i++) {
        const Signal *signal = &problem->instance->signals[line[i].original];
        starts[i] = i == 0 || line[i].node != line[i - 1].node || line[i].sender != line[i - 1].sender ||
                    line[i].group != line[i - 1].group || problem->method == METHOD_UPPER ||
                    (problem->headerless && problem->method != METHOD_LOWER &&
                     size + signal->size > params_limit(&problem->params, signal->level));
        size = (starts[i] ? 0 : size) + signal->size;
        count += starts[i];
    }
    return count;
}

static void board_messages(const Problem *problem, const Passenger *line, const bool *starts,
                           Schedule *schedule) {
    int g = -1;
    for (int i = 0; i < problem->signal_count; i++) {
        if (starts[i]) {
            int level = problem->instance->signals[line[i].original].level;
            int node = line[i].node - problem->levels[level].first_node;
            schedule->groups[++g] = (Group){
                .level = level, .interval = problem_interval_of_node(problem, level, node), .first = i};
        }
        schedule->groups[g].count++;
        schedule->members[i] = line[i].original;
    }
    schedule->method = problem->method;
    schedule_lay_out(schedule);
}

/* The lower model ignores MG, but a valid schedule must name one that its groups obey. */
static void report_obeyed_limit(Schedule *schedule) {
    Params *params = &schedule->params;
    Ticks longest = params->max_group_size;
    for (const Group *group = schedule->groups; group < schedule->groups + schedule->group_count; group++) {
        if (schedule_signal(schedule, group, 0)->whole)
            continue;
        longest = ticks_max(longest, group->size);
        if (group->size > params_limit(params, group->level))
            schedule->broken_mg = params->max_group_size;
    }
    memset(params->level_limit, 0, sizeof params->level_limit);
    params->max_group_size = longest;
}

Schedule *plan_to_schedule(const Problem *problem, const Plan *plan) {
    Arena arena = {0};
    Passenger *line = ARENA_ARRAY(&arena, Passenger, problem->signal_count);
    bool *starts = ARENA_ARRAY(&arena, bool, problem->signal_count);
    Schedule *schedule = NULL;
    if (!arena.failed) {
        line_up(problem, plan, line);
        int group_count = cut_messages(problem, line, starts);
        schedule = schedule_new(problem->instance, &problem->params, group_count, problem->signal_count);
    }
    if (schedule)
        board_messages(problem, line, starts, schedule);
    if (schedule && problem->method == METHOD_LOWER)
        report_obeyed_limit(schedule);
    arena_free(&arena);
    return schedule;
}

/* Signals come largest first, so it is the small ones that are left to wait. */
static void adopt_groups(const Problem *problem, Plan *plan, const Schedule *schedule, const int *old_group,
                         int *leader, Ticks *payload) {
    for (int i = 0; i < problem->signal_count; i++) {
        int old = old_group[problem->original_of[i]];
        const Group *group = &schedule->groups[old];
        plan->node_of[i] = NONE;
        if (payload[old] == 0) {
            leader[old] = i;
            plan->node_of[i] = problem_node_of_interval(problem, group->level, group->interval);
        }
        bool fits = payload[old] + problem->size[i] <= problem->classes[problem->class_of[i]].capacity;
        plan->group_of[i] = fits ? leader[old] : NONE;
        payload[old] += fits ? problem->size[i] : 0;
    }
}

bool plan_from_schedule(const Problem *problem, Plan *plan, const Schedule *schedule) {
    Arena arena = {0};
    int *old_group = ARENA_ARRAY(&arena, int, problem->signal_count);
    int *leader = ARENA_ARRAY(&arena, int, schedule->group_count);
    Ticks *payload = ARENA_ARRAY(&arena, Ticks, schedule->group_count);
    bool ready = !arena.failed;
    if (ready) {
        for (int g = 0; g < schedule->group_count; g++)
            for (int i = 0; i < schedule->groups[g].count; i++)
                old_group[schedule->members[schedule->groups[g].first + i]] = g;
        adopt_groups(problem, plan, schedule, old_group, leader, payload);
    }
    arena_free(&arena);
    return ready;
}
