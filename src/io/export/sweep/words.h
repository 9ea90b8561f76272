/* A sweep's findings in words, the same on screen and in text. */
#ifndef IO_EXPORT_SWEEP_WORDS_H
#define IO_EXPORT_SWEEP_WORDS_H

#include "model/tradeoff/tradeoff.h"

typedef struct {
    char question[72]; /* "smallest MG that fits at hs 90" */
    char value[24];    /* "412", "none" */
    char proof[96];    /* of the value alone: "MG proven", or "not proven" and what is left open */
    char detail[160];  /* "Cmax at most 1202; just holds 'speed'", or "" with no value */
} AnswerWords;

typedef struct {
    AnswerWords answers[QUESTION_COUNT];
    int question_width; /* of the longest, to line them up */
    int value_width;
} AnswerTable;

typedef struct {
    char text[128];
} TallyWords;

AnswerTable sweep_answer_words(const Tradeoff *tradeoff);
/* "49 of 52 points proven, all within 0.12%" */
TallyWords sweep_tally_words(const Tradeoff *tradeoff);

#endif
