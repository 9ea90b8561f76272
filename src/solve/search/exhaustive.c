/* Exhaustive search for a schedule below the best: signal by signal, into each open group and into a new
 * group at each node. It makes the method exact, and closes small instances at once.
 *
 * Nothing is lost by its three cuts. Of sibling subtrees that are alike, one is tried. A partial schedule
 * that failed before fails again. And on every link, the room that intervals can still use must cover the
 * payload and the headers that are still to come. The root is in every interval, so its classes are packed on
 * their own. */
#include <string.h>

#include "base/ranked.h"
#include "solve/search/tree.h"
#include "solve/strategy.h"

enum { MOST_SIGNALS = 2000, MOST_MEMORIES = 1 << 21, MOST_NODES = 1 << 18 };

typedef struct {
    int group;
    int node;
} Option;

typedef struct {
    Turn *turn;
    Tree tree;
    Plan plan;
    Ticks room; /* for each interval */
    Ranked *order;
    int count;
    Ticks *least_growth; /* by depth: the least that any signal still to come adds to a group */
    Ticks *least_group;  /* likewise, the least size of a new group */
    Option *options;     /* a stack, with `ranks` beside it */
    Ranked *ranks;
    int option_count;
    int option_capacity;
    bool overflowed;
    /* The next four are as the latest has_room left them. */
    double *slack; /* by link, over all its intervals */
    Ticks *above;  /* by node of the tree */
    Ticks *spare;
    Ticks *groups_owed; /* by class */
    Print *failed;
    uint64_t failed_mask;
} Exhaustive;

/* The load that the fullest interval of a group in this node would have room for, on all its links. */
static Ticks room_at(const Exhaustive *search, const Class *class, int node) {
    Ticks peak = 0;
    for (int visit = 0; visit < class->visit_count; visit++) {
        int index = tree_node(&search->tree, class, node, visit);
        peak = ticks_max(peak, search->above[index] + search->tree.nodes[index].height);
    }
    return search->room - peak;
}

/* The load that the class must still add. Notes each node's room in groups that are open. */
static Ticks load_left(Exhaustive *search, int c) {
    const Tree *tree = &search->tree;
    const Class *class = &tree->problem->classes[c];
    const TreeClass *state = &tree->classes[c];
    const Packing *packing = &search->turn->packings->of[c];
    bool linear = sizing_is_linear(class->sizing);
    Ticks homeless = state->payload_left, smallest = class_smallest(tree->problem, class);
    for (const TreeGroup *group = &tree->groups[class->first], *end = group + state->group_count; group < end;
         group++) {
        Ticks room = room_at(search, class, group->node), size = class_group_size(class, group->payload);
        Ticks spare = ticks_min(class->capacity, sizing_fits(class->sizing, size + room)) - group->payload;
        homeless -= spare >= smallest ? spare : 0;
        for (int visit = 0; spare >= smallest && visit < class->visit_count; visit++)
            search->spare[tree_node(tree, class, group->node, visit)] += linear ? spare : room;
    }
    homeless = ticks_max(homeless, 0);
    Ticks groups =
        ticks_max(packing->least_groups - state->group_count, ticks_divide_up(homeless, class->capacity));
    search->groups_owed[c] = groups;
    return linear
               ? state->payload_left + groups * class->sizing->header
               : ticks_max(packing->least_load - state->load, sizing_least(class->sizing, homeless, groups));
}

static bool has_room(Exhaustive *search, int depth) {
    const Problem *problem = search->tree.problem;
    const TreeNode *nodes = search->tree.nodes;
    int node_count = problem->link_count * problem->node_count;
    for (int n = 0; n < node_count; n++) {
        int parent = nodes[n].parent;
        search->above[n] = parent == NONE ? 0 : search->above[parent] + nodes[parent].load;
        search->spare[n] = 0;
    }
    memset(search->slack, 0, (size_t)problem->link_count * sizeof *search->slack);
    for (int c = problem->levels[0].class_count; c < problem->class_count; c++) {
        const Class *class = &problem->classes[c];
        Ticks load = search->tree.classes[c].signals_left > 0 ? load_left(search, c) : 0;
        for (int visit = 0; load > 0 && visit < class->visit_count; visit++)
            search->slack[class->visits[visit].link] -= (double)load * problem->levels[class->level].span;
    }
    turn_spend(search->turn, 40 + 3 * node_count + 2 * problem->class_count + depth);
    for (int link = 0, n = 0; link < problem->link_count; link++) {
        double supply = 0;
        for (int end = n + problem->node_count; n < end; n++) {
            search->spare[n] += nodes[n].parent != NONE ? search->spare[nodes[n].parent] : 0;
            Ticks room = search->room - search->above[n] - nodes[n].load;
            if (nodes[n].child_count == 0 && room >= search->least_growth[depth])
                supply +=
                    (double)(room >= search->least_group[depth] ? room : ticks_min(room, search->spare[n]));
        }
        search->slack[link] += supply * (1 + 1e-10);
        if (search->slack[link] < 0)
            return false;
    }
    return true;
}

