/* The segments and constraints of a family, and why every schedule has such groups and meets such
 * constraints.
 *
 * Payload: the groups carry all of it, and a group counts for the most that its size can hold.
 * Load: with steps, their sizes add up to at least the class's least load.
 * Number: a class needs n groups. One that leaves more than n - 1 full groups' worth to the others means
 * there are at least n + 1, so it may count as only n / (n + 1). For n = 1 this says "whole, or in two pieces
 * at least". Signals: where a group has only a few, every possible group is a segment and every size of
 * signal a constraint.
 *
 * A group is left out if the rest of its class could not make up for it within the load that the target can
 * spare. A size counted in cells is rounded down, so an interval that fits still fits, and stands for the
 * largest size that it could be. */
#include "solve/bound/families.h"

#include <math.h>

enum { MOST_KINDS = 32, MOST_GROUPS_LISTED = 400, MOST_COPIES = 2, FEW_SIGNALS = 6 };

typedef struct {
    Relaxation *relaxation;
    Family *family;
    Fluid fluid;
    Ticks spare;
    int number_constraint; /* these three may be NONE */
    int load_constraint;
    int payload_constraint;
    bool full;
} Maker;

static int add_constraint(Maker *maker, double amount, double units, bool tight) {
    Relaxation *relaxation = maker->relaxation;
    maker->full |= relaxation->constraint_count == MOST_CONSTRAINTS;
    if (maker->full)
        return NONE;
    relaxation->constraints[relaxation->constraint_count] =
        (Constraint){maker->fluid.level, amount, units / (double)relaxation->cell, tight};
    return relaxation->constraint_count++;
}

static bool open_family(Maker *maker, int copies) {
    Relaxation *relaxation = maker->relaxation;
    maker->full |= relaxation->family_count == MOST_FAMILIES;
    if (maker->full)
        return false;
    maker->family = &relaxation->families[relaxation->family_count++];
    *maker->family = (Family){maker->fluid.level, maker->fluid.class,
                              copies <= MOST_COPIES ? copies : ANY_NUMBER, relaxation->segment_count, 0};
    return true;
}

static Maker maker_new(Relaxation *relaxation, Fluid fluid, Ticks spare) {
    return (Maker){relaxation, NULL, fluid, spare, NONE, NONE, NONE, false};
}

static void add_totals(Maker *maker) {
    const Fluid *fluid = &maker->fluid;
    bool linear = sizing_is_linear(fluid->sizing);
    if (fluid->groups > 0)
        maker->number_constraint =
            add_constraint(maker, (double)fluid->groups, (double)ticks_max(fluid->sizing->header, 1),
                           linear && fluid->sizing->header > 0);
    if (!linear)
        maker->load_constraint = add_constraint(maker, (double)fluid->load, 1, true);
}

static void add_coefficient(Segment *segment, int constraint, double amount) {
    if (constraint != NONE)
        segment->coefficients[segment->coefficient_count++] = (Coefficient){constraint, amount, 0};
}

/* Whether the point goes on where the segment ends, with every coefficient in line. */
static bool continues(const Segment *segment, const Segment *point) {
    bool in_line =
        segment->longest + 1 == point->shortest && segment->coefficient_count == point->coefficient_count;
    for (int t = 0; in_line && t < point->coefficient_count; t++) {
        const Coefficient *coefficient = &segment->coefficients[t];
        double rise = point->coefficients[t].first - coefficient->first;
        in_line = coefficient->constraint == point->coefficients[t].constraint &&
                  (segment->longest == segment->shortest ||
                   rise == coefficient->slope * (point->shortest - segment->shortest));
    }
    return in_line;
}

static void add_point(Maker *maker, const Segment *point, bool may_join) {
    Relaxation *relaxation = maker->relaxation;
    Segment *last =
        maker->family->segment_count > 0 ? &relaxation->segments[relaxation->segment_count - 1] : NULL;
    if (may_join && last && continues(last, point)) {
        for (int t = 0; last->longest == last->shortest && t < last->coefficient_count; t++)
            last->coefficients[t].slope = point->coefficients[t].first - last->coefficients[t].first;
        last->longest++;
    } else if (relaxation->segment_count < MOST_SEGMENTS) {
        relaxation->segments[relaxation->segment_count++] = *point;
        maker->family->segment_count++;
    } else {
        maker->full = true;
    }
}

static bool is_affordable(const Maker *maker, Ticks size, Ticks payload) {
    const Fluid *fluid = &maker->fluid;
    Ticks rest = fluid->payload - payload;
    return fluid->class == NONE || fluid->sizing->header == 0 ||
           size +
                   sizing_least(fluid->sizing, rest,
                                ticks_max(fluid->groups - 1, ticks_divide_up(rest, fluid->capacity))) -
                   fluid->load <=
               maker->spare;
}

