/* Why each form is valid.
 *
 * Plain. The root is in every interval, so its least load comes off the target. A level's classes are merged,
 * since groups of the classes are also groups of the bundle. Large numbers are counted in cells, each group
 * rounded down: an interval that fits still fits, and the header is shortened by the most that rounding takes
 * from a group.
 *
 * Pooled. Write a node's load as n longest groups less a shortfall. With its number of groups known, a
 * level's shortfalls add up to a known D. Hand the n groups to the leaves below, and add D to every
 * interval's room: the node is left with one signal of size D less its shortfall, and no interval has
 * changed. */
#include "solve/bound/relaxation.h"

#include "solve/bound/bounds.h"

static Ticks widest_class(const Problem *problem, const ProblemLevel *level) {
    Ticks widest = 1;
    for (int c = level->first_class; c < level->first_class + level->class_count; c++)
        widest = ticks_max(widest, problem->classes[c].capacity);
    return widest;
}

static void bundle_level(Relaxation *relaxation, const Packings *packings, bool known, int level) {
    const Problem *problem = relaxation->problem;
    const ProblemLevel *here = &problem->levels[level];
    Bundle *bundle = &relaxation->bundles[level];
    Ticks cell = relaxation->cell, widest = widest_class(problem, here), smallest = widest;
    bundle->least = bundle->most = -(Ticks)bundle->set_aside * here->nodes;
    bundle->payload = bundle->least * widest;
    for (int c = here->first_class; c < here->first_class + here->class_count; c++) {
        smallest = ticks_min(smallest, class_smallest(problem, &problem->classes[c]));
        bundle->payload += problem->classes[c].payload;
        bundle->least += known ? packings->of[c].groups : packings->of[c].least_groups;
        bundle->most += problem->classes[c].count;
    }
    bundle->payload = ticks_divide_up(bundle->payload, cell);
    bundle->header = (int)ticks_min((problem->classes[0].sizing->header - cell + 1) / cell, MOST_CELLS);
    bundle->shortest = (int)ticks_min((problem->classes[0].sizing->header + smallest) / cell, MOST_CELLS + 1);
    bundle->longest = (int)ticks_min((problem->classes[0].sizing->header + widest) / cell, MOST_CELLS + 1);
    bundle->most_room = relaxation->bundles[0].most_room;
}

static bool bundle_levels(Relaxation *relaxation, const Packings *packings, bool known, Ticks room) {
    const Problem *problem = relaxation->problem;
    relaxation->cell = ticks_max(1, ticks_divide_up(room, MOST_CELLS / 2));
    if (room < 0 || problem->level_count == 1 ||
        2 * relaxation->cell - 1 > problem->classes[0].sizing->header)
        return false;
    relaxation->bundles[0].least_room = relaxation->bundles[0].most_room = (int)(room / relaxation->cell);
    for (int u = 1; u < problem->level_count; u++)
        bundle_level(relaxation, packings, known, u);
    return true;
}

bool relaxation_plain(Relaxation *relaxation, const Packings *packings, Ticks target) {
    *relaxation = (Relaxation){.problem = packings->problem};
    return bundle_levels(relaxation, packings, false, target - bound_level_load(packings, 0));
}

bool relaxation_pooled(Relaxation *pooled, const Relaxation *plain, const Ticks *groups) {
    const Problem *problem = plain->problem;
    *pooled = *plain;
    Bundle *leaves = &pooled->bundles[problem->level_count - 1];
    for (int u = 1; u + 1 < problem->level_count; u++)
        leaves->longest = (int)ticks_max(leaves->longest, plain->bundles[u].longest);
    Ticks capacity = leaves->longest - leaves->header, room = plain->bundles[0].most_room;
    for (int u = problem->level_count - 2; u > 0; u--) {
        Ticks shortfall = groups[u] * capacity - plain->bundles[u].payload,
              handed = groups[u] * problem->levels[u].span;
        if (shortfall < 0 || room + shortfall > MOST_CELLS)
            return false;
        int nodes = problem->levels[u].nodes;
        pooled->bundles[u] = (Bundle){.shortest = 1,
                                      .longest = (int)ticks_max(shortfall, 1),
                                      .single = true,
                                      .payload = shortfall * (nodes - 1),
                                      .most = nodes,
                                      .least_room = (int)room};
        room += shortfall;
        leaves->payload += handed * capacity;
        leaves->least += handed;
        leaves->most += handed;
    }
    for (int u = 0; u < problem->level_count; u++)
        pooled->bundles[u].most_room = (int)room;
    pooled->bundles[0].least_room = (int)room;
    return true;
}

static double mean_load(const Relaxation *relaxation, int level) {
    const Bundle *bundle = &relaxation->bundles[level];
    return (double)(bundle->payload + bundle->least * bundle->header) /
           relaxation->problem->levels[level].nodes;
}

bool relaxation_narrowed(Relaxation *relaxation, const Packings *packings, Ticks target, double band) {
    const Problem *problem = packings->problem;
    *relaxation = (Relaxation){.problem = problem};
    Ticks room = target - bound_level_load(packings, 0), longest = 0;
    /* A level with many full groups loses little if each node is given most of its share beforehand. */
    for (int u = 1; u < problem->level_count; u++) {
        const ProblemLevel *level = &problem->levels[u];
        Ticks widest = widest_class(problem, level), full = 0;
        for (int c = level->first_class; c < level->first_class + level->class_count; c++)
            full += problem->classes[c].payload / widest;
        relaxation->bundles[u].set_aside = (int)ticks_max(0, full / level->nodes - 1);
        room -= relaxation->bundles[u].set_aside * (problem->classes[0].sizing->header + widest);
        longest = ticks_max(longest, problem->classes[0].sizing->header + widest);
    }
    if (!bundle_levels(relaxation, packings, true, room))
        return false;
    double usual = relaxation->bundles[0].most_room,
           reach = band * (double)longest / (double)relaxation->cell;
    for (int u = 1; u + 1 < problem->level_count; u++) {
        Bundle *bundle = &relaxation->bundles[u];
        usual -= mean_load(relaxation, u);
        bundle->least_room = (int)ticks_max(0, (Ticks)(usual - reach));
        bundle->most_room = (int)ticks_max(0, ticks_min(bundle->most_room, (Ticks)(usual + reach)));
    }
    Bundle *leaves = &relaxation->bundles[problem->level_count - 1];
    leaves->most_room = leaves[-1].most_room;
    return true;
}

double relaxation_slack(const Relaxation *relaxation) {
    double slack = relaxation->bundles[0].most_room;
    for (int u = 1; u < relaxation->problem->level_count; u++)
        slack -= mean_load(relaxation, u);
    return slack * relaxation->problem->interval_count;
}

bool relaxation_applies(const Problem *problem) {
    bool plain = problem->link_count == 1;
    for (int c = 0; c < problem->class_count; c++)
        plain &= sizing_is_linear(problem->classes[c].sizing) && !problem->classes[c].headerless;
    for (int u = 0; u < problem->level_count; u++)
        plain &= problem->levels[u].class_count > 0;
    return plain;
}
