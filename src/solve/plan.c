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

/* Where a signal of the instance stood. */
typedef struct {
    bool taken;
    int group;
    int interval; /* the first */
} Seat;

typedef struct {
    const Problem *problem;
    Plan *plan;
    Seat *seats;
    int *leader; /* by old group */
    Ticks *payload;
    Arena arena;
} Adoption;

static bool begin_adoption(Adoption *adoption, const Problem *problem, Plan *plan, int old_groups) {
    *adoption = (Adoption){.problem = problem, .plan = plan};
    adoption->seats = ARENA_ARRAY(&adoption->arena, Seat, problem->instance->signal_count);
    adoption->leader = ARENA_ARRAY(&adoption->arena, int, old_groups);
    adoption->payload = ARENA_ARRAY(&adoption->arena, Ticks, old_groups);
    return !adoption->arena.failed;
}

static void adopt_signal(Adoption *adoption, int signal) {
    const Problem *problem = adoption->problem;
    const Class *class = &problem->classes[problem->class_of[signal]];
    const Seat *seat = &adoption->seats[problem->original_of[signal]];
    Plan *plan = adoption->plan;
    bool pinned = problem->pin[signal] != NONE;
    if (!seat->taken)
        return;
    int *leader = &adoption->leader[seat->group];
    Ticks *payload = &adoption->payload[seat->group];
    if (*payload == 0 || class->headerless) {
        *leader = plan->group_of[signal] = signal;
        *payload = problem->size[signal];
        if (!pinned)
            plan->node_of[signal] =
                class_node_of_interval(problem, class, seat->interval + problem->delay[signal]);
    } else if (!pinned && problem->class_of[*leader] == problem->class_of[signal] &&
               *payload + problem->size[signal] <= class->capacity) {
        plan->group_of[signal] = *leader;
        *payload += problem->size[signal];
    }
}

/* Pinned signals lead their groups. The others come largest first, so it is the small ones that are left to
 * wait. */
static bool finish_adoption(Adoption *adoption) {
    bool ready = !adoption->arena.failed;
    for (int round = 0; ready && round < 2; round++)
        for (int i = 0; i < adoption->problem->signal_count; i++)
            if ((adoption->problem->pin[i] != NONE) == (round == 0))
                adopt_signal(adoption, i);
    arena_free(&adoption->arena);
    return ready;
}

static void seat_group(Adoption *adoption, const Schedule *schedule, int index) {
    const Instance *instance = adoption->problem->instance, *old = schedule->instance;
    const Group *group = &schedule->groups[index];
    for (int i = 0; i < group->count; i++) {
        int member = schedule->members[group->first + i];
        int original = old->signals == instance->signals
                           ? member
                           : instance_find_signal(instance, old->signals[member].name);
        if (original < 0 || group->interval < 0)
            continue;
        /* T0 may differ, so the group starts at the same fraction of its period. */
        int64_t choices = instance->levels[instance->signals[original].level].choices;
        adoption->seats[original] = (Seat){
            true, index, (int)(group->interval * choices / old->levels[group->level].choices % choices)};
    }
}

bool plan_adopt_schedule(const Problem *problem, Plan *plan, const Schedule *schedule) {
    Adoption adoption;
    plan_clear(problem, plan);
    if (begin_adoption(&adoption, problem, plan, schedule->group_count))
        for (int g = 0; g < schedule->group_count; g++)
            seat_group(&adoption, schedule, g);
    return finish_adoption(&adoption);
}

bool plan_adopt_link(const Problem *problem, Plan *plan, const Problem *link, const Plan *link_plan) {
    Adoption adoption;
    bool ready = begin_adoption(&adoption, problem, plan, link->signal_count);
    for (int i = 0; ready && i < link->signal_count; i++) {
        int group = link_plan->group_of[i], level = link->classes[link->class_of[i]].level;
        int original = link->original_of[i], nodes = link->levels[level].nodes;
        int on_link = problem_interval_of_node(link, level, link_plan->node_of[group]);
        adoption.seats[original] = (Seat){true, group, (on_link + nodes - link->delay[i] % nodes) % nodes};
    }
    return finish_adoption(&adoption);
}
