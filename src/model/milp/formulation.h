/* The problem stated as an integer program. Formulations differ in how signals reach the nodes of the period
 * tree; they share the node loads p and the rows that hold every path of the tree under Cmax. */
#ifndef MODEL_MILP_FORMULATION_H
#define MODEL_MILP_FORMULATION_H

#include "model/milp/statement.h"

typedef struct {
    const char *name;
    const char *legend;
    const char *frame_legend; /* or NULL */
    bool ignores_limit;       /* a signal need not fit MG */
    bool has_frames;          /* and slots */
    bool has_routes;
    /* At least as many as the next two add, so that a model can be refused before it is built. */
    double (*count_terms)(const Statement *statement, const SignalClass *members);
    void (*add_class)(const Statement *statement, const SignalClass *members);
    /* Adds to the newest row what the class sends in one of its intervals. */
    void (*add_load)(const Statement *statement, const SignalClass *members, int interval);
} Formulation;

extern const Formulation paper_formulation, upper_formulation, lower_formulation, compact_formulation;

/* False with an error when the formulation cannot express the instance, when a signal does not fit MG, or
 * when `bytes_per_term` for each term of the model would not fit in memory. The caller frees `milp` either
 * way. */
bool formulation_build(const Formulation *formulation, const Instance *instance, const Params *params,
                       int bytes_per_term, Milp *milp, Error *error);

/* The memory that a model may take. */
int formulation_megabytes(void);

#endif
