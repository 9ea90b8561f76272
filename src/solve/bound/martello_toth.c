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
