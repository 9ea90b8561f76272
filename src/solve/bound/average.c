/* Two bounds on Cmax. The root is in every interval, so its least load adds to both.
 *
 * Average: the fullest interval is at least the mean of the intervals, and a level's load is spread over its
 * nodes. Crowding: of the k * nodes + 1 largest signals of a level, some node has k + 1, at least the
 * smallest k + 1.
 */
#include "solve/bound/bounds.h"

Ticks bound_level_load(const Packings *packings, int level) {
    const Problem *problem = packings->problem;
    const ProblemLevel *here = &problem->levels[level];
    Ticks load = 0;
    for (int c = here->first_class; c < here->first_class + here->class_count; c++)
        load += problem->classes[c].payload + problem->header * packings->least[c];
    return load;
}

static Ticks average(const Packings *packings) {
    const Problem *problem = packings->problem;
    Ticks below_root[MAX_LEVELS] = {0};
    for (int u = 1; u < problem->level_count; u++)
        below_root[u] = bound_level_load(packings, u);
    return instance_mean_load(problem->instance, below_root);
}

static Ticks crowding(const Packings *packings) {
    const Problem *problem = packings->problem;
    Ticks best = 0;
    for (int c = problem->levels[0].class_count; c < problem->class_count; c++) {
        const Class *class = &problem->classes[c];
        int nodes = problem->levels[class->level].nodes;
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
    return bound_level_load(packings, 0) + ticks_max(average(packings), crowding(packings));
}