static Segment point_of(const Maker *maker, Ticks size, Ticks payload) {
    const Fluid *fluid = &maker->fluid;
    Ticks cell = maker->relaxation->cell;
    bool extra =
        fluid->class != NONE && ticks_divide_up(fluid->payload - payload, fluid->capacity) >= fluid->groups;
    Segment point = {(int)(maker->family - maker->relaxation->families), (int)(size / cell),
                     .longest = (int)(size / cell)};
    add_coefficient(&point, maker->number_constraint,
                    extra ? (double)fluid->groups / (double)(fluid->groups + 1) : 1);
    add_coefficient(&point, maker->load_constraint, (double)size);
    add_coefficient(&point, maker->payload_constraint, (double)payload);
    return point;
}

static Ticks largest_size(const Maker *maker) {
    return (maker->relaxation->levels[maker->fluid.level - 1].most_room + 1) * maker->relaxation->cell - 1;
}

/* `sums`, unless it is NULL, has a bit for each payload that the signals can make. */
static void add_sizes(Maker *maker, const uint64_t *sums) {
    const Fluid *fluid = &maker->fluid;
    const Sizing *sizing = fluid->sizing;
    Ticks cell = maker->relaxation->cell, grain = 0;
    maker->payload_constraint =
        add_constraint(maker, 0, sizing_is_linear(sizing) ? 1 : (double)fluid->load / (double)fluid->payload,
                       sizing_is_linear(sizing));
    for (Ticks low = fluid->smallest, high; low <= fluid->capacity && !maker->full; low = high + 1) {
        Ticks size = sizing_size(sizing, low);
        maker->relaxation->steps += sizing_is_linear(sizing) ? 10 : 30;
        if (size > largest_size(maker))
            break;
        high = ticks_min(sizing_fits(sizing, size - size % cell + cell - 1), fluid->capacity);
        Ticks most = high;
        while (sums && most >= low && !sums_have(sums, most))
            most--;
        if (most < low || !is_affordable(maker, size, most))
            continue;
        Segment point = point_of(maker, sizing_size(sizing, most), most);
        add_point(maker, &point, true);
        grain = ticks_gcd(most, grain);
    }
    if (!maker->full)
        maker->relaxation->constraints[maker->payload_constraint].amount =
            (double)(ticks_divide_up(fluid->payload, ticks_max(grain, 1)) * ticks_max(grain, 1));
}

Fluid fluid_of_level(const Packings *packings, int level) {
    const Problem *problem = packings->problem;
    const ProblemLevel *here = &problem->levels[level];
    Fluid fluid = {.level = level, .class = NONE, .smallest = INT64_MAX};
    for (int c = here->first_class; c < here->first_class + here->class_count; c++) {
        const Class *class = &problem->classes[c];
        if (class->headerless)
            continue;
        fluid.sizing = class->sizing;
        fluid.payload += class->payload;
        fluid.smallest = ticks_min(fluid.smallest, class_smallest(problem, class));
        fluid.capacity = ticks_max(fluid.capacity, class->capacity);
        fluid.groups += packings->of[c].least_groups;
        fluid.load += packings->of[c].least_load;
    }
    return fluid;
}

bool families_add_fluid(Relaxation *relaxation, const Fluid *fluid, int copies) {
    Maker maker = maker_new(relaxation, *fluid, 0);
    if (!open_family(&maker, copies))
        return false;
    add_totals(&maker);
    add_sizes(&maker, NULL);
    return !maker.full;
}

/* The distinct sizes of a class's signals, largest first. */
typedef struct {
    int count;
    Ticks size[MOST_KINDS];
    int signals[MOST_KINDS];
    int constraint[MOST_KINDS];
    int taken[MOST_KINDS];
    int most_taken;   /* in one group */
    int last_segment; /* that there is time for */
} Kinds;

