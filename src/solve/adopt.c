#include "solve/adopt.h"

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

static bool begin(Adoption *adoption, const Problem *problem, Plan *plan, int old_groups) {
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
            plan->node_of[signal] = class_node_of_interval(problem, class, seat->interval);
    } else if (!pinned && problem->class_of[*leader] == problem->class_of[signal] &&
               *payload + problem->size[signal] <= class->capacity) {
        plan->group_of[signal] = *leader;
        *payload += problem->size[signal];
    }
}

/* Pinned signals lead their groups. The others come largest first, so it is the small ones that are left to
 * wait. */
static bool finish(Adoption *adoption) {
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

bool adopt_schedule(const Problem *problem, Plan *plan, const Schedule *schedule) {
    Adoption adoption;
    plan_clear(problem, plan);
    if (begin(&adoption, problem, plan, schedule->group_count))
        for (int g = 0; g < schedule->group_count; g++)
            seat_group(&adoption, schedule, g);
    return finish(&adoption);
}

bool adopt_link_plan(const Problem *problem, Plan *plan, const Problem *link, const Plan *link_plan) {
    Adoption adoption;
    bool ready = begin(&adoption, problem, plan, link->signal_count);
    for (int i = 0; ready && i < link->signal_count; i++) {
        int group = link_plan->group_of[i], level = link->classes[link->class_of[i]].level;
        int original = link->original_of[i], nodes = link->levels[level].nodes;
        int on_link = problem_interval_of_node(link, level, link_plan->node_of[group]);
        adoption.seats[original] = (Seat){true, group, (on_link + nodes - link->delay[i] % nodes) % nodes};
    }
    return finish(&adoption);
}
