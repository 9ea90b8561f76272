#include "ui/views/parts/advice.h"

#include "model/diagnosis.h"
#include "ui/state/wording.h"

/* A diagnosis reads every signal, which is too much for every frame. */
static const Schedule *diagnosed;
static Diagnosis diagnosis;

static const char *keys_that_help(const App *app) {
    if (wording_model(app->schedule))
        return "Key M chooses the method.";
    if (app->instance->kept)
        return "Keys K and r solve without the lock.";
    if (diagnosis.cause == CAUSE_UNDECIDED)
        return "Key c solves for longer.";
    if (diagnosis.cause == CAUSE_PAYLOAD || diagnosis.cause == CAUSE_LONG_SIGNAL)
        return "Key F sets the bit rate, and E edits the file.";
    return "Keys s, m and F set hs, MG and the bit rate.";
}

int advice_draw(const App *app, Area area, bool with_help) {
    if (!app->run || schedule_verdict(app->schedule) == VERDICT_FITS)
        return 0;
    if (diagnosed != app->schedule) {
        advice_close();
        diagnosed = schedule_retain(app->schedule);
        diagnosis = diagnose(diagnosed);
    }
    int lines =
        draw_wrapped(area, 0, diagnosis.cause == CAUSE_UNDECIDED ? ROLE_UNSURE : ROLE_BAD, diagnosis.why);
    Error help;
    error_set(&help, "%s %s", diagnosis.help, keys_that_help(app));
    return with_help ? lines + draw_wrapped(area, lines, ROLE_TEXT, help.text) : lines;
}

void advice_close(void) {
    schedule_release(diagnosed);
    diagnosed = NULL;
}
