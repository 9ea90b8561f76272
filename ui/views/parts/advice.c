#include "ui/views/parts/advice.h"

#include "model/diagnosis.h"

/* A diagnosis reads every signal, which is too much for every frame. */
static const Schedule *diagnosed;
static Diagnosis diagnosis;

int advice_draw(const App *app, Area area, bool with_help) {
    Method method = app->schedule->method;
    if (!app->run || method == METHOD_UPPER || method == METHOD_LOWER)
        return 0;
    if (diagnosed != app->schedule) {
        advice_close();
        diagnosed = schedule_retain(app->schedule);
        diagnosis = diagnose(diagnosed);
    }
    int lines =
        draw_wrapped(area, 0, diagnosis.cause == CAUSE_UNDECIDED ? ROLE_UNSURE : ROLE_BAD, diagnosis.why);
    return with_help ? lines + draw_wrapped(area, lines, ROLE_TEXT, diagnosis.help) : lines;
}

void advice_close(void) {
    schedule_release(diagnosed);
    diagnosed = NULL;
}
