#include "ui/views/parts/view.h"

#include "ui/state/app.h"

static const View *const views[] = {
    &schedule_view,
    &intervals_view,
    &tradeoff_view,
    &runs_view,
};

int view_count(void) {
    return COUNT_OF(views);
}

const View *view_at(int index) {
    return views[index];
}

void view_show(App *app, const View *view) {
    if (view == app->view)
        return;
    if (app->view && app->view->leave)
        app->view->leave(app);
    app->view = view;
    if (view && view->open)
        view->open(app);
}

void view_step(App *app, int direction) {
    int index = 0;
    while (views[index] != app->view)
        index++;
    view_show(app, views[(index + direction + view_count()) % view_count()]);
}
