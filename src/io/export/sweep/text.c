/* Cmax with a line for each MG and a column for each hs, then the answers. */
#include <stdio.h>

#include "base/text.h"
#include "io/export/summary.h"
#include "io/export/sweep/export.h"
#include "io/export/sweep/words.h"
#include "io/export/wrap.h"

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

void sweep_export_text(Buffer *out, const Tradeoff *tradeoff) {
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
    buffer_puts(out, "\n~ not proven optimal   ! does not fit   ? not decided   - a signal exceeds MG\n\n");
    put_answers(out, tradeoff);
}
