/* Which problem a sweep solves next, and for how long. */
#ifndef SOLVE_SWEEP_AGENDA_H
#define SOLVE_SWEEP_AGENDA_H

#include "solve/sweep/question.h"

/* Lengths are seconds, and deadlines are readings of clock_now. */
typedef struct {
    double first_try;
    double setting_limit;
    double grid_budget;
    double grid_deadline;
    double question_budget;
    double question_deadline;
    bool skip_questions;
} Agenda;

typedef struct {
    Attempt attempt;
    double seconds;
    bool for_question;
} Task;

/* `time_limit` is as in SweepOptions. */
Agenda agenda_new(const Tradeoff *grid, double time_limit, bool skip_questions);
void agenda_renew_questions(Agenda *agenda);
void agenda_extend(Agenda *agenda);
Task agenda_next_task(const Agenda *agenda, Pool *pool);

#endif
