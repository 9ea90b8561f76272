/* Besides the rooms, this file finds the symmetry among them.
 *
 * On one link with harmonic periods, sibling subtrees can change places, so most partial schedules have many
 * equals. In a network the delays along the routes seem to spoil this. But each link may count its intervals
 * from a time of its own. If the second link of a route counts from one interval later than the first, a
 * group has the same node on both. Such offsets exist for all classes unless the routes close a ring. Then
 * the links together are one tree with a vector of rooms in each node, and siblings can change places again.
 */
#include "solve/search/rooms.h"

enum { NO_OFFSET = INT32_MIN };

/* The place of a link in the list, or NONE. */
static int place_of(const Limits *limits, int link) {
    for (int l = 0; l < limits->link_count; l++)
        if (limits->links[l] == link)
            return l;
    return NONE;
}

/* If one of the class's links has an offset, its other links get those that align it. True if any did. */
static bool spread_offsets(const Class *class, const Limits *limits, int *offset) {
    int lead = NO_OFFSET;
    bool spread = false;
    for (int pass = 0; pass < 2; pass++) {
        for (const Visit *visit = class->visits; visit < class->visits + class->visit_count; visit++) {
            int l = place_of(limits, visit->link);
            if (l != NONE && offset[l] != NO_OFFSET && lead == NO_OFFSET) {
                lead = offset[l] - visit->delay;
            } else if (l != NONE && offset[l] == NO_OFFSET && lead != NO_OFFSET) {
                offset[l] = lead + visit->delay;
                spread = true;
            }
        }
    }
    return spread;
}

/* The slowest classes have the first say, since they have the most nodes to be aligned in. */
static void choose_offsets(const Problem *problem, const Limits *limits, int *offset) {
    for (int l = 0; l < limits->link_count; l++)
        offset[l] = l == 0 ? 0 : NO_OFFSET;
    for (int l = 1; l < limits->link_count;) {
        bool spread = false;
        for (int c = problem->class_count - 1; c >= problem->levels[0].class_count; c--)
            spread |= spread_offsets(&problem->classes[c], limits, offset);
        if (!spread && offset[l] == NO_OFFSET)
            offset[l] = 0;
        while (l < limits->link_count && offset[l] != NO_OFFSET)
            l++;
    }
}

/* The node, counted over all levels, that an interval has on a link with this offset. */
static int node_on_link(const Problem *problem, const ProblemLevel *level, int interval, int offset) {
    int shifted = (interval - offset) % level->nodes;
    return level->first_node +
           problem->node_of_interval[level->first_node + shifted + (shifted < 0 ? level->nodes : 0)];
}

static Footprint footprint_of(const Problem *problem, const Class *class, const Limits *limits,
                              const int *offset, Arena *arena) {
    const ProblemLevel *level = &problem->levels[class->level];
    Footprint footprint = {.level = class->level, .aligned = class->choices == level->nodes};
    for (int v = 0; v < class->visit_count; v++)
        footprint.visit_count += place_of(limits, class->visits[v].link) != NONE;
    if (footprint.visit_count == 0)
        return footprint;
    footprint.link = ARENA_ARRAY(arena, int, footprint.visit_count *(1 + class->choices));
    if (!footprint.link)
        return footprint;
    footprint.node = footprint.link + footprint.visit_count;
    for (int v = 0, kept = 0; v < class->visit_count; v++) {
        int l = place_of(limits, class->visits[v].link);
        if (l == NONE)
            continue;
        for (int start = 0; start < class->choices; start++)
            footprint.node[start * footprint.visit_count + kept] =
                node_on_link(problem, level, start + class->visits[v].delay, offset[l]);
        footprint.aligned &= footprint.node[kept] == footprint.node[0];
        footprint.link[kept++] = l;
    }
    return footprint;
}

static Fingerprint rooms_of_node(const Rooms *rooms, int node) {
    Fingerprint print = {0};
    for (int l = 0; l < rooms->link_count; l++)
        fingerprint_add(&print, rooms->link_key[l], rooms->room[l * rooms->problem->node_count + node]);
    return print;
}

/* What a node is to its parent: its subtree, and by how much its rooms exceed the parent's. */
static Fingerprint fingerprint_as_child(const Rooms *rooms, int node, Fingerprint parent_rooms) {
    Fingerprint print = rooms_of_node(rooms, node);
    fingerprint_add(&print, parent_rooms, -1);
    fingerprint_add(&print, rooms->subtree[node], 1);
    return print;
}

/* `node` is counted within its level. */
static void fingerprint_subtree(Rooms *rooms, const ProblemLevel *level, int node) {
    int children = level->span / level[1].span, first = level[1].first_node + node * children;
    Fingerprint own = rooms_of_node(rooms, level->first_node + node), sum = {0};
    for (int child = first; child < first + children; child++)
        fingerprint_add(&sum, fingerprint_scramble(fingerprint_as_child(rooms, child, own)), 1);
    rooms->subtree[level->first_node + node] = sum;
    rooms->steps += children * (1 + rooms->link_count / 2);
}

/* `node` is counted within its level. */
static void take_from_link(Rooms *rooms, int link, const ProblemLevel *level, int node, Ticks size) {
    const Problem *problem = rooms->problem;
    Ticks *room = rooms->room + (ptrdiff_t)link * problem->node_count;
    fingerprint_add(&rooms->exact, rooms->node_key[link * problem->node_count + level->first_node + node],
                    size);
    for (const ProblemLevel *below = level; below < problem->levels + problem->level_count; below++) {
        int width = level->span / below->span;
        for (int k = below->first_node + node * width, end = k + width; k < end; k++)
            room[k] -= size;
        rooms->steps += 1 + width / 4;
    }
    for (; level > problem->levels; level--) {
        int children = level[-1].span / level->span;
        node /= children;
        Ticks least = INT64_MAX;
        for (int k = level->first_node + node * children, end = k + children; k < end; k++)
            least = ticks_min(least, room[k]);
        room[level[-1].first_node + node] = least;
        rooms->steps += 2 + children / 4;
    }
}