static void push_option(Exhaustive *search, int group, int node, Ticks room_left) {
    if (room_left < 0)
        return;
    if (search->option_count == search->option_capacity) {
        search->overflowed = true;
        return;
    }
    search->options[search->option_count] = (Option){group, node};
    search->ranks[search->option_count] = (Ranked){room_left, search->option_count};
    search->option_count++;
}

/* On the paper's link, a group beyond those that the slack already allows for costs a header more. */
static bool affords_group(const Exhaustive *search, int c) {
    const Problem *problem = search->tree.problem;
    const Class *class = &problem->classes[c];
    bool affords = true;
    for (int visit = 0;
         sizing_is_linear(class->sizing) && search->groups_owed[c] == 0 && visit < class->visit_count;
         visit++)
        affords &= search->slack[class->visits[visit].link] >=
                   (double)class->sizing->header * problem->levels[class->level].span;
    return affords;
}

static void push_options_at(Exhaustive *search, int signal, int node) {
    const Problem *problem = search->tree.problem;
    int c = problem->class_of[signal];
    const Class *class = &problem->classes[c];
    if (class_start(problem, class, node) != node)
        return;
    int fresh = class->first + search->tree.classes[c].group_count;
    Ticks room = room_at(search, class, node), size = problem->size[signal];
    bool all_fit = false;
    for (int g = class->first; g < fresh; g++) {
        Ticks payload = search->tree.groups[g].payload;
        if (search->tree.groups[g].node == node && payload + size <= class->capacity) {
            push_option(search, g, node,
                        room - class_group_size(class, payload + size) + class_group_size(class, payload));
            /* With steps, two small groups can be cheaper than one. */
            all_fit |= sizing_is_linear(class->sizing) &&
                       payload + search->tree.classes[c].payload_left <= class->capacity;
        }
    }
    if (!all_fit && affords_group(search, c))
        push_option(search, fresh, node, room - class_group_size(class, size));
}

/* Walks down the tree of the first link of the signal's route. */
static void push_options(Exhaustive *search, int signal, int index, int levels_down) {
    const Problem *problem = search->tree.problem;
    const TreeNode *nodes = search->tree.nodes;
    if (levels_down == 0) {
        push_options_at(search, signal,
                        index % problem->node_count -
                            problem->levels[problem->classes[problem->class_of[signal]].level].first_node);
        return;
    }
    /* Shifting a whole network in time changes nothing, so its first group may start first. */
    bool anchors = signal == search->order[0].index && !problem->pinned;
    for (int first = nodes[index].first_child, child = first;
         child < first + (anchors ? 1 : nodes[index].child_count); child++) {
        int twin = first;
        while (!print_equal(nodes[twin].print, nodes[child].print))
            twin++;
        search->turn->spent += twin - first;
        if (twin == child)
            push_options(search, signal, child, levels_down - 1);
    }
}

static void place(Exhaustive *search, int signal, Option option) {
    tree_place(&search->tree, signal, option.group, option.node);
    search->plan.group_of[signal] = search->tree.groups[option.group].id;
    search->plan.node_of[search->plan.group_of[signal]] = option.node;
}

/* False when the turn ended before all below was searched. */
static bool descend(Exhaustive *search, int depth) {
    const Problem *problem = search->tree.problem;
    if (tree_height(&search->tree) > search->room)
        return true;
    if (depth == search->count) {
        search->room = tree_height(&search->tree) - 1;
        turn_offer(search->turn, &search->plan);
        return true;
    }
    Print print = tree_print(&search->tree);
    print.high += (uint64_t)depth;
    Print *memory = &search->failed[print.low & search->failed_mask];
    if (print_equal(*memory, print) || !has_room(search, depth))
        return true;
    int signal = search->order[depth].index, first = search->option_count;
    const Class *class = &problem->classes[problem->class_of[signal]];
    push_options(search, signal, class->visits[0].link * problem->node_count, class->level);
    ranked_sort(search->ranks + first, search->option_count - first);
    bool searched = turn_goes_on(search->turn, 0) && !search->overflowed;
    for (int k = first; searched && k < search->option_count; k++) {
        Option option = search->options[search->ranks[k].index];
        place(search, signal, option);
        searched = descend(search, depth + 1);
        tree_unplace(&search->tree, signal, option.group);
    }
    search->option_count = first;
    *memory = print;
    return searched;
}

