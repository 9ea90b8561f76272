/* The families and constraints by which a class enters the fluid relaxation, and why a schedule obeys them.
 * relaxation.h explains the relaxation. Let the class have the payload P, and groups that hold at most C. Let
 * it be proven that it needs at least n groups, and a load of at least L.
 *
 * The form of a schedule. Two changes are made first, and neither raises any load. In a headerless class each
 * signal becomes a group of its own, so that C is its largest signal and n its number of signals. And the
 * groups of a class in one node are merged if the whole class fits into one group, at most one of its groups
 * is kept, and merging two groups never costs load.
 *
 * The constraints. The class is either a fluid or listed. A fluid has one family, with a group of every size
 * that its header and frames allow. Such a group is credited with the most payload that its size can hold.
 * For a listed class, every set of its signals that fits into one group is a segment of one size. As sums
 * over all the groups g of the class, the constraints are:
 *
 *     payload   sum of (the payload that g is credited with) >= P                    for a fluid
 *     signals   sum of (g's signals of size s) >= the class's signals of size s      if listed, for each s
 *     load      sum of (the size of g) >= L                          for a fluid with frames and n > 1
 *     number    sum of w(g) >= n                                                     for both
 *
 * The first three hold by their definitions. So would the last with w(g) = 1, but it can be made stronger. If
 * g is so small that the rest of the payload still needs n groups, then a schedule with g has at least n + 1.
 * Such a group gets w(g) = n / (n + 1), and all others get 1. If a schedule has no such group, the sum is at
 * least n. If it has one, the sum has n + 1 or more terms of at least n / (n + 1). Crediting g with more than
 * its real payload can only raise w(g).
 *
 * Example. With P = 10 and C = 8, n is 2. A group with a payload of 1 leaves 9, which needs two more groups,
 * so it counts as 2/3. The payloads 8 and 2 supply 1 + 1, and 8, 1 and 1 supply 1 + 2/3 + 2/3. For n = 1,
 * every group but the whole class counts as 1/2, so a class that is split has to pay for two headers.
 *
 * Two roundings make a fluid's constraints stronger. If all its credited payloads are multiples of some
 * number, so is their sum, and P is rounded up to such a multiple. If it is left with a single possible
 * group, each constraint asks for some number of that group, and the highest is rounded up to a whole number.
 *
 * Groups that are left out. The target lets the class exceed L by only some spare load, which variants.c
 * works out. No schedule that meets the target has any of these:
 *
 * - a group larger than the room that the level above can leave;
 * - a group whose size, with the least load of the remaining payload, exceeds L by more than the spare load;
 * - a payload that no set of the class's signals adds up to, which for a fluid is tested only in fine detail.
 *
 * Groups in one node. After the merging above a class has at most one. Without it, it has no more than the
 * spare load can pay for. A fluid's family gets this limit, and so does the single family of a listed class
 * where the limit is 1. Any other listed class has a family for each size of signal, with the groups whose
 * largest signal has that size, and a node cannot have more of those than there are such signals. A limit
 * above MOST_COPIES is dropped, which only allows more.
 *
 * Cells. Where a cell is more than one unit, sizes are rounded down to cells, so the groups that fit into an
 * interval still fit into its pattern. A size in cells then stands for several payloads. It supplies as much
 * as the largest of them, and is left out only if the smallest size would be too dear with the largest
 * payload. */
#include "solve/bound/relaxation.h"

#include <math.h>

/* From DETAIL_COARSE on, a class is listed if it has at most FEW_IN_A_GROUP signals for each of its n groups.
 * In DETAIL_FINE it is also listed if it has at most FEW_IN_A_CLASS signals in all. */
enum { FEW_IN_A_GROUP = 3, FEW_IN_A_CLASS = 6 };
/* It stays a fluid if it has more sizes of signal, or more possible groups, than this. */
enum { MOST_KINDS = 32, MOST_GROUPS_LISTED = 400 };
/* Each group that a family may have in a pattern costs the pricing one more pass, unless there is no
 * limit. */
enum { MOST_COPIES = 2 };
/* With more frames than this, merging is not examined, and so is not assumed to be free. */
enum { MOST_FRAMES_EXAMINED = 256 };
/* The work of looking at one possible group. */
enum { STEPS_PER_LINEAR_GROUP = 10, STEPS_PER_GROUP = 30 };

