/* Bin-packing bounds on the groups of one class.
 *
 * By volume (Martello and Toth's L2): for a size k up to half the capacity, a signal that leaves less than k
 * free shares its group with no signal of k or more, so it counts as a whole group; the other signals of k or
 * more need their volume. By number: if only m of the j largest signals fit one group, they need j / m
 * groups.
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

int bound_groups(const Problem *problem, const Class *class) {
    const Ticks *size = problem->size + class->first;
    return (int)ticks_max(by_volume(size, class->count, class->capacity),
                          by_number(size, class->count, class->capacity));
}
