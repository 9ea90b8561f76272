/* The three questions: what is known of each, and what to solve next to learn more. */
#ifndef SOLVE_SWEEP_QUESTION_H
#define SOLVE_SWEEP_QUESTION_H

#include "solve/sweep/pool.h"

typedef struct {
    Setting *setting;  /* NULL when there is nothing to do */
    int effort;        /* 0 for the shortest kind of try; each step up is a longer one */
    Ticks good_enough; /* as in JobOptions */
} Attempt;

Answer question_answer(const Pool *pool, Question question);
Attempt question_next_attempt(Pool *pool, Question question);

#endif