/* Adds one class or fluid to a relaxation. */
typedef struct {
    Relaxation *relaxation;
    Fluid fluid;
    Ticks spare;
    Family *family; /* the one that gets the next segment */
    /* The indices of its constraints; each may be NONE. */
    int number;
    int load;
    int payload;
    bool full; /* some limit on the size of the relaxation was passed */
} Adder;

/* The distinct sizes of a class's signals, largest first, and the group that is being listed. */
typedef struct {
    int count;
    Ticks size[MOST_KINDS];
    int signals[MOST_KINDS];
    int constraint[MOST_KINDS];
    int taken[MOST_KINDS];
    int most_signals; /* in one group */
    int last_segment; /* that the listing may use */
} Kinds;

int relaxation_longest(const Relaxation *relaxation) {
    Ticks longest = 1;
    for (int s = 0; s < relaxation->segment_count; s++)
        longest = ticks_max(longest, relaxation->segments[s].longest);
    return (int)longest;
}

Fluid fluid_of_level(const Packings *packings, int level) {
    const Problem *problem = packings->problem;
    const ProblemLevel *here = &problem->levels[level];
    Fluid fluid = {.level = level, .class = NONE, .smallest = INT64_MAX};
    for (int c = here->first_class; c < here->first_class + here->class_count; c++) {
        const Class *class = &problem->classes[c];
        if (class->headerless)
            continue;
        /* All classes with headers have the same hs and frames, but periods that share a level may differ in
         * their limit on a group. The sizing with the highest limit serves for all. */
        if (!fluid.sizing || class->sizing->room > fluid.sizing->room)
            fluid.sizing = class->sizing;
        fluid.payload += class->payload;
        fluid.smallest = ticks_min(fluid.smallest, class_smallest(problem, class));
        fluid.capacity = ticks_max(fluid.capacity, class->capacity);
        fluid.groups += packings->of[c].least_groups;
        fluid.load += packings->of[c].least_load;
    }
    return fluid;
}

/* Groups cost nothing in a headerless class, so each of its signals may as well be a group of its own. */
static Fluid fluid_of_class(const Packings *packings, int c) {
    const Problem *problem = packings->problem;
    const Class *class = &problem->classes[c];
    return (Fluid){.level = class->level,
                   .class = c,
                   .sizing = class->sizing,
                   .payload = class->payload,
                   .smallest = class_smallest(problem, class),
                   .capacity = class->headerless ? problem->size[class->first] : class->capacity,
                   .groups = class->headerless ? class->count : packings->of[c].least_groups,
                   .load = packings->of[c].least_load};
}

static Adder adder_new(Relaxation *relaxation, Fluid fluid, Ticks spare) {
    return (Adder){relaxation, fluid, spare, .number = NONE, .load = NONE, .payload = NONE};
}

/* Supplying one unit of `amount` takes about so many `units` of room. */
static int add_constraint(Adder *adder, Ticks amount, double units, bool part_of_load) {
    Relaxation *relaxation = adder->relaxation;
    adder->full |= relaxation->constraint_count == MOST_CONSTRAINTS;
    if (adder->full)
        return NONE;
    relaxation->constraints[relaxation->constraint_count] =
        (Constraint){adder->fluid.level, (double)amount, units / (double)relaxation->cell, part_of_load};
    return relaxation->constraint_count++;
}

static void add_number_constraint(Adder *adder) {
    const Sizing *sizing = adder->fluid.sizing;
    if (adder->fluid.groups > 0)
        adder->number = add_constraint(adder, adder->fluid.groups, (double)ticks_max(sizing->header, 1),
                                       sizing_is_linear(sizing) && sizing->header > 0);
}

/* About the room that a unit of payload takes. */
static double payload_rate(const Fluid *fluid) {
    return sizing_is_linear(fluid->sizing) ? 1 : (double)fluid->load / (double)fluid->payload;
}

static bool open_family(Adder *adder, int copies) {
    Relaxation *relaxation = adder->relaxation;
    adder->full |= relaxation->family_count == MOST_FAMILIES;
    if (adder->full)
        return false;
    adder->family = &relaxation->families[relaxation->family_count++];
    *adder->family = (Family){adder->fluid.level, adder->fluid.class,
                              copies <= MOST_COPIES ? copies : ANY_NUMBER, relaxation->segment_count, 0};
    return true;
}

