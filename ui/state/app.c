#include "ui/state/app.h"

#include <stdarg.h>
#include <stdio.h>

#include "ui/state/wording.h"

void app_say(App *app, Role role, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(app->message.text, sizeof app->message.text, format, arguments);
    va_end(arguments);
    wording_name_keys(&app->message);
    app->message_role = role;
}

void app_show(App *app, ViewId view) {
    if (view != app->view)
        app->depth = DEPTH_TOP;
    app->view = view;
    app->way_back[view].is_set = false;
}

void app_descend(App *app, ViewId view, Depth depth) {
    app->way_back[view] = (WayBack){true, app->view, app->depth};
    app->view = view;
    app->depth = depth;
}

bool app_ascend(App *app) {
    WayBack way = app->way_back[app->view];
    if (!way.is_set)
        return false;
    app->way_back[app->view].is_set = false;
    app->view = way.view;
    app->depth = way.depth;
    return true;
}

bool app_has_view(const App *app, ViewId view) {
    if (view == VIEW_SENDERS)
        return app->instance->sender_count > 1 || *app->instance->senders[0].name;
    return view != VIEW_LINKS || app->instance->network.routed;
}

const char *app_view_name(ViewId view) {
    static const char *const names[VIEW_COUNT] = {"Schedule", "Intervals", "Trade-off",
                                                  "Runs",     "Senders",   "Links"};
    return names[view];
}
