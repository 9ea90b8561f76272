/* First fit decreasing packs the waiting signals, into the frames that would carry them most cheaply. Then,
 * from the root down, each waiting group goes to the node whose fullest interval is emptiest, largest group
 * first. Unless the problem is tied, both take O(n log n). */
#include "solve/construct.h"

#include "base/ranked.h"

/* In a tied problem every node tried costs a walk along the visits, so a wide level is only sampled. */
enum { MOST_NODES_TRIED = 128 };

typedef struct {
    const Problem *problem;
    Plan *plan;
    const int *widths; /* or NULL */
    int *next_waiting; /* leads from a signal to the first waiting one at or after it */
    Ticks *payload;    /* by group */
    Ticks *load;       /* by link, and node counted over all levels: of its own groups */
    Ticks *peak;       /* likewise: the load of its fullest interval */
    Ranked *groups;
    Ranked *nodes;
} Builder;

static int first_waiting(Builder *builder, int signal) {
    int *next = builder->next_waiting;
    while (next[signal] != signal)
        signal = next[signal] = next[next[signal]];
    return signal;
}

static int first_within(const Ticks *size, int low, int high, Ticks room) {
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (size[middle] > room)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Returns the payload that the group took. */
static Ticks fill_group(Builder *builder, const Class *class, int group, Ticks room) {
    const Problem *problem = builder->problem;
    int end = class->first + class->count;
    Ticks taken = 0;
    for (int signal = class->first;
         (signal = first_waiting(builder, first_within(problem->size, signal, end, room - taken))) < end;) {
        builder->plan->group_of[signal] = group;
        builder->next_waiting[signal] = signal + 1;
        taken += problem->size[signal];
    }
    builder->payload[group] += taken;
    return taken;
}

static void pack_class(Builder *builder, const Class *class) {
    const Problem *problem = builder->problem;
    int end = class->first + class->count;
    Ticks waiting = class->payload;
    for (int group = class->first; group < end; group++)
        waiting -= builder->payload[group];
    /* Groups that are there already take what their frames have room for at no cost. */
    for (int group = class->first; group < end && waiting > 0 && !class->headerless; group++)
        if (builder->payload[group] > 0)
            waiting -=
                fill_group(builder, class, group,
                           sizing_top(class->sizing, builder->payload[group]) - builder->payload[group]);
    for (int group = first_waiting(builder, class->first); group < end;
         group = first_waiting(builder, group)) {
        Ticks room =
            ticks_max(sizing_first(class->sizing, waiting), sizing_top(class->sizing, problem->size[group]));
        /* Free groups are best kept small: they spread more evenly. */
        waiting -= fill_group(builder, class, group, class->headerless ? problem->size[group] : room);
    }
}

static const Class *class_of_group(const Builder *builder, int group) {
    return &builder->problem->classes[builder->problem->class_of[group]];
}

static int place_at_visit(const Builder *builder, const Class *class, int node, int visit) {
    const Problem *problem = builder->problem;
    const ProblemLevel *level = &problem->levels[class->level];
    return class->visits[visit].link * problem->node_count + level->first_node +
           class_node_at(problem, class, node, visit);
}

static void load_group(Builder *builder, int group) {
    const Class *class = class_of_group(builder, group);
    Ticks size = class_group_size(class, builder->payload[group]);
    for (int visit = 0; visit < class->visit_count; visit++) {
        int place = place_at_visit(builder, class, builder->plan->node_of[group], visit);
        builder->load[place] += size;
        builder->peak[place] += size;
    }
}

/* Sets the peaks of one level's nodes, and returns the largest. */
static Ticks find_peaks(Builder *builder, int level) {
    const Problem *problem = builder->problem;
    Ticks cmax = 0;
    for (int link = 0; link < problem->link_count; link++) {
        const Ticks *load = builder->load + (ptrdiff_t)link * problem->node_count;
        Ticks *peak = builder->peak + (ptrdiff_t)link * problem->node_count;
        for (int u = problem->level_count - 1; u >= level; u--) {
            const ProblemLevel *here = &problem->levels[u];
            int children = u + 1 < problem->level_count ? here[1].nodes / here->nodes : 0;
            for (int node = 0; node < here->nodes; node++) {
                Ticks below = 0;
                for (int k = 0; k < children; k++)
                    below = ticks_max(below, peak[here[1].first_node + node * children + k]);
                peak[here->first_node + node] = load[here->first_node + node] + below;
            }
        }
        const ProblemLevel *here = &problem->levels[level];
        for (int node = 0; node < here->nodes; node++) {
            for (int u = 0; u < level; u++)
                peak[here->first_node + node] +=
                    load[problem->levels[u].first_node + node * here->span / problem->levels[u].span];
            cmax = ticks_max(cmax, peak[here->first_node + node]);
        }
    }
    return cmax;
}

/* Raising every visited peak to a high power lets the fullest decide, and the others break ties. */
static int emptiest_visited(const Builder *builder, const Class *class, int first_node) {
    const Problem *problem = builder->problem;
    int nodes = class->choices, best = 0;
    double least = -1;
    for (int k = 0; k < nodes && k < MOST_NODES_TRIED; k++) {
        int node = nodes > MOST_NODES_TRIED ? (first_node + k) % nodes : k;
        if (nodes < problem->levels[class->level].nodes)
            node = class_node_of_interval(problem, class, node);
        double cost = 0;
        for (int visit = 0; visit < class->visit_count; visit++) {
            double peak = (double)builder->peak[place_at_visit(builder, class, node, visit)],
                   square = peak * peak;
            cost += square * square * square * square;
        }
        if (least < 0 || cost < least) {
            least = cost;
            best = node;
        }
    }
    return best;
}

static void place_level(Builder *builder, int level) {
    const Problem *problem = builder->problem;
    const ProblemLevel *here = &problem->levels[level];
    int waiting = 0;
    for (int c = here->first_class; c < here->first_class + here->class_count; c++) {
        const Class *class = &problem->classes[c];
        for (int g = class->first; g < class->first + class->count; g++)
            if (builder->payload[g] > 0 && builder->plan->node_of[g] == NONE)
                builder->groups[waiting++] = (Ranked){
                    class_group_size(class, builder->payload[g]) * (here->nodes / class->choices), g};
    }
    if (waiting == 0)
        return;
    ranked_sort(builder->groups, waiting);
    find_peaks(builder, level);
    int width = builder->widths ? builder->widths[level] : here->nodes;
    for (int node = 0; node < width; node++)
        builder->nodes[node] = (Ranked){-builder->peak[here->first_node + node], node};
    ranked_sort(builder->nodes, width);
    for (int i = 0; i < waiting; i++) {
        int group = builder->groups[i].index;
        builder->plan->node_of[group] =
            !problem->tied ? builder->nodes[0].index
                           : emptiest_visited(builder, class_of_group(builder, group), i * MOST_NODES_TRIED);
        load_group(builder, group);
        builder->nodes[0].key -= builder->groups[i].key;
        ranked_sink_top(builder->nodes, width);
    }
}

static Ticks complete(Builder *builder) {
    const Problem *problem = builder->problem;
    Plan *plan = builder->plan;
    builder->next_waiting[problem->signal_count] = problem->signal_count;
    for (int i = 0; i < problem->signal_count; i++) {
        builder->next_waiting[i] = i + (plan->group_of[i] != NONE);
        if (plan->group_of[i] != NONE)
            builder->payload[plan->group_of[i]] += problem->size[i];
    }
    for (int c = 0; c < problem->class_count; c++)
        pack_class(builder, &problem->classes[c]);
    for (int g = 0; g < problem->signal_count; g++)
        if (builder->payload[g] > 0 && plan->node_of[g] != NONE)
            load_group(builder, g);
    for (int u = 0; u < problem->level_count; u++)
        place_level(builder, builder->widths ? problem->level_count - 1 - u : u);
    return find_peaks(builder, 0);
}

Ticks construct_upwards(const Problem *problem, Plan *plan, const int *widths) {
    Arena arena = {0};
    Builder builder = {problem,
                       plan,
                       widths,
                       ARENA_ARRAY(&arena, int, problem->signal_count + 1),
                       ARENA_ARRAY(&arena, Ticks, problem->signal_count),
                       ARENA_ARRAY(&arena, Ticks, problem->link_count * problem->node_count),
                       ARENA_ARRAY(&arena, Ticks, problem->link_count * problem->node_count),
                       ARENA_ARRAY(&arena, Ranked, problem->signal_count),
                       ARENA_ARRAY(&arena, Ranked, problem->interval_count)};
    Ticks cmax = arena.failed ? NONE : complete(&builder);
    arena_free(&arena);
    return cmax;
}

Ticks construct_complete(const Problem *problem, Plan *plan) {
    return construct_upwards(problem, plan, NULL);
}
