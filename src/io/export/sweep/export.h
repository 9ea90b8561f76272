/* The formats in which a sweep is written, and its findings in words, which are the same on screen. */
#ifndef IO_EXPORT_SWEEP_EXPORT_H
#define IO_EXPORT_SWEEP_EXPORT_H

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

typedef struct {
    const char *name;      /* for --format */
    const char *extension; /* without the dot */
    bool has_answers;
    void (*write)(Buffer *out, const Tradeoff *tradeoff);
} SweepFormat;

/* NULL past the last. The first is plain text. */
const SweepFormat *sweep_format_at(int index);
/* Ignores letter case; NULL when no format has the path's extension. */
const SweepFormat *sweep_format_for_path(const char *path);

/* In plot.c. */
void sweep_export_svg(Buffer *out, const Tradeoff *tradeoff);

#endif
