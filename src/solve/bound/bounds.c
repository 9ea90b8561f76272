/* Bin-packing bounds on the groups of one class.
 *
 * By volume (Martello and Toth's L2): for a size k up to half the capacity, a signal that leaves less than k
 * free shares its group with no signal of k or more, so it counts as a whole group; the other signals of k or
 * more need their volume. By number: if only m of the j largest signals fit one group, they need j / m
 * groups. Kept groups never merge or shrink, and what they have no room for needs new groups.
 */
#include "solve/bound/bounds.h"

static Ticks by_volume(const Ticks *size, int count, Ticks capacity) {
    Ticks best = 0, volume = 0;
    int alone = 0;
    for (; alone < count && 2 * size[alone] > capacity; alone++)
        continue;
    for (int i = alone; i < count; i++) {
        volume += size[i];
        while (alone > 0 && size[alone - 1] + size[i] <= capacity)
            volume += size[--alone];
        best = ticks_max(best, alone + ticks_divide_up(volume, capacity));
    }
    return best;
}

static Ticks by_number(const Ticks *size, int count, Ticks capacity) {
    Ticks best = 0, smallest_sum = 0;
    for (int j = 0, from = 0; j < count; j++) {
        smallest_sum += size[j];
        while (smallest_sum > capacity)
            smallest_sum -= size[from++];
        best = ticks_max(best, ticks_divide_up(j + 1, ticks_max(1, j + 1 - from)));
    }
    return best;
}

static Ticks load_with_kept(const Problem *problem, const Class *class) {
    Ticks load = 0, homeless = class->payload;
    for (int i = class->first; i < class->first + class->count; i++) {
        load += problem->pin[i] != NONE ? class_group_size(class, problem->size[i]) : 0;
        homeless -= problem->pin[i] != NONE ? class->capacity : 0;
        homeless = ticks_max(homeless, 0);
    }
    return load + sizing_least(class->sizing, homeless, 0);
}

void bound_classes(Packings *packings) {
    const Problem *problem = packings->problem;
    for (int c = 0; c < problem->class_count; c++) {
        const Class *class = &problem->classes[c];
        const Ticks *size = problem->size + class->first;
        Ticks groups = ticks_max(by_volume(size, class->count, class->capacity),
                                 by_number(size, class->count, class->capacity));
        packings_prove(packings, c, (int)ticks_max(groups, class->pinned_count),
                       load_with_kept(problem, class));
    }
}

/* Three bounds on the fullest interval of each link. The root is in every interval, so its least load adds to
 * all.
 *
 * Average: the fullest interval is at least the mean of the intervals, and a level's load is spread over its
 * nodes. Crowding: of the k * nodes + 1 largest signals of a class, some node has k + 1, at least the
 * smallest k + 1. Kept groups: they stay where they are, and never shrink. */

typedef struct {
    Ticks root;
    /* The mean load is whole + rest / intervals, which is exact and cannot overflow. */
    Ticks whole;
    Ticks rest;
    Ticks crowded;
} LinkLoad;

Ticks bound_level_load(const Packings *packings, int level) {
    const ProblemLevel *here = &packings->problem->levels[level];
    Ticks load = 0;
    for (int c = here->first_class; c < here->first_class + here->class_count; c++)
        load += packings->of[c].least_load;
    return load;
}

static Ticks crowding(const Problem *problem, const Class *class) {
    Ticks best = 0;
    for (int k = 0, nodes = class->choices; k < 16 && k * nodes < class->count; k++) {
        Ticks payload = 0;
        for (int i = k * nodes - k; i <= k * nodes; i++)
            payload += problem->size[class->first + i];
        best =
            ticks_max(best, sizing_least(class->sizing, payload, ticks_divide_up(payload, class->capacity)));
    }
    return ticks_max(best, class_group_size(class, problem->size[class->first]));
}

/* Signals are in the order of their levels, so a node's ancestors are complete when it is reached. */
static void crowd_with_kept(const Problem *problem, LinkLoad *links, Ticks *load) {
    for (int i = 0; i < problem->signal_count; i++) {
        const Class *class = &problem->classes[problem->class_of[i]];
        const ProblemLevel *level = &problem->levels[class->level];
        for (int visit = 0; class->level > 0 && problem->pin[i] != NONE && visit < class->visit_count;
             visit++) {
            int link = class->visits[visit].link,
                node = class_node_at(problem, class, problem->pin[i], visit);
            Ticks *own = load + (ptrdiff_t)link * problem->node_count, path = 0;
            own[level->first_node + node] += class_group_size(class, problem->size[i]);
            for (const ProblemLevel *above = &problem->levels[1]; above <= level; above++)
                path += own[above->first_node + node * level->span / above->span];
            links[link].crowded = ticks_max(links[link].crowded, path);
        }
    }
}

static void gather_loads(const Packings *packings, LinkLoad *links) {
    const Problem *problem = packings->problem;
    for (int c = 0; c < problem->class_count; c++) {
        const Class *class = &problem->classes[c];
        const ProblemLevel *level = &problem->levels[class->level];
        /* A folded class reserves more room than it needs, so it is left out. */
        if (class_is_folded(problem, class))
            continue;
        Ticks load = packings->of[c].least_load, crowded = class->level > 0 ? crowding(problem, class) : 0;
        for (int visit = 0; visit < class->visit_count; visit++) {
            LinkLoad *link = &links[class->visits[visit].link];
            link->root += class->level == 0 ? load : 0;
            link->whole += load / level->nodes;
            link->rest += load % level->nodes * level->span;
            link->crowded = ticks_max(link->crowded, crowded);
        }
    }
}

Ticks bound_cmax(const Packings *packings, Ticks *by_link) {
    const Problem *problem = packings->problem;
    Arena arena = {0};
    LinkLoad *links = ARENA_ARRAY(&arena, LinkLoad, problem->link_count);
    Ticks *kept_load =
        ARENA_ARRAY(&arena, Ticks, problem->pinned ? problem->link_count * problem->node_count : 0);
    if (!arena.failed)
        gather_loads(packings, links);
    if (!arena.failed && problem->pinned)
        crowd_with_kept(problem, links, kept_load);
    Ticks largest = 0;
    for (int link = 0; !arena.failed && link < problem->link_count; link++) {
        const LinkLoad *load = &links[link];
        Ticks mean = load->whole + ticks_divide_up(load->rest, problem->interval_count);
        Ticks bound = ticks_max(mean, load->root + load->crowded);
        largest = ticks_max(largest, bound);
        if (by_link)
            by_link[link] = bound;
    }
    arena_free(&arena);
    return largest;
}
