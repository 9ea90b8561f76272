/* An exact model with no big M: every candidate group belongs to one interval, and signals of one class and
 * size are counted instead of named.
 *
 * The candidates suffice. Merging two groups of a class in one interval raises no load while their payload
 * is at most Steps.mergeable, which on the paper's link is any. So in some optimal schedule any two
 * hold more than that, or more than one group's room. Pairs are then limited both by the class's payload and
 * by a Cmax known to be reachable, and at most one group is left over. */
#include "model/milp/formulation.h"

/* Each candidate has the column z, then a column n for each size, then f and perhaps e for each flight. */
typedef struct {
    int sizes;
    int columns;
    int per_interval;
} Shape;

static bool starts_size(const SignalClass *members, int i) {
    return i == 0 || members->signals[i]->size != members->signals[i - 1]->size;
}

static int count_alike(const SignalClass *members, int first) {
    int end = first + 1;
    while (end < members->count && !starts_size(members, end))
        end++;
    return end - first;
}

static int count_candidates(const Statement *statement, const SignalClass *members) {
    const Instance *instance = statement->instance;
    bool plain = frames_are_plain(&instance->frames);
    Ticks pair_payload = ticks_min(members->room, statement->steps.mergeable) + 1;
    Ticks pair_load = plain ? pair_payload + 2 * statement->header_size
                            : statement_size(statement, members, ticks_divide_up(pair_payload, 2)) +
                                  statement_size(statement, members, 1);
    bool has_floor =
        plain && members->level > 0 && instance->levels[0].choices == 1 && !instance->network.routed;
    Ticks load = statement->reachable_cmax - (has_floor ? instance->levels[0].payload : 0);
    return (int)ticks_min(2 * ticks_min(members->payload / pair_payload, load / pair_load) + 1,
                          members->count);
}

static Shape shape_of(const Statement *statement, const SignalClass *members) {
    Shape shape = {.per_interval = count_candidates(statement, members)};
    for (int i = 0; i < members->count; i++)
        shape.sizes += starts_size(members, i);
    shape.columns = 1 + shape.sizes;
    Ticks further;
    for (int f = 0; (further = steps_needed(&statement->steps, f, members->room)) >= 0; f++)
        shape.columns += 1 + (further > 0);
    return shape;
}

static int used_column(const SignalClass *members, Shape shape, int candidate) {
    return members->first_column + candidate * shape.columns;
}

static double count_terms(const Statement *statement, const SignalClass *members) {
    Shape shape = shape_of(statement, members);
    return (3.0 * shape.sizes + 5 + 5.0 * (shape.columns - 1 - shape.sizes)) * shape.per_interval *
           members->choices;
}

static void add_payload(Milp *milp, const SignalClass *members, int used) {
    for (int i = 0, column = used; i < members->count; i++)
        if (starts_size(members, i))
            milp_add_term(milp, members->signals[i]->size, ++column);
}

/* Adds to the newest row the size of the frame that the columns from `column` choose, or its capacity
 * negated. */
static void add_frame(const Statement *statement, const SignalClass *members, int column, bool as_size) {
    Ticks further;
    for (int f = 0; (further = steps_needed(&statement->steps, f, members->room)) >= 0; f++) {
        const Flight *flight = &statement->steps.flights[f];
        milp_add_term(statement->milp, as_size ? flight->size : -flight->capacity, column++);
        if (further > 0)
            milp_add_term(statement->milp, as_size ? flight->more_size : -flight->more_capacity, column++);
    }
}

static void add_frame_choice(const Statement *statement, const SignalClass *members, int used, int number) {
    Milp *milp = statement->milp;
    int column = milp->column_count;
    Ticks further;
    milp_add_row(milp, MILP_NAME("u", number), MILP_EQUAL, 0);
    milp_add_term(milp, -1, used);
    for (int f = 0; (further = steps_needed(&statement->steps, f, members->room)) >= 0; f++) {
        milp_add_term(milp, 1, milp_add_column(milp, MILP_NAME2("f", f, number), 1));
        if (further > 0)
            milp_add_column(milp, MILP_NAME2("e", f, number), further);
    }
    for (int f = 0; (further = steps_needed(&statement->steps, f, members->room)) >= 0; f++, column++) {
        if (further == 0)
            continue;
        milp_add_row(milp, MILP_NAME2("v", f, number), MILP_AT_MOST, 0);
        milp_add_term(milp, -further, column);
        milp_add_term(milp, 1, ++column);
    }
}

