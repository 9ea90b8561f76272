/* The lines of text around the plot: progress, the point under the cursor, and the three answers. */
#include <stdio.h>
#include <string.h>

#include "io/export/summary.h"
#include "io/export/sweep/export.h"
#include "ui/state/wording.h"
#include "ui/views/tradeoff/parts.h"
#include "ui/widgets/action.h"

enum { BAR_WIDTH = 12 };

void tradeoff_progress_draw(const Picture *picture, Area area, const char *title) {
    TradeoffTally tally = tradeoff_tally(picture->tradeoff);
    Pen pen = pen_at(area, 0, 1);
    pen_text(&pen, ROLE_STRONG, title);
    pen_printf(&pen, ROLE_TEXT, "   %s   ", sweep_tally_words(picture->tradeoff).text);
    if (picture->status.running && tally.solved < tally.possible) {
        int filled = BAR_WIDTH * tally.solved / tally.possible;
        pen_repeat(&pen, ROLE_KEY, theme_glyph(GLYPH_HEAVY_HORIZONTAL), filled);
        pen_repeat(&pen, ROLE_FAINT, theme_glyph(GLYPH_HORIZONTAL), BAR_WIDTH - filled);
    } else if (picture->status.running) {
        pen_text(&pen, ROLE_UNSURE, "refining");
    } else {
        pen_text(&pen, ROLE_FAINT, picture->status.cancelled ? "stopped" : "finished");
    }
}

static void explain_misfit(Pen *pen, const Tradeoff *tradeoff, const Params *params) {
    Buffer words = {0};
    instance_describe_misfit(&words, tradeoff->instance, params, instance_misfit(tradeoff->instance, params));
    pen_text(pen, ROLE_BAD, buffer_text(&words));
    buffer_free(&words);
}

static void describe_point(Pen *pen, const Tradeoff *tradeoff, const TradeoffPoint *point) {
    Verdict verdict = tradeoff_verdict(tradeoff, point);
    Buffer margin = {0};
    summary_margin(&margin, point->span, tradeoff->instance->base_period);
    pen_printf(pen, ROLE_STRONG, "Cmax %" PRI_TICKS, point->cmax);
    if (point->span != point->cmax)
        pen_printf(pen, ROLE_STRONG, ", span %" PRI_TICKS, point->span);
    pen->x += 3;
    pen_printf(pen, (Role)(ROLE_GOOD + verdict), "%s, %s", verdict_phrase(verdict), buffer_text(&margin));
    buffer_free(&margin);
    Cell proof = {0};
    cell_printf(&proof, point->state == POINT_PROVEN ? "optimal" : "bound %" PRI_TICKS, point->lower_bound);
    pen->x += 3;
    pen_text(pen, ROLE_TEXT, draw_width(proof.text) <= pen_room(pen) ? proof.text : "");
}

void tradeoff_readout_draw(const Picture *picture, Area area) {
    const Tradeoff *tradeoff = picture->tradeoff;
    Spot cursor = picture->cursor;
    const TradeoffPoint *point = tradeoff_point(tradeoff, cursor.hs, cursor.mg);
    Params params = tradeoff_params(&tradeoff->params, tradeoff->hs.values[cursor.hs],
                                    tradeoff_mg(tradeoff, cursor.hs, cursor.mg));
    Pen pen = pen_at(area, 0, 1);
    if (point->state == POINT_TOO_SMALL) { /* those words name hs and MG */
        explain_misfit(&pen, tradeoff, &params);
        return;
    }
    pen_printf(&pen, ROLE_SELECTED, " hs %" PRI_TICKS ", MG %s ", params.header_size,
               wording_mg(tradeoff->instance, params.header_size, params.max_group_size).text);
    pen_text(&pen, ROLE_TEXT, "  ");
    if (point->state == POINT_WAITING)
        pen_text(&pen, ROLE_FAINT, "not solved yet");
    else
        describe_point(&pen, tradeoff, point);
    const BoundModels *models = &tradeoff->models[cursor.hs];
    char text[96];
    int width = snprintf(text, sizeof text, "   lower model %" PRI_TICKS ", upper model %" PRI_TICKS,
                         models->lower, models->upper);
    if (models->lower > 0 && models->upper > 0 && width <= pen_room(&pen))
        pen_text(&pen, ROLE_FAINT, text);
}

/* Where there is no room for both of its parts, the last says more. */
static void draw_detail(Pen pen, const char *detail) {
    const char *last_part = strstr(detail, "; ");
    pen_printf(&pen, ROLE_FAINT, " (%s)",
               last_part && draw_width(detail) + 3 > pen_room(&pen) ? last_part + 2 : detail);
}

void tradeoff_answers_draw(const Picture *picture, Area area) {
    static const char searching[] = ", searching";
    AnswerTable table = sweep_answer_words(picture->tradeoff);
    for (Question question = 0; question < QUESTION_COUNT; question++) {
        const Answer *answer = &picture->tradeoff->answers[question];
        const AnswerWords *words = &table.answers[question];
        Pen pen = pen_at(area, (int)question, 1);
        pen_printf(&pen, ROLE_KEY, "%s ", action_info((Action)(ACTION_FITTING_MG + question))->keys);
        pen_field(&pen, ROLE_TEXT, -table.question_width, "%s", words->question);
        pen_field(&pen, ROLE_STRONG, table.value_width + 2, "%s", words->value);
        pen_text(&pen, ROLE_TEXT, "  ");
        pen_text(&pen, answer->proven ? ROLE_GOOD : ROLE_UNSURE, words->proof);
        if (picture->status.running && !answer->proven)
            pen_text(&pen, ROLE_FAINT, draw_width(searching) <= pen_room(&pen) ? searching : "");
        else if (*words->detail)
            draw_detail(pen, words->detail);
    }
}
