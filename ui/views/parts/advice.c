#include "ui/views/parts/advice.h"

#include "model/diagnosis.h"
#include "ui/state/wording.h"

/* A diagnosis reads every signal, which is too slow to repeat whenever the screen is drawn. */
static const Schedule *diagnosed;
static Diagnosis diagnosis;

static const char *keys_that_help(const App *app) {
    if (wording_model(app->schedule))
        return "Key M chooses the method.";
    if (app->instance->kept)
        return app->kept_run.schedule ? "Keys K and r solve freely." : "Key r solves freely.";
    if (diagnosis.cause == CAUSE_UNDECIDED && app->schedule->cmax > app->instance->base_period)
        return "Key c solves for longer.";
    if (app->instance->bus || diagnosis.cause == CAUSE_PAYLOAD || diagnosis.cause == CAUSE_LONG_SIGNAL)
        return diagnosis.rate_helps ? "Key E edits the file, and F sets the bit rate."
                                    : "Key E edits the file.";
    return "Keys s and m set hs and MG.";
}

int advice_draw(const App *app, Area area) {
    if (!app->run || schedule_verdict(app->schedule) == VERDICT_FITS)
        return 0;
    if (diagnosed != app->schedule) {
        advice_close();
        diagnosed = schedule_retain(app->schedule);
        diagnosis = diagnose(diagnosed);
    }
    Buffer help = {0};
    buffer_printf(&help, "%s %s\n%s", diagnosis.help, keys_that_help(app), diagnosis.heaviest);
    int help_lines = draw_wrapped_height(area.width, buffer_text(&help));
    int why_lines = draw_wrapped_height(area.width, diagnosis.why);
    /* The status line says that it does not fit, so the reason gives way to the remedy. */
    draw_wrapped(area_take_top(&area, area.height >= why_lines + help_lines ? why_lines : 0), 0,
                 diagnosis.cause == CAUSE_UNDECIDED ? ROLE_UNSURE : ROLE_BAD, diagnosis.why);
    draw_wrapped(area, 0, ROLE_TEXT, buffer_text(&help));
    buffer_free(&help);
    return why_lines + help_lines;
}

int advice_lines(const App *app, int width, int most) {
    return (int)ticks_max(0, ticks_min(advice_draw(app, (Area){.width = width - 2}), most));
}

void advice_close(void) {
    schedule_release(diagnosed);
    diagnosed = NULL;
}
