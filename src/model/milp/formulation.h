/* The problem stated as an integer program. Formulations differ in how signals reach the nodes of their level
 * (see Level); they share the node loads p and the rows that hold every interval under Cmax. */
#ifndef MODEL_MILP_FORMULATION_H
#define MODEL_MILP_FORMULATION_H

#include "model/instance.h"
#include "model/milp/milp.h"

/* A flight, as of stairs, is a run of frame sizes that rise evenly, so that one whole number chooses among
 * them. All of Ethernet's make one flight. */
typedef struct {
    Ticks capacity, size;           /* of its first step */
    Ticks more_capacity, more_size; /* from one step to the next */
    Ticks further_steps;
} Flight;

/* The sizes that a group can have with frames or slots, in a form that keeps an integer program small. */
typedef struct {
    Flight *flights; /* rising */
    int count;       /* 0 on the paper's link */
    Ticks mergeable; /* two groups with at most this payload together are never shorter apart */
} Steps;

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

/* An instance as every formulation sees it. */
typedef struct {
    const Instance *instance;
    Ticks header_size;
    Steps steps;
    SignalClass *classes; /* by level, then sender */
    int class_count;
    Ticks reachable_cmax; /* some schedule of the joint problem has at most this */
    Milp *milp;
} Statement;

/* How many of a flight's further steps a payload of up to `room` can need; -1 if not even its first. */
Ticks steps_needed(const Steps *steps, int flight, Ticks room);
/* The size of a group of the class with this payload. */
Ticks statement_size(const Statement *statement, const SignalClass *members, Ticks payload);
/* The signal's number in the names of columns and rows. */
int statement_number(const Statement *statement, const Signal *signal);

typedef struct {
    const char *name;
    const char *legend;
    const char *frame_legend; /* or NULL */
    bool ignores_limit;       /* a signal need not fit MG */
    bool has_frames;          /* and slots */
    bool has_routes;
    /* At least as many terms as add_class and add_load will add, so that a model can be refused before it is
     * built. */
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
