/* An instance as every formulation sees it. */
#ifndef MODEL_MILP_STATEMENT_H
#define MODEL_MILP_STATEMENT_H

#include "model/instance.h"
#include "model/milp/milp.h"
#include "model/milp/steps.h"

/* The signals of one period and one sender: only they may share a group. Their whole messages form a
 * class apart, which every formulation places as the upper model does. */
typedef struct {
    const Signal *const *signals; /* largest first */
    int count;
    int level;
    int choices;
    bool whole;
    Ticks payload;
    Ticks room;       /* for the payload of one group: what MG allows, and at most all of it */
    int first_column; /* of those that add_class made for it */
} SignalClass;

typedef struct {
    const Instance *instance;
    Ticks header_size;
    Steps steps;
    SignalClass *classes; /* by level, then sender */
    int class_count;
    Ticks reachable_cmax; /* some schedule of the joint problem has at most this */
    Milp *milp;
} Statement;

/* Fills in the steps, the classes and reachable_cmax. False without memory. */
bool statement_analyse(Statement *statement, const Params *params, Arena *arena);
/* The size of a group of the class with this payload. */
Ticks statement_size(const Statement *statement, const SignalClass *members, Ticks payload);
/* The signal's number in the names of columns and rows. */
int statement_number(const Statement *statement, const Signal *signal);

#endif
