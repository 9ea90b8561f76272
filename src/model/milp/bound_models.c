/* The paper's two bound models. Both choose an interval for each signal. The upper one pays a header for
 * every signal, so its schedules are valid; the lower one pays one for each class and interval, as if there
 * were no MG, and no valid schedule pays less. */
#include "model/milp/formulation.h"

static int choice_column(const SignalClass *members, int signal, int interval) {
    return members->first_column + signal * members->choices + interval;
}

static int header_column(const SignalClass *members, int interval) {
    return choice_column(members, members->count, interval);
}

static double count_terms(const Statement *statement, const SignalClass *members) {
    (void)statement;
    return (3.0 * members->count + 2) * members->choices;
}

static void add_choices(const Statement *statement, const SignalClass *members) {
    Milp *milp = statement->milp;
    for (int i = 0; i < members->count; i++) {
        int number = statement_number(statement, members->signals[i]);
        milp_add_row(milp, MILP_NAME("a", number), MILP_EQUAL, 1);
        for (int k = 0; k < members->choices; k++)
            milp_add_term(milp, 1, milp_add_column(milp, MILP_NAME2("y", number, k), 1));
    }
}

static void add_choices_and_headers(const Statement *statement, const SignalClass *members) {
    Milp *milp = statement->milp;
    int number = (int)(members - statement->classes);
    add_choices(statement, members);
    for (int k = 0; k < members->choices; k++) {
        milp_add_row(milp, MILP_NAME2("u", number, k), MILP_AT_MOST, 0);
        for (int i = 0; i < members->count; i++)
            milp_add_term(milp, 1, choice_column(members, i, k));
        milp_add_term(milp, -members->count, milp_add_column(milp, MILP_NAME2("z", number, k), 1));
    }
}

static void add_upper_load(const Statement *statement, const SignalClass *members, int interval) {
    for (int i = 0; i < members->count; i++)
        milp_add_term(statement->milp, statement_size(statement, members, members->signals[i]->size),
                      choice_column(members, i, interval));
}

static void add_lower_load(const Statement *statement, const SignalClass *members, int interval) {
    for (int i = 0; i < members->count; i++)
        milp_add_term(statement->milp, members->signals[i]->size, choice_column(members, i, interval));
    milp_add_term(statement->milp, statement->header_size, header_column(members, interval));
}

#define CHOICE_LEGEND "yI_K  signal I starts in interval K  aI  each signal starts once\n"

const Formulation upper_formulation = {
    .name = "upper",
    .legend = CHOICE_LEGEND,
    .has_frames = true,
    .count_terms = count_terms,
    .add_class = add_choices,
    .add_load = add_upper_load,
};

const Formulation lower_formulation = {
    .name = "lower",
    .legend = CHOICE_LEGEND "zC_K  class C has a header in K      uC_K  signals need their header\n"
                            "A class is the signals of one period and one sender.\n",
    .ignores_limit = true,
    .count_terms = count_terms,
    .add_class = add_choices_and_headers,
    .add_load = add_lower_load,
};
