#include "solve/plan.h"

#include <stdlib.h>
#include <string.h>

Plan plan_new(const Problem *problem, Arena *arena) {
    Plan plan = {ARENA_ARRAY(arena, int, problem->signal_count),
                 ARENA_ARRAY(arena, int, problem->signal_count)};
    if (!arena->failed)
        plan_clear(problem, &plan);
    return plan;
}

void plan_clear(const Problem *problem, Plan *plan) {
    for (int i = 0; i < problem->signal_count; i++) {
        plan->group_of[i] = problem->pin[i] != NONE ? i : NONE;
        plan->node_of[i] = problem->pin[i];
    }
}

void plan_copy(const Problem *problem, Plan *to, const Plan *from) {
    memcpy(to->group_of, from->group_of, (size_t)problem->signal_count * sizeof *to->group_of);
    memcpy(to->node_of, from->node_of, (size_t)problem->signal_count * sizeof *to->node_of);
}

Ticks plan_loads(const Problem *problem, const Plan *plan, Ticks *payload, Ticks *loads) {
    Ticks cmax = 0;
    memset(payload, 0, (size_t)problem->signal_count * sizeof *payload);
    memset(loads, 0, (size_t)problem->link_count * (size_t)problem->interval_count * sizeof *loads);
    for (int i = 0; i < problem->signal_count; i++)
        payload[plan->group_of[i]] += problem->size[i];
    for (int g = 0; g < problem->signal_count; g++) {
        const Class *class = &problem->classes[problem->class_of[g]];
        int span = problem->levels[class->level].span;
        Ticks size = class_group_size(class, payload[g]);
        for (int v = 0; size > 0 && v < class->visit_count; v++) {
            Ticks *load = loads + class->visits[v].link * problem->interval_count +
                          class_node_at(problem, class, plan->node_of[g], v) * span;
            for (int k = 0; k < span; k++)
                cmax = ticks_max(cmax, load[k] += size);
        }
    }
    return cmax;
}

/* A signal on its way into a message. */
typedef struct {
    int level; /* of the instance */
    int interval;
    int kept; /* the kept group that it is in or joins; after them all if there is none */
    int sender;
    int group;
    int order; /* within the group */
    int original;
} Passenger;

static int compare_passengers(const void *left, const void *right) {
    const Passenger *a = left, *b = right;
    if (a->level != b->level)
        return a->level - b->level;
    if (a->interval != b->interval)
        return a->interval - b->interval;
    if (a->kept != b->kept)
        return a->kept - b->kept;
    if (a->sender != b->sender)
        return a->sender - b->sender;
    return a->group != b->group ? a->group - b->group : a->order - b->order;
}

static void line_up(const Problem *problem, const Plan *plan, Passenger *line) {
    const Instance *instance = problem->instance;
    const Kept *kept = instance->kept;
    Passenger *next = line;
    for (int i = 0; i < problem->signal_count; i++) {
        const Class *class = &problem->classes[problem->class_of[i]];
        int original = problem->original_of[i], group = plan->group_of[i];
        int leader = class->headerless ? i : group;
        /* On the paper's link, a class that fits one group never needs two in a node. */
        bool one_group = sizing_is_linear(class->sizing) && class->capacity == class->payload;
        Passenger passenger = {
            class->period,
            problem_interval_of_node(problem, class->level, plan->node_of[group]) % class->choices,
            problem->pin[leader] != NONE ? kept->group_of[problem->original_of[leader]] : MAX_SIGNALS,
            instance->signals[original].sender_id,
            instance->signals[original].whole           ? NONE
            : one_group && problem->pin[leader] == NONE ? 0
                                                        : group,
            original,
            original};
        const KeptGroup *was = problem->pin[i] != NONE ? &kept->groups[passenger.kept] : NULL;
        for (int k = 0; k < (was ? was->count : 1); k++) {
            *next = passenger;
            next->order = was ? k - was->count : original;
            next++->original = was ? kept->members[was->first + k] : original;
        }
    }
    qsort(line, (size_t)instance->signal_count, sizeof *line, compare_passengers);
}

/* Marks where each message starts. Only a headerless class leaves MG and senders to this step. */
static int cut_messages(const Problem *problem, const Passenger *line, bool *starts) {
    const Instance *instance = problem->instance;
    int count = 0;
    Ticks payload = 0;
    for (int i = 0; i < instance->signal_count; i++) {
        const Signal *signal = &instance->signals[line[i].original];
        starts[i] = i == 0 || line[i].level != line[i - 1].level ||
                    line[i].interval != line[i - 1].interval || line[i].sender != line[i - 1].sender ||
                    line[i].kept != line[i - 1].kept || line[i].group != line[i - 1].group || signal->whole ||
                    problem->method == METHOD_UPPER ||
                    (problem->params.header_size == 0 && frames_are_plain(&instance->frames) &&
                     problem->method != METHOD_LOWER &&
                     payload + signal->size > params_limit(&problem->params, signal->level));
        payload = (starts[i] ? 0 : payload) + signal->size;
        count += starts[i];
    }
    return count;
}

static void board_messages(const Problem *problem, const Passenger *line, const bool *starts,
                           Schedule *schedule) {
    for (int i = 0, g = -1; i < schedule->member_count; i++) {
        if (starts[i])
            schedule->groups[++g] = (Group){.level = line[i].level, .interval = line[i].interval, .first = i};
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
    int count = problem->instance->signal_count;
    Passenger *line = ARENA_ARRAY(&arena, Passenger, count);
    bool *starts = ARENA_ARRAY(&arena, bool, count);
    Schedule *schedule = NULL;
    if (!arena.failed) {
        line_up(problem, plan, line);
        schedule =
            schedule_new(problem->instance, &problem->params, cut_messages(problem, line, starts), count);
    }
    if (schedule)
        board_messages(problem, line, starts, schedule);
    if (schedule && problem->method == METHOD_LOWER)
        report_obeyed_limit(schedule);
    arena_free(&arena);
    return schedule;
}