static void open_link(Rooms *rooms, const Limits *limits, int l, int offset) {
    const Problem *problem = rooms->problem;
    const ProblemLevel *leaves = &problem->levels[problem->level_count - 1];
    Fingerprint *key = rooms->node_key + (ptrdiff_t)l * problem->node_count;
    rooms->link_key[l] = fingerprint_mix((Fingerprint){5, 7}, (uint64_t)limits->links[l]);
    for (int n = 0; n < problem->node_count; n++)
        rooms->room[l * problem->node_count + n] = limits->target;
    for (int leaf = 0; leaf < leaves->nodes; leaf++)
        key[leaves->first_node + leaf] = fingerprint_mix(rooms->link_key[l], (uint64_t)leaf);
    for (const ProblemLevel *level = leaves; level > problem->levels; level--)
        for (int node = 0, children = level[-1].span / level->span; node < level->nodes; node++)
            fingerprint_add(&key[level[-1].first_node + node / children], key[level->first_node + node], 1);
    fingerprint_add(&rooms->exact, key[0], -limits->target);
    for (int leaf = 0; limits->excess && leaf < leaves->nodes; leaf++) {
        Ticks excess = limits->excess[limits->links[l] * leaves->nodes + leaf];
        int node =
            node_on_link(problem, leaves, problem->interval_of_node[leaves->first_node + leaf], offset);
        if (excess > 0)
            take_from_link(rooms, l, leaves, node - leaves->first_node, -excess);
    }
    rooms->steps += 6 * (int64_t)problem->node_count + problem->class_count;
}

Rooms rooms_new(const Problem *problem, const Limits *limits, Arena *arena) {
    int link_count = limits->link_count;
    Rooms rooms = {.problem = problem,
                   .link_count = link_count,
                   .footprints = ARENA_ARRAY(arena, Footprint, problem->class_count),
                   .room = ARENA_ARRAY(arena, Ticks, link_count * problem->node_count),
                   .link_key = ARENA_ARRAY(arena, Fingerprint, link_count),
                   .node_key = ARENA_ARRAY(arena, Fingerprint, link_count * problem->node_count),
                   .subtree = ARENA_ARRAY(arena, Fingerprint, problem->node_count),
                   .siblings = ARENA_ARRAY(arena, Fingerprint, problem->interval_count)};
    int *offset = ARENA_ARRAY(arena, int, link_count);
    if (arena->failed)
        return rooms;
    choose_offsets(problem, limits, offset);
    for (int c = 0; c < problem->class_count; c++) {
        const Class *class = &problem->classes[c];
        rooms.footprints[c] = footprint_of(problem, class, limits, offset, arena);
        rooms.steps += 10 + (int64_t) class->visit_count * link_count +
                       (int64_t)rooms.footprints[c].visit_count * class->choices;
    }
    for (int l = 0; l < link_count; l++)
        open_link(&rooms, limits, l, offset[l]);
    for (int u = problem->level_count - 2; u >= 0; u--)
        for (int node = 0; node < problem->levels[u].nodes; node++)
            fingerprint_subtree(&rooms, &problem->levels[u], node);
    return rooms;
}

void rooms_take(Rooms *rooms, const Footprint *footprint, int start, Ticks size) {
    const ProblemLevel *levels = rooms->problem->levels, *level = &levels[footprint->level];
    const int *node = footprint->node + (ptrdiff_t)start * footprint->visit_count;
    for (int v = 0; v < footprint->visit_count; v++)
        take_from_link(rooms, footprint->link[v], level, node[v] - level->first_node, size);
    /* Below the node all rooms fell alike, so only the fingerprints above it change. */
    for (const ProblemLevel *above = level; above-- > levels;)
        for (int v = 0; v < (footprint->aligned ? 1 : footprint->visit_count); v++)
            fingerprint_subtree(rooms, above, (node[v] - level->first_node) * level->span / above->span);
}

Fingerprint rooms_unordered(const Rooms *rooms) {
    return fingerprint_scramble(fingerprint_as_child(rooms, 0, (Fingerprint){0}));
}

void rooms_find_twins(Rooms *rooms, int level, bool *is_twin) {
    const ProblemLevel *levels = rooms->problem->levels;
    is_twin[0] = false;
    for (int u = 1; u <= level; u++) {
        int children = levels[u - 1].span / levels[u].span;
        /* Backwards, so that a parent's mark is read before a child's takes its place. */
        for (int parent = levels[u - 1].nodes - 1; parent >= 0; parent--) {
            bool inherited = is_twin[parent];
            for (int k = 0, node = parent * children; k < children; k++, node++) {
                is_twin[node] = inherited;
                if (inherited)
                    continue;
                rooms->siblings[k] =
                    fingerprint_as_child(rooms, levels[u].first_node + node, (Fingerprint){0});
                for (int earlier = 0; earlier < k && !is_twin[node]; earlier++, rooms->steps++)
                    is_twin[node] = fingerprint_equal(rooms->siblings[earlier], rooms->siblings[k]);
            }
        }
        rooms->steps += levels[u].nodes;
    }
}
