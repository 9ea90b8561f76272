#include "io/export/sweep/export.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "io/export/summary.h"
#include "io/file/note.h"
#include "io/file/path.h"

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

enum { ROOM_WIDTH = 14 };

typedef struct {
    Buffer *out;
    const Tradeoff *tradeoff;
    int label_width;
    int column_width;
    int first; /* the curves on this page */
    int end;
} Page;

static int digits(Ticks value) {
    return snprintf(NULL, 0, "%" PRI_TICKS, value);
}

static void put_cell(const Page *page, int h, const char *before, Ticks value, char after) {
    char text[32];
    snprintf(text, sizeof text, "%s%" PRI_TICKS, before, value);
    buffer_printf(page->out, "%*s", page->column_width - 1, value >= 0 ? text : before);
    if (after != ' ' || h + 1 < page->end)
        buffer_putc(page->out, after);
    if (h + 1 == page->end)
        buffer_putc(page->out, '\n');
}

static void put_point(const Page *page, int h, const TradeoffPoint *point) {
    static const char verdict_marks[] = {
        [VERDICT_FITS] = ' ', [VERDICT_DOES_NOT_FIT] = '!', [VERDICT_NOT_DECIDED] = '?'};
    if (point->cmax == 0)
        put_cell(page, h, point->state == POINT_TOO_SMALL ? "-" : "...", -1, ' ');
    else
        put_cell(page, h, point->state == POINT_PROVEN ? "" : "~", point->cmax,
                 verdict_marks[tradeoff_verdict(page->tradeoff, point)]);
}

static void put_models(const Page *page, bool upper) {
    buffer_printf(page->out, "%*s", page->label_width, upper ? "upper model" : "lower model");
    for (int h = page->first; h < page->end; h++) {
        Ticks value = upper ? page->tradeoff->models[h].upper : page->tradeoff->models[h].lower;
        put_cell(page, h, value > 0 ? "" : "...", value > 0 ? value : -1, ' ');
    }
}

/* On an axis of frames, the payload is what a line has in common: its MG moves with hs. */
static void put_mg(const Page *page, Ticks mg) {
    const Tradeoff *tradeoff = page->tradeoff;
    Buffer room = {0};
    if (tradeoff->mg.of_frames && summary_room(&room, tradeoff->instance, tradeoff->mg.header_size, mg))
        buffer_printf(page->out, "%*s", ROOM_WIDTH, buffer_text(&room));
    buffer_printf(page->out, "%*" PRI_TICKS, page->label_width - (room.length > 0 ? ROOM_WIDTH : 0), mg);
    buffer_free(&room);
}

static void put_page(const Page *page) {
    const Tradeoff *tradeoff = page->tradeoff;
    buffer_printf(page->out, "\n%*s", page->label_width, "MG");
    for (int h = page->first; h < page->end; h++)
        put_cell(page, h, "hs ", tradeoff->hs.values[h], ' ');
    put_models(page, true);
    for (int m = 0; m < tradeoff->mg.count; m++) {
        put_mg(page, tradeoff->mg.values[m]);
        for (int h = page->first; h < page->end; h++)
            put_point(page, h, tradeoff_point(tradeoff, h, m));
    }
    put_models(page, false);
}

static void put_answers(Buffer *out, const Tradeoff *tradeoff) {
    AnswerTable table = sweep_answer_words(tradeoff);
    for (Question question = 0; question < QUESTION_COUNT; question++) {
        const AnswerWords *words = &table.answers[question];
        buffer_printf(out, "%-*s  %*s  %s", table.question_width, words->question, table.value_width,
                      words->value, words->proof);
        char detail[sizeof words->detail + 2];
        snprintf(detail, sizeof detail, "(%s)", words->detail);
        if (*words->detail)
            wrap_word(out, 2, detail, "");
        buffer_putc(out, '\n');
    }
}

static void put_heading(Buffer *out, const Tradeoff *tradeoff) {
    const Instance *instance = tradeoff->instance;
    text_append_safe(out, instance->name);
    buffer_printf(out, ": Cmax by hs and MG, against T0 %" PRI_TICKS "\n%s\n", instance->base_period,
                  sweep_tally_words(tradeoff).text);
    if (provenance_caveat(&instance->provenance, out))
        buffer_putc(out, '\n');
    bool has_link = summary_link(out, instance);
    if (tradeoff->mg.of_frames)
        buffer_printf(out, "; MG is given for hs %" PRI_TICKS ", and moves with hs",
                      tradeoff->mg.header_size);
    buffer_puts(out, has_link ? "\n" : "");
    for (int u = 0; u < instance->level_count; u++)
        if (tradeoff->params.level_limit[u] > 0)
            buffer_printf(out, "period %" PRI_TICKS " keeps its own MG %" PRI_TICKS "\n",
                          instance->levels[u].period, tradeoff->params.level_limit[u]);
}

