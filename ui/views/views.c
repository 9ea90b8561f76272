#include "ui/views/views.h"

#include "ui/views/parts/advice.h"

static const View *const views[VIEW_COUNT] = {&schedule_view, &intervals_view, &tradeoff_view,
                                              &runs_view,     &senders_view,   &links_view};

static const View *in_sight;
static int readings_seen;

const View *views_current(const App *app) {
    return views[app->view];
}

void views_close(void) {
    for (ViewId view = 0; view < VIEW_COUNT; view++)
        views[view]->close();
    advice_close();
    in_sight = NULL;
}

void views_follow(App *app) {
    if (readings_seen != app->readings)
        views_close();
    readings_seen = app->readings;
    if (!app->instance || in_sight == views[app->view])
        return;
    if (in_sight && in_sight->leave)
        in_sight->leave(app);
    in_sight = views[app->view];
    if (in_sight->open)
        in_sight->open(app);
}
