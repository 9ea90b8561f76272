/* An instance as every formulation sees it. */
#ifndef MODEL_MILP_STATEMENT_H
#define MODEL_MILP_STATEMENT_H

#include "model/instance.h"
#include "model/milp/milp.h"

/* Sizes that rise evenly, so that one whole number chooses among them. All of Ethernet's make one flight. */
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
/* How many of a flight's further steps a payload of up to `room` can need; -1 if not even its first. */
Ticks steps_needed(const Steps *steps, int flight, Ticks room);
/* The size of a group of the class with this payload. */
Ticks statement_size(const Statement *statement, const SignalClass *members, Ticks payload);
/* The signal's number in the names of columns and rows. */
int statement_number(const Statement *statement, const Signal *signal);

#endif
