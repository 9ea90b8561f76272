/* Shows one link of a schedule in the form of a schedule, so that whatever draws or measures one link serves
 * a network too. */
#include <stdlib.h>
#include <string.h>

#include "model/schedule.h"

typedef struct {
    Group group; /* as it is on the link */
    int index;
} Crossing;

static int compare_crossings(const void *left, const void *right) {
    const Group *a = &((const Crossing *)left)->group, *b = &((const Crossing *)right)->group;
    if (a->level != b->level)
        return a->level - b->level;
    return a->interval != b->interval ? a->interval - b->interval : ticks_compare(a->offset, b->offset);
}

static int find_crossings(const Schedule *schedule, int link, Crossing *crossings) {
    int count = 0;
    for (int g = 0; g < schedule->group_count; g++) {
        const Route *route = schedule_route(schedule, &schedule->groups[g]);
        for (int number = 0; number < route->hop_count; number++) {
            if (route->links[number] != link)
                continue;
            Hop hop = schedule_hop(schedule, &schedule->groups[g], number);
            crossings[count] = (Crossing){schedule->groups[g], g};
            crossings[count].group.interval = hop.interval;
            crossings[count++].group.offset = hop.offset;
        }
    }
    qsort(crossings, (size_t)count, sizeof *crossings, compare_crossings);
    return count;
}

/* The view borrows the members and the loads of the schedule, which it holds on to. */
static bool fill_view(Schedule *view, const Schedule *schedule, int link, Crossing *crossings) {
    int count = find_crossings(schedule, link, crossings);
    *view = (Schedule){.instance = instance_retain(schedule->instance),
                       .params = schedule->params,
                       .method = schedule->method,
                       .group_count = count,
                       .members = schedule->members,
                       .member_count = schedule->member_count,
                       .loads = (Ticks *)schedule_link_loads(schedule, link),
                       .link_loads = schedule->link_loads,
                       .cmax = schedule_link_cmax(schedule, link),
                       .network_schedule = schedule_retain(schedule),
                       .link = link,
                       .references = 1};
    view->groups = ARENA_ARRAY(&view->arena, Group, count);
    view->network_group = ARENA_ARRAY(&view->arena, int, count);
    for (int g = 0; !view->arena.failed && g < count; g++) {
        view->groups[g] = crossings[g].group;
        view->network_group[g] = crossings[g].index;
        view->span = ticks_max(view->span, view->groups[g].offset + view->groups[g].size);
    }
    return !view->arena.failed;
}

const Schedule *schedule_on_link(const Schedule *schedule, int link) {
    if (!schedule->instance->network.routed)
        return schedule_retain(schedule);
    Crossing *crossings = calloc((size_t)schedule->group_count + 1, sizeof *crossings);
    Schedule *view = crossings ? malloc(sizeof *view) : NULL;
    if (view && !fill_view(view, schedule, link, crossings)) {
        schedule_release(view);
        view = NULL;
    }
    free(crossings);
    return view;
}
