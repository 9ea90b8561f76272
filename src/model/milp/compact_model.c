/* An exact model with no big M: every candidate group belongs to one interval, and signals of one class and
 * size are counted instead of named.
 *
 * The candidates suffice. Merging two groups of a class in one interval never raises a load, so in some
 * optimal schedule any two hold more than one group's room. Pairs are then limited both by the class's
 * payload and by a Cmax known to be reachable, and at most one group is left over. */
#include "model/milp/formulation.h"

/* Each candidate has the column z, and then a column n for each size. */
typedef struct {
    int sizes;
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

static Shape shape_of(const Statement *statement, const SignalClass *members) {
    Ticks pair_payload = members->room + 1, pair_load = pair_payload + 2 * statement->header_size;
    Ticks in_every_interval = members->level > 0 ? statement->instance->levels[0].payload : 0;
    Ticks pairs = ticks_min(members->payload / pair_payload,
                            (statement->reachable_cmax - in_every_interval) / pair_load);
    Shape shape = {.per_interval = (int)ticks_min(2 * pairs + 1, members->count)};
    for (int i = 0; i < members->count; i++)
        shape.sizes += starts_size(members, i);
    return shape;
}

static int used_column(const SignalClass *members, Shape shape, int candidate) {
    return members->first_column + candidate * (shape.sizes + 1);
}

static double count_terms(const Statement *statement, const SignalClass *members) {
    Shape shape = shape_of(statement, members);
    return (3.0 * shape.sizes + 5) * shape.per_interval * members->choices;
}

static void add_payload(Milp *milp, const SignalClass *members, int used) {
    for (int i = 0, column = used; i < members->count; i++)
        if (starts_size(members, i))
            milp_add_term(milp, members->signals[i]->size, ++column);
}

static void add_candidate(const Statement *statement, const SignalClass *members, int number) {
    Milp *milp = statement->milp;
    int used = milp_add_column(milp, MILP_NAME("z", number), 1);
    for (int i = 0; i < members->count; i += count_alike(members, i))
        milp_add_column(milp, MILP_NAME2("n", statement_number(statement, members->signals[i]), number),
                        ticks_min(count_alike(members, i), members->room / members->signals[i]->size));
    milp_add_row(milp, MILP_NAME("s", number), MILP_AT_MOST, 0);
    add_payload(milp, members, used);
    milp_add_term(milp, -members->room, used);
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
        milp_add_term(statement->milp, statement->header_size, used);
        add_payload(statement->milp, members, used);
    }
}

const Formulation compact_formulation = {
    .name = "compact",
    .legend = "zJ    group J is used                oJ  groups are used in order\n"
              "nI_J  how many signals like I it has sJ  a used group is at most MG\n"
              "Like I: of its period, sender, size  aI  all signals like I are placed\n"
              "                                     mI  their sender has enough groups\n"
              "A group belongs to the period and interval whose row lU_K names it.\n",
    .count_terms = count_terms,
    .add_class = add_class,
    .add_load = add_load,
};
