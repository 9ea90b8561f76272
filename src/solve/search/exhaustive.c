/* Exhaustive search for a schedule below the best: signal by signal, into each open group and into a new
 * group at each node. It makes the method exact, and closes small instances at once.
 *
 * Nothing is lost by its three cuts. Of sibling subtrees that are alike, one is tried. A partial schedule
 * that failed before fails again. And the room that intervals can still use must cover the payload and the
 * headers that are still to come. The root is in every interval, so its classes are packed first, each on its
 * own. */
#include <string.h>

#include "solve/bound/bounds.h"
#include "solve/ranked.h"
#include "solve/search/tree.h"
#include "solve/strategy.h"

enum { MOST_SIGNALS = 2000, MOST_MEMORIES = 1 << 21 };

typedef struct {
    int group;
    int node;
} Option;

typedef struct {
    Turn *turn;
    Tree tree;
    Plan plan;
    int root_class; /* the one being packed, or NONE for the levels below the root */
    Ticks room;     /* for each interval */
    Ranked *order;
    int count;
    Ticks *smallest_from; /* by depth: the smallest signal still to come */
    Option *options;      /* a stack, with `ranks` beside it */
    Ranked *ranks;
    int option_count;
    int option_capacity;
    bool overflowed;
    double slack; /* over all intervals, at the latest has_room */
    Ticks *above; /* by node */
    Ticks *spare;
    Ticks *groups_owed; /* by class, likewise */
    Print *failed;
    uint64_t failed_mask;
} Exact;

/* What the classes still need, over all intervals. Notes each node's room in groups that are open. */
static double demand_left(Exact *exact, int depth) {
    const Problem *problem = exact->tree.problem;
    const Tree *tree = &exact->tree;
    int first = exact->root_class != NONE ? exact->root_class : problem->levels[0].class_count;
    int end = exact->root_class != NONE ? first + 1 : problem->class_count;
    double demand = 0;
    for (int c = first; c < end; c++) {
        const Class *class = &problem->classes[c];
        if (tree->signals_left[c] == 0)
            continue;
        Ticks homeless = tree->payload_left[c], smallest = class_smallest(problem, class);
        for (int g = class->first; g < class->first + tree->group_count[c]; g++) {
            int node = tree->groups[g].node;
            Ticks spare = ticks_min(class->capacity - tree->groups[g].payload,
                                    exact->room - exact->above[node] - tree->nodes[node].height);
            homeless -= spare >= smallest ? spare : 0;
            exact->spare[node] += spare >= smallest ? spare : 0;
        }
        Ticks groups = ticks_max(exact->turn->packings->least[c] - tree->group_count[c],
                                 ticks_divide_up(ticks_max(homeless, 0), class->capacity));
        exact->groups_owed[c] = groups;
        demand +=
            (double)(tree->payload_left[c] + groups * problem->header) * problem->levels[class->level].span;
    }
    turn_spend(exact->turn, 40 + 3 * problem->node_count + 2 * (end - first) + depth);
    return demand;
}

static bool has_room(Exact *exact, int depth) {
    const Problem *problem = exact->tree.problem;
    const TreeNode *nodes = exact->tree.nodes;
    exact->spare[0] = 0;
    for (int n = 1; n < problem->node_count; n++) {
        exact->above[n] = exact->above[nodes[n].parent] + nodes[nodes[n].parent].load;
        exact->spare[n] = 0;
    }
    double demand = demand_left(exact, depth), supply = 0;
    for (int n = 0; n < problem->node_count; n++) {
        exact->spare[n] += n > 0 ? exact->spare[nodes[n].parent] : 0;
        Ticks room = exact->room - exact->above[n] - nodes[n].load;
        if (nodes[n].child_count == 0 && room >= exact->smallest_from[depth])
            supply += (double)(room >= problem->header + exact->smallest_from[depth]
                                   ? room
                                   : ticks_min(room, exact->spare[n]));
    }
    exact->slack = supply * (1 + 1e-10) - demand;
    return exact->slack >= 0;
}

