/* The lower bounds that take no search. bounds.h explains the words. They are the only ones here that work on
 * a tied problem itself, where the others work on a relaxation for each link. There are two steps: what each
 * class needs in any schedule, and what that means for Cmax. Other strategies later raise the needs of the
 * classes, and then repeat the second step.
 *
 * What a class needs. This is bin packing, where a group holds a payload of at most C.
 *
 * - Martello and Toth's bound L2. Choose a size t <= C/2. A signal larger than C - t shares its group with no
 *   signal of t or more, so each such signal takes a group of its own. The signals from t up to C - t must go
 *   into other groups, and need at least their payload / C of them. With C = 10 and the signals 7, 7, 4, 4,
 *   4, the choice t = 4 gives 2 + 12/10, so 4 groups, where the payload alone gives 3.
 * - Kept groups never merge or shrink, and the payload for which they have no space needs new groups.
 *
 * sizing_least(payload, n) is a lower bound on the load of n or more groups that carry the payload, and never
 * falls when either rises. packings_prove uses it to turn a least number of groups into a least load.
 *
 * The fullest interval of a link. Each of these holds for every schedule, so the highest is taken.
 *
 * - The mean. A group of a level with n nodes lies in 1/n of the intervals, once for each of its visits to
 *   the link. So the mean load is at least the sum of least load / n over all visits of all classes, and Cmax
 *   is at least the mean. A load of 5 at the root and of 18 in a level of two nodes give Cmax >= 5 + 9.
 * - Crowding. Let a class have n nodes to choose from, and take its k * n + 1 largest signals. Some node has
 *   k + 1 of them, and so has at least the payload of the k + 1 smallest that were taken. With two nodes and
 *   the signals 9, 8 and 7, some node has a payload of at least 8 + 7. For k = 0, some node has a group with
 *   the largest signal. The root is in every interval, so its least load comes on top.
 * - Kept groups stay where they are and never shrink, so no path is lighter than the kept groups on it. Here
 *   too the root comes on top. */
#include "solve/bound/bounds.h"

/* Crowding tries each k below this, which keeps it quick. It matters most where a node has few signals. */
enum { MOST_CROWDED = 16 };

/* What is known of the loads on one link. */
typedef struct {
    Ticks root;
    /* The mean load is whole + rest / intervals, which is exact and cannot overflow. */
    Ticks whole;
    Ticks rest;
    Ticks crowded; /* some interval has this much below the root */
} LinkLoad;

/* The bound L2. The sizes are in falling order, and t is each of them up to half the capacity in turn. */
static Ticks by_volume(const Ticks *size, int count, Ticks capacity) {
    int alone = 0;
    for (; alone < count && 2 * size[alone] > capacity; alone++)
        continue;
    Ticks best = alone, volume = 0;
    for (int i = alone; i < count; i++) {
        volume += size[i];
        while (alone > 0 && size[alone - 1] + size[i] <= capacity)
            volume += size[--alone];
        best = ticks_max(best, alone + ticks_divide_up(volume, capacity));
    }
    return best;
}

/* The kept groups as they are, and new groups for what would not fit even if each were filled up. */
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
        Ticks groups = by_volume(problem->size + class->first, class->count, class->capacity);
        packings_prove(packings, c, (int)ticks_max(groups, class->pinned_count),
                       load_with_kept(problem, class));
    }
}

Ticks bound_level_load(const Packings *packings, int level) {
    const ProblemLevel *here = &packings->problem->levels[level];
    Ticks load = 0;
    for (int c = here->first_class; c < here->first_class + here->class_count; c++)
        load += packings->of[c].least_load;
    return load;
}

static Ticks crowding(const Problem *problem, const Class *class) {
    Ticks best = 0;
    for (int k = 0, nodes = class->choices; k < MOST_CROWDED && k * nodes < class->count; k++) {
        Ticks payload = 0;
        for (int i = k * nodes - k; i <= k * nodes; i++)
            payload += problem->size[class->first + i];
        best =
            ticks_max(best, sizing_least(class->sizing, payload, ticks_divide_up(payload, class->capacity)));
    }
    return ticks_max(best, class_group_size(class, problem->size[class->first]));
}

/* `load` is by link and node. Signals are in the order of their levels, so a node's ancestors are complete
 * when it is reached. A problem with kept groups has no folded class. */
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
        /* A folded class is placed more often than it is sent, so to count it here would overstate the
         * load. */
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