static void add_candidate(const Statement *statement, const SignalClass *members, int number) {
    Milp *milp = statement->milp;
    int used = milp_add_column(milp, MILP_NAME("z", number), 1);
    for (int i = 0; i < members->count; i += count_alike(members, i))
        milp_add_column(milp, MILP_NAME2("n", statement_number(statement, members->signals[i]), number),
                        ticks_min(count_alike(members, i), members->room / members->signals[i]->size));
    int first_frame = milp->column_count;
    bool plain = statement->steps.count == 0;
    if (!plain)
        add_frame_choice(statement, members, used, number);
    milp_add_row(milp, MILP_NAME("s", number), MILP_AT_MOST, 0);
    add_payload(milp, members, used);
    if (plain)
        milp_add_term(milp, -members->room, used);
    else
        add_frame(statement, members, first_frame, false);
}

static void add_class(const Statement *statement, const SignalClass *members) {
    Milp *milp = statement->milp;
    Shape shape = shape_of(statement, members);
    int candidates = shape.per_interval * members->choices;
    for (int j = 0; j < candidates; j++) {
        int number = milp->row_count; /* any number that no other group has */
        add_candidate(statement, members, number);
        if (j % shape.per_interval > 0) {
            milp_add_row(milp, MILP_NAME("o", number), MILP_AT_MOST, 0);
            milp_add_term(milp, 1, used_column(members, shape, j));
            milp_add_term(milp, -1, used_column(members, shape, j - 1));
        }
    }
    for (int i = 0, size = 1; i < members->count; i += count_alike(members, i), size++) {
        milp_add_row(milp, MILP_NAME("a", statement_number(statement, members->signals[i])), MILP_EQUAL,
                     count_alike(members, i));
        for (int j = 0; j < candidates; j++)
            milp_add_term(milp, 1, used_column(members, shape, j) + size);
    }
    /* Implied, but it gives the relaxation whole headers. */
    milp_add_row(milp, MILP_NAME("m", statement_number(statement, members->signals[0])), MILP_AT_LEAST,
                 ticks_divide_up(members->payload, members->room));
    for (int j = 0; j < candidates; j++)
        milp_add_term(milp, 1, used_column(members, shape, j));
}

static void add_load(const Statement *statement, const SignalClass *members, int interval) {
    Shape shape = shape_of(statement, members);
    for (int j = 0; j < shape.per_interval; j++) {
        int used = used_column(members, shape, interval * shape.per_interval + j);
        if (statement->steps.count > 0) {
            add_frame(statement, members, used + 1 + shape.sizes, true);
        } else {
            milp_add_term(statement->milp, statement->header_size, used);
            add_payload(statement->milp, members, used);
        }
    }
}

const Formulation compact_formulation = {
    .name = "compact",
    .legend = "zJ    group J is used                oJ  groups are used in order\n"
              "nI_J  how many signals like I it has sJ  a used group is at most MG\n"
              "Like I: of its period, sender, size  aI  all signals like I are placed\n"
              "                                     mI  their sender has enough groups\n"
              "A group belongs to the period and interval whose row lU_K names it.\n",
    .frame_legend = "fF_J  J's frame is in flight F       uJ  a used group has one frame\n"
                    "eF_J  how many steps up that flight  vF_J  only in its own flight\n"
                    "A flight is frames that rise evenly. Row sJ holds J to its frame.\n",
    .has_frames = true,
    .has_routes = true,
    .count_terms = count_terms,
    .add_class = add_class,
    .add_load = add_load,
};