static bool find_kinds(const Problem *problem, const Class *class, Kinds *kinds) {
    *kinds = (Kinds){.most_taken = class->headerless ? 1 : class->count};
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

static void list_groups(Maker *maker, Kinds *kinds, int first, Ticks payload, int signals) {
    Ticks size = sizing_size(maker->fluid.sizing, payload);
    maker->relaxation->steps += 30;
    if (size > largest_size(maker))
        return;
    if (is_affordable(maker, size, payload)) {
        Segment point = point_of(maker, size, payload);
        for (int k = 0; k < kinds->count && !maker->full; k++) {
            maker->full = kinds->taken[k] > 0 && point.coefficient_count == MOST_COEFFICIENTS;
            add_coefficient(&point, kinds->taken[k] > 0 && !maker->full ? kinds->constraint[k] : NONE,
                            kinds->taken[k]);
        }
        add_point(maker, &point, false);
    }
    maker->full |= maker->relaxation->segment_count > kinds->last_segment || signals > MOST_COEFFICIENTS;
    for (int k = first; k < kinds->count && signals < kinds->most_taken && !maker->full; k++) {
        if (kinds->taken[k] < kinds->signals[k] && payload + kinds->size[k] <= maker->fluid.capacity) {
            kinds->taken[k]++;
            list_groups(maker, kinds, k, payload + kinds->size[k], signals + 1);
            kinds->taken[k]--;
        }
    }
}

/* Leaves the relaxation as it was if there are too many signals or groups. */
static bool add_signals(Maker maker, const Class *class) {
    Relaxation *relaxation = maker.relaxation;
    Kinds kinds;
    int constraints = relaxation->constraint_count, families = relaxation->family_count,
        segments = relaxation->segment_count;
    if (!find_kinds(relaxation->problem, class, &kinds))
        return false;
    kinds.last_segment = segments + MOST_GROUPS_LISTED;
    if (!class->headerless)
        add_totals(&maker);
    bool linear = sizing_is_linear(class->sizing);
    for (int k = 0; k < kinds.count; k++)
        kinds.constraint[k] = add_constraint(
            &maker, kinds.signals[k],
            (double)kinds.size[k] * (linear ? 1 : (double)maker.fluid.load / (double)class->payload), linear);
    /* A family for each largest signal keeps a node from having that signal twice. */
    for (int k = 0; k < kinds.count && open_family(&maker, kinds.signals[k]); k++) {
        kinds.taken[k] = 1;
        list_groups(&maker, &kinds, k, kinds.size[k], 1);
        kinds.taken[k] = 0;
        relaxation->family_count -= maker.family->segment_count == 0;
    }
    if (maker.full) {
        relaxation->constraint_count = constraints;
        relaxation->family_count = families;
        relaxation->segment_count = segments;
    }
    return !maker.full;
}

/* A class that can afford nothing but one group is a single segment with a single constraint. */
static void simplify(Maker *maker, int first_constraint) {
    Relaxation *relaxation = maker->relaxation;
    Segment *segment = &relaxation->segments[maker->family->first_segment];
    if (maker->family->segment_count != 1 || segment->shortest != segment->longest)
        return;
    double groups = 0;
    for (int t = 0; t < segment->coefficient_count; t++)
        groups = fmax(groups, relaxation->constraints[segment->coefficients[t].constraint].amount /
                                  segment->coefficients[t].first);
    relaxation->constraint_count = first_constraint;
    segment->coefficient_count = 0;
    add_coefficient(segment,
                    add_constraint(maker, ceil(groups - 1e-6),
                                   (double)(ticks_max(segment->shortest, 1) * relaxation->cell), true),
                    1);
}

/* The most groups in one node. On the paper's link, two that would fit into one may as well be one. */
static int copies_of(const Maker *maker, const Class *class) {
    const Fluid *fluid = &maker->fluid;
    if (class->headerless)
        return class->count;
    if (sizing_is_linear(fluid->sizing) && class->payload <= class->capacity && class->pinned_count <= 1)
        return 1;
    int copies = 1;
    while (copies <= MOST_COPIES && copies < class->count &&
           sizing_least(fluid->sizing, fluid->payload, copies + 1) - fluid->load <= maker->spare)
        copies++;
    return copies;
}

bool families_add_class(Relaxation *relaxation, const Packings *packings, int c, Ticks spare, Detail detail) {
    const Problem *problem = packings->problem;
    const Class *class = &problem->classes[c];
    /* In a headerless class, each signal may as well be a group. */
    Fluid fluid = {class->level,
                   c,
                   class->sizing,
                   class->payload,
                   class_smallest(problem, class),
                   class->headerless ? problem->size[class->first] : class->capacity,
                   class->headerless ? class->count : packings->of[c].least_groups,
                   packings->of[c].least_load};
    Maker maker = maker_new(relaxation, fluid, spare);
    int first_constraint = relaxation->constraint_count;
    bool splits = fluid.groups > 1 || sizing_least(fluid.sizing, fluid.payload, 2) - fluid.load <= spare;
    bool coarse = detail >= DETAIL_COARSE && class->count <= 3 * fluid.groups;
    if (splits && class->count > 1 && (coarse || (detail == DETAIL_FINE && class->count <= FEW_SIGNALS)) &&
        add_signals(maker, class))
        return true;
    if (!open_family(&maker, copies_of(&maker, class)))
        return false;
    /* Where sizes rise cell by cell, each gap among the sums starts a new segment, which takes time. */

    bool few_steps = !sizing_is_linear(class->sizing) && class->sizing->least_count > 0;

    add_totals(&maker);
    add_sizes(&maker, few_steps || detail == DETAIL_FINE ? class->sums : NULL);
    if (!maker.full)
        simplify(&maker, first_constraint);
    return !maker.full;
}