static void add_coefficient(Segment *segment, int constraint, double supplied) {
    if (constraint != NONE)
        segment->coefficients[segment->coefficient_count++] = (Coefficient){constraint, supplied, 0};
}

/* A segment of just one size, for a group with this size and payload. Where several classes are one fluid,
 * w(g) would hardly ever be below 1, so it is taken as 1. */
static Segment segment_of_group(const Adder *adder, Ticks size, Ticks payload) {
    const Fluid *fluid = &adder->fluid;
    int cells = (int)(size / adder->relaxation->cell);
    bool forces_more =
        fluid->class != NONE && ticks_divide_up(fluid->payload - payload, fluid->capacity) >= fluid->groups;
    Segment group = {(int)(adder->family - adder->relaxation->families), cells, .longest = cells};
    add_coefficient(&group, adder->number,
                    forces_more ? (double)fluid->groups / (double)(fluid->groups + 1) : 1);
    add_coefficient(&group, adder->load, (double)size);
    add_coefficient(&group, adder->payload, (double)payload);
    return group;
}

/* Whether the group is one cell longer than the segment's longest, and lies on the line of each
 * coefficient. */
static bool continues(const Segment *segment, const Segment *group) {
    bool in_line = segment->longest + 1 == group->shortest;
    for (int k = 0; in_line && segment->shortest < segment->longest && k < group->coefficient_count; k++)
        in_line = group->coefficients[k].first - segment->coefficients[k].first ==
                  segment->coefficients[k].slope * (group->shortest - segment->shortest);
    return in_line;
}

static void add_segment(Adder *adder, const Segment *segment) {
    Relaxation *relaxation = adder->relaxation;
    adder->full |= relaxation->segment_count == MOST_SEGMENTS;
    if (!adder->full) {
        relaxation->segments[relaxation->segment_count++] = *segment;
        adder->family->segment_count++;
    }
}

/* Only for a fluid, whose groups all supply the same constraints. */
static void extend_or_add_segment(Adder *adder, const Segment *group) {
    Relaxation *relaxation = adder->relaxation;
    Segment *last =
        adder->family->segment_count > 0 ? &relaxation->segments[relaxation->segment_count - 1] : NULL;
    if (!last || !continues(last, group)) {
        add_segment(adder, group);
        return;
    }
    for (int k = 0; last->longest == last->shortest && k < last->coefficient_count; k++)
        last->coefficients[k].slope = group->coefficients[k].first - last->coefficients[k].first;
    last->longest++;
}

/* Whether the level above may leave room for a group of this size. */
static bool may_fit(const Adder *adder, Ticks size) {
    return size / adder->relaxation->cell <= adder->relaxation->levels[adder->fluid.level - 1].most_room;
}

/* Whether the class can have this group and stay within its spare load. Nothing is known of the spare load of
 * several classes as one, and without a header no choice of groups changes the load. */
static bool is_affordable(const Adder *adder, Ticks size, Ticks payload) {
    const Fluid *fluid = &adder->fluid;
    if (fluid->class == NONE || fluid->sizing->header == 0)
        return true;
    Ticks rest = fluid->payload - payload;
    Ticks other_groups = ticks_max(fluid->groups - 1, ticks_divide_up(rest, fluid->capacity));
    return size + sizing_least(fluid->sizing, rest, other_groups) - fluid->load <= adder->spare;
}

/* Whether one group is always at most as large as two that share its payload. It is enough to try the least
 * payload of each frame: more payload in that frame leaves the one group as it is, and cannot make the two
 * smaller. sizing_top gives the most payload of a frame. */
static bool merging_is_free(const Fluid *fluid) {
    const Sizing *sizing = fluid->sizing;
    int frames = 0;
    for (Ticks low = 1; !sizing_is_linear(sizing) && low <= fluid->payload; low = sizing_top(sizing, low) + 1)
        if (++frames > MOST_FRAMES_EXAMINED || sizing_least(sizing, low, 2) < sizing_size(sizing, low))
            return false;
    return true;
}