/* No order is best for every instance, so turns rotate: by the room that a signal takes in all, by that of
 * its class's largest group, and by its size. Within a class, each is by falling size. Pinned signals have no
 * choice. */
static void order_signals(Exhaustive *search) {
    const Problem *problem = search->tree.problem;
    int count = 0;
    for (int i = 0; i < problem->signal_count; i++) {
        const Class *class = &problem->classes[problem->class_of[i]];
        Ticks size = problem->size[i], span = problem->levels[class->level].span;
        Ticks keys[] = {size * span, class_group_size(class, class->capacity) * span, size};
        if (class->level > 0 && problem->pin[i] == NONE)
            search->order[count++] = (Ranked){keys[search->turn->number % COUNT_OF(keys)], i};
        else if (class->level > 0)
            place(search, i,
                  (Option){class->first + search->tree.classes[problem->class_of[i]].group_count,
                           problem->pin[i]});
    }
    ranked_sort(search->order, count);
    Ticks growth = INT64_MAX, group = INT64_MAX;
    for (int i = count - 1; i >= 0; i--) {
        const Class *class = &problem->classes[problem->class_of[search->order[i].index]];
        Ticks size = problem->size[search->order[i].index];
        search->least_growth[i] = growth = ticks_min(growth, sizing_is_linear(class->sizing) ? size : 0);
        search->least_group[i] = group = ticks_min(group, class_group_size(class, size));
    }
}

static bool prepare(Exhaustive *search) {
    const Problem *problem = search->turn->problem;
    Arena *arena = &search->turn->arena;
    int memories = 1024, nodes = problem->link_count * problem->node_count;
    while (memories < MOST_MEMORIES && memories < search->turn->budget / 128)
        memories *= 2;
    search->failed_mask = (uint64_t)memories - 1;
    search->failed = ARENA_ARRAY(arena, Print, memories);
    search->tree = tree_new(search->turn->packings, arena);
    search->plan = plan_new(problem, arena);
    search->order = ARENA_ARRAY(arena, Ranked, search->count);
    search->least_growth = ARENA_ARRAY(arena, Ticks, search->count);
    search->least_group = ARENA_ARRAY(arena, Ticks, search->count);
    search->option_capacity = search->count * (int)ticks_min(problem->signal_count + problem->interval_count,
                                                             1000000 / (search->count + 1));
    search->options = ARENA_ARRAY(arena, Option, search->option_capacity);
    search->ranks = ARENA_ARRAY(arena, Ranked, search->option_capacity);
    search->slack = ARENA_ARRAY(arena, double, problem->link_count);
    search->above = ARENA_ARRAY(arena, Ticks, nodes);
    search->spare = ARENA_ARRAY(arena, Ticks, nodes);
    search->groups_owed = ARENA_ARRAY(arena, Ticks, problem->class_count);
    if (arena->failed)
        return false;
    packings_copy(search->turn->packings, &search->plan);
    memset(search->plan.node_of, 0, (size_t)problem->signal_count * sizeof(int));
    order_signals(search);
    turn_spend(search->turn, 20 * (int64_t)(nodes + problem->signal_count));
    return true;
}

/* Climbs from the bound, where so little room is to spare that the search stays small even on a larger
 * instance. A schedule found on the way is improved until it is optimal. */
static void climb(Exhaustive *search) {
    Turn *turn = search->turn;
    for (Ticks stride = 1 + (turn_best(turn) - turn_bound(turn)) / 8;
         turn_bound(turn) < turn_best(turn) && turn_goes_on(turn, 0);
         stride = ticks_min(2 * stride, turn_best(turn))) {
        search->room = ticks_min(turn_bound(turn) + stride, turn_best(turn)) - 1;
        if (!descend(search, 0))
            break;
        turn_prove(turn, search->room + 1);
        /* What failed with less room may succeed with more. */
        memset(search->failed, 0, (search->failed_mask + 1) * sizeof *search->failed);
        turn_spend(turn, (int64_t)search->failed_mask / 4);
    }
}

Outcome exhaustive_search(Turn *turn) {
    const Problem *problem = turn->problem;
    Exhaustive search = {.turn = turn};
    for (int c = 0; c < problem->class_count; c++) {
        const Class *class = &problem->classes[c];
        if (class->level == 0 && packings_is_open(turn->packings, c))
            return TURN_IDLE;
        search.count += class->level > 0 ? class->count - class->pinned_count : 0;
    }
    if (problem->folded || search.count > MOST_SIGNALS ||
        problem->link_count * problem->node_count > MOST_NODES)
        return TURN_LAST;
    if (prepare(&search))
        climb(&search);
    return TURN_TAKEN;
}