/* Cmax with a line for each MG and a column for each hs, then the answers. */
static void write_text(Buffer *out, const Tradeoff *tradeoff) {
    put_heading(out, tradeoff);
    int mg_width = digits(range_last(&tradeoff->mg)) + (tradeoff->mg.of_frames ? ROOM_WIDTH + 2 : 0);
    Ticks largest = 0;
    for (int h = 0; h < tradeoff->hs.count; h++) {
        largest = ticks_max(largest, tradeoff->models[h].upper);
        for (int m = 0; m < tradeoff->mg.count; m++)
            largest = ticks_max(largest, tradeoff_point(tradeoff, h, m)->cmax);
    }
    Page page = {.out = out,
                 .tradeoff = tradeoff,
                 .label_width = (int)ticks_max(mg_width, sizeof "upper model" - 1),
                 .column_width = (int)ticks_max(digits(largest) + 4, digits(range_last(&tradeoff->hs)) + 6)};
    for (; page.first < tradeoff->hs.count; page.first = page.end) {
        page.end = (int)ticks_min(tradeoff->hs.count,
                                  page.first + (PAGE_WIDTH - page.label_width) / page.column_width);
        put_page(&page);
    }
    buffer_puts(out, "\n~ not proven optimal   ! does not fit   ? not decided   - a signal exceeds MG\n");
    if (tradeoff_has_spans(tradeoff))
        buffer_puts(out, "A point fits only if its span, which the CSV gives, is at most T0.\n");
    if (tradeoff->instance->levels[0].choices > 1)
        buffer_puts(out, "\"Does not fit\" holds for intervals of T0, which is shorter than every period.\n");
    buffer_putc(out, '\n');
    put_answers(out, tradeoff);
}

static void put_known(Buffer *out, Ticks value) {
    buffer_putc(out, ',');
    if (value > 0)
        buffer_printf(out, "%" PRI_TICKS, value);
}

/* A line for each point. A value that is not known is left empty. */
static void write_csv(Buffer *out, const Tradeoff *tradeoff) {
    const Frames *frames = &tradeoff->instance->frames;
    Buffer caveat = {0};
    bool has_span = tradeoff->instance->chain_count > BACKWARD_CHAIN + 1;
    bool has_note = provenance_caveat(&tradeoff->instance->provenance, &caveat);
    buffer_printf(out, "hs,mg,cmax,lower_bound,optimal,feasible,upper_model,lower_model%s%s%s\n",
                  frames->count > 0 ? ",capacity" : "", has_note ? ",note" : "", has_span ? ",span" : "");
    for (int h = 0; h < tradeoff->hs.count; h++) {
        for (int m = 0; m < tradeoff->mg.count; m++) {
            const TradeoffPoint *point = tradeoff_point(tradeoff, h, m);
            Ticks mg = tradeoff_mg(tradeoff, h, m);
            buffer_printf(out, "%" PRI_TICKS ",%" PRI_TICKS, tradeoff->hs.values[h], mg);
            put_known(out, point->cmax);
            put_known(out, point->lower_bound);
            buffer_printf(out, ",%s,%s", point->state == POINT_PROVEN ? "true" : "false",
                          verdict_code(tradeoff_verdict(tradeoff, point)));
            put_known(out, tradeoff->models[h].upper);
            put_known(out, tradeoff->models[h].lower);
            if (frames->count > 0)
                put_known(out, frames_room(frames, tradeoff->hs.values[h], mg));
            if (has_note)
                buffer_printf(out, ",\"%s\"", buffer_text(&caveat));
            if (has_span)
                put_known(out, point->span);
            buffer_putc(out, '\n');
        }
    }
    buffer_free_into(&caveat, out);
}

static const SweepFormat FORMATS[] = {
    {"text", "txt", true, write_text},
    {"csv", "csv", false, write_csv},
    {"svg", "svg", false, sweep_export_svg},
};

const SweepFormat *sweep_format_at(int index) {
    return index < COUNT_OF(FORMATS) ? &FORMATS[index] : NULL;
}

const SweepFormat *sweep_format_for_path(const char *path) {
    for (int i = 0; i < COUNT_OF(FORMATS); i++)
        if (text_equal_folded(path_extension(path), FORMATS[i].extension))
            return &FORMATS[i];
    return NULL;
}