/* The most groups that the class has in one node. It stops counting once that is above MOST_COPIES. */
static int most_in_a_node(const Adder *adder, const Class *class) {
    const Fluid *fluid = &adder->fluid;
    if (class->headerless)
        return class->count;
    if (class->payload <= class->capacity && class->pinned_count <= 1 && merging_is_free(fluid))
        return 1;
    int copies = 1;
    while (copies <= MOST_COPIES && copies < class->count &&
           sizing_least(fluid->sizing, fluid->payload, copies + 1) - fluid->load <= adder->spare)
        copies++;
    return copies;
}

/* Adds a fluid's family and constraints. `sums`, unless it is NULL, has the payloads that a group can
 * have. */
static void add_fluid(Adder *adder, int copies, const uint64_t *sums) {
    const Fluid *fluid = &adder->fluid;
    const Sizing *sizing = fluid->sizing;
    bool linear = sizing_is_linear(sizing);
    Ticks cell = adder->relaxation->cell, divisor = 0;
    open_family(adder, copies);
    add_number_constraint(adder);
    /* With linear sizes the load follows from the number and the payload, and with one group it nearly
     * does. */
    if (!linear && fluid->groups > 1)
        adder->load = add_constraint(adder, fluid->load, 1, true);
    adder->payload = add_constraint(adder, fluid->payload, payload_rate(fluid), linear);
    /* The payloads from `low` to `high` give the same size in cells. */
    for (Ticks low = fluid->smallest, high; low <= fluid->capacity && !adder->full; low = high + 1) {
        Ticks size = sizing_size(sizing, low);
        adder->relaxation->steps += linear ? STEPS_PER_LINEAR_GROUP : STEPS_PER_GROUP;
        if (!may_fit(adder, size))
            break;
        high = ticks_min(sizing_fits(sizing, size - size % cell + cell - 1), fluid->capacity);
        Ticks most = high;
        while (sums && most >= low && !sums_have(sums, most))
            most--;
        if (most < low || !is_affordable(adder, size, most))
            continue;
        Segment group = segment_of_group(adder, sizing_size(sizing, most), most);
        extend_or_add_segment(adder, &group);
        divisor = ticks_gcd(most, divisor);
    }
    /* If every group supplies a multiple of the divisor, so do all together, and P can be rounded up. */
    if (!adder->full && divisor > 1)
        adder->relaxation->constraints[adder->payload].amount =
            (double)(ticks_divide_up(fluid->payload, divisor) * divisor);
}

/* If a fluid is left with one possible group, each constraint asks for some number of that group. Then one
 * constraint with the highest number, rounded up, replaces them all. */
static void count_single_group(Adder *adder, int first_constraint) {
    /* The quotient is lowered by more than it can err, so that a whole number is never rounded up to the
     * next. */
    static const double ROUNDING_MARGIN = 1e-6;
    Relaxation *relaxation = adder->relaxation;
    Segment *segment = &relaxation->segments[adder->family->first_segment];
    if (adder->family->segment_count != 1 || segment->shortest != segment->longest)
        return;
    double groups = 0;
    for (const Coefficient *a = segment->coefficients; a < segment->coefficients + segment->coefficient_count;
         a++)
        groups = fmax(groups, relaxation->constraints[a->constraint].amount / a->first);
    relaxation->constraint_count = first_constraint;
    segment->coefficient_count = 0;
    double size = (double)(ticks_max(segment->shortest, 1) * relaxation->cell);
    add_coefficient(segment, add_constraint(adder, (Ticks)ceil(groups - ROUNDING_MARGIN), size, true), 1);
}

static bool find_kinds(const Problem *problem, const Class *class, Kinds *kinds) {
    *kinds = (Kinds){.most_signals = class->headerless ? 1 : class->count};
    for (int i = class->first; i < class->first + class->count; i++) {
        if (i == class->first || problem->size[i] != problem->size[i - 1]) {
            if (kinds->count == MOST_KINDS)
                return false;
            kinds->size[kinds->count++] = problem->size[i];
        }
        kinds->signals[kinds->count - 1]++;
    }
    return true;
}

