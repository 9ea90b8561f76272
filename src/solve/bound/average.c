/* Two bounds on Cmax. The root is in every row, so its least load adds to both.
 *
 * Average: the fullest row is at least the mean of the rows, and a tier's load is spread over its nodes.
 * Crowding: of the k * nodes + 1 largest items of a tier, some node has k + 1, at least the smallest k + 1.
 */
#include "solve/bound/bounds.h"

Ticks bound_tier_load(const Packings *packings, int level) {
    const Problem *problem = packings->problem;
    const Tier *tier = &problem->tiers[level];
    Ticks load = 0;
    for (int c = tier->first_class; c < tier->first_class + tier->class_count; c++)
        load += problem->classes[c].payload + problem->header * packings->least[c];
    return load;
}

static Ticks average(const Packings *packings) {
    const Problem *problem = packings->problem;
    Ticks below_root[MAX_LEVELS] = {0};
    for (int u = 1; u < problem->tier_count; u++)
        below_root[u] = bound_tier_load(packings, u);
    return instance_mean_load(problem->instance, below_root);
}

static Ticks crowding(const Packings *packings) {
    const Problem *problem = packings->problem;
    Ticks best = 0;
    for (int c = problem->tiers[0].class_count; c < problem->class_count; c++) {
        const Class *class = &problem->classes[c];
        int nodes = problem->tiers[class->level].nodes;
        for (int k = 0; k < 16 && k * nodes < class->count; k++) {
            Ticks payload = 0;
            for (int i = k * nodes - k; i <= k * nodes; i++)
                payload += problem->size[class->first + i];
            best = ticks_max(best, payload + problem->header * ticks_divide_up(payload, class->capacity));
        }
    }
    return best;
}

Ticks bound_cmax(const Packings *packings) {
    return bound_tier_load(packings, 0) + ticks_max(average(packings), crowding(packings));
}
