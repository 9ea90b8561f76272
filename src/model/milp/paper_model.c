/* The paper's joint model. A class has as many candidate groups as signals, numbered like them.
 * It corrects the printed model in two places: equation 4 counts a group's signals instead of adding their
 * sizes, and equations 9 and 10 take as M the largest size that the group can have instead of T0. */
#include "model/milp/formulation.h"

/* The columns of one candidate group: z, gs, then x by signal, y by interval and c by interval. */
typedef struct {
    int used, size, holds, starts, adds;
} GroupColumns;

static GroupColumns columns_of(const SignalClass *members, int j) {
    int first = members->first_column + j * (2 + members->count + 2 * members->choices);
    int starts = first + 2 + members->count;
    return (GroupColumns){first, first + 1, first + 2, starts, starts + members->choices};
}

static double count_terms(const Statement *statement, const SignalClass *members) {
    (void)statement;
    return members->count * (3.0 + 3.0 * members->count + 9.0 * members->choices);
}

static void add_columns(const Statement *statement, const SignalClass *members, int number) {
    Milp *milp = statement->milp;
    Ticks longest = statement->header_size + members->room;
    milp_add_column(milp, MILP_NAME("z", number), 1);
    milp_add_column(milp, MILP_NAME("gs", number), longest);
    for (int i = 0; i < members->count; i++)
        milp_add_column(milp, MILP_NAME2("x", statement_number(statement, members->signals[i]), number), 1);
    for (int k = 0; k < members->choices; k++)
        milp_add_column(milp, MILP_NAME2("y", number, k), 1);
    for (int k = 0; k < members->choices; k++)
        milp_add_column(milp, MILP_NAME2("c", number, k), longest);
}

static void add_grouping(const Statement *statement, const SignalClass *members, GroupColumns group,
                         int number) {
    Milp *milp = statement->milp;
    milp_add_row(milp, MILP_NAME("u", number), MILP_AT_MOST, 0);
    for (int i = 0; i < members->count; i++)
        milp_add_term(milp, 1, group.holds + i);
    milp_add_term(milp, -members->count, group.used);

    milp_add_row(milp, MILP_NAME("s", number), MILP_EQUAL, 0);
    milp_add_term(milp, statement->header_size, group.used);
    for (int i = 0; i < members->count; i++)
        milp_add_term(milp, members->signals[i]->size, group.holds + i);
    milp_add_term(milp, -1, group.size);
}

static void add_placing(const Statement *statement, const SignalClass *members, GroupColumns group,
                        int number) {
    Milp *milp = statement->milp;
    Ticks longest = statement->header_size + members->room;
    milp_add_row(milp, MILP_NAME("o", number), MILP_EQUAL, 1);
    for (int k = 0; k < members->choices; k++)
        milp_add_term(milp, 1, group.starts + k);
    for (int k = 0; k < members->choices; k++) {
        milp_add_row(milp, MILP_NAME2("f", number, k), MILP_AT_MOST, 0);
        milp_add_term(milp, 1, group.adds + k);
        milp_add_term(milp, -1, group.size);

        milp_add_row(milp, MILP_NAME2("g", number, k), MILP_AT_MOST, 0);
        milp_add_term(milp, 1, group.adds + k);
        milp_add_term(milp, -longest, group.starts + k);

        milp_add_row(milp, MILP_NAME2("h", number, k), MILP_AT_LEAST, -longest);
        milp_add_term(milp, 1, group.adds + k);
        milp_add_term(milp, -1, group.size);
        milp_add_term(milp, -longest, group.starts + k);
    }
}

static void add_class(const Statement *statement, const SignalClass *members) {
    for (int j = 0; j < members->count; j++) {
        int number = statement_number(statement, members->signals[j]);
        add_columns(statement, members, number);
        add_grouping(statement, members, columns_of(members, j), number);
        add_placing(statement, members, columns_of(members, j), number);
    }
    for (int i = 0; i < members->count; i++) {
        milp_add_row(statement->milp, MILP_NAME("a", statement_number(statement, members->signals[i])),
                     MILP_EQUAL, 1);
        for (int j = 0; j < members->count; j++)
            milp_add_term(statement->milp, 1, columns_of(members, j).holds + i);
    }
}

static void add_load(const Statement *statement, const SignalClass *members, int interval) {
    for (int j = 0; j < members->count; j++)
        milp_add_term(statement->milp, 1, columns_of(members, j).adds + interval);
}

const Formulation paper_formulation = {
    .name = "paper",
    .legend = "xI_J  signal I is in group J         aI  each signal is in one group\n"
              "zJ    group J is used                uJ  a group with signals is used\n"
              "gsJ   size of J, at most MG          sJ  it is the header plus the signals\n"
              "yJ_K  J starts in interval K         oJ  each group starts once\n"
              "cJ_K  what J adds to K               fJ_K, gJ_K, hJ_K  it is gsJ times yJ_K\n",
    .count_terms = count_terms,
    .add_class = add_class,
    .add_load = add_load,
};