/* Lists the group in kinds->taken, and all that add signals of kind `first` or smaller ones to it. */
static void list_groups(Adder *adder, Kinds *kinds, int first, Ticks payload, int signals) {
    Ticks size = sizing_size(adder->fluid.sizing, payload);
    adder->relaxation->steps += STEPS_PER_GROUP;
    if (!may_fit(adder, size))
        return;
    if (is_affordable(adder, size, payload)) {
        Segment group = segment_of_group(adder, size, payload);
        for (int k = 0; k < kinds->count && !adder->full; k++) {
            adder->full = kinds->taken[k] > 0 && group.coefficient_count == MOST_COEFFICIENTS;
            if (kinds->taken[k] > 0 && !adder->full)
                add_coefficient(&group, kinds->constraint[k], kinds->taken[k]);
        }
        add_segment(adder, &group);
    }
    /* A class with groups of many signals has too many of them, so the listing stops as soon as it meets
     * one. */
    adder->full |= adder->relaxation->segment_count > kinds->last_segment || signals > MOST_COEFFICIENTS;
    for (int k = first; k < kinds->count && signals < kinds->most_signals && !adder->full; k++) {
        if (kinds->taken[k] < kinds->signals[k] && payload + kinds->size[k] <= adder->fluid.capacity) {
            kinds->taken[k]++;
            list_groups(adder, kinds, k, payload + kinds->size[k], signals + 1);
            kinds->taken[k]--;
        }
    }
}

/* A list must be complete to be valid. So if it grows too long, this leaves the relaxation as it was and
 * gives false. */
static bool add_listed(Adder adder, const Class *class, int copies) {
    Relaxation *relaxation = adder.relaxation;
    int constraints = relaxation->constraint_count, families = relaxation->family_count,
        segments = relaxation->segment_count;
    Kinds kinds;
    if (!find_kinds(relaxation->problem, class, &kinds))
        return false;
    kinds.last_segment = segments + MOST_GROUPS_LISTED;
    if (!class->headerless)
        add_number_constraint(&adder);
    for (int k = 0; k < kinds.count; k++)
        kinds.constraint[k] =
            add_constraint(&adder, kinds.signals[k], (double)kinds.size[k] * payload_rate(&adder.fluid),
                           sizing_is_linear(class->sizing));
    if (copies == 1)
        open_family(&adder, 1);
    for (int k = 0; k < kinds.count && !adder.full && (copies == 1 || open_family(&adder, kinds.signals[k]));
         k++) {
        kinds.taken[k] = 1;
        list_groups(&adder, &kinds, k, kinds.size[k], 1);
        kinds.taken[k] = 0;
        if (copies > 1 && adder.family->segment_count == 0)
            relaxation->family_count--; /* no group has that as its largest signal */
    }
    if (adder.full) {
        relaxation->constraint_count = constraints;
        relaxation->family_count = families;
        relaxation->segment_count = segments;
    }
    return !adder.full;
}

bool relaxation_add_fluid(Relaxation *relaxation, const Fluid *fluid, int copies) {
    Adder adder = adder_new(relaxation, *fluid, 0);
    add_fluid(&adder, copies, NULL);
    return !adder.full;
}

bool relaxation_add_class(Relaxation *relaxation, const Packings *packings, int c, Ticks spare,
                          Detail detail) {
    const Class *class = &packings->problem->classes[c];
    Fluid fluid = fluid_of_class(packings, c);
    Adder adder = adder_new(relaxation, fluid, spare);
    int first_constraint = relaxation->constraint_count, copies = most_in_a_node(&adder, class);
    /* A class that must stay in one group gains nothing from a list. */
    bool may_split = class->count > 1 &&
                     (fluid.groups > 1 || sizing_least(fluid.sizing, fluid.payload, 2) - fluid.load <= spare);
    bool is_small = (detail >= DETAIL_COARSE && class->count <= FEW_IN_A_GROUP * fluid.groups) ||
                    (detail == DETAIL_FINE && class->count <= FEW_IN_A_CLASS);
    if (may_split && is_small && add_listed(adder, class, copies))
        return true;
    /* Each payload that the signals cannot make breaks a segment in two, which slows the pricing. */
    add_fluid(&adder, copies, detail == DETAIL_FINE ? class->sums : NULL);
    if (!adder.full)
        count_single_group(&adder, first_constraint);
    return !adder.full;
}