static void push_option(Exact *exact, int group, int node, Ticks size) {
    Ticks peak = exact->above[node] + exact->tree.nodes[node].height + size;
    if (peak > exact->room)
        return;
    if (exact->option_count == exact->option_capacity) {
        exact->overflowed = true;
        return;
    }
    exact->options[exact->option_count] = (Option){group, node};
    exact->ranks[exact->option_count] = (Ranked){-peak, exact->option_count};
    exact->option_count++;
}

static void push_options_at(Exact *exact, int signal, int node) {
    const Problem *problem = exact->tree.problem;
    const Class *class = &problem->classes[problem->class_of[signal]];
    int fresh = class->first + exact->tree.group_count[problem->class_of[signal]];
    bool all_fit = false;
    for (int g = class->first; g < fresh; g++) {
        Ticks spare = class->capacity - exact->tree.groups[g].payload;
        if (exact->tree.groups[g].node == node && spare >= problem->size[signal]) {
            push_option(exact, g, node, problem->size[signal]);
            all_fit |= spare >= exact->tree.payload_left[problem->class_of[signal]];
        }
    }
    /* A group beyond those that the slack already allows for costs a header more. */
    if (!all_fit && (exact->groups_owed[problem->class_of[signal]] > 0 ||
                     exact->slack >= (double)problem->header * problem->levels[class->level].span))
        push_option(exact, fresh, node, problem->header + problem->size[signal]);
}

static void push_options(Exact *exact, int signal, int node, int levels_down) {
    const TreeNode *nodes = exact->tree.nodes;
    if (levels_down == 0) {
        push_options_at(exact, signal, node);
        return;
    }
    for (int first = nodes[node].first_child, child = first; child < first + nodes[node].child_count;
         child++) {
        int twin = first;
        while (!print_equal(nodes[twin].print, nodes[child].print))
            twin++;
        exact->turn->spent += twin - first;
        if (twin == child)
            push_options(exact, signal, child, levels_down - 1);
    }
}

static void report_solution(Exact *exact) {
    const Problem *problem = exact->tree.problem;
    Turn *turn = exact->turn;
    exact->room = exact->tree.nodes[0].height - 1;
    if (exact->root_class != NONE) {
        turn_offer_packing(turn, exact->root_class, &exact->plan);
        exact->room -= problem->header - 1;
    } else {
        turn_offer(turn, &exact->plan);
    }
}

/* False when the turn ended before all below was searched. */
static bool descend(Exact *exact, int depth) {
    const Problem *problem = exact->tree.problem;
    if (exact->tree.nodes[0].height > exact->room)
        return true;
    if (depth == exact->count) {
        report_solution(exact);
        return true;
    }
    Print print = exact->tree.nodes[0].print;
    print.high += (uint64_t)depth;
    Print *memory = &exact->failed[print.low & exact->failed_mask];
    if (print_equal(*memory, print) || !has_room(exact, depth))
        return true;
    int signal = exact->order[depth].index, level = problem->classes[problem->class_of[signal]].level;
    int first = exact->option_count;
    push_options(exact, signal, 0, level);
    ranked_sort(exact->ranks + first, exact->option_count - first);
    bool searched = turn_goes_on(exact->turn, 0) && !exact->overflowed;
    for (int k = first; searched && k < exact->option_count; k++) {
        Option option = exact->options[exact->ranks[k].index];
        exact->plan.group_of[signal] = option.group;
        exact->plan.node_of[option.group] = option.node - problem->levels[level].first_node;
        tree_place(&exact->tree, signal, option.group, option.node);
        searched = descend(exact, depth + 1);
        tree_unplace(&exact->tree, signal, option.group);
    }
    exact->option_count = first;
    *memory = print;
    return searched;
}

/* No order is best for every instance, so turns rotate: by the room that a signal takes in all, by that of
 * its class's largest group, and by its size. Within a class, each is by falling size. */
