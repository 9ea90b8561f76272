#include "io/export/sweep/words.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

static void say_proof(AnswerWords *words, const Answer *answer, Question question) {
    if (answer->proven && answer->state == ANSWER_FOUND && !answer->cmax_proven)
        snprintf(words->proof, sizeof words->proof, "%s proven",
                 question == QUESTION_LARGEST_HS ? "hs" : "MG");
    else if (answer->proven)
        snprintf(words->proof, sizeof words->proof, "proven");
    else if (answer->state == ANSWER_FOUND && answer->limit == answer->value)
        snprintf(words->proof, sizeof words->proof, "not proven");
    else
        snprintf(words->proof, sizeof words->proof, "not proven; at %s %" PRI_TICKS,
                 question == QUESTION_LARGEST_HS ? "most" : "least", answer->limit);
}

static void say_detail(AnswerWords *words, const Instance *instance, const Answer *answer) {
    size_t length = (size_t)snprintf(words->detail, sizeof words->detail, "Cmax %s%" PRI_TICKS,
                                     answer->cmax_proven ? "" : "at most ", answer->cmax);
    char name[81];
    if (answer->signal >= 0)
        snprintf(words->detail + length, sizeof words->detail - length, "; just holds '%s'",
                 text_safe(name, sizeof name, instance->signals[answer->signal].name));
}

static AnswerWords say_answer(const Tradeoff *tradeoff, Question question) {
    static const char *const questions[QUESTION_COUNT] = {
        "smallest MG that fits at hs", "largest hs that fits at MG", "no gain beyond this MG at hs"};
    const Answer *answer = &tradeoff->answers[question];
    bool about_hs = question == QUESTION_LARGEST_HS;
    AnswerWords words = {0};
    snprintf(words.question, sizeof words.question, "%s %" PRI_TICKS, questions[question],
             about_hs ? tradeoff->params.max_group_size : tradeoff->params.header_size);
    if (answer->state != ANSWER_FOUND)
        snprintf(words.value, sizeof words.value, answer->state == ANSWER_NONE ? "none" : "unknown");
    else if (about_hs ? answer->value == MAX_SIZE
                      : !tradeoff_mg_matters(tradeoff->instance, &tradeoff->params))
        snprintf(words.value, sizeof words.value, "any");
    else
        snprintf(words.value, sizeof words.value, "%" PRI_TICKS, answer->value);
    say_proof(&words, answer, question);
    if (answer->state == ANSWER_FOUND)
        say_detail(&words, tradeoff->instance, answer);
    return words;
}

AnswerTable sweep_answer_words(const Tradeoff *tradeoff) {
    AnswerTable table = {0};
    for (Question question = 0; question < QUESTION_COUNT; question++) {
        AnswerWords words = table.answers[question] = say_answer(tradeoff, question);
        table.question_width = (int)ticks_max(table.question_width, (Ticks)strlen(words.question));
        table.value_width = (int)ticks_max(table.value_width, (Ticks)strlen(words.value));
    }
    return table;
}

TallyWords sweep_tally_words(const Tradeoff *tradeoff) {
    TradeoffTally tally = tradeoff_tally(tradeoff);
    TallyWords words;
    if (tally.possible == 0)
        snprintf(words.text, sizeof words.text, "the largest signal fits at no point");
    else if (tally.solved < tally.possible)
        snprintf(words.text, sizeof words.text, "%d of %d points solved, %d proven", tally.solved,
                 tally.possible, tally.proven);
    else if (tally.proven == tally.possible)
        snprintf(words.text, sizeof words.text, "%d of %d points proven", tally.proven, tally.possible);
    else
        snprintf(words.text, sizeof words.text, "%d of %d points proven, all within %.2f%%", tally.proven,
                 tally.possible, ceil(tally.worst_gap * 1e4) / 100);
    return words;
}