static void order_signals(Exact *exact, int first) {
    const Problem *problem = exact->tree.problem;
    for (int i = 0; i < exact->count; i++) {
        const Class *class = &problem->classes[problem->class_of[first + i]];
        Ticks size = problem->size[first + i], span = problem->levels[class->level].span;
        Ticks keys[] = {size * span, (problem->header + class->capacity) * span, size};
        exact->order[i] = (Ranked){keys[exact->turn->number % COUNT_OF(keys)], first + i};
    }
    ranked_sort(exact->order, exact->count);
    Ticks smallest = INT64_MAX;
    for (int i = exact->count - 1; i >= 0; i--)
        exact->smallest_from[i] = smallest = ticks_min(smallest, problem->size[exact->order[i].index]);
}

static bool prepare(Exact *exact, int first) {
    const Problem *problem = exact->turn->problem;
    Arena *arena = &exact->turn->arena;
    int memories = 1024;
    while (memories < MOST_MEMORIES && memories < exact->turn->budget / 128)
        memories *= 2;
    exact->failed_mask = (uint64_t)memories - 1;
    exact->failed = ARENA_ARRAY(arena, Print, memories);
    exact->tree = tree_new(problem, arena);
    exact->plan = plan_new(problem, arena);
    exact->order = ARENA_ARRAY(arena, Ranked, exact->count);
    exact->smallest_from = ARENA_ARRAY(arena, Ticks, exact->count);
    exact->option_capacity = exact->count * (int)ticks_min(exact->count + problem->interval_count, 512);
    exact->options = ARENA_ARRAY(arena, Option, exact->option_capacity);
    exact->ranks = ARENA_ARRAY(arena, Ranked, exact->option_capacity);
    exact->above = ARENA_ARRAY(arena, Ticks, problem->node_count);
    exact->groups_owed = ARENA_ARRAY(arena, Ticks, problem->class_count);
    exact->spare = ARENA_ARRAY(arena, Ticks, problem->node_count);
    if (arena->failed)
        return false;
    packings_copy(exact->turn->packings, &exact->plan);
    memset(exact->plan.node_of, 0, (size_t)problem->signal_count * sizeof(int));
    order_signals(exact, first);
    return true;
}

static Outcome pack_root_class(Turn *turn, int c) {
    const Class *class = &turn->problem->classes[c];
    Ticks header = turn->problem->header, room = class->payload + header * (turn->packings->known[c] - 1);
    Exact exact = {.turn = turn, .root_class = c, .count = class->count, .room = room};
    if (exact.count > MOST_SIGNALS)
        return TURN_IDLE;
    if (prepare(&exact, class->first) && descend(&exact, 0)) {
        packings_prove(turn->packings, c, (int)((exact.room - class->payload) / header) + 1);
        turn_prove(turn, bound_cmax(turn->packings));
    }
    return TURN_TAKEN;
}

/* Climbs from the bound, where so little room is to spare that the search stays small even on a larger
 * instance. A schedule found on the way is improved until it is optimal. */
static void search_below_root(Exact *exact) {
    Turn *turn = exact->turn;
    Ticks root = bound_level_load(turn->packings, 0), stride = 1 + (turn_best(turn) - turn_bound(turn)) / 8;
    for (; turn_bound(turn) < turn_best(turn) && turn_goes_on(turn, 0);
         stride = ticks_min(2 * stride, turn_best(turn))) {
        exact->room = ticks_min(turn_bound(turn) + stride, turn_best(turn)) - 1 - root;
        if (!descend(exact, 0))
            break;
        turn_prove(turn, root + exact->room + 1);

        /* What failed with less room may succeed with more. */
        memset(exact->failed, 0, (exact->failed_mask + 1) * sizeof *exact->failed);
        turn_spend(turn, (int64_t)exact->failed_mask / 4);
    }
}

Outcome exact_search(Turn *turn) {
    const Problem *problem = turn->problem;
    int root_classes = problem->levels[0].class_count;
    for (int c = 0; c < root_classes; c++)
        if (packings_is_open(turn->packings, c))
            return pack_root_class(turn, c);
    int first = problem->classes[root_classes - 1].first + problem->classes[root_classes - 1].count;
    Exact exact = {turn, .root_class = NONE, .count = problem->signal_count - first};
    if (exact.count > MOST_SIGNALS)
        return TURN_LAST;
    if (prepare(&exact, first))
        search_below_root(&exact);
    return TURN_TAKEN;
}
